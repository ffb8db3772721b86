package org.gridcone;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.feeder.internal.LimitJudge.Allowance;
import org.gridcone.verify.internal.BaseRoom;
import org.gridcone.verify.internal.NoHeadroom;

/** The feeder with no vehicle on it: the answer to an empty demand, and the explanation of an infeasible one. */
final class BaseLoad {
    /** Per unit, or as a share of a rating. With less room than this, a first-order solver slows down and then stalls. */
    private static final double NEAR_A_LIMIT = 2e-3;

    /** As a share of it. Where a line has many vehicles beyond it, SCS stalls with several per cent of its rating left. */
    private static final double NEAR_A_RATING = 0.1;

    private final Feeder feeder;
    private final BaseRoom room;
    private final LimitJudge judge;
    private final NoHeadroom noHeadroom;

    /** Refuses a base load that breaks a limit which vehicles could only break further. */
    BaseLoad(Scenario scenario) {
        feeder = scenario.feeder();
        room = new BaseRoom(feeder, scenario.physics());
        judge = room.judge();
        if (!room.exists()) {
            throw infeasible("the base load alone collapses the voltage: no power flow exists. Check the units of the"
                    + " loads and impedances, and --kv.");
        }
        if (fault().isPresent()) {
            refuseBrokenLoadLimits();
        }
        noHeadroom = new NoHeadroom(feeder, scenario.physics(), room);
    }

    /** Overwrites a solution with the answer to an empty demand. */
    void answer(RelaxedSolution solution) {
        Arrays.fill(solution.power, 0);
        solution.flows.copyFrom(room.flows());
        solution.prices.clear();
    }

    /** Tells a solver if the buses that have headroom have very little. */
    Solver prepare(Solver solver) {
        BaseRoom rest = noHeadroom.restRoom();
        double least = rest.leastRoom();
        if (least < NEAR_A_LIMIT || (!solver.isTree() && isCrowded(rest))) {
            solver.allocator().centreOn(rest.flows(), least);
        }
        return solver;
    }

    /** Whether the base load's flows dwarf any that vehicles can add, as they do wherever a margin has moved a limit. */
    private boolean isCrowded(BaseRoom rest) {
        LimitJudge limits = rest.judge();
        return !feeder.movedLimits().isEmpty()
                || IntStream.range(limits.ratingLimit(0), limits.count())
                        .anyMatch(limit ->
                                rest.isLoadLimit(limit) && limits.excess(limit, rest.flows()) > -NEAR_A_RATING);
    }

    NoHeadroom noHeadroom() {
        return noHeadroom;
    }

    /** A limit that generation or a tap breaks. Vehicles may relieve it, so it is no reason to refuse a solve in advance. */
    Optional<String> fault() {
        return describe(room.flows(), LimitJudge.EXACT_POWERS);
    }

    private NoOptimumException infeasible(String fault) {
        return new NoOptimumException(Outcome.INFEASIBLE, feeder.name() + ": " + fault, null, null);
    }

    private void refuseBrokenLoadLimits() {
        Allowance loadLimits =
                (limit, flows) -> room.isLoadLimit(limit) ? LimitJudge.ROUNDING : Double.POSITIVE_INFINITY;
        BranchFlows best = judge.atHighestRoots();
        judge.deliver(new double[feeder.size()], best, loadLimits);
        Optional<String> fault = describe(best, loadLimits);
        if (fault.isPresent()) {
            throw infeasible(fault.get());
        }
    }

    private Optional<String> describe(BranchFlows flows, Allowance allowance) {
        int limit = judge.worst(flows, allowance);
        if (limit == LimitJudge.NONE) {
            return Optional.empty();
        }
        int j = judge.element(limit);
        double reading = judge.reading(limit, flows);
        return Optional.of(switch (judge.kind(limit)) {
                    case LOWER_VOLTAGE ->
                        String.format(
                                Locale.ROOT,
                                "the base load alone takes bus %s to %.7f per unit, below its limit of %.6g, so no vehicle can charge."
                                        + " Lower the limit, for example with --vmin %.2f, or raise --root-voltage.",
                                feeder.busLabel(j),
                                reading,
                                feeder.minVoltage(j) / feeder.turns(j),
                                Math.floor(lowestVoltage(flows) * 100 - 0.5) / 100);
                    case UPPER_VOLTAGE ->
                        String.format(
                                Locale.ROOT,
                                "with no vehicle, bus %s is at %.7f per unit, above its limit of %.6g. Raise the limit with"
                                        + " --vmax, or lower --root-voltage.",
                                feeder.busLabel(j),
                                reading,
                                feeder.maxVoltage(j) / feeder.turns(j));
                    case RATING ->
                        String.format(
                                Locale.ROOT,
                                "the base load alone loads %s to %.1f%% of its rating. Correct the rating, or leave ratings"
                                        + " out with --no-ratings.",
                                feeder.describeLine(j),
                                100 * reading);
                }
                + " Or move only the limits in the way, with --base-margin 1.");
    }

    private double lowestVoltage(BranchFlows flows) {
        return IntStream.range(0, feeder.size())
                .mapToDouble(j -> flows.voltage(feeder, j))
                .min()
                .orElseThrow();
    }
}
