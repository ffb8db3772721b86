package org.gridcone.exactness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.allocation.Outcome;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.verify.Verdict;

/**
 * Bisects on the worst failing demand, tries the others at the factor found, and repeats with those that still fail. That
 * costs about one more survey. It assumes that a demand which fails at one factor fails at every larger one.
 */
final class GenerationSearch {
    /** Factors are sought between this and its reciprocal. */
    private static final double LARGEST_FACTOR = 1024;

    /** The bracket's relative width: finer than generation is ever known, and coarser than the verifier's tolerances. */
    private static final double PRECISION = 1e-4;

    /** The verifier's tolerances blur an edge by far less than this share of the factor. */
    private static final double WIDEST_EDGE = 0.01;

    /** Factors are rounded so that they can be typed. */
    private static final MathContext DIGITS = new MathContext(6);

    /** Few vehicles absorb least, so this many of the lightest demands look for the first failure. */
    private static final int SCOUTS = 8;

    private final Survey survey;
    private final Gridcone gridcone;
    private final Feeder feeder;

    GenerationSearch(Survey survey, Gridcone gridcone) {
        this.survey = survey;
        this.gridcone = gridcone;
        feeder = gridcone.scenario().feeder();
    }

    Optional<GenerationLimit> find(Findings findings) {
        if (IntStream.range(0, feeder.size()).noneMatch(bus -> feeder.generation(bus) > 0)) {
            return Optional.empty();
        }
        List<Trial> inexact = matching(findings, trial -> trial.verdict() == Verdict.INEXACT);
        if (!inexact.isEmpty()) {
            return Optional.of(narrow(1, inexact, samples(inexact)));
        }
        int[] verified = samples(matching(findings, Trial::isVerified));
        return verified.length == 0 ? Optional.empty() : Optional.of(climb(verified));
    }

    private GenerationLimit climb(int[] samples) {
        int[] scouts = Arrays.stream(samples)
                .mapToObj(sample -> new int[] {
                    sample,
                    Arrays.stream(survey.demand(feeder, sample).counts()).sum()
                })
                .sorted(Comparator.comparingInt(sampleAndVehicles -> sampleAndVehicles[1]))
                .limit(SCOUTS)
                .mapToInt(sampleAndVehicles -> sampleAndVehicles[0])
                .toArray();
        for (double factor = 2; factor <= LARGEST_FACTOR; factor *= 2) {
            List<Trial> failed = failures(factor, factor < LARGEST_FACTOR ? scouts : samples);
            if (!failed.isEmpty()) {
                return narrow(factor, failed, samples);
            }
        }
        return new GenerationLimit(LARGEST_FACTOR, Double.NaN, null);
    }

    private GenerationLimit narrow(double factor, List<Trial> failedThere, int[] samples) {
        GenerationLimit limit = bisect(factor, failedThere);
        int[] suspects = samples;
        while (!Double.isNaN(limit.verifiedAt())) {
            List<Trial> failed = failures(limit.verifiedAt(), suspects);
            if (failed.isEmpty()) {
                break;
            }
            suspects = samples(failed);
            limit = bisect(limit.verifiedAt(), failed);
        }
        return pastTheEdge(limit);
    }

    /**
     * Just past the last verified factor a limit is broken, while the phantom loss is still too small to be blamed. So a
     * failure with no clear cause gives way to the first clear one beyond it. If there is none, the solver did fail.
     */
    private GenerationLimit pastTheEdge(GenerationLimit limit) {
        Trial edge = limit.trial();
        if (edge == null || hasClearCause(edge)) {
            return limit;
        }
        for (double step = PRECISION / 2; step <= WIDEST_EDGE; step *= 2) {
            double factor = typable(limit.lostAt() * (1 + step));
            List<Trial> failed = failures(factor, edge.sample());
            if (!failed.isEmpty() && hasClearCause(failed.get(0))) {
                return new GenerationLimit(limit.verifiedAt(), factor, failed.get(0));
            }
        }
        return limit;
    }

    private static boolean hasClearCause(Trial failed) {
        return failed.verdict() == Verdict.INEXACT || failed.status() == Outcome.INFEASIBLE;
    }

    private static double typable(double factor) {
        return BigDecimal.valueOf(factor).round(DIGITS).doubleValue();
    }

    private GenerationLimit bisect(double factor, List<Trial> failedThere) {
        Trial lost = failedThere.stream().min(Trial.WORST_FIRST).orElseThrow();
        double high = factor;
        double low = 0;
        while (high - low > PRECISION * high) {
            if (high < 1 / LARGEST_FACTOR) {
                return new GenerationLimit(Double.NaN, high, lost);
            }
            // Every demand in a search above 1 is verified at 1, and may need that much generation to be feasible.
            double middle = typable(low == 0 && high > 1 ? Math.max(1, high / 2) : (low + high) / 2);
            List<Trial> failed = failures(middle, lost.sample());
            if (failed.isEmpty()) {
                low = middle;
            } else {
                high = middle;
                lost = failed.get(0);
            }
        }
        return new GenerationLimit(low, high, lost);
    }

    private List<Trial> failures(double factor, int... samples) {
        Feeder scaled;
        try {
            scaled = feeder.withScaledLoads(1, factor);
        } catch (InputException voltageNotHeld) {
            return Arrays.stream(samples)
                    .mapToObj(sample -> Trial.unsolved(sample, Outcome.INFEASIBLE, voltageNotHeld))
                    .toList();
        }
        try {
            return survey.run(gridcone.feeder(scaled), samples, () -> {}).stream()
                    .filter(trial -> !trial.isVerified())
                    .toList();
        } catch (NoOptimumException baseLoadFails) {
            return Arrays.stream(samples)
                    .mapToObj(sample -> Trial.unsolved(sample, baseLoadFails))
                    .toList();
        }
    }

    private static List<Trial> matching(Findings findings, Predicate<Trial> test) {
        return findings.trials().stream().filter(test).toList();
    }

    private static int[] samples(List<Trial> trials) {
        return trials.stream().mapToInt(Trial::sample).toArray();
    }
}
