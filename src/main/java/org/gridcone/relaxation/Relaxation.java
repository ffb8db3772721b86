package org.gridcone.relaxation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Prices;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LiveTree;
import org.gridcone.allocation.internal.Start;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.jspecify.annotations.Nullable;

/** One demand's conic problem, with the map from its solution back to the feeder. */
public final class Relaxation {
    private static final double SQRT2 = Math.sqrt(2);

    private final Scenario scenario;
    private final Feeder feeder;
    private final LiveTree tree;
    private final int[] vehicles;
    private final ConicRule rule;
    private final Scaling scaling;

    private final Quantities of;
    private final ConicProblem.Builder builder = ConicProblem.builder();
    private final ConicProblem problem;
    private final Rows rows;

    /** Writes the problem for these vehicles, of which there must be at least one. */
    public Relaxation(Scenario scenario, Formulation formulation, int[] vehicles) {
        this(scenario, formulation, Logarithm.AUTO, vehicles);
    }

    /** The same, with fairness in this form. With no backend to follow, the automatic one is exponential. */
    public Relaxation(Scenario scenario, Formulation formulation, Logarithm logarithm, int[] vehicles) {
        this(scenario, formulation, logarithm, vehicles, Start.COLD, null, null);
    }

    /** The start, the hint and the centre choose among scalings; see {@link Scaling#balanced}. */
    Relaxation(
            Scenario scenario,
            Formulation formulation,
            Logarithm logarithm,
            int[] vehicles,
            Start start,
            @Nullable RelaxedSolution hint,
            @Nullable BranchFlows centre) {
        this(
                scenario,
                formulation,
                logarithm,
                vehicles,
                (rule, tree) -> formulation == Formulation.LITERAL
                        ? Scaling.literal(scenario, tree, vehicles)
                        : Scaling.balanced(scenario, rule, tree, vehicles, start, hint, centre));
    }

    /** The problem for a guess's demand, scaled by it; see {@link GuessScaling}. */
    Relaxation(Scenario scenario, Guess guess, int stage) {
        this(
                scenario,
                Formulation.BALANCED,
                Logarithm.EXPONENTIAL,
                guess.vehicles,
                (rule, tree) -> GuessScaling.of(scenario, tree, guess, stage));
    }

    private Relaxation(
            Scenario scenario,
            Formulation formulation,
            Logarithm logarithm,
            int[] vehicles,
            BiFunction<ConicRule, LiveTree, Scaling> scalings) {
        this.scenario = scenario;
        this.vehicles = vehicles.clone();
        feeder = scenario.feeder();
        rule = ConicRule.of(scenario.objective(), logarithm, vehicles);
        tree = new LiveTree(feeder);
        tree.update(vehicles);
        scaling = scalings.apply(rule, tree);
        of = new Quantities(builder, scenario, rule, formulation, tree, vehicles, scaling);
        rows = new Rows(feeder.size());
        writeEquations();
        writeLimits();
        for (int j = 0; j < feeder.size(); j++) {
            if (of.hasBlock[j]) {
                writeBlock(j);
            }
        }
        rule.writeCones(builder, vehicles, scaling, of.power);
        try {
            problem = builder.build();
        } catch (IllegalArgumentException overflow) {
            throw new InputException(
                    feeder.name() + ": its impedances, loads or limits are too large or too small to compute with."
                            + " Check their units, and --kv.",
                    overflow);
        }
    }

    public ConicProblem problem() {
        return problem;
    }

    /**
     * Whether a demand occupies the same buses, and has the same variables and rows. This problem's solution is then a
     * good start for it: the scaling follows the demand, so the scaled optimum moves less than the real one.
     */
    boolean hasSameShape(int[] demand) {
        for (int j = 0; j < demand.length; j++) {
            if ((demand[j] > 0) != (vehicles[j] > 0)) {
                return false;
            }
        }
        return rule.hasSameShape(demand);
    }

    /** Whether the presolve has found that no voltages meet the limits. */
    boolean isInfeasible() {
        return tree.isInfeasible();
    }

    /**
     * The scenario's objective, such as {@code Σ w log p}, at a point where the conic problem's has this value. Where
     * fairness is written as a geometric mean, it is that mean: {@code exp(Σ w log p / Σw)}.
     */
    public double objectiveAt(double conicObjective) {
        return rule.objective(-conicObjective * of.objectiveUnit, vehicles, scaling);
    }

