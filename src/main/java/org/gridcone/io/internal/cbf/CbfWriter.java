package org.gridcone.io.internal.cbf;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.io.Cbf;

/** Writes a problem with free variables, in the oldest version of CBF that has its cones. */
public final class CbfWriter {
    /** The format allows 509 bytes of ASCII on a line. */
    private static final int LONGEST_COMMENT = 500;

    /** Lines that follow a count of themselves. */
    private static final class Section {
        private final StringBuilder body = new StringBuilder();
        private int count;

        void add(String line) {
            body.append(line).append('\n');
            count++;
        }

        void add(String coordinate, double value) {
            if (value != 0) {
                add(coordinate + " " + value);
            }
        }

        void appendTo(StringBuilder text, String heading) {
            if (count > 0) {
                text.append('\n').append(heading).append(count).append('\n').append(body);
            }
        }
    }

    private final ConicProblem problem;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final double[] constants;

    private final Section cones = new Section();
    private final Section terms = new Section();
    private final Section rowConstants = new Section();
    private final Section matrices = new Section();
    private final Section matrixTerms = new Section();
    private final Section matrixConstants = new Section();
    private int rows;

    CbfWriter(ConicProblem problem, Cbf.Blocks blocks) {
        this.problem = problem;
        starts = problem.a().starts();
        columns = problem.a().indices();
        values = problem.a().values();
        constants = problem.b();
        int first = 0;
        for (Cone cone : problem.cones()) {
            if (cone.type() == ConeType.PSD || (cone.type() == ConeType.PSD_REAL && blocks == Cbf.Blocks.PSD)) {
                addMatrix(first, cone.order());
            } else {
                addCone(cone, first);
            }
            first += cone.size();
        }
    }

    String text(DoubleUnaryOperator objective, List<String> comments) {
        double slope = objective.applyAsDouble(1) - objective.applyAsDouble(0);
        Section costs = new Section();
        double[] c = problem.c();
        for (int column = 0; column < c.length; column++) {
            costs.add(Integer.toString(column), slope * c[column]);
        }
        StringBuilder text = new StringBuilder();
        for (String comment : comments) {
            String plain = comment.replaceAll("[^ -~]", "?");
            text.append("# ")
                    .append(plain, 0, Math.min(LONGEST_COMMENT, plain.length()))
                    .append('\n');
        }
        text.append("VER\n").append(problem.rows(ConeType.EXPONENTIAL) > 0 ? 2 : 1);
        text.append("\n\nOBJSENSE\n").append(slope < 0 ? "MAX" : "MIN");
        text.append("\n\nVAR\n")
                .append(c.length)
                .append(" 1\nF ")
                .append(c.length)
                .append('\n');
        matrices.appendTo(text, "PSDCON\n");
        cones.appendTo(text, "CON\n" + rows + " ");
        costs.appendTo(text, "OBJACOORD\n");
        double constant = objective.applyAsDouble(problem.offset());
        if (constant != 0) {
            text.append("\nOBJBCOORD\n").append(constant).append('\n');
        }
        terms.appendTo(text, "ACOORD\n");
        rowConstants.appendTo(text, "BCOORD\n");
        matrixTerms.appendTo(text, "HCOORD\n");
        matrixConstants.appendTo(text, "DCOORD\n");
        return text.toString();
    }

    private void addCone(Cone cone, int first) {
        CbfCone written = switch (cone.type()) {
            case ZERO -> CbfCone.ZERO;
            case NONNEGATIVE -> CbfCone.NONNEGATIVE;
            case SECOND_ORDER -> CbfCone.QUADRATIC;
            case ROTATED_SECOND_ORDER, PSD_REAL, PSD_HERMITIAN -> CbfCone.ROTATED;
            case EXPONENTIAL -> CbfCone.EXPONENTIAL;
            case PSD -> throw new IllegalArgumentException("a psd cone is written as a matrix");
        };
        cones.add(written.label + " " + cone.size());
        for (int k = 0; k < cone.size(); k++) {
            int row = first + entry(cone, k);
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                terms.add(rows + " " + columns[at], -values[at]);
            }
            rowConstants.add(Integer.toString(rows++), constants[row]);
        }
    }

    /** The cone's row that is written k-th. A block is the rotated cone (M00, M11, √2 M10). */
    private static int entry(Cone cone, int k) {
        return switch (cone.type()) {
            case EXPONENTIAL -> 2 - k;
            case PSD_REAL, PSD_HERMITIAN -> k == 1 ? cone.size() - 1 : Math.max(0, k - 1);
            default -> k;
        };
    }

    private void addMatrix(int first, int order) {
        int matrix = matrices.count;
        matrices.add(Integer.toString(order));
        int row = first;
        for (int j = 0; j < order; j++) {
            for (int i = j; i < order; i++, row++) {
                String place = " " + i + " " + j;
                double packing = i == j ? 1 : Math.sqrt(2);
                for (int at = starts[row]; at < starts[row + 1]; at++) {
                    matrixTerms.add(matrix + " " + columns[at] + place, -values[at] / packing);
                }
                matrixConstants.add(matrix + place, constants[row] / packing);
            }
        }
    }
}
