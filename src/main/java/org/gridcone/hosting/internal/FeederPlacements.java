package org.gridcone.hosting.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.verify.internal.Sensitivity;

/** Placements on the balanced model. */
public final class FeederPlacements implements Placements {
    private final Scenario scenario;
    private final int[] buses;
    private final LimitJudge judge;

    public FeederPlacements(Scenario scenario, int[] buses) {
        this.scenario = scenario;
        this.buses = buses.clone();
        judge = new LimitJudge(scenario.feeder(), scenario.physics());
    }

    @Override
    public int sites() {
        return buses.length;
    }

    @Override
    public Flow flow(double[] vehicles) {
        double[] charging = new double[scenario.feeder().size()];
        for (int k = 0; k < buses.length; k++) {
            charging[buses[k]] = vehicles[k] * scenario.chargerLimit();
        }
        BranchFlows flows = judge.atHighestRoots();
        boolean exists = judge.deliver(charging, flows, LimitJudge.EXACT_POWERS);
        return new Flow() {
            @Override
            public boolean fits() {
                return exists && judge.worst(flows, LimitJudge.EXACT_POWERS) == LimitJudge.NONE;
            }

            @Override
            public List<Tangent> tangents(double leastExcess, int most) {
                return exists ? tightest(flows, leastExcess, most) : List.of();
            }
        };
    }

    private List<Tangent> tightest(BranchFlows flows, double leastExcess, int most) {
        Sensitivity sensitivity = new Sensitivity(scenario.feeder(), scenario.physics());
        sensitivity.linearise(flows);
        return IntStream.range(0, judge.count())
                .filter(limit -> !scenario.feeder().isRoot(judge.element(limit)))
                .filter(limit -> judge.excess(limit, flows) > leastExcess)
                .boxed()
                .sorted(Comparator.comparingDouble(limit -> -judge.excess(limit, flows)))
                .limit(most)
                .map(limit -> tangent(limit, flows, sensitivity))
                .toList();
    }

    private Tangent tangent(int limit, BranchFlows flows, Sensitivity sensitivity) {
        sensitivity.priceOnly(judge, limit);
        sensitivity.solve();
        // The prices take a square root's slope at the limit, and the tangent needs it at this flow.
        int j = judge.element(limit);
        double excess = judge.excess(limit, flows);
        double ofLimit = switch (judge.kind(limit)) {
            case LOWER_VOLTAGE -> 1 - excess / scenario.feeder().minVoltage(j);
            case UPPER_VOLTAGE -> 1 + excess / scenario.feeder().maxVoltage(j);
            case RATING -> 1 + excess;
        };
        return new Tangent(
                excess,
                Arrays.stream(buses)
                        .mapToDouble(bus -> sensitivity.price[bus] * scenario.chargerLimit() / ofLimit)
                        .toArray());
    }
}
