package org.gridcone.phases.internal.problem;

import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.allocation.Objective;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;

/**
 * Who is plugged in where, and what is to be maximised: {@code Σ vehicles · ln kW} under fairness, and the total kW
 * under max-flow and an equal share. Immutable.
 */
public final class Problem {
    private final PhaseModel model;
    private final Objective objective;
    private final double chargerKw;
    private final int[] vehicles;
    private final List<Limit> limits;

    /** The charger limit is infinite if there is none. Vehicles are counted by site. */
    public Problem(PhaseModel model, Objective objective, double chargerKw, int[] vehicles) {
        if (vehicles.length != model.sites().size()) {
            throw new IllegalArgumentException(
                    vehicles.length + " counts for " + model.sites().size() + " sites");
        }
        if (!(chargerKw > 0)) {
            throw new InputException("The charger limit (--charger-kw) must be positive, not " + chargerKw + ".");
        }
        for (int site = 0; site < vehicles.length; site++) {
            if (vehicles[site] < 0) {
                throw new InputException(model.name() + ", site "
                        + model.sites().get(site).id() + ": a number of vehicles cannot be negative.");
            }
        }
        this.model = model;
        this.objective = objective;
        this.chargerKw = chargerKw;
        this.vehicles = vehicles.clone();
        limits = model.limits(vehicles);
    }

    public PhaseModel model() {
        return model;
    }

    public Objective objective() {
        return objective;
    }

    public double chargerKw() {
        return chargerKw;
    }

    public int vehicles(int site) {
        return vehicles[site];
    }

    /** A copy of the counts, by site. */
    public int[] vehicles() {
        return vehicles.clone();
    }

    /** The sites that have vehicles. */
    public int[] occupied() {
        return IntStream.range(0, vehicles.length)
                .filter(site -> vehicles[site] > 0)
                .toArray();
    }

    public long totalVehicles() {
        return IntStream.of(vehicles).asLongStream().sum();
    }

    /** The most kW that a site's chargers draw together. */
    public double siteLimit(int site) {
        return vehicles[site] == 0 ? 0 : vehicles[site] * chargerKw;
    }

    public List<Limit> limits() {
        return limits;
    }

    /** The same limits, on the blocks that the model's folding keeps. */
    public List<Limit> foldedLimits() {
        return model.folding().fold(limits);
    }

    /** The same question on a changed model with the same sites. */
    public Problem on(PhaseModel changed) {
        return new Problem(changed, objective, chargerKw, vehicles);
    }
}
