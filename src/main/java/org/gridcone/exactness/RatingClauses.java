package org.gridcone.exactness;

import java.util.stream.Stream;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;

/** Whether phantom loss can hide an overload at one rated terminal. This is step 5 of docs/explanation/proof.md. */
record RatingClauses(Feeder feeder, Physics physics, Envelope envelope, CurrentLimit limit) {

    /** {@code 4 c_ℓ c_v / |c|²} is 1 but for rounding where a limit is on a current, and near 0 where it is on power. */
    private static final double LEAST_SQUARENESS = 0.999_999;

    /** Whether this limits a current, and not the power that a source supplies. */
    boolean isOnCurrent() {
        return 4 * limit.perCurrent() * limit.perVoltage()
                >= LEAST_SQUARENESS * perPower().dot(perPower());
    }

    /** For a limit on a source's power: whether it falls, or stays, when the line takes this much less from the root. */
    boolean importFalls(Pair saving) {
        Pair perSent = perPower().plus(-2 * limit.perVoltage(), Pair.impedance(feeder, limit.line()));
        return (perSent.real() > perSent.reactive() ? saving.real() : saving.reactive()) >= 0;
    }

    /** Whether the rating is kept by every flow whose current would rise if the line delivered this much less. */
    boolean bearsSaving(Pair saving) {
        Pair normal = saving.felt(feeder, physics, limit.line()).times(2 * limit.perCurrent());
        return keptWhere(normal, -perPower().dot(saving));
    }

    /**
     * Whether the rating is kept by every flow whose current would rise with the voltage.
     *
     * @param shunts what the line delivers at a voltage of 1 with nothing but shunts beyond it
     */
    boolean bearsShunts(Pair shunts) {
        int line = limit.line();
        double idle = squaredCurrent(shunts, 1);
        if (physics == Physics.AC || perPower().isZero()) {
            return 4 * idle * envelope.highest(line) <= limit.rating() * limit.rating();
        }
        Pair along = new Pair(feeder.cosine(line), feeder.sine(line));
        return idle <= 0 || keptWhere(along, along.dot(shunts) + Math.sqrt(idle / limit.perCurrent()));
    }

    /**
     * Whether the rating is kept throughout {@code S ≥ L, normal · S < slope · v}. That lies in a triangle, and the
     * squared current is convex, so the corners decide.
     */
    private boolean keptWhere(Pair normal, double slope) {
        double lowest = envelope.lowest(limit.line());
        double highest = envelope.highest(limit.line());
        Pair least = envelope.leastFlow(limit.line());
        double depth = Math.max(slope * lowest, slope * highest) - normal.dot(least);
        if (depth <= 0) {
            return true;
        }
        return normal.real() > 0
                && normal.reactive() > 0
                && Stream.of(Pair.ZERO, new Pair(1 / normal.real(), 0), new Pair(0, 1 / normal.reactive()))
                        .map(edge -> least.plus(depth, edge))
                        .allMatch(corner -> keeps(corner, lowest) && keeps(corner, highest));
    }

    private boolean keeps(Pair flow, double voltage) {
        return squaredCurrent(flow, voltage) <= limit.rating() * limit.rating();
    }

    /** {@code Φ}, the terminal's squared current when the line has no phantom loss. */
    private double squaredCurrent(Pair flow, double voltage) {
        double series = flow.dot(flow.felt(feeder, physics, limit.line())) / voltage;
        return limit.squaredCurrent(series, voltage, flow.real(), flow.reactive());
    }

    private Pair perPower() {
        return new Pair(limit.perReal(), limit.perReactive());
    }
}
