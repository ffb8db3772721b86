package org.gridcone.io.internal.cbf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.gridcone.conic.ConicProblem;

/** The variables, or the constraints, of a CBF file: scalars in cones, then matrices as (M00, √2 M10, M11). */
final class CbfSpace {
    /** With the limit on coordinates, the largest problem is read within a heap of 256 MiB. */
    static final int MOST_ENTRIES = 250_000;

    private record Block(CbfCone cone, int size) {}

    private final String noun;
    private final List<Block> blocks = new ArrayList<>();
    private int scalars;
    /** Where each matrix starts among the matrices' entries, and where the last one ends. */
    private int[] matrixStarts = {0};

    CbfSpace(String noun) {
        this.noun = noun;
    }

    int size() {
        return scalars + matrixStarts[matrixStarts.length - 1];
    }

    void readScalars(CbfLines lines) {
        lines.expect(2, "the numbers of " + noun + "s and of cones");
        scalars = lines.count(0, MOST_ENTRIES, noun + "s");
        lines.requireAtMost(size(), MOST_ENTRIES, noun + "s");
        int cones = lines.count(1, MOST_ENTRIES, "cones");
        long covered = 0;
        for (int k = 0; k < cones; k++) {
            int size = lines.expect(2, "a cone and its size").count(1, MOST_ENTRIES, "entries in a cone");
            blocks.add(new Block(CbfCone.of(lines, size), size));
            covered += size;
        }
        if (covered != scalars) {
            throw lines.fault("the cones hold " + covered + " " + noun + "s, but the section declares " + scalars
                    + ". Correct the sizes.");
        }
    }

    void readMatrices(CbfLines lines, String keyword) {
        int count = lines.expect(1, "the number of matrices").count(0, MOST_ENTRIES, "matrices");
        int[] starts = new int[count + 1];
        for (int k = 0; k < count; k++) {
            long order = lines.expect(1, "the order of a matrix").whole(0);
            if (order < 1) {
                throw lines.fault("a matrix cannot have order " + order + ". Correct it.");
            }
            if (order > 2) {
                throw lines.fault(keyword + " has a " + order + "x" + order + " semidefinite matrix, which is not"
                        + " supported: no backend takes PSD above 2x2. Use a semidefinite solver.");
            }
            starts[k + 1] = starts[k] + (order == 1 ? 1 : 3);
        }
        matrixStarts = starts;
        lines.requireAtMost(size(), MOST_ENTRIES, noun + "s");
    }

    /** The place of the scalar that a field names. */
    int scalar(CbfLines line, int field) {
        return line.index(field, scalars, noun);
    }

    /** The place of a matrix's entry, from the fields that name the matrix and its row; its column follows the row. */
    int matrixEntry(CbfLines line, int matrixField, int rowField) {
        int matrix = line.index(matrixField, matrixStarts.length - 1, "PSD " + noun);
        int order = matrixStarts[matrix + 1] - matrixStarts[matrix] == 1 ? 1 : 2;
        return scalars
                + matrixStarts[matrix]
                + line.index(rowField, order, "matrix row")
                + line.index(rowField + 1, order, "matrix column");
    }

    /** Writes each cone, given its entries by the place of the first. */
    void writeCones(ConicProblem.Builder problem, IntFunction<CbfCone.Entries> from) {
        int first = 0;
        for (Block block : blocks) {
            block.cone().write(problem, block.size(), from.apply(first));
            first += block.size();
        }
        for (int k = 0; k + 1 < matrixStarts.length; k++) {
            CbfCone.MATRIX.write(problem, matrixStarts[k + 1] - matrixStarts[k], from.apply(first + matrixStarts[k]));
        }
    }
}
