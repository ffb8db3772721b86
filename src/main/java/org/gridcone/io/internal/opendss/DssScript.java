package org.gridcone.io.internal.opendss;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.DssElement.Property;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * Collects the circuit that an OpenDSS script describes, as it stands at the script's end. No command is run: those that
 * define the circuit are noted, those that solve or report are passed over, and any other is refused.
 */
final class DssScript {
    private static final List<String> DEFINING = List.of(
            "new",
            "edit",
            "more",
            "m",
            "~",
            "select",
            "set",
            "solve",
            "enable",
            "disable",
            "open",
            "close",
            "redirect",
            "compile",
            "cd",
            "clear",
            "clearall",
            "batchedit",
            "var");
    private static final List<String> PASSED_OVER = List.of(
            ("show save plot reset dump help quit ? next panel sample about calcvoltagebases buildy get init export fileedit"
                            + " voltages currents powers seqvoltages seqcurrents seqpowers losses phaselosses cktlosses totals"
                            + " formedit puvoltages buscoords latlongcoords giscoords setbusxy makebuslist interpolate rotate"
                            + " summary visualize closedi di_plot yearlycurves addbusmarker clearbusmarkers uuids guids relcalc"
                            + " reprocessbuses cleanup finishtimestep totalpowers zsc zsc10 zscrefresh ysc doscmd")
                    .split(" ", -1));

    /** Options of {@code Set} that bear on the circuit. They are known by their first {@link #ABBREVIATED} letters. */
    private static final List<String> OPTIONS = List.of(
            "voltagebases",
            "defaultbasefrequency",
            "basefrequency",
            "loadmult",
            "genmult",
            "controlmode",
            "datapath",
            "cktmodel",
            "allocationfactors",
            "cfactors",
            "year");

    private static final int ABBREVIATED = 4;

    /** By label, in the order of their definition. */
    final Map<String, DssElement> elements = new LinkedHashMap<>();

    private final Map<String, String> options = new HashMap<>();
    private final Map<String, String> variables = new HashMap<>();
    private final String source;
    private final Remarks remarks;
    final DssFiles files;
    /** The element that {@code More} continues; null after one that is not kept. */
    private @Nullable DssElement active;

    private String file;
    private int line;
    private long values;

    DssScript(String source, Path master, String text, Remarks remarks) {
        this.source = source;
        this.remarks = remarks;
        files = new DssFiles(source, master);
        file = source;
        read(source, text);
    }

    /** The value of an option of {@code Set}; empty if it was never set. */
    String option(String name) {
        return options.getOrDefault(name, "");
    }

    double option(String name, double fallback) {
        double value = options.containsKey(name) ? DssElement.evaluate(option(name)) : fallback;
        if (!Double.isFinite(value)) {
            throw new InputException(source + ": " + name + " is set to " + quote(option(name)) + ". Give a number.");
        }
        return value;
    }

