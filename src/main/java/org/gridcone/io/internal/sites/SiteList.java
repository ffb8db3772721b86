package org.gridcone.io.internal.sites;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;

/** Reads where the chargers are. */
public final class SiteList {
    private static final String OPTION = "--sites";
    private static final String LOADS = "loads";
    private static final String EACH_LOAD = "each-load";
    private static final Layout LAYOUT =
            new Layout("sites", List.of(BusIds.COLUMN), List.of(), List.of()).withStandIns(BusNames.BY_NAME);

    /** A name with more separators in it than this can be given only in a table. */
    private static final int MOST_SEPARATORS = 8;

    private final Predicate<String> known;
    private final BinaryOperator<String> resolver;
    private final List<String> ids = new ArrayList<>();
    private final List<String> written = new ArrayList<>();

    /** The resolver turns a text and its place into an id, or refuses it. */
    private SiteList(Predicate<String> known, BinaryOperator<String> resolver) {
        this.known = known;
        this.resolver = resolver;
    }

    public static Feeder apply(String spec, Feeder feeder, Consumer<String> warnings) {
        if (spec.equalsIgnoreCase(LOADS)) {
            return feeder.withSites(loaded(feeder));
        }
        if (spec.equalsIgnoreCase(EACH_LOAD) && !feeder.contains(spec) && !TextFiles.exists(spec)) {
            throw new InputException(OPTION + " " + EACH_LOAD + " needs the named loads of an OpenDSS circuit, read"
                    + " phase by phase. For a site at each bus with a load, give " + OPTION + " " + LOADS + ".");
        }
        SiteList list = new SiteList(
                text -> BusNames.knows(text, feeder),
                (text, place) -> feeder.id(BusNames.indexOf(text, feeder, place)));
        List<String> ids = list.read(spec, warnings);
        BusNames.warnOfClashes(list.written, feeder, OPTION, warnings);
        return feeder.withSites(ids);
    }

    /** On a circuit the sites may also be {@code each-load}, and a site {@code load.NAME}, {@code BUS.2} or {@code BUS.1.2}. */
    public static PhaseModel apply(String spec, PhaseModel model, Consumer<String> warnings) {
        if (spec.equalsIgnoreCase(LOADS)) {
            return model.withSitesAtLoadedBuses();
        }
        if (spec.equalsIgnoreCase(EACH_LOAD)) {
            return model.withSiteAtEachLoad();
        }
        SiteList list = new SiteList(
                id -> PhaseSites.site(model, id).isPresent(),
                (id, place) -> PhaseSites.site(model, id, place).id());
        return model.withSites(list.read(spec, warnings));
    }

    /** Makes sites of these names, each in place of its whole bus unless that is named too. Other names are passed over. */
    public static PhaseModel including(List<String> names, PhaseModel model) {
        Map<Integer, List<Site>> byBus = new TreeMap<>(names.stream()
                .flatMap(name -> PhaseSites.site(model, name).stream())
                .collect(Collectors.groupingBy(Site::bus)));
        model.sites().forEach(site -> byBus.putIfAbsent(site.bus(), List.of(site)));
        return names.isEmpty()
                ? model
                : model.withSites(byBus.values().stream()
                        .flatMap(List::stream)
                        .map(Site::id)
                        .toList());
    }

    /** The balanced equivalent of a circuit to which the same spec was applied, with chargers at the buses of its sites. */
    public static Feeder atBuses(String spec, PhaseModel applied, Feeder feeder, Consumer<String> warnings) {
        if (meansBuses(spec)) {
            return feeder.withSites(loaded(feeder));
        }
        List<String> buses = new ArrayList<>();
        for (Site site : applied.sites()) {
            String bus = applied.network().buses().get(site.bus()).id();
            if (spec.equalsIgnoreCase(EACH_LOAD) && (!feeder.contains(bus) || feeder.isRoot(feeder.indexOf(bus)))) {
                warnings.accept(feeder.name() + ": " + site.id() + " is no site, since the balanced equivalent has no"
                        + " line to its bus.");
            } else {
                buses.add(BusIds.resolve(bus, feeder::contains, feeder.name(), OPTION));
            }
        }
        long distinct = buses.stream().distinct().count();
        if (distinct < buses.size()) {
            warnings.accept(feeder.name() + ": in the balanced equivalent the sites of a bus are one, so these "
                    + buses.size() + " sites become " + distinct + ".");
        }
        return feeder.withSites(buses);
    }

