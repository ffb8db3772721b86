package org.gridcone.exactness;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gridcone.NoOptimumException;
import org.gridcone.allocation.Outcome;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verification;
import org.jspecify.annotations.Nullable;

/**
 * What became of one demand.
 *
 * @param sample the demand's number, from 1
 * @param verdict absent if the case is unsolved
 * @param accepted whether the verdict passes, which for {@code tightened} depends on strictness
 * @param rankRatio the largest of any line; NaN if unsolved, like the next
 * @param phantomShare the largest phantom loss of any line, over the feeder's total power
 * @param faults the phantom loss of each line at fault, by its name; empty if the case is exact or unsolved
 * @param ac present for a verified allocation under paper physics
 */
public record Trial(
        int sample,
        Outcome status,
        @Nullable Verdict verdict,
        boolean accepted,
        String reason,
        double rankRatio,
        double phantomShare,
        Map<String, Double> faults,
        @Nullable AcFlow ac) {

    /** Invalid, inexact, unsolved, tightened, exact; then by phantom loss. */
    static final Comparator<Trial> WORST_FIRST = Comparator.comparingInt(Trial::severity)
            .thenComparingDouble(Trial::phantomShare)
            .reversed()
            .thenComparingInt(Trial::sample);

    /** A line shares the blame if its phantom loss is this much of the worst line's; below that it may be noise. */
    private static final double BLAMED_SHARE = 0.01;

    static Trial of(int sample, Allocation allocation, boolean accepted) {
        Verification verification = allocation.verification();
        boolean paper = allocation.scenario().physics() == Physics.PAPER;
        return new Trial(
                sample,
                allocation.provenance().status(),
                allocation.verdict(),
                accepted,
                verification.reason(),
                verification.maxRankRatio(),
                verification.maxPhantomShare(),
                allocation.verdict() == Verdict.EXACT ? Map.of() : faults(allocation),
                paper && allocation.verdict().isVerified() ? AcFlow.of(allocation) : null);
    }

    static Trial unsolved(int sample, NoOptimumException none) {
        return unsolved(sample, none.status(), none);
    }

    static Trial unsolved(int sample, Outcome status, RuntimeException why) {
        String reason = String.valueOf(why.getMessage());
        return new Trial(sample, status, null, false, reason, Double.NaN, Double.NaN, Map.of(), null);
    }

    /** The verdict or, if there is none, the backend's status. */
    public String label() {
        return verdict == null ? status.toString() : verdict.toString();
    }

    boolean isVerified() {
        return verdict != null && verdict.isVerified();
    }

    private int severity() {
        return verdict == null
                ? 2
                : switch (verdict) {
                    case EXACT -> 0;
                    case TIGHTENED, LOCAL -> 1;
                    case INEXACT -> 3;
                    case INVALID -> 4;
                };
    }

    private static Map<String, Double> faults(Allocation allocation) {
        Feeder feeder = allocation.feeder();
        double worst = 0;
        for (int line = 0; line < feeder.size(); line++) {
            worst = Math.max(worst, allocation.phantomLoss(line));
        }
        // An invalid point's phantom losses mean little, so only the line that the verifier names is blamed.
        double blamed = allocation.verdict() == Verdict.INVALID ? Double.POSITIVE_INFINITY : BLAMED_SHARE * worst;
        Map<String, Double> faults = new LinkedHashMap<>();
        for (int line = 0; line < feeder.size(); line++) {
            if (!feeder.isRoot(line)) {
                String name = feeder.lineName(line);
                if (allocation.phantomLoss(line) > blamed
                        || name.equals(allocation.verification().worstLine())) {
                    faults.put(name, allocation.phantomLoss(line));
                }
            }
        }
        return faults;
    }
}
