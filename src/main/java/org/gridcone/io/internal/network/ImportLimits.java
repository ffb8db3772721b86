package org.gridcone.io.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.Equipment.ImportLimit;
import org.gridcone.io.internal.text.Remarks;

/** The most that the sources may supply. A feeder can hold such a limit only where one line carries it all. */
final class ImportLimits {
    private final List<ImportLimit> sources = new ArrayList<>();

    void add(String bus, double real, double reactive) {
        sources.add(new ImportLimit(bus, real, reactive));
    }

    /** The joint limit of each root's busbar, where it can be applied. Every limit is remarked on. */
    List<ImportLimit> applicable(Feeder feeder, Groups tied, Remarks remarks) {
        Map<String, ImportLimit> busbars = new HashMap<>();
        for (ImportLimit source : sources) {
            busbars.merge(
                    tied.leader(source.root()),
                    source,
                    (a, b) -> new ImportLimit(a.root(), a.real() + b.real(), a.reactive() + b.reactive()));
        }
        int[] lines = new int[feeder.size()];
        for (int bus = 0; bus < lines.length; bus++) {
            if (!feeder.isRoot(bus)) {
                lines[feeder.parent(bus)]++;
            }
        }
        List<ImportLimit> limits = new ArrayList<>();
        for (int root = 0; root < lines.length && feeder.isRoot(root); root++) {
            String id = feeder.id(root);
            ImportLimit joint = busbars.get(tied.leader(id));
            if (joint != null && lines[root] > 0) {
                double real = applied(joint.real(), "kW", id, lines[root], remarks);
                double reactive = applied(joint.reactive(), "kvar", id, lines[root], remarks);
                if (Double.isFinite(real) || Double.isFinite(reactive)) {
                    limits.add(new ImportLimit(id, real, reactive));
                }
            }
        }
        return limits;
    }

    private static double applied(double most, String unit, String root, int lines, Remarks remarks) {
        if (Double.isFinite(most)) {
            String limit = String.format(Locale.ROOT, "%.1f %s at bus %s", most, unit, root);
            if (lines > 1) {
                remarks.add(
                        "a source's import limit is not applied where several lines leave its bus, so answers may"
                                + " exceed it; put the source on a bus of its own, behind a closed switch",
                        limit);
            } else if (most <= 0) {
                remarks.add("a source's import limit of zero or less is not applied, so answers may exceed it", limit);
            } else {
                remarks.add(
                        "a source's import limit counts as a rating of the line that leaves it, which --no-ratings"
                                + " leaves out",
                        limit);
                return most;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
