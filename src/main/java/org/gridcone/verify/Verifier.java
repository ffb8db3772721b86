package org.gridcone.verify;

import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.verify.Finding.Fault;
import org.gridcone.verify.internal.BaseRoom;
import org.gridcone.verify.internal.NoHeadroom;
import org.gridcone.verify.internal.Sensitivity;
import org.jspecify.annotations.Nullable;

/**
 * Judges relaxed solutions of one scenario: equations, cones and limits, then a power flow with the same powers, then
 * optimality at that flow. An exact verdict allocates nothing. One thread at a time may use it.
 */
public final class Verifier {
    private final Scenario scenario;
    private final Feeder feeder;
    private final NoHeadroom noHeadroom;
    private final RuleCheck rule;
    private final EquationCheck equations;
    private final LimitCheck limits;
    private final Delivery delivery;
    private final OptimalityCheck optimality;
    /** What is wrong with the point itself. */
    private final Finding fault = new Finding();
    /** What is wrong with the power flow. */
    private final Finding flowFault = new Finding();

    private final Finding localFault = new Finding();

    /** The vehicles that have any headroom, and the powers that they really draw. */
    private final int[] served;

    private final double[] drawn;

    private boolean meetsEquations;
    private double gap;
    private int inexactLine;

    public Verifier(Scenario scenario) {
        this(
                scenario,
                new NoHeadroom(
                        scenario.feeder(), scenario.physics(), new BaseRoom(scenario.feeder(), scenario.physics())));
    }

    /** With the study of the base load that a session has already made. For gridcone's own use. */
    public Verifier(Scenario scenario, NoHeadroom noHeadroom) {
        this.noHeadroom = noHeadroom;
        this.scenario = scenario;
        feeder = scenario.feeder();
        Physics physics = scenario.physics();
        Scenario rest = new Scenario(noHeadroom.rest(), physics, scenario.objective(), scenario.chargerLimit());
        BaseRoom base = noHeadroom.restRoom();
        Sensitivity sensitivity = new Sensitivity(rest.feeder(), physics);
        rule = RuleCheck.of(rest, base::reach);
        equations = new EquationCheck(scenario);
        limits = new LimitCheck(base);
        delivery = new Delivery(rest, base, limits, sensitivity);
        optimality = new OptimalityCheck(rest, rule, base, sensitivity);
        served = new int[feeder.size()];
        drawn = new double[feeder.size()];
    }

    /** The verdict alone. */
    public Verdict judge(int[] vehicles, RelaxedSolution solution) {
        fault.clear();
        return conclude(vehicles, solution);
    }

    /** The verdict with its evidence and the state of the feeder. */
    public Allocation examine(int[] vehicles, RelaxedSolution solution, Provenance provenance) {
        return describe(judge(vehicles, solution), vehicles, solution, null, provenance);
    }

    /** Judges a solution as a file gives it. */
    public Allocation examine(int[] vehicles, StoredSolution stored, Provenance provenance) {
        fault.clear();
        RelaxedSolution solution = stored.toBranchFlow(scenario.physics(), fault);
        return describe(conclude(vehicles, solution), vehicles, solution, stored, provenance);
    }

    private Verdict conclude(int[] vehicles, RelaxedSolution solution) {
        flowFault.clear();
        equations.check(vehicles, solution, fault);
        takePowers(vehicles, solution.power);
        limits.check(solution.flows, limits.claimed, fault);
        meetsEquations = !fault.any();
        if (meetsEquations) {
            delivery.settle(drawn, solution.flows);
            if (equations.isRankOne()) {
                delivery.confirm(solution.flows, flowFault);
            }
            delivery.checkLimits(drawn, flowFault);
        }
        boolean delivered = meetsEquations && !flowFault.any();
        checkOptimality(solution, delivered);
        if (fault.any()) {
            return delivered && equations.isRankOne() && isLocalOptimum(solution) ? Verdict.LOCAL : Verdict.INVALID;
        }
        if (delivered) {
            return equations.isRankOne() ? Verdict.EXACT : Verdict.TIGHTENED;
        }
        inexactLine = equations.isRankOne()
                ? -1
                : delivery.lineThatHidBreach(
                        drawn,
                        solution.flows,
                        line -> equations.phantomCurrent(line, solution.flows),
                        equations.worstLine());
        return inexactLine < 0 ? Verdict.INVALID : Verdict.INEXACT;
    }

    /** A power within the tolerance of zero, below it or at a bus with no vehicle, is not drawn and so helps no one. */
    private void takePowers(int[] vehicles, double[] power) {
        noHeadroom.keepServed(vehicles, scenario.objective(), served);
        for (int j = 0; j < drawn.length; j++) {
            drawn[j] = served[j] > 0 && power[j] > 0 ? power[j] : 0;
            if (served[j] != vehicles[j] && power[j] > 0) {
                fault.check(Fault.NO_HEADROOM, j, Double.POSITIVE_INFINITY, 1, power[j]);
            }
        }
        if (!fault.any()) {
            rule.checkPowers(served, drawn, fault);
        }
    }