    /** Whether the spec is a rule by which each model picks buses of its own. */
    public static boolean meansBuses(String spec) {
        return spec.equalsIgnoreCase(LOADS);
    }

    private List<String> read(String spec, Consumer<String> warnings) {
        if (known.test(spec) || !TextFiles.exists(spec)) {
            addList(spec, OPTION);
        } else {
            addFile(spec, warnings);
        }
        return ids;
    }

    private static List<String> loaded(Feeder feeder) {
        List<String> ids = IntStream.range(0, feeder.size())
                .filter(bus -> !feeder.isRoot(bus) && feeder.baseLoad(bus) > 0)
                .mapToObj(feeder::id)
                .toList();
        if (ids.isEmpty()) {
            throw new InputException(
                    OPTION + " loads: no bus of " + feeder.name() + " has a base load. List the sites by their ids.");
        }
        return ids;
    }

    private void addFile(String path, Consumer<String> warnings) {
        TableFile file = TableFile.open(path);
        if (!file.isOtherText(LAYOUT)) {
            Table table = file.table(LAYOUT, warnings);
            if (!table.otherHeadings().isEmpty()) {
                warnings.accept(table.source() + ": every bus in it is a site, whatever these columns say: "
                        + Remarks.listed(table.otherHeadings().stream()
                                .map(TextFiles::quote)
                                .toList()) + ".");
            }
            Field bus = BusNames.field(table);
            for (Row row : table.rows()) {
                add(table.filledText(row, bus), path + ", " + table.place(row));
            }
            return;
        }
        String[] lines = file.text().split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            if (!lines[i].strip().startsWith("#")) {
                addList(lines[i], path + ", line " + (i + 1));
            }
        }
    }

    private void addList(String list, String place) {
        // Each piece keeps the separator after it.
        List<String> pieces = List.of((list + ",").split("(?<=[,;\t\n])"));
        for (int first = 0, end; first < pieces.size(); first = end) {
            end = Math.min(pieces.size(), first + 1 + MOST_SEPARATORS);
            while (end > first + 1 && !isOneName(pieces.subList(first, end))) {
                end--;
            }
            addItem(joined(pieces.subList(first, end)), place);
        }
    }

    /** Pieces that are each a site stay apart, unless quotes join them. */
    private boolean isOneName(List<String> pieces) {
        String text = joined(pieces);
        return known.test(text)
                ? !pieces.stream()
                        .map(List::of)
                        .map(SiteList::joined)
                        .allMatch(piece -> piece.isEmpty() || known.test(piece))
                : text.startsWith("\"") && known.test(BusNames.unquoted(text));
    }

    private static String joined(List<String> pieces) {
        String text = String.join("", pieces);
        return TextFiles.trim(text.substring(0, text.length() - 1));
    }

    /** An item that is no id or name may be several, with spaces between them. */
    private void addItem(String item, String place) {
        String bare = TextFiles.trim(item.replace("\"", ""));
        String text = Stream.of(item, BusNames.unquoted(item))
                .filter(known)
                .findFirst()
                .orElse(bare);
        List<String> words = List.of(text.split(" +", -1));
        boolean several = !known.test(text) && known.test(BusIds.asKnown(words.get(0), known));
        for (String word : several ? words : List.of(text)) {
            if (!word.isEmpty()) {
                add(word, place);
            }
        }
    }

    private void add(String text, String place) {
        written.add(text);
        ids.add(resolver.apply(text, place));
    }
}
