package org.gridcone.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * A geometric mean with whole weights, as means of two. The mean itself joins its terms with the weight that brings the
 * total to a power of two, which changes nothing. Each weight is split into its binary digits, and two digits of one
 * place make a digit of the next, as in long addition. That takes one pair fewer than there are digits that are 1.
 *
 * <p>Nodes are numbered: first the terms, then the mean, then the other pairs' results.
 *
 * @param pairs the last one's result is the mean
 */
record MeanTower(int terms, List<Pair> pairs) {
    /** {@code result ≤ √(left · right)}, where the result stands for this share of the total weight. */
    record Pair(int left, int right, int result, double share) {}

    /** A term of weight 0 takes no part. At least one must be positive. */
    static MeanTower of(int[] counts) {
        int mean = counts.length;
        int common = Arrays.stream(counts).reduce(0, ArithmeticUtils::gcd);
        long[] weights = new long[mean + 1];
        Arrays.setAll(weights, j -> j < mean ? counts[j] / common : 0);
        long sum = Arrays.stream(weights).sum();
        long total = Math.max(2, Long.highestOneBit(2 * sum - 1));
        weights[mean] = total - sum;

        List<Pair> pairs = new ArrayList<>();
        List<Integer> carried = new ArrayList<>();
        for (long place = 1; place < total; place *= 2) {
            List<Integer> digits = carried;
            for (int node = 0; node <= mean; node++) {
                if ((weights[node] & place) != 0) {
                    digits.add(node);
                }
            }
            carried = new ArrayList<>();
            for (int k = 0; k < digits.size(); k += 2) {
                int result = 2 * place == total ? mean : mean + 1 + pairs.size();
                pairs.add(new Pair(digits.get(k), digits.get(k + 1), result, 2.0 * place / total));
                carried.add(result);
            }
        }
        return new MeanTower(mean, pairs);
    }

    int mean() {
        return terms;
    }

    int nodes() {
        return terms + pairs.size();
    }
}
