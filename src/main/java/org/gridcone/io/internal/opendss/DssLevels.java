package org.gridcone.io.internal.opendss;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds each bus's nominal voltage, which OpenDSS scripts do not state. It is carried from the sources through the
 * transformers' ratings, and rounded to the nearest of the script's voltage bases.
 */
final class DssLevels {
    /** A base further off than this share belongs to another level; 0.416 and 0.48 kV are 15% apart. */
    private static final double NEAREST = 0.2;

    private record Link(String bus, double ratio) {}

    private final double[] bases;
    private final Map<String, List<Link>> links = new HashMap<>();
    private final Map<String, Double> levels = new HashMap<>();

    DssLevels(double[] bases) {
        this.bases = bases;
    }

    /** The ratio is the rated voltage at {@code to} over that at {@code from}. */
    void link(String from, String to, double ratio) {
        links.computeIfAbsent(from, key -> new ArrayList<>(2)).add(new Link(to, ratio));
        links.computeIfAbsent(to, key -> new ArrayList<>(2)).add(new Link(from, 1 / ratio));
    }

    int linkedBuses() {
        return links.size();
    }

    /** Gives a level to every bus that this source reaches. All links must have been made. */
    void spread(String source, double kv) {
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
            links.remove(bus);
        }
    }

    /** NaN at a bus that no source reaches. */
    double kv(String bus) {
        return levels.getOrDefault(bus, Double.NaN);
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
