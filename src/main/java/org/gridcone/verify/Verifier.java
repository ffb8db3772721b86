package org.gridcone.verify;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.verify.Finding.Fault;

/**
 * Judges relaxed solutions of one scenario: equations, cones and limits, then the duality gap, then rank, then a power
 * flow with the same powers. An exact verdict allocates nothing. One thread at a time may use it.
 */
public final class Verifier {
    private final Scenario scenario;
    private final Feeder feeder;
    private final EquationCheck equations;
    private final LimitCheck limits;
    private final OptimalityCheck optimality;
    private final Finding finding = new Finding();
    private final BranchFlows delivered;
    private final boolean onlyConsumes;

    private boolean flowFound;
    private double gap;

    public Verifier(Scenario scenario) {
        this.scenario = scenario;
        feeder = scenario.feeder();
        equations = new EquationCheck(scenario);
        limits = new LimitCheck(feeder, scenario.physics());
        optimality = new OptimalityCheck(scenario);
        delivered = new BranchFlows(feeder.size());
        onlyConsumes = IntStream.range(0, feeder.size())
                .allMatch(j -> feeder.netLoad(j) >= 0
                        && feeder.netReactiveLoad(j) >= 0
                        && feeder.conductance(j) == 0
                        && feeder.susceptance(j) == 0
                        && (feeder.isRoot(j) || feeder.maxVoltage(j) >= feeder.maxVoltage(feeder.parent(j))));
    }

    /** The verdict alone. */
    public Verdict judge(int[] vehicles, RelaxedSolution solution) {
        finding.clear();
        return conclude(vehicles, solution);
    }

    /** The verdict with its evidence and the state of the feeder. */
    public Allocation examine(int[] vehicles, RelaxedSolution solution, Provenance provenance) {
        return describe(judge(vehicles, solution), vehicles, solution, provenance);
    }

    /** Judges a solution as a file gives it. */
    public Allocation examine(int[] vehicles, StoredSolution stored, Provenance provenance) {
        finding.clear();
        RelaxedSolution solution = stored.toBranchFlow(scenario.physics(), finding);
        return describe(conclude(vehicles, solution), vehicles, solution, provenance);
    }

    private Verdict conclude(int[] vehicles, RelaxedSolution solution) {
        flowFound = false;
        equations.check(vehicles, solution, finding);
        limits.check(solution.flows, finding);
        boolean feasible = !finding.any();
        // A broken equation is the better explanation, so the gap is then measured but not blamed.
        gap = solution.priced
                ? optimality.check(vehicles, solution, equations.total(), feasible ? finding : new Finding())
                : Double.NaN;
        if (finding.any()) {
            return Verdict.INVALID;
        }
        delivered.copyFrom(solution.flows);
        if (equations.isRankOne()) {
            checkFlow(PowerFlow.settle(feeder, scenario.physics(), solution.power, delivered, Tolerances.SETTLED));
            for (int j = 0; j < feeder.size(); j++) {
                double off = 0.5 * Math.abs(delivered.voltageSquared[j] - solution.flows.voltageSquared[j]);
                finding.check(Fault.UNCONFIRMED, j, off, Tolerances.CONFIRMATION, off);
            }
            return finding.any() ? Verdict.INVALID : Verdict.EXACT;
        }
        checkFlow(PowerFlow.settleWithinLimits(feeder, scenario.physics(), solution.power, delivered));
        if (!finding.any()) {
            return Verdict.TIGHTENED;
        }
        // Where power only flows outwards, taking phantom loss away lowers every current and raises voltages
        // no further than the root's. A broken limit is then the point's own fault: small errors have added up.
        return onlyConsumes ? Verdict.INVALID : Verdict.INEXACT;
    }

    private void checkFlow(boolean settled) {
        flowFound = settled;
        if (settled) {
            limits.check(delivered, finding);
        } else {
            finding.fail(Fault.COLLAPSE, 0);
        }
    }

    private Allocation describe(Verdict verdict, int[] vehicles, RelaxedSolution solution, Provenance provenance) {
        double[] rankRatio = new double[feeder.size()];
        double[] phantomLoss = new double[feeder.size()];
        double maxRatio = 0;
        double maxLoss = 0;
        for (int j = 0; j < feeder.size(); j++) {
            if (!feeder.isRoot(j)) {
                rankRatio[j] = equations.rankRatio(j, solution.flows);
                phantomLoss[j] = equations.phantomLoss(j, solution.flows);
                maxRatio = Math.max(maxRatio, rankRatio[j]);
                maxLoss = Math.max(maxLoss, Math.abs(phantomLoss[j]));
            }
        }
        boolean located = verdict == Verdict.INVALID && finding.bus() >= 0 && !feeder.isRoot(finding.bus());
        int worst = located ? finding.bus() : equations.worstLine();
        Verification verification = new Verification(
                verdict,
                reason(verdict, worst, phantomLoss[worst]),
                feeder.lineName(worst),
                maxRatio,
                maxLoss / equations.total(),
                solution.priced ? OptionalDouble.of(gap) : OptionalDouble.empty());
        RelaxedSolution kept = new RelaxedSolution(feeder);
        kept.copyFrom(solution);
        BranchFlows state = new BranchFlows(feeder.size());
        state.copyFrom(flowFound ? delivered : solution.flows);
        return new Allocation(
                scenario, vehicles.clone(), kept, state, rankRatio, phantomLoss, verification, provenance);
    }

    private String reason(Verdict verdict, int line, double phantomLoss) {
        return switch (verdict) {
            case EXACT -> "every block has rank one, and a power flow confirms the voltages";
            case TIGHTENED -> rankTwo(line, phantomLoss) + ", but a power flow with the same powers meets every limit";
            case INEXACT -> rankTwo(line, phantomLoss) + ", and with these powers " + finding.describe(feeder);
            case INVALID -> (flowFound ? "in a power flow with these powers, " : "") + finding.describe(feeder);
            case LOCAL -> throw new IllegalArgumentException("a relaxed solution is never only a local optimum");
        };
    }

    private String rankTwo(int line, double phantomLoss) {
        return String.format(
                Locale.ROOT,
                "the block of line %s has rank two (phantom loss %.4g %s)",
                feeder.lineName(line),
                phantomLoss,
                feeder.unit().symbol());
    }
}
