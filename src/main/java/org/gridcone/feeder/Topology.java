package org.gridcone.feeder;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridcone.feeder.internal.Names;

/** Hangs branches from their roots, breadth first, and refuses whatever is not a set of trees. */
final class Topology {
    /** A message lists no more buses than this. */
    private static final int LISTED = 40;

    final List<String> ids = new ArrayList<>();
    final Map<String, Integer> index = new HashMap<>();
    final int[] parent;
    /** The branch into each bus; unset at a root. */
    final Branch[] feeding;

    private final String source;
    private final Names names;

    Topology(String source, Collection<String> buses, Collection<String> roots, List<Branch> branches, Names names) {
        this.source = source;
        this.names = names;
        parent = new int[buses.size()];
        feeding = new Branch[buses.size()];
        Map<String, List<Branch>> attached = attach(branches);
        roots.stream().sorted(BusOrder::compare).forEach(root -> parent[add(root)] = -1);
        for (int bus = 0; bus < ids.size(); bus++) {
            String id = ids.get(bus);
            List<Branch> around = new ArrayList<>(attached.getOrDefault(id, List.of()));
            // By id, so that the order of a file's rows changes no result.
            around.sort(Comparator.comparing(branch -> otherEnd(branch, id), BusOrder::compare));
            for (Branch branch : around) {
                String other = otherEnd(branch, id);
                Integer known = index.get(other);
                if (known == null) {
                    int child = add(other);
                    parent[child] = bus;
                    feeding[child] = branch;
                } else if (known != parent[bus]) {
                    throw loop(bus, known, branch);
                }
            }
        }
        if (ids.size() < buses.size()) {
            throw island(buses, attached);
        }
    }

    private int add(String id) {
        index.put(id, ids.size());
        ids.add(id);
        return ids.size() - 1;
    }

    private Map<String, List<Branch>> attach(List<Branch> branches) {
        Map<String, List<Branch>> attached = new HashMap<>();
        Map<List<String>, Branch> seen = new HashMap<>();
        for (Branch branch : branches) {
            String from = branch.from().bus();
            String to = branch.to().bus();
            if (from.equals(to)) {
                throw refusal(
                        branch,
                        "is a loop from bus " + names.busLabel(from) + " to itself. Correct one end, or remove it.");
            }
            Branch twin = seen.put(from.compareTo(to) < 0 ? List.of(from, to) : List.of(to, from), branch);
            if (twin != null) {
                throw refusal(
                        branch,
                        "is a duplicate of " + names.branchLabel(twin) + " (" + twin.place()
                                + "). Remove one, or give parallel circuits as one line with their joint impedance.");
            }
            attached.computeIfAbsent(from, key -> new ArrayList<>()).add(branch);
            attached.computeIfAbsent(to, key -> new ArrayList<>()).add(branch);
        }
        return attached;
    }

    private static String otherEnd(Branch branch, String id) {
        return branch.from().bus().equals(id)
                ? branch.to().bus()
                : branch.from().bus();
    }

    private InputException loop(int first, int second, Branch closing) {
        List<String> up = new ArrayList<>();
        Deque<String> down = new ArrayDeque<>();
        int left = first;
        int right = second;
        while (left != right) {
            if (left > right) {
                up.add(ids.get(left));
                left = parent[left];
            } else {
                down.addFirst(ids.get(right));
                right = parent[right];
            }
        }
        if (left >= 0) {
            up.add(ids.get(left));
        }
        up.addAll(down);
        return refusal(
                closing,
                "closes a loop " + (left < 0 ? "between two sources " : "") + "through buses " + labelled(up)
                        + ". The feeder must be radial: open or remove one line of the loop.");
    }

    private InputException island(Collection<String> buses, Map<String, List<Branch>> attached) {
        List<String> cut = buses.stream().filter(id -> !index.containsKey(id)).toList();
        String place = cut.stream()
                .map(attached::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(around -> ", " + around.get(0).place())
                .orElse("");
        return new InputException(
                source + place + ": an island is not connected to the root (bus " + names.busLabel(ids.get(0))
                        + "): " + (cut.size() == 1 ? "bus " : "buses ") + labelled(cut)
                        + ". Add or close the line that feeds it, check the spelling of its bus names, or remove it.");
    }

    private InputException refusal(Branch branch, String why) {
        return new InputException(
                source + ", " + branch.place() + ": the line " + names.branchLabel(branch) + " " + why);
    }

    private String labelled(List<String> buses) {
        return listed(buses.stream().map(names::busLabel).toList());
    }

    static String listed(List<String> buses) {
        String shown = String.join(", ", buses.subList(0, Math.min(LISTED, buses.size())));
        return buses.size() > LISTED ? shown + " and " + (buses.size() - LISTED) + " more" : shown;
    }
}
