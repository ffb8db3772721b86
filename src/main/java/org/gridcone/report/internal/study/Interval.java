package org.gridcone.report.internal.study;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.study.CriticalRate;
import org.gridcone.study.Estimate;

/** A value with a confidence interval. What is unknown is NaN, and so fails every comparison. */
record Interval(double value, double low, double high) {
    static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);

    static Interval of(Estimate estimate) {
        return around(estimate.mean(), estimate.halfWidth());
    }

    static Interval of(CriticalRate rate) {
        return new Interval(rate.value(), rate.low(), rate.high());
    }

    /** Student's interval for the mean of the finite samples, which misses it with the given probability. */
    static Interval ofMean(double[] samples, double risk) {
        double[] known = Arrays.stream(samples).filter(Double::isFinite).toArray();
        if (known.length < 2) {
            return around(StatUtils.mean(known), Double.NaN);
        }
        double t = new TDistribution(null, known.length - 1).inverseCumulativeProbability(1 - risk / 2);
        return around(StatUtils.mean(known), t * Math.sqrt(StatUtils.variance(known) / known.length));
    }

    static Interval around(double value, double halfWidth) {
        return new Interval(value, value - halfWidth, value + halfWidth);
    }

    /** The difference of independent estimates: the errors on each side add in squares. */
    Interval minus(Interval other) {
        double difference = value - other.value;
        return new Interval(
                difference,
                difference - Math.hypot(value - low, other.high - other.value),
                difference + Math.hypot(high - value, other.value - other.low));
    }

    /** As {@code 0.383 (0.381 to 0.385)}. */
    String text(int decimals) {
        return Numbers.fixed(value, decimals)
                + (Double.isFinite(low + high)
                        ? " (" + Numbers.fixed(low, decimals) + " to " + Numbers.fixed(high, decimals) + ")"
                        : "");
    }
}
