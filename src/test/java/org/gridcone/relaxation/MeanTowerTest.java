package org.gridcone.relaxation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MeanTowerTest {
    /** Halving is exact in binary, so the exponents are compared without a tolerance. */
    private static void assertExact(int... weights) {
        MeanTower tower = MeanTower.of(weights);
        double[] exponent = new double[tower.nodes()];
        for (int k = tower.pairs().size() - 1; k >= 0; k--) {
            MeanTower.Pair pair = tower.pairs().get(k);
            double share = pair.result() == tower.mean() ? 1 : exponent[pair.result()];
            assertThat(pair.share()).isEqualTo(share);
            exponent[pair.left()] += share / 2;
            exponent[pair.right()] += share / 2;
        }
        double sum = Arrays.stream(weights).asDoubleStream().sum();
        for (int j = 0; j < weights.length; j++) {
            assertThat(exponent[j] / (1 - exponent[tower.mean()])).isEqualTo(weights[j] / sum);
        }
    }

    @Test
    void everyTermHasExactlyItsShare() {
        assertExact(0, 7);
        assertExact(1, 1);
        assertExact(1, 0, 1_000_000);
        assertExact(Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE - 1);
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            assertExact(random.ints(1 + random.nextInt(9), 1, 2 << random.nextInt(24))
                    .toArray());
        }
    }

    @Test
    void growsWithTheDigitsOfTheWeights() {
        // 999,999 has twelve binary digits that are 1, and the 48,576 that fill up to 2^20 have eight.
        assertThat(MeanTower.of(new int[] {1, 999_999}).pairs()).hasSize(1 + 12 + 8 - 1);
        assertThat(MeanTower.of(new int[] {999_999, 999_999}).pairs()).hasSize(1);
    }
}
