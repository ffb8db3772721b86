package org.gridcone.io.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.internal.Names;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.ShellWords;
import org.gridcone.io.internal.text.TextFiles;

/** A network's branches in service, by the words with which {@code --open} names them, and which of them to open. */
public final class Switching {
    /** The rank of a closed switch of no impedance. It makes one busbar of its ends, so no loop is opened there. */
    public static final int TIE = -1;
    /** The rank of a three-phase line. One with fewer phases has their number. */
    public static final int LINE = 3;

    public static final int TRANSFORMER = 4;

    /** A loop is opened at a branch of its lowest rank. The windings of one transformer share a place. */
    record Link(Branch branch, int rank) {
        String from() {
            return branch.from().bus();
        }

        String to() {
            return branch.to().bus();
        }
    }

    private final String source;
    private final Names names;
    private final List<Link> links = new ArrayList<>();
    private final Set<String> sources = new LinkedHashSet<>();
    private final Map<String, Complex> loads = new HashMap<>();
    private final Set<String> opened = new HashSet<>();

    public Switching(String source, Names names) {
        this.source = source;
        this.names = names;
    }

    public void add(Branch branch) {
        add(branch, names.isTransformer(branch) ? TRANSFORMER : LINE);
    }

    public void add(Branch branch, int rank) {
        links.add(new Link(branch, rank));
    }

    public void source(String bus) {
        sources.add(bus);
    }

    /** Generation is left out, since a loop is opened for the hours without it too. */
    public void load(String bus, double real, double reactive) {
        if (real > 0) {
            loads.merge(bus, new Complex(real, reactive), Complex::plus);
        }
    }

    /**
     * Takes out the branches that these words name, and gives their places.
     *
     * @param dropsIslands whether the format leaves out what has no supply, with a warning; otherwise that is refused
     */
    public Set<String> open(List<String> words, boolean dropsIslands, Remarks remarks) {
        if (words.isEmpty()) {
            return Set.of();
        }
        Set<String> cut = supplied();
        for (String word : words) {
            for (Link link : find(word)) {
                if (opened.add(link.branch.place())) {
                    remarks.add("--open takes out", names.branchLabel(link.branch));
                }
            }
        }
        cut.removeAll(supplied());
        if (!cut.isEmpty()) {
            double kw = cut.stream()
                    .mapToDouble(
                            bus -> loads.getOrDefault(bus, new Complex(0, 0)).re())
                    .sum();
            String lost =
                    "--open cuts " + (cut.size() == 1 ? "1 bus" : cut.size() + " buses") + " off from every source";
            String which = Remarks.listed(cut.stream().map(names::busLabel).toList());
            if (!dropsIslands) {
                throw new InputException(source + ": " + lost + ", which leaves an island: " + which
                        + ". Open a line that lies in a loop, or remove those buses from the file.");
            }
            remarks.add(
                    lost + (kw > 0 ? String.format(Locale.ROOT, ", with %.1f kW of load", kw) : "")
                            + ", and no figure includes what is there",
                    which);
        }
        return Set.copyOf(opened);
    }

    /** The refusal of a network, with the options that make it radial if it has loops. */
    public InputException advised(InputException refusal) {
        return advised(refusal, places -> true);
    }

    /** The same where only the caller can tell whether taking out some places leaves all supplied. */
    public InputException advised(InputException refusal, Predicate<Set<String>> harmless) {
        Set<String> places = new HashSet<>();
        Set<String> options = new LinkedHashSet<>();
        int loops = 0;
        for (List<Link> parallel : new OpenPoints(closed(), sources, loads).find()) {
            Set<String> more = new HashSet<>(places);
            parallel.forEach(link -> more.add(link.branch.place()));
            if (harmless.test(more)) {
                places.addAll(more);
                wordsFor(parallel).forEach(word -> options.add(option(word)));
                loops++;
            }
        }
        if (loops == 0) {
            return refusal;
        }
        return new InputException(
                refusal.getMessage() + " To break " + (loops == 1 ? "the loop" : "its " + loops + " loops")
                        + " and keep losses low, add:\n  " + String.join(" ", options),
                refusal);
    }

