package org.gridcone.hosting;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.verify.internal.Sensitivity;

/** Trials on the balanced model, where the loads that fit are one range. */
final class FeederTrial extends LoadTrial {
    /** A tenth of the error that an optimum may have. */
    private static final double NUDGE = 1e-6;

    /** Estimates the voltages at a power. */
    interface Guess {
        void fill(double powerAtEachSite, BranchFlows flows);
    }

    private final Feeder feeder;
    private final Physics physics;
    private final LimitJudge judge;
    private final double[] charging;
    private final BranchFlows flows;
    private int[] sites;
    private DoublePredicate settlesFromGuess = power -> false;

    FeederTrial(Scenario scenario, int[] sites) {
        super(scenario.feeder().name(), 1, NUDGE);
        feeder = scenario.feeder();
        physics = scenario.physics();
        judge = new LimitJudge(feeder, physics);
        this.sites = sites;
        charging = new double[feeder.size()];
        flows = new BranchFlows(charging.length);
    }

    /**
     * Starts power flows from a guess, with the roots at their highest, where that cannot change a result. With loads alone
     * only the flow from no load has positive pivots, as the verifier also uses, and no lower root helps any limit but an
     * upper one, which load only relieves.
     */
    void startFrom(Guess guess) {
        BranchFlows base = judge.atHighestRoots();
        judge.flatten(base);
        if (Sensitivity.onlyConsumes(feeder)
                && PowerFlow.settle(feeder, physics, new double[feeder.size()], base, PowerFlow.FULL_PRECISION)
                && judge.worst(base, LimitJudge.EXACT_POWERS) == LimitJudge.NONE) {
            Sensitivity pivots = new Sensitivity(feeder, physics);
            settlesFromGuess = power -> {
                guess.fill(power, flows);
                return PowerFlow.settle(feeder, physics, charging, flows, PowerFlow.FULL_PRECISION)
                        && pivots.linearise(flows);
            };
        }
    }

    /** From now on, loads this site alone. */
    void moveTo(int site) {
        Arrays.stream(sites).forEach(each -> charging[each] = 0);
        sites = new int[] {site};
    }

    @Override
    boolean settle(double powerAtEachSite) {
        Arrays.stream(sites).forEach(site -> charging[site] = powerAtEachSite);
        if (settlesFromGuess.test(powerAtEachSite)) {
            return true;
        }
        flows.copyFrom(judge.atHighestRoots());
        return judge.deliver(charging, flows, LimitJudge.EXACT_POWERS);
    }

    @Override
    Optional<Bottleneck> broken() {
        int limit = judge.worst(flows, LimitJudge.EXACT_POWERS);
        return limit == LimitJudge.NONE
                ? Optional.empty()
                : Optional.of(
                        new Bottleneck(Bottleneck.Kind.valueOf(judge.kind(limit).name()), judge.element(limit)));
    }
}
