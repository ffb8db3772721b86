package org.gridcone.hosting.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.verify.internal.Sensitivity;

/** Placements on the balanced model. */
public final class FeederPlacements implements Placements {
    /** The change in a root's squared voltage from which slopes are taken: small, and far above a flow's rounding. */
    private static final double NUDGE = 1e-6;

    /** A limit with a smaller slope does not depend on the root. */
    private static final double LEAST_SLOPE = 1e-6;

    private final Scenario scenario;
    private final int[] buses;
    private final LimitJudge judge;
    private final int[] rootOf;

    public FeederPlacements(Scenario scenario, int[] buses) {
        this.scenario = scenario;
        this.buses = buses.clone();
        judge = new LimitJudge(scenario.feeder(), scenario.physics());
        Feeder feeder = scenario.feeder();
        rootOf = new int[feeder.size()];
        Arrays.setAll(rootOf, bus -> feeder.isRoot(bus) ? bus : rootOf[feeder.parent(bus)]);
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
                return exists ? tightest(charging, flows, leastExcess, most) : List.of();
            }
        };
    }

    private List<Tangent> tightest(double[] charging, BranchFlows flows, double leastExcess, int most) {
        Sensitivity sensitivity = new Sensitivity(scenario.feeder(), scenario.physics());
        sensitivity.linearise(flows);
        double[] byRoot = slopesByRoot(charging, flows);
        return IntStream.range(0, judge.count())
                .filter(limit -> !scenario.feeder().isRoot(judge.element(limit)))
                .filter(limit -> judge.excess(limit, flows) > leastExcess)
                .boxed()
                .sorted(Comparator.comparingDouble(limit -> -judge.excess(limit, flows)))
                .limit(most)
                .map(limit -> withRootFree(limit, byRoot, flows, sensitivity))
                .toList();
    }

    /** How each limit's excess moves with its root's squared voltage; 0 where that is held. */
    private double[] slopesByRoot(double[] charging, BranchFlows flows) {
        Feeder feeder = scenario.feeder();
        BranchFlows nudged = new BranchFlows(feeder.size());
        nudged.copyFrom(flows);
        for (int root = 0; root < feeder.size() && feeder.isRoot(root); root++) {
            nudged.voltageSquared[root] += feeder.isHeld(root) ? 0 : NUDGE;
        }
        double[] slopes = new double[judge.count()];
        if (PowerFlow.settle(feeder, scenario.physics(), charging, nudged, PowerFlow.FULL_PRECISION)) {
            Arrays.setAll(slopes, limit -> (judge.excess(limit, nudged) - judge.excess(limit, flows)) / NUDGE);
        }
        return slopes;
    }

    /** A free root relieves a limit until another stops it. This sum of the two does not depend on the root. */
    private Tangent withRootFree(int limit, double[] byRoot, BranchFlows flows, Sensitivity sensitivity) {
        Tangent own = tangent(limit, flows, sensitivity);
        int root = rootOf[judge.element(limit)];
        if (scenario.feeder().isHeld(root) || Math.abs(byRoot[limit]) < LEAST_SLOPE) {
            return own;
        }
        int stop = IntStream.range(0, byRoot.length)
                .filter(other -> rootOf[judge.element(other)] == root)
                .filter(other -> byRoot[other] * Math.signum(byRoot[limit]) < -LEAST_SLOPE)
                .boxed()
                .max(Comparator.comparingDouble(other -> judge.excess(other, flows) / Math.abs(byRoot[other])))
                .orElseThrow();
        Tangent other = tangent(stop, flows, sensitivity);
        double weight = -byRoot[limit] / byRoot[stop];
        double[] slopes = new double[buses.length];
        Arrays.setAll(slopes, site -> own.slopes()[site] + weight * other.slopes()[site]);
        return new Tangent(own.excess() + weight * other.excess(), slopes);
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