    private void read(String name, String text) {
        boolean inComment = false;
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String next = TextFiles.trim(lines.next());
            file = name;
            line = ++number;
            inComment |= next.startsWith("/*");
            if (!inComment && !next.isEmpty()) {
                command(DssWord.split(next, place()).stream()
                        .map(this::substitute)
                        .toList());
            }
            inComment &= !next.contains("*/");
        }
    }

    private DssWord substitute(DssWord word) {
        if (!word.value().startsWith("@")) {
            return word;
        }
        int dot = word.value().indexOf('.');
        String value =
                variables.get((dot < 0 ? word.value() : word.value().substring(0, dot)).toLowerCase(Locale.ROOT));
        return value == null
                ? word
                : new DssWord(word.name(), value + (dot < 0 ? "" : word.value().substring(dot)));
    }

    private void command(List<DssWord> words) {
        if (words.isEmpty()) {
            return;
        }
        DssWord first = words.get(0);
        List<DssWord> rest = words.subList(1, words.size());
        if (!first.name().isEmpty()) {
            editByPath(words);
            return;
        }
        String verb = verb(first.lowerValue());
        switch (verb) {
            case "new" -> edit(create(argument(rest).lowerValue()), rest.subList(1, rest.size()));
            case "edit" -> edit(find(argument(rest).lowerValue()), rest.subList(1, rest.size()));
            case "more", "m", "~" -> edit(active, rest);
            case "select" -> active = find(argument(rest).lowerValue());
            case "set", "solve" -> rest.forEach(this::set);
            case "enable", "disable" -> enable(argument(rest).lowerValue(), verb.equals("enable"));
            case "open", "close" -> operate(rest, verb.equals("open"));
            case "redirect", "compile" ->
                files.include(argument(rest).value(), verb.equals("compile"), place(), this::read);
            case "cd" -> files.changeFolder(argument(rest).value(), place());
            case "clear", "clearall" -> clear();
            case "batchedit" -> batchEdit(argument(rest).value(), rest.subList(1, rest.size()));
            case "var" -> rest.forEach(this::define);
            case "doscmd" -> remarks.add("commands for the operating system are never run", place());
            default -> {}
        }
    }

    private String verb(String written) {
        if (DEFINING.contains(written) || PASSED_OVER.contains(written)) {
            return written;
        }
        for (List<String> verbs : List.of(DEFINING, PASSED_OVER)) {
            for (String verb : verbs) {
                if (written.length() > 1 && verb.startsWith(written)) {
                    return verb;
                }
            }
        }
        throw refusal("the command " + quote(written) + " may change the circuit, and is not understood. Remove it, or"
                + " run the script in OpenDSS and write the result out with 'Save Circuit'.");
    }

    private DssWord argument(List<DssWord> words) {
        if (words.isEmpty()) {
            throw refusal("the command names nothing. Complete it or remove it.");
        }
        return words.get(0);
    }

    private void clear() {
        elements.clear();
        options.keySet().retainAll(List.of("defaultbasefrequency"));
        active = null;
    }

    private void define(DssWord word) {
        count(1 + word.value().length());
        Limit.PROPERTIES.check(word.value().length(), place());
        variables.put(word.name(), word.value());
    }

    private void set(DssWord word) {
        for (String option : OPTIONS) {
            if (word.name().length() >= ABBREVIATED && option.startsWith(word.name())) {
                options.put(option, word.lowerValue());
                if (option.equals("datapath")) {
                    files.changeFolder(word.value(), place());
                }
                return;
            }
        }
    }

    private String kind(String label) {
        if (label.indexOf('.') <= 0) {
            throw refusal(quote(label) + " does not name an element. Write it as Class.Name.");
        }
        return label.substring(0, label.indexOf('.'));
    }

    private @Nullable DssElement create(String written) {
        boolean circuit = kind(written).equals("circuit");
        String label = circuit ? "vsource.source" : written;
        if (DssClass.PASSIVE.contains(kind(label))) {
            return null;
        }
        DssClass type = DssClass.named(kind(label));
        DssElement known = elements.get(label);
        if (known != null && type != DssClass.LINECODE && type != DssClass.XFMRCODE) {
            throw refusal(quote(written) + " is a duplicate. Rename it, or use Edit to change the first.");
        }
        DssElement element = known != null ? known : new DssElement(type, label, file, line);
        if (circuit) {
            element.add(new Property("bus1", "sourcebus", null));
        }
        elements.put(label, element);
        Limit.ROWS.check(elements.size(), source);
        return element;
    }

    private @Nullable DssElement find(String label) {
        DssElement element = elements.get(kind(label).equals("circuit") ? "vsource.source" : label);
        if (element == null && !DssClass.PASSIVE.contains(kind(label))) {
            throw refusal(quote(label) + " has not been defined. Define it before this line, or correct the name.");
        }
        return element;
    }

    /** {@code Line.L1.Length=2}, or {@code Length=2} for the active element. */
    private void editByPath(List<DssWord> words) {
        String path = words.get(0).name();
        int dot = path.lastIndexOf('.');
        List<DssWord> edits = new ArrayList<>(words);
        edits.set(0, new DssWord(path.substring(dot + 1), words.get(0).value()));
        edit(dot < 0 ? active : find(path.substring(0, dot)), edits);
    }

    private void edit(@Nullable DssElement element, List<DssWord> words) {
        active = element;
        if (element == null) {
            return;
        }
        String previous = "";
        for (DssWord word : words) {
            String name = element.type.property(word.name(), previous);
            if (name == null) {
                throw refusal(element.label + " has no property "
                        + (word.name().isEmpty() ? "after " + previous : quote(word.name()))
                        + ". Correct the spelling.");
            }
            previous = name;
            if (name.equals("like")) {
                List<Property> copied = named(element.kind(), word).properties;
                count(copied.size());
                copied.stream()
                        .filter(property -> !property.name().equals("enabled"))
                        .forEach(element::add);
                element.add(new Property(name, word.value(), null));
            } else if (!word.value().isEmpty()) {
                boolean isCode = element.type != DssClass.OTHER && (name.equals("linecode") || name.equals("xfmrcode"));
                count(1);
                element.add(new Property(name, word.value(), isCode ? named(name, word) : null));
            }
        }
        element.add(DssElement.END_OF_COMMAND);
    }

    private DssElement named(String kind, DssWord word) {
        return Objects.requireNonNull(find(kind + "." + word.lowerValue())).frozen();
    }

    private void batchEdit(String pattern, List<DssWord> words) {
        String kind = kind(pattern.toLowerCase(Locale.ROOT));
        editAll(kind, new NamePattern(pattern.substring(pattern.indexOf('.') + 1), place())::isFoundIn, words);
    }

    private void editAll(String kind, Predicate<String> name, List<DssWord> words) {
        if (DssClass.PASSIVE.contains(kind)) {
            return;
        }
        // Looking an element over costs a small part of what keeping a value does.
        count(elements.size() / 16);
        for (DssElement element : elements.values()) {
            if (element.kind().equals(kind) && name.test(element.label.substring(kind.length() + 1))) {
                edit(element, words);
            }
        }
    }

    private void enable(String label, boolean enabled) {
        List<DssWord> words = List.of(new DssWord("enabled", enabled ? "yes" : "no"));
        if (label.equals(kind(label) + ".*")) {
            editAll(kind(label), name -> true, words);
        } else {
            edit(find(label), words);
        }
    }

    /** {@code Open Line.L1 term=2 cond=0}. */
    private void operate(List<DssWord> words, boolean open) {
        DssElement element = find(argument(words).lowerValue());
        double terminal = words.size() > 1 ? DssElement.evaluate(words.get(1).value()) : 1;
        if (element == null) {
            return;
        }
        if (words.size() > 2 && DssElement.evaluate(words.get(2).value()) != 0 && element.number("phases", 3) != 1) {
            throw refusal("one conductor is switched alone, which has no balanced equivalent. Switch all of them.");
        }
        int bit = 1 << (int) terminal;
        element.openTerminals = open ? element.openTerminals | bit : element.openTerminals & ~bit;
    }

    private void count(int added) {
        values += added;
        Limit.CELLS.check(values, source);
    }

    private String place() {
        return file + ", line " + line;
    }

    private InputException refusal(String why) {
        return new InputException(place() + ": " + why);
    }
}
