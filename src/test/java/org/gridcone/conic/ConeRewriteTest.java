package org.gridcone.conic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConeRewriteTest {
    private static final double ROOT_2 = Math.sqrt(2);

    static List<ConeRewrite> rewrites() {
        return List.of(
                new RotatedToSecondOrder(),
                new RealPsdToRotated(),
                new HermitianPsdToRotated(),
                RewriteChain.find(ConeType.PSD_REAL, Set.of(ConeType.SECOND_ORDER))
                        .orElseThrow(),
                RewriteChain.find(ConeType.PSD_HERMITIAN, Set.of(ConeType.SECOND_ORDER))
                        .orElseThrow());
    }

    private static double[] forward(ConeRewrite rewrite, double... v) {
        double[] mapped = v.clone();
        rewrite.forward(mapped, 1);
        return mapped;
    }

    @Test
    void eachFollowsItsFormulaAndTouchesOnlyItsOwnRows() {
        assertThat(forward(new RotatedToSecondOrder(), 9, 3, 1, 7))
                .containsExactly(new double[] {9, 2 * ROOT_2, ROOT_2, 7}, within(1e-15));
        assertThat(forward(new RealPsdToRotated(), 9, 1, 2, 3, 9)).containsExactly(9, 1, 3, 2, 9);
        assertThat(forward(new HermitianPsdToRotated(), 9, 1, 2, 3, 4, 9)).containsExactly(9, 1, 4, 2, 3, 9);
    }

    @ParameterizedTest
    @MethodSource("rewrites")
    void keepsMembershipAndDotProductsAndMapsBack(ConeRewrite rewrite) {
        Random random = new Random(1);
        int size = rewrite.from() == ConeType.PSD_REAL ? 3 : 4;
        int inside = 0;
        for (int trial = 0; trial < 500; trial++) {
            double[] s = random.doubles(size + 1, -1, 2).toArray();
            double[] y = random.doubles(size + 1, -1, 2).toArray();
            double[] mapped = forward(rewrite, s);

            assertThat(contains(rewrite.to(), mapped)).isEqualTo(contains(rewrite.from(), s));
            assertThat(Vectors.dot(mapped, forward(rewrite, y))).isCloseTo(Vectors.dot(s, y), within(1e-14));
            rewrite.backward(mapped, 1);
            assertThat(mapped).containsExactly(s, within(1e-14));
            inside += contains(rewrite.from(), s) ? 1 : 0;
        }
        assertThat(inside).isBetween(25, 475);
    }

    @Test
    void aHermitianBlockIsEmbeddedAsTheManualSays() {
        double[] embedded = forward(BlockToPsd.HERMITIAN, 9, 1, 2, 3, 4, 0, 0, 0, 0, 0, 0);
        Arrays.setAll(embedded, i -> i == 0 ? embedded[i] : embedded[i] * ROOT_2);

        assertThat(embedded).containsExactly(new double[] {9, 1, 2, 0, -3, 4, 3, 0, 1, 2, 4}, within(1e-15));
    }

    @Test
    void theEmbeddingKeepsMembershipAndTakesAnyMultiplierBackIntoTheCone() {
        Random random = new Random(2);
        int inside = 0;
        for (int trial = 0; trial < 200; trial++) {
            double[] s = random.doubles(5, -1, 2).toArray();
            double[] mapped = forward(BlockToPsd.HERMITIAN, Arrays.copyOf(s, 11));
            // u u' is semidefinite, and has not the pattern of an embedded block.
            double[] u = random.doubles(4, -1, 1).toArray();
            double[] y = new double[11];
            for (int column = 0, at = 1; column < 4; column++) {
                for (int row = column; row < 4; row++) {
                    y[at++] = u[row] * u[column] * (row == column ? 1 : ROOT_2);
                }
            }
            double product = Vectors.dot(y, mapped);
            BlockToPsd.HERMITIAN.backward(y, 1);

            assertThat(contains(ConeType.PSD, mapped)).isEqualTo(contains(ConeType.PSD_HERMITIAN, s));
            assertThat(Vectors.dot(s, y)).isCloseTo(product, within(1e-14));
            assertThat(ConeViolation.dual(List.of(new Cone(ConeType.PSD_HERMITIAN, 4)), Arrays.copyOfRange(y, 1, 5)))
                    .isLessThan(1e-15);
            inside += contains(ConeType.PSD_HERMITIAN, s) ? 1 : 0;
        }
        assertThat(inside).isBetween(10, 190);
    }

    @Test
    void aBackendThatDeclaresEveryTypeNeverReceivesALargerMatrix() {
        Set<ConeType> all = Set.of(ConeType.values());
        for (BlockForm form : BlockForm.values()) {
            for (ConeType block : List.of(ConeType.PSD_REAL, ConeType.PSD_HERMITIAN)) {
                assertThat(RewriteChain.find(block, all, form).map(RewriteChain::to))
                        .contains(form == BlockForm.SOC ? ConeType.ROTATED_SECOND_ORDER : block);
            }
        }
    }

    private static boolean contains(ConeType type, double[] v) {
        return ConeViolation.primal(List.of(new Cone(type, v.length - 1)), Arrays.copyOfRange(v, 1, v.length)) == 0;
    }

    @Test
    void aChainStopsAtTheFirstConeThatIsAccepted() {
        Set<ConeType> accepted = Set.of(ConeType.SECOND_ORDER, ConeType.ROTATED_SECOND_ORDER, ConeType.PSD_REAL);

        assertThat(RewriteChain.find(ConeType.PSD_HERMITIAN, accepted).map(RewriteChain::to))
                .contains(ConeType.ROTATED_SECOND_ORDER);
        assertThat(RewriteChain.find(ConeType.PSD_REAL, accepted).map(RewriteChain::span))
                .contains(0);
        assertThat(RewriteChain.find(ConeType.EXPONENTIAL, accepted)).isEmpty();
    }
}
