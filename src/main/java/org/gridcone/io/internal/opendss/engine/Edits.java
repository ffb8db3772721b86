package org.gridcone.io.internal.opendss.engine;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** Rewrites the properties of a command with their full names, leaving out those that would reach beyond the circuit. */
final class Edits {
    /**
     * The peak of a load shape whose file has not been read. OpenDSS gives a load the peak of a shape in real kW, so a
     * load of this power shows that the file is needed.
     */
    static final double UNREAD_PEAK = 0x1p-100;

    private final Engine engine;
    private final Names names;
    private final ScriptFiles files;
    private final Place place;
    private final Remarks remarks;
    private final boolean readsShapes;
    private final Set<String> missing = new HashSet<>();

    Edits(Engine engine, Names names, ScriptFiles files, Place place, Remarks remarks, boolean readsShapes) {
        this.engine = engine;
        this.names = names;
        this.files = files;
        this.place = place;
        this.remarks = remarks;
        this.readsShapes = readsShapes;
    }

    /** The label names the element in messages. */
    String written(String kind, String label, List<Word> words) {
        List<Word> kept = new ArrayList<>();
        List<Word> peaks = new ArrayList<>();
        String previous = "";
        for (Word word : words) {
            String name = Names.resolve(names.properties(kind), word.name(), previous);
            if (name == null) {
                throw place.refusal(label + " has no property "
                        + (word.name().isEmpty() ? "after " + previous : quote(word.name()))
                        + ". Correct the spelling.");
            }
            previous = name;
            Word named = new Word(name, word.value());
            if (!isAllowed(kind, label, named)) {
                continue;
            }
            Word located = withFileFound(kind, named);
            if (located != null) {
                kept.add(located);
            } else if (kind.equals("loadshape")) {
                peaks.add(new Word(name.equals("qmult") ? "qmax" : "pmax", String.valueOf(UNREAD_PEAK)));
            }
        }
        kept.addAll(peaks);
        return kept.stream().map(word -> " " + word.written(place.now())).collect(Collectors.joining());
    }

    private boolean isAllowed(String kind, String label, Word word) {
        String value = word.lowerValue();
        if (Rules.LIBRARIES.contains(word.name())) {
            if (value.equals("none")) {
                return false;
            }
            throw place.refusal(label + " would load a library through " + word.name()
                    + ", which gridcone never does. Remove that property, and choose one of OpenDSS's own models.");
        }
        boolean writes = switch (word.name()) {
            case "debugtrace" -> value.startsWith("y") || value.startsWith("t");
            case "action" -> !Rules.SWITCHES.contains(kind) && !(kind.equals("loadshape") && value.startsWith("n"));
            default -> false;
        };
        if (writes) {
            remarks.add("Action and DebugTrace are passed over where they may write a file", label);
        }
        return !writes && !word.name().equals("debugtrace") && !Rules.UNUSED.contains(word.name());
    }

    /** The word with the full path of any file that it names; null for a shape's file that is not to be read. */
    @Nullable
    Word withFileFound(String kind, Word word) {
        if (Rules.FILES.contains(word.name())) {
            Path file = find(kind, word.value());
            return file == null ? null : new Word(word.name(), file.toString());
        }
        List<Word> inner = word.value().indexOf('=') < 0 ? List.of() : Word.split(engine, word.value());
        if (inner.isEmpty()
                || inner.get(0).name().isEmpty()
                || Rules.ARRAY_FILES.stream()
                        .noneMatch(key -> key.startsWith(inner.get(0).name()))) {
            return word.lowered();
        }
        Path file = find(kind, inner.get(0).value());
        if (file == null) {
            return null;
        }
        List<Word> located = new ArrayList<>(inner);
        located.set(0, new Word(inner.get(0).name(), file.toString()));
        return new Word(
                word.name(),
                located.stream().map(each -> each.written(place.now())).collect(Collectors.joining(" ")));
    }

    private @Nullable Path find(String kind, String written) {
        Path file = files.find(written);
        if (!Rules.SHAPES.contains(kind)) {
            if (file == null) {
                throw files.notFound(written);
            }
            return file;
        }
        if (file == null && missing.add(written)) {
            remarks.add("files of shapes are not found, and the snapshot does not need them", quote(written));
        }
        return readsShapes && kind.equals("loadshape") ? file : null;
    }
}
