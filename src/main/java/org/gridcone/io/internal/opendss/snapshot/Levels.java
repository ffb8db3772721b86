package org.gridcone.io.internal.opendss.snapshot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Each bus's nominal voltage between lines. It is carried from the sources through the transformers' ratings, and
 * rounded to the nearest of the script's voltage bases.
 */
public final class Levels {
    /** A base further off than this share belongs to another level; 0.416 and 0.48 kV are 15% apart. */
    private static final double NEAREST = 0.2;

    /** Nodes beyond this are neutrals, by OpenDSS's convention. */
    public static final int LAST_PHASE = 3;

    private record Link(String bus, double ratio) {}

    private final double[] bases;
    private final Map<String, List<Link>> links = new HashMap<>();
    private final Map<String, Double> levels = new HashMap<>();

    public Levels(Snapshot snapshot) {
        bases = snapshot.voltageBases();
        for (Part part : snapshot.parts()) {
            for (int port = 1; Part.isLinear(part.kind()) && port < part.ports().size(); port++) {
                if (!part.isOpen(0) && !part.isOpen(port)) {
                    double ratio = part.isTransformer() ? ratedKv(part, port) / ratedKv(part, 0) : 1;
                    link(part.bus(0), part.bus(port), ratio);
                    link(part.bus(port), part.bus(0), 1 / ratio);
                }
            }
        }
        for (Part part : snapshot.parts()) {
            if (part.isSource() && !part.isOpen(0)) {
                spread(part.bus(0), part.phases() == 3 ? part.value("basekv") : Math.sqrt(3) * phaseKv(part));
            }
        }
    }

    /** NaN at a bus that no source reaches. */
    public double kv(String bus) {
        return levels.getOrDefault(bus, Double.NaN);
    }

    /** What a source gives from each phase to its star point, at 1 per unit. */
    public static double phaseKv(Part source) {
        return source.value("basekv") / (source.phases() == 1 ? 1 : 2 * Math.sin(Math.PI / source.phases()));
    }

    /** The voltage between lines that a transformer's winding is rated for. */
    public static double ratedKv(Part unit, int winding) {
        return unit.value("kvs", winding) * (unit.phases() == 1 && isToNeutral(unit, winding) ? Math.sqrt(3) : 1);
    }

    /** Whether a winding's coils, or a single-phase device, lie between a phase and neutral. */
    public static boolean isToNeutral(Part part, int port) {
        if (part.phases() > 1) {
            return part.value("conns", port) != 1;
        }
        int[] nodes = part.ports().get(port).nodes();
        return nodes[0] == 0 || nodes[1] == 0 || nodes[0] > LAST_PHASE || nodes[1] > LAST_PHASE;
    }

    /** The ratio is the rated voltage at {@code to} over that at {@code from}. */
    private void link(String from, String to, double ratio) {
        links.computeIfAbsent(from, key -> new ArrayList<>(2)).add(new Link(to, ratio));
    }

    private void spread(String source, double kv) {
        Deque<String> waiting = new ArrayDeque<>();
        if (levels.putIfAbsent(source, rounded(kv)) == null) {
            waiting.add(source);
        }
        while (!waiting.isEmpty()) {
            String bus = waiting.remove();
            for (Link link : links.getOrDefault(bus, List.of())) {
                if (levels.putIfAbsent(link.bus, rounded(kv(bus) * link.ratio)) == null) {
                    waiting.add(link.bus);
                }
            }
        }
    }

    private double rounded(double kv) {
        double best = kv;
        double least = NEAREST;
        for (double base : bases) {
            double off = Math.abs(1 - kv / base);
            if (off < least) {
                least = off;
                best = base;
            }
        }
        return best;
    }
}
