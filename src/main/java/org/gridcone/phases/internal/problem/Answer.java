package org.gridcone.phases.internal.problem;

import java.util.Map;
import org.gridcone.allocation.Outcome;

/** What a solver claims. Immutable. */
public final class Answer {
    private final Outcome outcome;
    private final double[] siteKw;
    private final Map<String, Double> multipliers;
    private final int iterations;

    /**
     * A solver's last point.
     *
     * @param multipliers by {@code Limit.name()}: what {@link Problem}'s objective gains for each unit of the limit's
     *     {@code excess} allowed. A limit that is left out has none
     */
    public Answer(Outcome outcome, double[] siteKw, Map<String, Double> multipliers, int iterations) {
        this.outcome = outcome;
        this.siteKw = siteKw.clone();
        this.multipliers = Map.copyOf(multipliers);
        this.iterations = iterations;
    }

    public Outcome outcome() {
        return outcome;
    }

    /** A copy of what each site's vehicles draw together. */
    public double[] siteKw() {
        return siteKw.clone();
    }

    public double power(int site) {
        return siteKw[site];
    }

    public Map<String, Double> multipliers() {
        return multipliers;
    }

    public int iterations() {
        return iterations;
    }
}
