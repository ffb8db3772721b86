package org.gridcone.phases.internal.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.phases.internal.dense.Matrix;
import org.gridcone.phases.internal.model.Block;
import org.gridcone.phases.internal.model.Folding;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Phasor;

/**
 * The circuit's equations, linearised at a state and factored from the leaves up. A right-hand side is laid out as a
 * state: the voltage equation where V is, and the current balance where I is. Only the blocks that the folding keeps are read or written.
 */
final class Jacobian {
    private final Folding folding;
    private final List<Block> blocks;
    /** M: what lies at and below a block draws {@code dI = M dV}. */
    private final Matrix[] admittance;
    /** {@code (1 + M Z)⁻¹}. */
    private final Matrix[] inverse;
    /** dI by the parent's dV. */
    private final Matrix[] response;

    /** Room for {@code M · gain}, which blocks of one shape share. */
    private final Matrix[] scratch;

    private int sign;

    /** It is of no use until it has been factored. */
    Jacobian(Folding folding) {
        this.folding = folding;
        blocks = folding.blocks();
        admittance = new Matrix[blocks.size()];
        inverse = new Matrix[blocks.size()];
        response = new Matrix[blocks.size()];
        scratch = new Matrix[blocks.size()];
        Map<Integer, Matrix> byShape = new HashMap<>();
        for (int j = 0; j < admittance.length; j++) {
            int size = blocks.get(j).size();
            int above = blocks.get(j).gain().columns();
            admittance[j] = new Matrix(size, size);
            inverse[j] = new Matrix(size, size);
            response[j] = new Matrix(size, above);
            scratch[j] = byShape.computeIfAbsent(size << Short.SIZE | above, shape -> new Matrix(size, above));
        }
    }

    /** Linearises and factors anew, and returns this. */
    Jacobian factor(double[] state, double[] legPowers) {
        sign = 1;
        for (int j = 0; j < admittance.length; j++) {
            admittance[j].set(blocks.get(j).shunt());
        }
        for (Leg leg : folding.legs()) {
            double kw = legPowers[2 * leg.index()];
            double kvar = legPowers[2 * leg.index() + 1];
            if (kw != 0 || kvar != 0) {
                addLeg(folding.blockOf(leg.voltage()), leg.voltage(), state, kw, kvar);
            }
        }
        for (int j = admittance.length - 1; j >= 0; j--) {
            Block block = blocks.get(j);
            inverse[j].setProduct(admittance[j], block.impedance()).addDiagonal(1);
            sign *= inverse[j].invert();
            response[j].setProduct(inverse[j], scratch[j].setProduct(admittance[j], block.gain()));
            if (block.parent() >= 0) {
                admittance[block.parent()].addProduct(1, block.draw(), response[j]);
            }
        }
        return this;
    }

    /** {@code d conj(s/u) = conj(−s/u² · du)}. */
    private void addLeg(int block, Phasor voltage, double[] state, double kw, double kvar) {
        double re = voltage.re(state);
        double im = voltage.im(state);
        double fourth = (re * re + im * im) * (re * re + im * im);
        double squareRe = (re * re - im * im) / fourth;
        double squareIm = -2 * re * im / fourth;
        double slopeRe = kvar * squareIm - kw * squareRe;
        double slopeIm = -kw * squareIm - kvar * squareRe;
        Matrix target = admittance[block];
        int start = blocks.get(block).at();
        for (int a = 0; a < voltage.terms(); a++) {
            for (int b = 0; b < voltage.terms(); b++) {
                double both = voltage.coefficientRe(a) * voltage.coefficientRe(b);
                int row = voltage.at(a) - start;
                int column = voltage.at(b) - start;
                target.add(row, column, both * slopeRe);
                target.add(row, column + 1, -both * slopeIm);
                target.add(row + 1, column, -both * slopeIm);
                target.add(row + 1, column + 1, -both * slopeRe);
            }
        }
    }

    /** Whether the determinant has the sign that it has at no load. It changes at the point of collapse. */
    boolean isUpright() {
        return sign > 0;
    }

    /** Solves {@code J step = right}, and spoils {@code right}. */
    double[] solve(double[] right) {
        return solve(right, new double[right.length]);
    }

    /** The same into an array that is zero on the blocks that are kept. */
    double[] solve(double[] right, double[] step) {
        for (int j = blocks.size() - 1; j >= 0; j--) {
            Block block = blocks.get(j);
            admittance[j].apply(1, right, block.at(), right, block.currentAt());
            inverse[j].apply(1, right, block.currentAt(), step, block.currentAt());
            block.draw().apply(1, step, block.currentAt(), right, block.parentCurrentAt());
        }
        for (int j = 0; j < blocks.size(); j++) {
            Block block = blocks.get(j);
            response[j].apply(1, step, block.parentAt(), step, block.currentAt());
            System.arraycopy(right, block.at(), step, block.at(), block.size());
            block.gain().apply(1, step, block.parentAt(), step, block.at());
            block.impedance().apply(-1, step, block.currentAt(), step, block.at());
        }
        return step;
    }

    /** Solves {@code Jᵀ adjoint = gradient}, by the steps of {@link #solve} backwards, and spoils {@code gradient}. */
    double[] solveTransposed(double[] gradient) {
        double[] adjoint = new double[gradient.length];
        for (int j = blocks.size() - 1; j >= 0; j--) {
            Block block = blocks.get(j);
            block.impedance().applyTransposed(-1, gradient, block.at(), gradient, block.currentAt());
            block.gain().applyTransposed(1, gradient, block.at(), gradient, block.parentAt());
            System.arraycopy(gradient, block.at(), adjoint, block.at(), block.size());
            response[j].applyTransposed(1, gradient, block.currentAt(), gradient, block.parentAt());
        }
        for (int j = 0; j < blocks.size(); j++) {
            Block block = blocks.get(j);
            block.draw().applyTransposed(1, adjoint, block.parentCurrentAt(), gradient, block.currentAt());
            inverse[j].applyTransposed(1, gradient, block.currentAt(), adjoint, block.currentAt());
            admittance[j].applyTransposed(1, adjoint, block.currentAt(), adjoint, block.at());
        }
        return adjoint;
    }
}
