package org.gridcone.hosting;

import java.util.Arrays;
import java.util.Optional;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.internal.LimitJudge;

/** Trials on the balanced model, where the loads that fit are one range. */
final class FeederTrial extends LoadTrial {
    /** A tenth of the error that an optimum may have. */
    private static final double NUDGE = 1e-6;

    private final LimitJudge judge;
    private final int[] sites;
    private final double[] charging;
    private final BranchFlows flows;

    FeederTrial(Scenario scenario, int[] sites) {
        super(scenario.feeder().name(), 1, NUDGE);
        judge = new LimitJudge(scenario.feeder(), scenario.physics());
        this.sites = sites;
        charging = new double[scenario.feeder().size()];
        flows = new BranchFlows(charging.length);
    }

    @Override
    boolean settle(double powerAtEachSite) {
        Arrays.stream(sites).forEach(site -> charging[site] = powerAtEachSite);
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
