package org.gridcone.io.internal.matpower;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gridcone.io.internal.text.Limit;

/** Puts together what stands between square brackets: blocks side by side, and rows of them one below another. */
final class MatrixLiteral {
    private final MatlabWorkspace workspace;
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final List<Matrix> blocks = new ArrayList<>();
    private int rows;
    private int columns;

    MatrixLiteral(MatlabWorkspace workspace) {
        this.workspace = workspace;
    }

    void add(Matrix block) {
        if (block.values.length == 0) {
            return;
        }
        if (!blocks.isEmpty() && blocks.get(0).rows != block.rows) {
            throw workspace.fault("matrices side by side differ in height");
        }
        if (blocks.size() == Limit.ROWS.most) {
            throw workspace.fault("a row is too long");
        }
        workspace.count(block.values.length);
        blocks.add(block);
    }

    void endRow() {
        if (blocks.isEmpty()) {
            return;
        }
        int width = blocks.stream().mapToInt(block -> block.columns).sum();
        if (rows > 0 && width != columns) {
            throw workspace.fault("this row has " + width + " values where those above it have " + columns);
        }
        columns = width;
        for (int row = 0; row < blocks.get(0).rows; row++, rows++) {
            for (Matrix block : blocks) {
                for (int column = 0; column < block.columns; column++) {
                    values.add(block.get(row, column));
                }
            }
        }
        blocks.clear();
    }

    Matrix finish() {
        endRow();
        return new Matrix(rows, columns, values.build().toArray());
    }
}
