package org.gridcone.feeder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridcone.feeder.MovedLimit.Kind;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.feeder.internal.Margin;

/**
 * Moves a feeder's limits to leave a margin beyond its base load. A root's own limits stay. A free root stands where it
 * spares a limit most: at its lowest for the upper limits, and then as high as those allow for the others.
 */
final class FeederMargin {
    private final Feeder feeder;
    private final Physics physics;
    private final Margin margin;
    private final Conditions changed;
    private final List<MovedLimit> moved = new ArrayList<>();

    /** The conditions are a copy of the feeder's, and are changed in place. */
    FeederMargin(Feeder feeder, Physics physics, Margin margin, Conditions changed) {
        this.feeder = feeder;
        this.physics = physics;
        this.margin = margin;
        this.changed = changed;
    }

    /** A level that collapses the voltage moves nothing, and is for the solver to refuse. */
    Feeder apply() {
        double[] none = new double[feeder.size()];
        double[] highest = new double[feeder.size()];
        for (Margin.Level level : margin.levels()) {
            BranchFlows flows = new BranchFlows(feeder.size());
            Arrays.setAll(flows.voltageSquared, bus -> Math.pow(feeder.minVoltage(bus), 2));
            new LimitJudge(feeder, physics).flatten(flows);
            if (PowerFlow.settle(at(level, feeder), physics, none, flows, PowerFlow.FULL_PRECISION)) {
                Arrays.setAll(highest, bus -> Math.max(highest[bus], flows.voltage(feeder, bus)));
            }
        }
        raiseUpperLimits(highest);
        Feeder raised = feeder.settled(new Conditions(changed));
        double[] lowest = new double[feeder.size()];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        double[] loading = new double[feeder.currentLimits().size()];
        for (Margin.Level level : margin.levels()) {
            LimitJudge judge = new LimitJudge(at(level, raised), physics);
            BranchFlows flows = judge.atHighestRoots();
            if (judge.deliver(none, flows, LimitJudge.EXACT_POWERS)) {
                Arrays.setAll(lowest, bus -> Math.min(lowest[bus], flows.voltage(feeder, bus)));
                Arrays.setAll(loading, k -> Math.max(loading[k], judge.reading(judge.ratingLimit(k), flows)));
            }
        }
        lowerLowerLimits(lowest);
        raiseRatings(loading);
        changed.movedLimits =
                Stream.concat(changed.movedLimits.stream(), moved.stream()).toList();
        return feeder.settled(changed);
    }

    private static Feeder at(Margin.Level level, Feeder feeder) {
        return feeder.withScaledLoads(level.load(), level.generation());
    }

    private void raiseUpperLimits(double[] highest) {
        for (int bus : feeder.busesById()) {
            double from = feeder.maxVoltage(bus) / feeder.turns(bus);
            double to = margin.above(highest[bus]);
            if (!feeder.isRoot(bus) && highest[bus] > 0 && to > from) {
                changed.maxVoltage[bus] = to * feeder.turns(bus);
                moved.add(new MovedLimit(
                        Kind.UPPER_VOLTAGE, feeder.id(bus), feeder.busLabel(bus), highest[bus], from, to));
            }
        }
    }

    private void lowerLowerLimits(double[] lowest) {
        for (int bus : feeder.busesById()) {
            double from = feeder.minVoltage(bus) / feeder.turns(bus);
            double to = margin.below(lowest[bus]);
            if (!feeder.isRoot(bus) && to < from) {
                changed.minVoltage[bus] = to * feeder.turns(bus);
                moved.add(new MovedLimit(
                        Kind.LOWER_VOLTAGE, feeder.id(bus), feeder.busLabel(bus), lowest[bus], from, to));
            }
        }
    }

    /** Each end and circuit of a line has its own rating. The line is listed once, by the one that moves most. */
    private void raiseRatings(double[] loading) {
        Map<List<Object>, MovedLimit> byLine = new LinkedHashMap<>();
        for (int k = 0; k < loading.length; k++) {
            // The loading of a limit on power is the square root of the power's share.
            boolean onPower = changed.importLimits.contains(k);
            double base = onPower ? loading[k] * loading[k] : loading[k];
            double to = margin.above(base);
            if (to > 1) {
                changed.ratingFactors.merge(k, onPower ? Math.sqrt(to) : to, (before, more) -> before * more);
                int line = feeder.currentLimits().get(k).line();
                Kind kind = onPower ? Kind.IMPORT : Kind.RATING;
                byLine.merge(
                        List.of(kind, line),
                        new MovedLimit(kind, feeder.lineName(line), feeder.lineLabel(line), base, 1, to),
                        (one, other) -> one.to() >= other.to() ? one : other);
            }
        }
        moved.addAll(byLine.values());
    }
}
