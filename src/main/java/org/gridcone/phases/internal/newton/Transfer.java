package org.gridcone.phases.internal.newton;

import java.util.Arrays;
import java.util.List;
import org.gridcone.phases.internal.dense.Matrix;
import org.gridcone.phases.internal.model.Block;
import org.gridcone.phases.internal.model.Folding;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Network;
import org.gridcone.phases.internal.model.Phasor;

/**
 * What the legs' currents do to the wires, which are linear and so are factored once. With r the current drawn at and
 * below a block, {@code r_parent += up · r} on the way up, and {@code dV = down · dV_parent + own · r} and
 * {@code dI = drawn · dV_parent + carried · r} on the way down. Values by leg are real and imaginary parts in turn.
 */
final class Transfer {
    /** The three matrices of a pass up and down the tree, by block. */
    private static final class Sweep {
        final Matrix[] up;
        final Matrix[] down;
        final Matrix[] own;

        Sweep(Matrix[] up, Matrix[] down, Matrix[] own) {
            this.up = up;
            this.down = down;
            this.own = own;
        }
    }

    final Folding folding;
    final Leg[] legs;

    private final Block[] blocks;
    private final Sweep forward;
    private final Sweep backward;
    private final Matrix[] drawn;
    private final Matrix[] carried;
    private final double[] noLoad;
    /** Laid out as a state, with all values where V is. */
    private final double[] given;

    private final double[] found;
    private final double[] state;

    Transfer(Network network, Folding folding) {
        this.folding = folding;
        legs = folding.legs().toArray(Leg[]::new);
        blocks = folding.blocks().toArray(Block[]::new);
        int count = blocks.length;
        forward = new Sweep(new Matrix[count], new Matrix[count], new Matrix[count]);
        drawn = new Matrix[count];
        carried = new Matrix[count];
        List<Matrix> admittance =
                Arrays.stream(blocks).map(block -> block.shunt().copy()).toList();
        for (int j = count - 1; j >= 0; j--) {
            Block block = blocks[j];
            carried[j] = admittance.get(j).times(block.impedance()).addDiagonal(1);
            carried[j].invert();
            drawn[j] = carried[j].times(admittance.get(j).times(block.gain()));
            forward.up[j] = block.draw().times(carried[j]);
            forward.down[j] = block.gain().copy().addProduct(-1, block.impedance(), drawn[j]);
            forward.own[j] = block.impedance().times(-1, carried[j]);
            if (block.parent() >= 0) {
                admittance.get(block.parent()).addProduct(1, block.draw(), drawn[j]);
            }
        }
        backward = new Sweep(transposed(forward.down), transposed(forward.up), transposed(forward.own));
        noLoad = network.noLoad();
        given = new double[noLoad.length];
        found = new double[noLoad.length];
        state = new double[noLoad.length];
    }

    private static Matrix[] transposed(Matrix[] matrices) {
        return Arrays.stream(matrices).map(Matrix::transposed).toArray(Matrix[]::new);
    }

    /** The legs' voltages when they draw these currents. */
    void voltages(double[] currents, double[] voltages) {
        spread(currents);
        sweep(forward);
        for (int l = 0; l < legs.length; l++) {
            Phasor u = legs[l].voltage();
            voltages[2 * l] = u.re(noLoad) + u.changeRe(found);
            voltages[2 * l + 1] = u.im(noLoad) + u.changeIm(found);
        }
    }

    /** The state that {@link #voltages} has just found, on the blocks that are kept. The next call overwrites it. */
    double[] state() {
        for (int j = 0; j < blocks.length; j++) {
            Block block = blocks[j];
            for (int k = block.at(); k < block.currentAt(); k++) {
                state[k] = noLoad[k] + found[k];
                state[k + block.size()] = noLoad[k + block.size()];
            }
            drawn[j].apply(1, found, block.parentAt(), state, block.currentAt());
            carried[j].apply(1, given, block.at(), state, block.currentAt());
        }
        return state;
    }

    /** Turns a gradient by the legs' voltages into one by their currents. */
    void pullBack(double[] byVoltage, double[] byCurrent) {
        spread(byVoltage);
        sweep(backward);
        gather(byCurrent);
    }

    /** The coefficients a of a folded phasor, {@code q = q₀ + Σ conj(a) · current}, and after them q₀. */
    double[] row(Phasor phasor) {
        int own = folding.blockOf(phasor);
        Block block = blocks[own];
        clear();
        Arrays.fill(given, block.currentAt(), block.currentAt() + block.size(), 0);
        phasor.addGradient(1, 0, given, 0);
        drawn[own].applyTransposed(1, given, block.currentAt(), given, block.parentAt());
        carried[own].applyTransposed(1, given, block.currentAt(), found, block.at());
        sweep(backward);
        double[] row = new double[2 * legs.length + 2];
        gather(row);
        row[2 * legs.length] = phasor.re(noLoad);
        row[2 * legs.length + 1] = phasor.im(noLoad);
        return row;
    }

    private void clear() {
        for (Block block : blocks) {
            for (int k = block.at(); k < block.currentAt(); k++) {
                given[k] = 0;
                found[k] = 0;
            }
        }
    }

    private void spread(double[] byLeg) {
        clear();
        for (int l = 0; l < legs.length; l++) {
            legs[l].voltage().addGradient(byLeg[2 * l], byLeg[2 * l + 1], given, 0);
        }
    }

    private void gather(double[] byLeg) {
        for (int l = 0; l < legs.length; l++) {
            byLeg[2 * l] = legs[l].voltage().changeRe(found);
            byLeg[2 * l + 1] = legs[l].voltage().changeIm(found);
        }
    }

    private void sweep(Sweep sweep) {
        for (int j = blocks.length - 1; j >= 0; j--) {
            sweep.up[j].apply(1, given, blocks[j].at(), given, blocks[j].parentAt());
        }
        for (int j = 0; j < blocks.length; j++) {
            sweep.down[j].apply(1, found, blocks[j].parentAt(), found, blocks[j].at());
            sweep.own[j].apply(1, given, blocks[j].at(), found, blocks[j].at());
        }
    }
}
