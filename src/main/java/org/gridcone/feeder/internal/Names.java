package org.gridcone.feeder.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.jspecify.annotations.Nullable;

/** What a file calls its buses and branches, and where it puts them. A reader fills it; none of it changes a result. */
public final class Names {
    /** What would break a line of text, move a terminal's cursor or reverse the text that follows. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069\\uFFFE\\uFFFF]+");

    /** In the file's own coordinates, with x to the east and y to the north. */
    public record Position(double x, double y) {}

    private final Map<String, String> buses = new HashMap<>();
    private final Map<String, Position> positions = new HashMap<>();
    /** By the branch's place in the file. */
    private final Map<String, String> branches = new HashMap<>();

    private final Set<String> transformers = new HashSet<>();
    /** The places of the circuits that were merged into one branch, by that branch's ends. */
    private final Map<List<String>, List<String>> merged = new HashMap<>();

    /** A blank name is none. */
    public void nameBus(String id, String name) {
        if (!name.isBlank()) {
            buses.put(id, name);
        }
    }

    public void nameBranch(String place, String name) {
        if (!name.isBlank()) {
            branches.put(place, name);
        }
    }

    public void markTransformer(String place) {
        transformers.add(place);
    }

    /** A coordinate that is not finite is a file's way to give none. */
    public void locate(String id, double x, double y) {
        if (Double.isFinite(x) && Double.isFinite(y)) {
            positions.put(id, new Position(x, y));
        }
    }

    /** Has a branch go by the names of all the parallel circuits that it stands for. */
    public void merge(Branch whole, List<Branch> circuits) {
        merged.put(ends(whole), circuits.stream().map(Branch::place).toList());
    }

    public @Nullable String bus(String id) {
        return buses.get(id);
    }

    public @Nullable Position position(String id) {
        return positions.get(id);
    }

    /** Those of parallel circuits have commas between them. */
    public @Nullable String branch(Branch branch) {
        List<String> all = merged.getOrDefault(ends(branch), List.of(branch.place())).stream()
                .map(branches::get)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return all.isEmpty() ? null : String.join(", ", all);
    }

    public boolean isTransformer(Branch branch) {
        return branch.ratio() != 1 || transformers.contains(branch.place());
    }

    public String busLabel(String id) {
        return label(id, bus(id));
    }

    public String branchLabel(Branch branch) {
        return label(String.join("-", ends(branch)), branch(branch));
    }

    /** A branch's place in the file with its name, such as {@code line 12 (Mill cable)}. */
    public String placeLabel(Branch branch) {
        return label(branch.place(), branches.get(branch.place()));
    }

    /** The label of the line that a result gives as {@code parent-child}. */
    public static String lineLabel(Feeder feeder, String lineName) {
        return IntStream.range(0, feeder.size())
                .filter(line -> !feeder.isRoot(line) && feeder.lineName(line).equals(lineName))
                .mapToObj(feeder::lineLabel)
                .findFirst()
                .orElse(lineName);
    }

    /** Such as {@code 17 (Church Lane)}, on one line; the id alone if the name adds nothing. */
    public static String label(String id, @Nullable String name) {
        return name == null || name.equals(id) ? id : id + " (" + printable(name) + ")";
    }

    /** With a space for each run of control characters. */
    public static String printable(String name) {
        return UNPRINTABLE.matcher(name).replaceAll(" ").strip();
    }

    private static List<String> ends(Branch branch) {
        return List.of(branch.from().bus(), branch.to().bus());
    }
}
