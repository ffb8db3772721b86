package org.gridcone.io.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Gathers what a reader approximated or left out, so that a thousand like elements make one warning. */
public final class Remarks {
    /** A warning names no more elements than this. */
    private static final int LISTED = 8;

    private final String source;
    private final Map<String, List<String>> elements = new LinkedHashMap<>();

    public Remarks(String source) {
        this.source = source;
    }

    /** Notes something about the whole file, once. */
    public void add(String remark) {
        elements.putIfAbsent(remark, new ArrayList<>());
    }

    public void add(String remark, String element) {
        elements.computeIfAbsent(remark, key -> new ArrayList<>()).add(element);
    }

    /** Warns of all that was noted since the last report. */
    public void report(Consumer<String> warnings) {
        elements.forEach((remark, named) ->
                warnings.accept(source + ": " + remark + (named.isEmpty() ? "" : ": " + listed(named)) + "."));
        elements.clear();
    }

    public static String listed(List<String> names) {
        String shown = String.join(", ", names.subList(0, Math.min(LISTED, names.size())));
        return names.size() > LISTED ? shown + " and " + (names.size() - LISTED) + " more" : shown;
    }
}
