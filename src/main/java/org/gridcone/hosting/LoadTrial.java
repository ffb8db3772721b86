package org.gridcone.hosting;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.gridcone.feeder.InputException;

/** Tries equal loads at some sites by power flow. An optimum is good to five digits, too few to round a count by. */
abstract class LoadTrial {
    /** The power that a step is a share of, when the optimum is smaller still. */
    private static final double LEAST_POWER = 1e-6;

    /** Beyond this, one vehicle more is lost in rounding. */
    private static final double MOST_VEHICLES = 1e13;

    private final String network;
    private final int probes;
    private final double nudge;

    /**
     * A trial of one model.
     *
     * @param probes so many counts below the most are tried, evenly spaced from none
     * @param nudge the first step past an optimum, as a share of it. It is doubled until some limit breaks
     */
    LoadTrial(String network, int probes, double nudge) {
        this.network = network;
        this.probes = probes;
        this.nudge = nudge;
    }

    /** Runs the power flow, and says whether there is one. */
    abstract boolean settle(double powerAtEachSite);

    /** The limit that the last power flow breaks most, if any. */
    abstract Optional<Bottleneck> broken();

    /** The most vehicles at each site that fit, searched outwards from the optimum; empty if no number does. */
    OptionalLong mostVehicles(double optimum, double chargerPower) {
        if (optimum / chargerPower > MOST_VEHICLES) {
            throw new InputException(
                    network + ": chargers of " + chargerPower
                            + " give too many vehicles to count. Check --charger-kw, which is in kW, and the units of the impedances.");
        }
        LongPredicate fits = count -> fits(count * chargerPower);
        long low = (long) (optimum / chargerPower);
        long high = low + 1;
        for (long step = 1; fits.test(high); step *= 2) {
            low = high;
            high += step;
        }
        for (long step = 1; !fits.test(low); step *= 2) {
            if (low == 0) {
                return OptionalLong.empty();
            }
            high = low;
            low = Math.max(0, low - step);
        }
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (fits.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return OptionalLong.of(low);
    }

    /** The lower end of the range that fits, given its upper end. Generation, or another phase, may need some load. */
    long fewestVehicles(long most, double chargerPower) {
        long low = -1;
        long high = most;
        for (int probe = probes - 1; probe >= 0 && low < 0; probe--) {
            long count = most * probe / probes;
            if (count < high && fits(count * chargerPower)) {
                high = count;
            } else if (count < high) {
                low = count;
            }
        }
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (fits(middle * chargerPower)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** The limit that breaks just past the optimum; empty if the voltage collapses first. */
    Optional<Bottleneck> bottleneck(double optimum) {
        for (double step = nudge * Math.max(optimum, LEAST_POWER); settle(optimum + step); step *= 2) {
            Optional<Bottleneck> limit = broken();
            if (limit.isPresent()) {
                return limit;
            }
        }
        return Optional.empty();
    }

    private boolean fits(double powerAtEachSite) {
        return settle(powerAtEachSite) && broken().isEmpty();
    }
}
