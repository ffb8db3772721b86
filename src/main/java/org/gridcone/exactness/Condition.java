package org.gridcone.exactness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridcone.exactness.Obstacle.Clause;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;

/** Checks the sufficient condition of docs/explanation/proof.md, whose symbols the comments use, in O(n). */
final class Condition {
    /** The direction in which the power through a line falls when phantom loss is taken out of the source line. */
    private record Saving(Pair direction, int source) {}

    private static final Comparator<Saving> BY_ANGLE =
            Comparator.comparingDouble(saving -> saving.direction().angle());

    private final Feeder feeder;
    private final Physics physics;
    private final Envelope envelope;
    private final Map<Integer, List<CurrentLimit>> limits;
    /** {@code y}, what each bus takes at a voltage of 1 with nothing but shunts at and beyond it. */
    private final Pair[] shunts;
    /** The edges of each bus's cone {@code H}. */
    private final List<List<Saving>> cones;

    private final List<Obstacle> obstacles = new ArrayList<>();

    Condition(Feeder feeder, Physics physics) {
        this.feeder = feeder;
        this.physics = physics;
        envelope = new Envelope(feeder);
        limits = feeder.currentLimits().stream().collect(Collectors.groupingBy(CurrentLimit::line));
        shunts = new Pair[feeder.size()];
        Arrays.setAll(shunts, bus -> Envelope.shunt(feeder, bus));
        cones = new ArrayList<>(Collections.nCopies(feeder.size(), List.of()));
        if (envelope.resonantLine() >= 0) {
            fail(Clause.RESONANCE, envelope.resonantLine(), envelope.resonantLine());
            return;
        }
        int high = envelope.busOverLimit();
        if (high >= 0) {
            fail(Clause.UPPER_VOLTAGE, high, high);
        }
        for (int line = feeder.size() - 1; !feeder.isRoot(line); line--) {
            cross(line);
        }
    }

    /** Empty if the condition holds. Each clause's obstacles are in order from the ends of the feeder to its root. */
    List<Obstacle> obstacles() {
        return obstacles.stream().sorted(Comparator.comparing(Obstacle::clause)).toList();
    }

    /** The bound on a bus's voltage, per unit of its own nominal voltage. */
    double highestVoltage(int bus) {
        return Math.sqrt(envelope.highest(bus)) / feeder.turns(bus);
    }

    /** Carries the shunts and the savings beyond a line to its parent, and checks the line's clauses on the way. */
    private void cross(int line) {
        Pair z = Pair.impedance(feeder, line);
        Pair y = shunts[line];
        double idleCurrent = y.dot(y.felt(feeder, physics, line));
        double kappa = 1 + 2 * z.dot(y) + z.dot(z) * idleCurrent;
        Pair sentShunts = y.plus(idleCurrent, z).times(1 / kappa);

        List<Saving> sent = new ArrayList<>();
        if (!z.isZero()) {
            sent.add(new Saving(z.plus(-z.dot(z), sentShunts).unit(), line));
        }
        for (Saving saving : cones.get(line)) {
            Pair h = saving.direction();
            double rise = envelope.currentRise(physics, line, h);
            double lift = 2 * z.dot(h) - z.dot(z) * rise;
            if (!(lift >= 0)) {
                fail(Clause.LOSSES, line, saving.source());
            }
            sent.add(new Saving(h.plus(-rise, z).plus(-lift, sentShunts).unit(), saving.source()));
        }
        sent.removeIf(saving -> saving.direction().isZero());
        for (CurrentLimit limit : limits.getOrDefault(line, List.of())) {
            checkRating(new RatingClauses(feeder, physics, envelope, limit), line, sent);
        }

        int parent = feeder.parent(line);
        if (!feeder.isRoot(parent)) {
            shunts[parent] = shunts[parent].plus(1, sentShunts);
            widenCone(parent, line, sent);
        }
    }

    private void checkRating(RatingClauses rating, int line, List<Saving> sent) {
        if (!rating.isOnCurrent()) {
            sent.stream()
                    .filter(saving -> !rating.importFalls(saving.direction()))
                    .forEach(saving -> fail(Clause.IMPORT_LIMIT, line, saving.source()));
            return;
        }
        cones.get(line).stream()
                .filter(saving -> !rating.bearsSaving(saving.direction()))
                .forEach(saving -> fail(Clause.REVERSE_RATING, line, saving.source()));
        if (!rating.bearsShunts(shunts[line])) {
            fail(Clause.SHUNT_RATING, line, line);
        }
    }

    /** A cone within one quadrant is spanned by its flattest and its steepest direction. */
    private void widenCone(int bus, int line, List<Saving> sent) {
        sent.stream()
                .filter(saving -> !saving.direction().isNonnegative())
                .forEach(saving -> fail(Clause.LOSSES, line, saving.source()));
        List<Saving> all = Stream.concat(cones.get(bus).stream(), sent.stream())
                .filter(saving -> saving.direction().isNonnegative())
                .sorted(BY_ANGLE)
                .toList();
        cones.set(bus, all.size() <= 2 ? all : List.of(all.get(0), all.get(all.size() - 1)));
    }

    private void fail(Clause clause, int element, int source) {
        obstacles.add(new Obstacle(clause, element, source));
    }
}
