package org.gridcone.simulation;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gridcone.allocation.Scenario;
import org.gridcone.internal.Phases;
import org.gridcone.io.internal.sites.BusSites;
import org.gridcone.io.internal.sites.PhaseSites;
import org.gridcone.io.internal.sites.SiteIndex;

/**
 * What one protocol made of a charging log. Energy is in kWh, power in kW and time in hours.
 *
 * @param horizon from the first arrival to the last departure
 * @param outcomes by time of arrival
 * @param times of the vehicles that became full
 * @param energyDelivered the integral of the verified powers
 * @param powerByHour the mean power in each hour of the local day, over the part of the horizon that lies in it
 * @param trace the number still charging, at evenly spaced times from 0 to the horizon
 * @param sites which name each vehicle's {@link Vehicle#bus}
 */
public record ReplayResult(
        Scenario scenario,
        String backend,
        double horizon,
        List<Outcome> outcomes,
        double eta,
        double chi,
        ChargingTimes times,
        double energyDelivered,
        double peakPower,
        List<Double> powerByHour,
        Counts counts,
        List<Integer> trace,
        SiteIndex sites) {
    /** On the balanced model, whose sites are the feeder's buses. */
    public ReplayResult(
            Scenario scenario,
            String backend,
            double horizon,
            List<Outcome> outcomes,
            double eta,
            double chi,
            ChargingTimes times,
            double energyDelivered,
            double peakPower,
            List<Double> powerByHour,
            Counts counts,
            List<Integer> trace) {
        this(
                scenario,
                backend,
                horizon,
                outcomes,
                eta,
                chi,
                times,
                energyDelivered,
                peakPower,
                powerByHour,
                counts,
                trace,
                new BusSites(scenario.feeder()));
    }

    /**
     * What one vehicle left with.
     *
     * @param beyondCharger what its charger could not have delivered in its stay on any feeder
     */
    public record Outcome(Vehicle vehicle, double delivered, double beyondCharger) {
        /** The verifier holds powers to five digits, so a smaller share that is missing means nothing. */
        private static final double SERVED = 1e-5;

        boolean isServed() {
            return shortfall() <= SERVED * vehicle.energy();
        }

        public double shortfall() {
            return vehicle.energy() - delivered;
        }
    }

    /** Some vehicles together: all, or those of one station at one bus. */
    public record Totals(int vehicles, int served, double asked, double delivered, double beyondCharger) {
        static Totals of(List<Outcome> outcomes) {
            return new Totals(
                    outcomes.size(),
                    (int) outcomes.stream().filter(Outcome::isServed).count(),
                    outcomes.stream()
                            .mapToDouble(outcome -> outcome.vehicle.energy())
                            .sum(),
                    outcomes.stream().mapToDouble(Outcome::delivered).sum(),
                    outcomes.stream().mapToDouble(Outcome::beyondCharger).sum());
        }

        public double servedShare() {
            return (double) served / vehicles;
        }

        public double shortfall() {
            return asked - delivered;
        }
    }

    /** Where vehicles charge. The station is empty if the log names none. */
    public record Station(String name, String bus, String site) {
        /** At a site that is a whole bus. */
        public Station(String name, String bus) {
            this(name, bus, bus);
        }
    }

    /** The model that answered. */
    public Phases phases() {
        return sites instanceof PhaseSites ? Phases.EACH : Phases.BALANCED;
    }

    /** Arrivals an hour. */
    public double rate() {
        return outcomes.size() / horizon;
    }

    public Totals totals() {
        return Totals.of(outcomes);
    }

    /** In the order of their first use. */
    public Map<Station, Totals> byStation() {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        this::station,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), Totals::of)));
    }

    public Station station(Outcome outcome) {
        return new Station(
                outcome.vehicle.station(), sites.bus(outcome.vehicle.bus()), sites.id(outcome.vehicle.bus()));
    }

    /** The vehicles that left before they were full, those that missed most first. */
    public List<Outcome> shortChanged() {
        return outcomes.stream()
                .filter(outcome -> !outcome.isServed())
                .sorted(Comparator.comparingDouble(Outcome::shortfall).reversed())
                .toList();
    }
}