    /** The option for a POSIX shell. A word that starts with a hyphen must not look like another option. */
    private static String option(String word) {
        return "--open" + (word.startsWith("-") ? "=" : " ") + ShellWords.quoted(word);
    }

    private List<String> wordsFor(List<Link> parallel) {
        List<String> words = new ArrayList<>();
        Set<Link> named = new HashSet<>();
        for (Link link : parallel) {
            if (!named.contains(link)) {
                String word = wordFor(link, parallel);
                words.add(word);
                named.addAll(matches(word));
            }
        }
        return words;
    }

    /** The most familiar word that opens this branch, and none but those in parallel with it. */
    private String wordFor(Link link, List<Link> parallel) {
        return Stream.of(link.from() + "-" + link.to(), link.to() + "-" + link.from(), names.branch(link.branch))
                .filter(word -> word != null && word.equals(Names.printable(word)))
                .filter(word -> matches(word).contains(link) && parallel.containsAll(matches(word)))
                .findFirst()
                .orElse(link.branch.place());
    }

    private List<Link> find(String word) {
        List<Link> found = matches(word);
        if (found.isEmpty()) {
            throw new InputException(
                    source + ": --open " + TextFiles.quote(word) + " names no line in service. Give the"
                            + " two buses of one as FROM-TO, or its name." + neighbours(word));
        }
        long places = found.stream().map(link -> link.branch.place()).distinct().count();
        long ends = found.stream()
                .map(link -> new TreeSet<>(List.of(link.from(), link.to())))
                .distinct()
                .count();
        if (places > 1 && ends > 1) {
            throw new InputException(source + ": --open " + TextFiles.quote(word)
                    + " could mean several lines. Choose from "
                    + Remarks.listed(found.stream()
                            .map(link -> option(wordFor(link, List.of(link))))
                            .toList()) + ".");
        }
        return found;
    }

    /** A sentence with the lines of a bus that the word starts with; empty if there is none. */
    private String neighbours(String word) {
        List<String> near = links.stream()
                .filter(link -> word.startsWith(link.from() + "-") || word.startsWith(link.to() + "-"))
                .map(link -> names.branchLabel(link.branch))
                .toList();
        return near.isEmpty() ? "" : " Its first bus has " + Remarks.listed(near) + ".";
    }

    /** Ids come first, then a branch's name, its place in the file and its buses' names; and all before another letter case. */
    private List<Link> matches(String word) {
        List<Function<Link, Stream<String>>> ways = List.of(
                link -> pairs(List.of(link.from()), List.of(link.to())),
                link -> Stream.ofNullable(names.branch(link.branch)),
                link -> Stream.of(link.branch.place()),
                link -> pairs(called(link.from()), called(link.to())));
        List<Predicate<String>> tests =
                List.of(word::equals, text -> text.strip().equalsIgnoreCase(word.strip()));
        for (Predicate<String> same : tests) {
            for (Function<Link, Stream<String>> way : ways) {
                List<Link> found = links.stream()
                        .filter(link -> way.apply(link).anyMatch(same))
                        .toList();
                if (!found.isEmpty()) {
                    return found;
                }
            }
        }
        return List.of();
    }

    private List<String> called(String bus) {
        String name = names.bus(bus);
        return name == null ? List.of(bus) : List.of(bus, name);
    }

    private static Stream<String> pairs(List<String> ones, List<String> others) {
        return ones.stream()
                .flatMap(one -> others.stream().flatMap(other -> Stream.of(one + "-" + other, other + "-" + one)));
    }

    private List<Link> closed() {
        return links.stream()
                .filter(link -> !opened.contains(link.branch.place()))
                .toList();
    }

    /** In the file's order. */
    private Set<String> supplied() {
        Groups connected = new Groups();
        closed().forEach(link -> connected.join(link.branch));
        Set<String> fed = sources.stream().map(connected::leader).collect(Collectors.toSet());
        return links.stream()
                .flatMap(link -> Stream.of(link.from(), link.to()))
                .filter(bus -> fed.contains(connected.leader(bus)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
