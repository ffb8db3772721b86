package org.gridcone.conic;

/**
 * How well a point meets the optimality conditions, recomputed from the problem's data. Norms are maximum norms. A
 * figure is NaN when the solution has no point, so test with {@code <=}. The formulas are those of {@link #of}, and
 * suit well-scaled data. {@link CheckedSolution} judges data of any scale, and fills this record with its own figures.
 *
 * @param primal |A x + s − b| / (1 + max(|A x|, |s|, |b|))
 * @param dual |A'y + c| / (1 + max(|A'y|, |c|))
 * @param primalCone how far s lies outside K, over 1 + |s|
 * @param dualCone how far y lies outside K*, over 1 + |y|
 * @param gap |c'x + b'y| / (1 + max(|c'x|, |b'y|))
 * @param primalObjective c'x + offset
 * @param dualObjective offset − b'y
 */
public record Residuals(
        double primal,
        double dual,
        double primalCone,
        double dualCone,
        double gap,
        double primalObjective,
        double dualObjective) {

    public static Residuals of(ConicProblem problem, ConicSolution solution) {
        double[] x = solution.x();
        double[] y = solution.y();
        double[] s = solution.s();
        double[] b = problem.b();
        double[] c = problem.c();
        double[] ax = problem.a().times(x);
        double[] aty = problem.a().transposeTimes(y);
        double primal = 0;
        for (int row = 0; row < b.length; row++) {
            primal = Math.max(primal, Math.abs(ax[row] + s[row] - b[row]));
        }
        double dual = 0;
        for (int column = 0; column < c.length; column++) {
            dual = Math.max(dual, Math.abs(aty[column] + c[column]));
        }
        double cx = Vectors.dot(c, x);
        double by = Vectors.dot(b, y);
        return new Residuals(
                primal / scale(ax, s, b),
                dual / scale(aty, c),
                ConeViolation.primal(problem.cones(), s) / scale(s),
                ConeViolation.dual(problem.cones(), y) / scale(y),
                Math.abs(cx + by) / (1 + Math.max(Math.abs(cx), Math.abs(by))),
                cx + problem.offset(),
                problem.offset() - by);
    }

    /** The largest of the four residuals and the gap. */
    public double worst() {
        return Vectors.maxNorm(new double[] {primal, dual, primalCone, dualCone, gap});
    }

    private static double scale(double[]... vectors) {
        double largest = 0;
        for (double[] vector : vectors) {
            largest = Math.max(largest, Vectors.maxNorm(vector));
        }
        return 1 + largest;
    }
}
