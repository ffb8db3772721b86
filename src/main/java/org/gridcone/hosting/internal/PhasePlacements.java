package org.gridcone.hosting.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gridcone.allocation.Objective;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.Sensitivities;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.verify.Delivery;
import org.gridcone.phases.internal.verify.PhaseVerifier;

/** Placements phase by phase, where a site's own legs have limits only while it is occupied. */
public final class PhasePlacements implements Placements {
    private final PhaseModel model;
    private final int[] sites;
    private final double chargerKw;
    private final PhaseVerifier verifier;

    public PhasePlacements(PhaseModel model, int[] sites, double chargerKw) {
        this.model = model;
        this.sites = sites.clone();
        this.chargerKw = chargerKw;
        verifier = new PhaseVerifier(model);
    }

    @Override
    public int sites() {
        return sites.length;
    }

    @Override
    public Flow flow(double[] vehicles) {
        double[] kw = new double[sites.length];
        int[] occupied = new int[sites.length];
        for (int k = 0; k < sites.length; k++) {
            kw[sites[k]] = vehicles[k] * chargerKw;
            occupied[sites[k]] = vehicles[k] > 0 ? 1 : 0;
        }
        Problem problem = new Problem(model, Objective.MAX_FLOW, Double.POSITIVE_INFINITY, occupied);
        Delivery delivery = verifier.deliverOnBase(problem, kw);
        return new Flow() {
            @Override
            public boolean fits() {
                return delivery.holds();
            }

            @Override
            public List<Tangent> tangents(double leastExcess, int most) {
                return delivery.flow()
                        .map(flow -> tightest(flow, problem.limits(), leastExcess, most))
                        .orElse(List.of());
            }
        };
    }

    private List<Tangent> tightest(FlowState flow, List<Limit> limits, double leastExcess, int most) {
        Sensitivities sensitivities = flow.sensitivities();
        return limits.stream()
                .filter(limit -> flow.excess(limit) > leastExcess)
                .sorted(Comparator.comparingDouble(limit -> -flow.excess(limit)))
                .limit(most)
                .map(limit -> new Tangent(flow.excess(limit), perVehicle(sensitivities.of(limit))))
                .toList();
    }

    private double[] perVehicle(double[] perKw) {
        return Arrays.stream(sites).mapToDouble(site -> perKw[site] * chargerKw).toArray();
    }
}
