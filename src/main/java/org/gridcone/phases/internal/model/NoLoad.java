package org.gridcone.phases.internal.model;

import java.util.List;
import org.gridcone.phases.internal.dense.Matrix;

/** The circuit with nothing drawn, which is linear: its state, and the impedance that it shows at each block. */
final class NoLoad {
    final double[] state;
    final Matrix[] thevenin;

    NoLoad(List<Block> blocks, int length) {
        int count = blocks.size();
        state = new double[length];
        thevenin = new Matrix[count];
        // What lies at and below a block draws I = admittance · V + constant.
        Matrix[] admittance = blocks.stream().map(block -> block.shunt().copy()).toArray(Matrix[]::new);
        Matrix[] constant =
                blocks.stream().map(block -> new Matrix(block.size(), 1)).toArray(Matrix[]::new);
        Matrix[] inverse = new Matrix[count];
        Matrix[] response = new Matrix[count];
        for (int j = count - 1; j >= 0; j--) {
            Block block = blocks.get(j);
            inverse[j] = admittance[j].times(block.impedance()).addDiagonal(1);
            inverse[j].invert();
            response[j] = inverse[j].times(admittance[j].times(block.gain()));
            constant[j] = inverse[j].times(constant[j].addProduct(1, admittance[j], block.emf()));
            if (block.parent() >= 0) {
                admittance[block.parent()].addProduct(1, block.draw(), response[j]);
                constant[block.parent()].addProduct(1, block.draw(), constant[j]);
            }
        }
        for (int j = 0; j < count; j++) {
            Block block = blocks.get(j);
            for (int k = 0; k < block.size(); k++) {
                state[block.at() + k] = block.emf().get(k, 0);
                state[block.currentAt() + k] = constant[j].get(k, 0);
            }
            response[j].apply(1, state, block.parentAt(), state, block.currentAt());
            block.gain().apply(1, state, block.parentAt(), state, block.at());
            block.impedance().apply(-1, state, block.currentAt(), state, block.at());
            thevenin[j] = block.impedance().times(inverse[j]);
            if (block.parent() >= 0) {
                Matrix passed = block.gain().copy().addProduct(-1, block.impedance(), response[j]);
                thevenin[j].addProduct(
                        1, passed.times(thevenin[block.parent()]), block.draw().times(inverse[j]));
            }
        }
    }
}