    private void writeEquations() {
        int[] firstChild = new int[feeder.size()];
        int[] nextSibling = new int[feeder.size()];
        for (int k = tree.count() - 1; k >= 0 && !feeder.isRoot(tree.buses[k]); k--) {
            int j = tree.buses[k];
            nextSibling[j] = firstChild[feeder.parent(j)];
            firstChild[feeder.parent(j)] = j;
        }
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            int i = feeder.parent(j);
            if (i < 0) {
                continue;
            }
            builder.cone(ConeType.ZERO, 3);
            double weight = scaling.balanceWeight[j];
            // A row's constant comes first, and the children's terms are added to it one by one.
            double realTaken = feeder.netLoad(j);
            double reactiveTaken = feeder.netReactiveLoad(j);
            for (int c = firstChild[j]; c > 0; c = nextSibling[c]) {
                realTaken += of.real[c].origin() + feeder.resistance(c) * of.current[c].origin();
                reactiveTaken += of.reactive[c].origin() + feeder.reactance(c) * of.current[c].origin();
            }
            rows.equations[j] = of.real[j]
                    .plus(-1, of.power[j])
                    .plus(-feeder.conductance(j), of.voltage[j])
                    .plus(-realTaken)
                    .startRow(builder, weight);
            for (int c = firstChild[j]; c > 0; c = nextSibling[c]) {
                of.real[c].addTerms(builder, -weight);
                of.current[c].addTerms(builder, -weight * feeder.resistance(c));
            }
            of.reactive[j]
                    .plus(feeder.susceptance(j), of.voltage[j])
                    .plus(-reactiveTaken)
                    .startRow(builder, weight);
            for (int c = firstChild[j]; c > 0; c = nextSibling[c]) {
                of.reactive[c].addTerms(builder, -weight);
                of.current[c].addTerms(builder, -weight * feeder.reactance(c));
            }
            double z = feeder.impedance(j);
            // Both are v_i − v_j − |Z|² ℓ; the literal one is written so that v_i cancels exactly.
            Affine twiceDrop = of.literal[j]
                    ? Affine.ZERO.plus(2, of.product[j]).plus(-2, of.voltage[j])
                    : of.voltage[i].plus(-1, of.voltage[j]).plus(-z * z, of.current[j]);
            twiceDrop
                    .plus(-2 * feeder.resistance(j), of.real[j])
                    .plus(-2 * feeder.reactance(j), of.reactive[j])
                    .startRow(builder, scaling.voltageWeight[j]);
        }
    }

    private void writeLimits() {
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            boolean varies = !(feeder.isRoot(j) && tree.pinned[j]);
            if (varies && tree.floorMatters[j]) {
                writeLimit(Limit.FLOOR, j, of.voltage[j].plus(-tree.floor[j]), 1);
            }
            if (varies && tree.ceilingMatters[j]) {
                writeLimit(Limit.CEILING, j, of.voltage[j].plus(-tree.ceiling[j]), -1);
            }
            if (vehicles[j] > 0 && rule.mayStarve()) {
                nonnegative(of.power[j], 1 / scaling.powerUnit[j]);
            }
            if (vehicles[j] > 0 && scenario.hasChargerLimit()) {
                writeLimit(Limit.CHARGER, j, of.power[j].plus(-scenario.busLimit(vehicles[j])), -1);
            }
        }
        List<CurrentLimit> limits = feeder.currentLimits();
        for (int k = 0; k < limits.size(); k++) {
            CurrentLimit limit = limits.get(k);
            int j = limit.line();
            if (tree.live[j]) {
                Affine headroom = Affine.constant(limit.rating() * limit.rating())
                        .plus(-limit.perCurrent(), of.current[j])
                        .plus(-limit.perVoltage(), of.voltage[j])
                        .plus(-limit.perReal(), of.real[j])
                        .plus(-limit.perReactive(), of.reactive[j]);
                writeLimit(Limit.RATING, k, headroom, 1);
            }
        }
    }

    private void writeLimit(Limit kind, int index, Affine value, int sign) {
        int row = nonnegative(value, sign * scaling.limitWeights.of(kind)[index]);
        rows.limits.add(new Rows.OfLimit(kind, index, row));
    }

    private int nonnegative(Affine value, double weight) {
        builder.cone(ConeType.NONNEGATIVE, 1);
        return value.startRow(builder, weight);
    }

    /** The line's {@code W} block, or {@code [[v, S/f], [S/f, ℓ/f²]]}, which is congruent to it. */
    private void writeBlock(int j) {
        boolean ac = scenario.physics() == Physics.AC;
        builder.cone(ac ? ConeType.PSD_HERMITIAN : ConeType.PSD_REAL, ac ? 4 : 3);
        double g = scaling.blockWeight[j];
        if (of.literal[j]) {
            rows.block[j] = of.voltage[feeder.parent(j)].startRow(builder, g);
            of.product[j].startRow(builder, g * SQRT2);
            if (ac) {
                Affine.ZERO
                        .plus(feeder.reactance(j), of.real[j])
                        .plus(-feeder.resistance(j), of.reactive[j])
                        .startRow(builder, g * SQRT2);
            }
            of.voltage[j].startRow(builder, g);
            return;
        }
        double f = scaling.typicalCurrent[j];
        rows.block[j] = of.voltage[j].startRow(builder, g);
        if (ac) {
            of.blockReal[j].startRow(builder, g * SQRT2 / f);
            of.blockReactive[j].startRow(builder, g * SQRT2 / f);
        } else {
            Affine.ZERO
                    .plus(feeder.cosine(j), of.blockReal[j])
                    .plus(feeder.sine(j), of.blockReactive[j])
                    .startRow(builder, g * SQRT2 / f);
        }
        of.blockCurrent[j].startRow(builder, g / (f * f));
    }

    /** Reads a solution of {@link #problem} in the feeder's own terms, pruned buses included. */
    public void read(ConicSolution solution, RelaxedSolution answer) {
        double[] x = solution.x();
        read(x, solution.y(), of.objectiveUnit * rule.priceFactor(x), answer);
    }

    /** The unit is what a unit of the conic objective is worth in the prices. */
    private void read(double[] x, double[] y, double unit, RelaxedSolution answer) {
        BranchFlows flows = answer.flows;
        Prices prices = answer.prices;
        prices.clear();
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            // Rounding may leave a power just outside its range. Clipping more than that would break the balance.
            answer.power[j] = Math.min(Math.max(0, of.power[j].at(x)), scenario.busLimit(vehicles[j]));
            flows.voltageSquared[j] = of.voltage[j].at(x);
            flows.real[j] = of.real[j].at(x);
            flows.reactive[j] = of.reactive[j].at(x);
            flows.currentSquared[j] = of.hasBlock[j] ? of.current[j].at(x) : mergedCurrent(flows, j);
            if (!feeder.isRoot(j)) {
                prices.real[j] = unit * scaling.balanceWeight[j] * y[rows.equations[j]];
                prices.reactive[j] = unit * scaling.balanceWeight[j] * y[rows.equations[j] + 1];
                prices.voltage[j] = unit * scaling.voltageWeight[j] * y[rows.equations[j] + 2];
            }
            if (of.literal[j]) {
                // The W block is the branch-flow block plus a multiple of the voltage equation, and so is its price.
                prices.voltage[j] += unit * scaling.blockWeight[j] * (y[rows.block[j]] + y[rows.block[j] + 1] / SQRT2);
            }
        }
        for (Rows.OfLimit limit : rows.limits) {
            if (limit.kind() == Limit.RATING) {
                prices.rating[limit.index()] = price(limit, y, unit);
            }
        }
        tree.fillIdle(answer);
    }

    private double price(Rows.OfLimit limit, double[] y, double unit) {
        return unit * scaling.limitWeights.of(limit.kind())[limit.index()] * y[limit.row()];
    }

    /** What a point of this fair problem, finished or not, suggests for a demand. */
    Optional<Guess> guess(ConicSolution point, int[] demand) {
        double[] x = point.x();
        double[] y = point.y();
        if (!isFinite(x) || !isFinite(y)) {
            return Optional.empty();
        }
        double share = rule.priceFactor(x) / scaling.objectiveWeight;
        RelaxedSolution reached = new RelaxedSolution(feeder);
        read(x, y, share, reached);
        Limit.Table limitPrices = new Limit.Table(feeder);
        for (Rows.OfLimit limit : rows.limits) {
            limitPrices.of(limit.kind())[limit.index()] = price(limit, y, share);
        }
        return Guess.of(scenario, reached, limitPrices, demand);
    }

    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }

    /** The guess that this problem is scaled by, as a point of it. */
    ConicSolution pointOf(Guess guess) {
        return new StartingPoint(scenario, tree, rule, scaling, of, rows).at(guess, problem);
    }

    /** A merged line has no variable for its current, which is whatever gives its block rank one. */
    private double mergedCurrent(BranchFlows flows, int j) {
        double current = scenario.physics() == Physics.AC
                ? Math.hypot(flows.real[j], flows.reactive[j])
                : feeder.cosine(j) * flows.real[j] + feeder.sine(j) * flows.reactive[j];
        return current * current / flows.voltageSquared[j];
    }
}
