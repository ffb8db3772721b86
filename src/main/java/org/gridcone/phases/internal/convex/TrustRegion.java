package org.gridcone.phases.internal.convex;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;

/**
 * Takes convex steps, each within a radius. A step is kept if the power flow confirms enough of the rise that it foresaw
 * in the merit: the objective, less a penalty on the worst broken limit.
 */
final class TrustRegion {
    /** In units of each variable. */
    private static final double FIRST_RADIUS = 0.5;

    private static final double GREATEST_RADIUS = 2;

    /** A shorter step moves nothing that rounding does not. After a few of them the backend has no more digits. */
    private static final double LEAST_LENGTH = 1e-10;

    private static final int MOST_IDLE_STEPS = 3;

    /** Shares of the foreseen rise: enough to keep a step, and enough to widen the radius. */
    private static final double ENOUGH = 0.1;

    private static final double GOOD = 0.6;

    /** The penalty is exact once it exceeds Σ multiplier · span. It is kept at this multiple of that. */
    private static final double PENALTY_MARGIN = 3;

    /** How often one step may raise the penalty tenfold. A sliver of headroom has very large multipliers. */
    private static final int MOST_RAISES = 8;

    private static final int MOST_CORRECTIONS = 2;

    /** In spans: a violation that cannot be told from a backend's and a power flow's rounding. */
    private static final double NOISE = 1e-9;

    private final Function<ConicProblem, Optional<ConicSolution>> backend;
    private Point point;
    private double[] multipliers;
    private double radius = FIRST_RADIUS;
    private double penalty;
    private double lastLength = 1;
    private int idleSteps;
    /** The powers before the last step that was kept. */
    private double[] before;

    /** The backend gives nothing if it has no point. */
    TrustRegion(Point start, Function<ConicProblem, Optional<ConicSolution>> backend) {
        this.backend = backend;
        point = start;
        before = start.x;
        multipliers = new double[start.limits.size()];
    }

    Point point() {
        return point;
    }

    double[] multipliers() {
        return multipliers;
    }

    boolean isStuck() {
        return idleSteps >= MOST_IDLE_STEPS;
    }

    void step() {
        penalty = Math.max(penalty / 4, PENALTY_MARGIN * Math.max(dearness(), point.powers.worth(point.x)));
        List<double[]> factors = Curvature.factors(point, multipliers);
        WorkingSet set = new WorkingSet(point, multipliers);
        Proposal first = steered(set, factors).orElse(null);
        if (first == null) {
            idleSteps++;
            radius /= 4;
            return;
        }
        double foreseen = first.rise() + penalty * (point.violation() - first.violation());
        Point trial = point.movedTo(first.x()).orElse(null);
        double share = trial == null ? Double.NEGATIVE_INFINITY : confirmed(trial, foreseen);
        multipliers = first.multipliers();
        for (int k = 0; trial != null && share < GOOD && k < MOST_CORRECTIONS; k++) {
            set.admit(trial.excesses(), first.violation());
            set.correct(trial);
            Optional<Proposal> again = propose(set, factors);
            Point corrected = again.flatMap(next -> point.movedTo(next.x())).orElse(null);
            if (corrected == null || confirmed(corrected, foreseen) <= share) {
                break;
            }
            trial = corrected;
            share = confirmed(corrected, foreseen);
            multipliers = again.orElseThrow().multipliers();
        }
        lastLength = point.distance(first.x());
        idleSteps = lastLength < LEAST_LENGTH ? idleSteps + 1 : 0;
        if (trial != null && share >= ENOUGH) {
            keep(trial, share);
        } else {
            radius = Math.max(LEAST_LENGTH, lastLength) / 3;
        }
    }

    /** A step that all but undoes the last one halves the radius: near a tie the merit is too flat to show a zigzag. */
    private void keep(Point trial, double share) {
        if (trial.distance(before) < trial.distance(point.x) / 2) {
            radius = Math.max(LEAST_LENGTH, lastLength) / 2;
        } else if (share >= GOOD) {
            radius = Math.min(GREATEST_RADIUS, Math.max(radius, 2 * lastLength));
        }
        before = point.x;
        point = trial;
    }

    private double dearness() {
        double sum = 0;
        for (int limit = 0; limit < multipliers.length; limit++) {
            sum += multipliers[limit] * point.span(limit);
        }
        return sum;
    }

    /** The share of the foreseen rise in merit that a trial point has; about 1 if both are lost in noise. */
    private double confirmed(Point trial, double foreseen) {
        double noise = NOISE * penalty;
        double rise = point.powers.rise(point.x, trial.x) + penalty * (point.violation() - trial.violation());
        return (rise + noise) / (Math.max(0, foreseen) + noise);
    }

    /** Raises the penalty until the step no longer buys its rise by breaking limits further. */
    private Optional<Proposal> steered(WorkingSet set, List<double[]> factors) {
        Optional<Proposal> proposal = propose(set, factors);
        double allowed = point.violation() + NOISE;
        for (int k = 0;
                k < MOST_RAISES && proposal.isPresent() && proposal.get().violation() > allowed;
                k++) {
            penalty *= 10;
            proposal = propose(set, factors);
        }
        return proposal;
    }

    /** Solves, and solves again for as long as the step would break a limit that it was not told of. */
    private Optional<Proposal> propose(WorkingSet set, List<double[]> factors) {
        while (true) {
            Subproblem subproblem = new Subproblem(point, set, factors, radius, penalty, lastLength);
            Optional<Proposal> proposal = backend.apply(subproblem.problem()).map(subproblem::read);
            if (proposal.isEmpty()
                    || !set.admit(
                            point.foresee(proposal.get().x()), proposal.get().violation())) {
                return proposal;
            }
        }
    }
}
