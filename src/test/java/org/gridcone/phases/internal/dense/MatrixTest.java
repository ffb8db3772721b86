package org.gridcone.phases.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes that are written out, and the others, against Commons Math. */
class MatrixTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private Matrix drawn(int rows, int columns) {
        Matrix matrix = new Matrix(rows, columns);
        for (int k = 0; k < rows * columns; k++) {
            matrix.add(k / columns, k % columns, random.nextDouble(-1, 1));
        }
        return matrix;
    }

    private static RealMatrix plain(Matrix matrix) {
        RealMatrix plain = MatrixUtils.createRealMatrix(matrix.rows(), matrix.columns());
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                plain.setEntry(i, j, matrix.get(i, j));
            }
        }
        return plain;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void productsOfEveryShapeAgree(int inner) {
        for (int rows = 2; rows <= 8; rows += 2) {
            Matrix left = drawn(rows, inner);
            double[] x = random.doubles(inner).toArray();
            double[] y = new double[rows];
            left.apply(-3, x, 0, y, 0);
            assertThat(y).containsExactly(plain(left).scalarMultiply(-3).operate(x), within(1e-13));
            for (int columns = 1; columns <= 8; columns++) {
                Matrix right = drawn(inner, columns);
                Matrix sum = drawn(rows, columns);
                RealMatrix expected =
                        plain(sum).add(plain(left).multiply(plain(right)).scalarMultiply(-3));
                assertThat(plain(sum.addProduct(-3, left, right))
                                .subtract(expected)
                                .getNorm())
                        .isLessThan(1e-13);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void soDoInversesAndTheSignsOfDeterminants(int order) {
        for (int draw = 0; draw < 10; draw++) {
            Matrix matrix = drawn(order, order);
            LUDecomposition factors = new LUDecomposition(plain(matrix));
            assertThat(matrix.invert()).isEqualTo((int) Math.signum(factors.getDeterminant()));
            RealMatrix expected = factors.getSolver().getInverse();
            assertThat(plain(matrix).subtract(expected).getNorm()).isLessThan(1e-11 * expected.getNorm());
        }
    }
}
