package org.gridcone.phases.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.phases.internal.dense.Matrix;
import org.gridcone.phases.internal.model.Part.Pin;
import org.gridcone.phases.internal.wiring.Wiring;

/**
 * Sums the admittances between each block j and its parent i, and turns them into a two-port, in which a switch of
 * almost no impedance is harmless: {@code Z = Y_jj⁻¹, gain = −Z Y_ji, draw = −Y_ij Z}, and {@code Y_ii + Y_ij gain}
 * joins the parent's shunt.
 */
final class TwoPorts {
    /**
     * A conductance, in kW at 1 per unit, that is added to each node of Y_jj and taken off its shunt again. It changes no
     * voltage, and gives every Y_jj an inverse. It is of the size of a small load, so it costs no digits.
     */
    private static final double BALLAST = 10;

    /** What stays of the ballast, a microwatt, so that a conductor that is joined to nothing has a voltage: zero. */
    private static final double LEAK = 1e-9;

    final List<Block> blocks = new ArrayList<>();

    private final Wiring wiring;
    private final Layout layout;
    private final List<Sums> sums = new ArrayList<>();

    /** Y_jj, Y_ji, Y_ij and Y_ii, and the current that sources give into a short circuit. */
    private record Sums(Matrix own, Matrix fromParent, Matrix intoParent, Matrix parent, Matrix injected) {
        Sums(int size, int above) {
            this(
                    new Matrix(size, size),
                    new Matrix(size, above),
                    new Matrix(above, size),
                    new Matrix(above, above),
                    new Matrix(size, 1));
        }
    }

    TwoPorts(Wiring wiring, Layout layout, List<Part> parts, List<Part> sources) {
        this.wiring = wiring;
        this.layout = layout;
        for (int j = 0; j < layout.members.size(); j++) {
            sums.add(new Sums(layout.size(j), layout.size(layout.parentOfBlock(j))));
        }
        parts.forEach(this::add);
        for (int s = 0; s < sources.size(); s++) {
            add(sources.get(s));
            inject(sources.get(s), wiring.sources().get(s).volts());
        }
        for (int j = 0; j < sums.size(); j++) {
            blocks.add(block(j));
        }
        // A source below the root also drives a current into its parent, where it acts as a source in turn.
        for (int j = blocks.size() - 1; j >= 0; j--) {
            Block block = blocks.get(j);
            block.emf().addProduct(1, block.impedance(), sums.get(j).injected);
            if (block.parent() >= 0) {
                sums.get(block.parent()).injected.addProduct(-1, sums.get(j).intoParent, block.emf());
            }
        }
    }

    private double base(Pin pin) {
        return wiring.buses().get(pin.bus()).baseVolts();
    }

    private int local(Pin pin) {
        return layout.at(pin.bus(), pin.node()) - layout.start(layout.block[pin.bus()]);
    }

    private void add(Part part) {
        int j = layout.blockOf(part);
        Sums sum = sums.get(j);
        for (Pin into : part.pins()) {
            for (Pin from : part.pins()) {
                if (part.couples(into, from)) {
                    boolean fromOwn = layout.block[from.bus()] == j;
                    Matrix target = layout.block[into.bus()] == j
                            ? (fromOwn ? sum.own : sum.fromParent)
                            : (fromOwn ? sum.intoParent : sum.parent);
                    Complex entry = part.admittance(into, from).multiply(base(into) * base(from) / 1000);
                    target.addComplex(local(into), local(from), entry.getReal(), entry.getImaginary());
                }
            }
        }
    }

    private void inject(Part source, List<Complex> volts) {
        Matrix injected = sums.get(layout.blockOf(source)).injected;
        for (Pin into : source.pins()) {
            for (int k = 0; into.node() != 0 && k < volts.size(); k++) {
                Complex current = source.admittance(into, source.pins().get(k))
                        .multiply(volts.get(k))
                        .multiply(base(into) / 1000);
                injected.add(local(into), 0, current.getReal());
                injected.add(local(into) + 1, 0, current.getImaginary());
            }
        }
    }

    private Block block(int j) {
        Sums sum = sums.get(j);
        int parent = layout.parentOfBlock(j);
        int size = layout.size(j);
        Matrix impedance = sum.own.copy().addDiagonal(BALLAST);
        impedance.invert();
        Matrix gain = impedance.times(-1, sum.fromParent);
        if (parent >= 0) {
            blocks.get(parent).shunt().add(1, sum.parent.copy().addProduct(1, sum.intoParent, gain));
        }
        return new Block(
                parent,
                parent < 0 ? 0 : layout.start(parent),
                layout.start(j),
                size,
                gain,
                impedance,
                new Matrix(size, 1),
                new Matrix(size, size).addDiagonal(LEAK - BALLAST),
                sum.intoParent.times(-1, impedance));
    }

    List<Conductor> conductors(List<Part> parts) {
        List<Conductor> conductors = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Part part : parts) {
            int j = layout.blockOf(part);
            for (Pin pin : part.pins()) {
                if (pin.bus() >= 0) {
                    String name =
                            part.element() + "@" + wiring.buses().get(pin.bus()).id() + "." + pin.node();
                    int count = seen.merge(name, 1, Integer::sum);
                    conductors.add(new Conductor(
                            count == 1 ? name : name + "#" + count,
                            part.element(),
                            layout.rank[pin.bus()],
                            pin.node(),
                            pin.amperes(),
                            current(part, pin, j)));
                }
            }
        }
        return conductors;
    }

    /** A row of the element's admittance, with the block's V replaced by what its two-port says. */
    private Phasor current(Part part, Pin into, int j) {
        Block block = blocks.get(j);
        Matrix own = new Matrix(2, block.size());
        Matrix above = new Matrix(2, block.gain().columns());
        for (Pin from : part.pins()) {
            if (from.node() != 0) {
                Complex entry = part.admittance(into, from).multiply(base(from));
                (layout.block[from.bus()] == j ? own : above)
                        .addComplex(0, local(from), entry.getReal(), entry.getImaginary());
            }
        }
        above.addProduct(1, own, block.gain());
        Matrix byCurrent = own.times(-1, block.impedance());
        Matrix constant = own.times(block.emf());
        int[] at = new int[(above.columns() + block.size()) / 2];
        double[] coefficients = new double[2 * at.length];
        int terms = 0;
        for (int k = 0; k < coefficients.length; k += 2) {
            boolean isAbove = k < above.columns();
            int column = isAbove ? k : k - above.columns();
            at[terms] = column + (isAbove ? block.parentAt() : block.currentAt());
            coefficients[2 * terms] = (isAbove ? above : byCurrent).get(0, column);
            coefficients[2 * terms + 1] = (isAbove ? above : byCurrent).get(1, column);
            terms += (coefficients[2 * terms] != 0 || coefficients[2 * terms + 1] != 0) ? 1 : 0;
        }
        return new Phasor(
                j,
                Arrays.copyOf(at, terms),
                Arrays.copyOf(coefficients, 2 * terms),
                constant.get(0, 0),
                constant.get(1, 0));
    }
}
