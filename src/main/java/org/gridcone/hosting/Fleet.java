package org.gridcone.hosting;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** How many vehicles can charge at full power at once, over all the sites. Power flows confirm both counts. */
public final class Fleet {
    private final OptionalLong best;
    private final Map<String, Long> placement;
    private final OptionalDouble divisible;
    private final OptionalLong bound;
    private final OptionalLong random;
    private final int placements;
    private final String reason;

    Fleet(
            OptionalLong best,
            Map<String, Long> placement,
            OptionalDouble divisible,
            OptionalLong bound,
            OptionalLong random,
            int placements,
            String reason) {
        this.best = best;
        this.placement = Collections.unmodifiableMap(placement);
        this.divisible = divisible;
        this.bound = bound;
        this.random = random;
        this.placements = placements;
        this.reason = reason;
    }

    /** The most that were found to fit when placed well. It is empty if nothing limits some site, or nothing fits. */
    public OptionalLong best() {
        return best;
    }

    /** Where those vehicles are, by the ids of the sites that have any. */
    public Map<String, Long> placement() {
        return placement;
    }

    /** The greatest total power over the charger's, as if vehicles could be divided. Phase by phase it is a local optimum. */
    public OptionalDouble divisible() {
        return divisible;
    }

    /** No placement holds more than this, by the relaxation. It is empty where nothing is proved, as phase by phase. */
    public OptionalLong bound() {
        return bound;
    }

    /** A count that fits in 95% of the random placements, while one more does not. */
    public OptionalLong random() {
        return random;
    }

    /** How many random placements were tried. */
    public int placements() {
        return placements;
    }

    /** Why a count is missing, or holds only with some load; otherwise empty. */
    public String reason() {
        return reason;
    }
}