    private void checkOptimality(RelaxedSolution solution, boolean delivered) {
        if (!solution.priced) {
            return;
        }
        BranchFlows flows = delivered ? delivery.flows : solution.flows;
        gap = optimality.gap(served, drawn, solution.prices, flows, equations.total());
        // A broken equation is the better explanation, so the gap is then measured but not blamed.
        if (meetsEquations) {
            fault.check(Fault.GAP, 0, gap, Tolerances.GAP, gap);
        }
        if (delivered && !fault.any()) {
            optimality.checkEachBus(served, drawn, solution.prices, flows, fault);
        }
    }

    /** For a power flow that keeps every limit, but that its multipliers do not prove optimal for the relaxation. */
    private boolean isLocalOptimum(RelaxedSolution solution) {
        localFault.clear();
        double firstOrder = optimality.firstOrderGap(served, drawn, solution.prices, delivery.flows, localFault);
        if (localFault.any() || !(firstOrder <= Tolerances.GAP)) {
            return false;
        }
        gap = firstOrder;
        return true;
    }

    /** The fault at the line that caused the others, where equations fail. */
    private Finding cause(int[] vehicles, RelaxedSolution solution, @Nullable StoredSolution stored) {
        Consumer<Finding> checks = finding -> {
            if (stored != null) {
                stored.toBranchFlow(scenario.physics(), finding);
            }
            equations.check(vehicles, solution, finding);
        };
        Finding worst = new Finding();
        checks.accept(worst);
        if (!worst.any() || worst.is(Fault.NOT_FINITE) || feeder.isRoot(worst.bus())) {
            return worst.any() ? worst : fault;
        }
        BitSet faulty = new BitSet();
        checks.accept(Finding.marking(faulty));
        IntToDoubleFunction departure = line -> stored != null
                ? stored.departure(scenario.physics(), line, delivery.flows, equations.total())
                : Blame.departure(feeder, line, solution.flows, delivery.flows, equations.total());
        boolean flows = delivery.settle(drawn, solution.flows);
        int line = Blame.line(feeder, faulty, worst.bus(), flows ? Optional.of(departure) : Optional.empty());
        Finding cause = Finding.at(line);
        checks.accept(cause);
        if (!cause.any()) {
            cause.fail(Fault.DEPARTS, line);
        }
        return cause;
    }

    private Allocation describe(
            Verdict verdict,
            int[] vehicles,
            RelaxedSolution solution,
            @Nullable StoredSolution stored,
            Provenance provenance) {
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
        Finding finding = !meetsEquations ? cause(vehicles, solution, stored) : fault.any() ? fault : flowFault;
        boolean located = verdict == Verdict.INVALID && finding.bus() >= 0 && !feeder.isRoot(finding.bus());
        int worst = located ? finding.bus() : verdict == Verdict.INEXACT ? inexactLine : equations.worstLine();
        Verification verification = new Verification(
                verdict,
                verdict.isVerified()
                        ? whyVerified(verdict, worst, phantomLoss[worst]) + whyNothing(vehicles)
                        : whyRejected(verdict, worst, phantomLoss[worst], finding),
                feeder.lineName(worst),
                maxRatio,
                maxLoss / equations.total(),
                solution.priced ? OptionalDouble.of(gap) : OptionalDouble.empty());
        RelaxedSolution kept = new RelaxedSolution(feeder);
        kept.copyFrom(solution);
        BranchFlows state = new BranchFlows(feeder.size());
        state.copyFrom(meetsEquations && delivery.exists() ? delivery.flows : solution.flows);
        return new Allocation(
                scenario,
                vehicles.clone(),
                kept,
                rule.value(served, solution.power),
                state,
                rankRatio,
                phantomLoss,
                verification,
                provenance);
    }

    private String whyVerified(Verdict verdict, int line, double phantomLoss) {
        if (verdict == Verdict.LOCAL) {
            return "a power flow from no load delivers these powers within every limit, and no small change improves"
                    + " them";
        }
        return verdict == Verdict.EXACT
                ? "every block has rank one, and a power flow confirms the voltages"
                : rankTwo(line, phantomLoss) + ", but a power flow with the same powers meets every limit";
    }

    private String whyRejected(Verdict verdict, int line, double phantomLoss, Finding finding) {
        if (verdict == Verdict.INEXACT) {
            return rankTwo(line, phantomLoss) + ", and with these powers " + finding.describe(feeder);
        }
        return (finding == flowFault && delivery.exists() ? "in a power flow with these powers, " : "")
                + finding.describe(feeder);
    }

    private String whyNothing(int[] vehicles) {
        return noHeadroom.reason(vehicles).map(reason -> "; " + reason).orElse("");
    }

    private String rankTwo(int line, double phantomLoss) {
        return String.format(
                Locale.ROOT,
                "the block of %s has rank two (phantom loss %.4g %s)",
                feeder.describeLine(line),
                phantomLoss,
                feeder.unit().symbol());
    }
}
