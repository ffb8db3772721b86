package org.gridcone.tree;

import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;

/** Finds a point of rank one that meets the optimality conditions of a {@link TreeRule}. */
final class TreeSolver {
    /** From this gap the active set nearly always finishes, and sooner than the interior method would. */
    private static final double HANDOVER = 0.1;

    /** The gap is driven this much below the tolerance, since a power's error can be many times the gap. */
    private static final double GAP_MARGIN = 0.1;

    /** The same after a rejected answer, which left some bus far smaller than the rest short of its optimum. */
    private static final double RETRY_GAP_MARGIN = 1e-4;

    /** A loss price that is below zero by this share of its usual size is no rounding error. */
    private static final double NEGATIVE_LOSS_PRICE = 1e-6;

    /** The balances and voltage equations stop improving at about a tenth of this. */
    private static final double FINEST_RESIDUAL = 1e-14;

    /** What the workspace holds. */
    private enum Point {
        NONE,
        INTERIOR,
        ON_ACTIVE_SET
    }

    private final Workspace work;
    private final Residuals residuals;
    private final InteriorPoint interior;
    private final ActiveSet activeSet;
    private final ColdStart coldStart;
    private final WarmStart warmStart;
    private final Budget budget;
    private final double tolerance;
    private final double warmTolerance;
    private double gapMargin = GAP_MARGIN;
    private Point point = Point.NONE;

    TreeSolver(Scenario scenario, TreeRule rule, double tolerance, double warmTolerance, Budget budget) {
        // Without curvature, a small error in a price can be a large one in a power.
        this.warmTolerance = rule.isCurved() ? warmTolerance : tolerance;
        this.tolerance = tolerance;
        this.budget = budget;
        work = new Workspace(scenario, rule, !rule.isCurved());
        residuals = new Residuals(work);
        NewtonSweep newton = new NewtonSweep(work);
        interior = new InteriorPoint(work, residuals, newton, budget);
        activeSet = new ActiveSet(work, residuals, newton, budget);
        coldStart = new ColdStart(work);
        warmStart = new WarmStart(work);
    }

    void centreOn(BranchFlows base, double room) {
        coldStart.centreOn(base);
        work.magnify(base, room, FINEST_RESIDUAL / tolerance);
    }

    void setRetrying(boolean retrying) {
        gapMargin = retrying ? RETRY_GAP_MARGIN : GAP_MARGIN;
    }

    Outcome solve(int[] vehicles, double chargerLimit, boolean warm, RelaxedSolution answer) {
        boolean resume = warm && point != Point.NONE && chargerLimit == work.chargerLimit;
        work.chargerLimit = chargerLimit;
        boolean solved = resume && solveWarm(warmStart.contenders(vehicles));
        point = Point.NONE;
        if (!solved) {
            work.tree.update(vehicles);
            work.arrange(vehicles);
            if (work.tree.isInfeasible()) {
                return Outcome.INFEASIBLE;
            }
            solved = work.rule.isCurved() && solveByActiveSet(vehicles);
        }
        return solved ? finish(Point.ON_ACTIVE_SET, answer) : solveByInteriorPoint(vehicles, answer);
    }

    private boolean solveWarm(int[] vehicles) {
        if (point == Point.INTERIOR) {
            activeSet.takeOver();
        } else if (work.recount(vehicles)) {
            return activeSet.resume(work.changed, warmTolerance);
        }
        return warmStart.apply(vehicles) && activeSet.run(warmTolerance);
    }

    private boolean solveByActiveSet(int[] vehicles) {
        coldStart.apply(vehicles);
        return interior.run(HANDOVER, Double.POSITIVE_INFINITY, false) && polish();
    }

    private Outcome solveByInteriorPoint(int[] vehicles, RelaxedSolution answer) {
        if (!runInterior(vehicles, false) && !runInterior(vehicles, true)) {
            work.write(answer);
            return budget.failure();
        }
        Outcome outcome = finish(Point.INTERIOR, answer);
        if (!work.rule.isCurved()) {
            return outcome;
        }
        // The active set removes the barrier's last error. If it fails, the answer stands but the point is lost.
        point = Point.NONE;
        return polish() ? finish(Point.ON_ACTIVE_SET, answer) : outcome;
    }

    private boolean polish() {
        activeSet.takeOver();
        return activeSet.run(tolerance);
    }

    private boolean runInterior(int[] vehicles, boolean cautious) {
        coldStart.apply(vehicles);
        return interior.run(gapMargin * tolerance, tolerance, cautious);
    }

    private Outcome finish(Point reached, RelaxedSolution answer) {
        point = reached;
        work.write(answer);
        return wouldGainFromLoss() ? Outcome.UNPROVEN : Outcome.OPTIMAL;
    }

    /** If more loss on some line would raise the objective, the relaxation beats this point by a phantom loss. */
    private boolean wouldGainFromLoss() {
        for (int k = work.roots; k < work.count; k++) {
            Node n = work.nodes[k];
            if (n.curvature < 0 && -n.curvature * n.v / 2 > NEGATIVE_LOSS_PRICE * usualLossPrice(n)) {
                return true;
            }
        }
        return false;
    }

    /** A unit of {@code ℓ} takes {@code |Z|²} of voltage and {@code |Z|} of power. On a switch only the power counts. */
    private double usualLossPrice(Node n) {
        return residuals.objectiveScale * (n.z2() + Math.sqrt(n.z2()) / residuals.charging);
    }
}
