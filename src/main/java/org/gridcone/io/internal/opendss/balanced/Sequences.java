package org.gridcone.io.internal.opendss.balanced;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.gridcone.io.internal.opendss.snapshot.Levels;
import org.gridcone.io.internal.opendss.snapshot.Part;
import org.gridcone.io.internal.opendss.snapshot.Phasors;
import org.gridcone.io.internal.opendss.snapshot.Snapshot;
import org.gridcone.io.internal.opendss.snapshot.Supply;

/** Takes positive-sequence values from the engine's admittance matrices. A neutral is not counted as a phase. */
final class Sequences {
    /** A conductor below this share of the phase voltage at base load is no phase, whatever its number. */
    private static final double LEAST_PHASE = 0.3;

    /** The share of an impedance that inverting its matrix may leave in a part that is zero. */
    private static final double ROUNDING = 1e-12;

    /**
     * A single-phase code with no CMatrix gets the self term (2 C1 + C0) / 3 of OpenDSS's default capacitances. The
     * positive sequence is C1, as on every other line.
     */
    private static final double DEFAULT_C1_OVER_SELF = 3.4 / 2.8;

    /**
     * A line or a series reactor.
     *
     * @param phases none for a neutral that is a line of its own
     * @param ohms of each phase, with its share of the element's own neutral
     * @param siemens the susceptance of each phase to ground at each end
     * @param unreturned {@code |Σ u|² / phases} for unit currents {@code u}: the weight of a separate neutral's ohms
     */
    record Series(int phases, Complex ohms, double siemens, double unreturned) {}

    private final Snapshot snapshot;
    private final Supply supply;
    private final Levels levels;

    Sequences(Snapshot snapshot, Supply supply, Levels levels) {
        this.snapshot = snapshot;
        this.supply = supply;
        this.levels = levels;
    }

    Series series(Part part) {
        int n = part.conductors();
        List<Integer> phases = new ArrayList<>();
        List<Integer> neutrals = new ArrayList<>();
        for (int k = 0; k < n; k++) {
            if (isPhase(part, k) && isPhase(part, n + k)) {
                phases.add(k);
            } else if (isNeutral(part, k) && isNeutral(part, n + k)) {
                neutrals.add(k);
            }
        }
        FieldMatrix<Complex> through = new Array2DRowFieldMatrix<>(ComplexField.getInstance(), n, n);
        FieldMatrix<Complex> shunt = through.copy();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                Complex across = Phasors.at(part.admittance(), i * 2 * n + n + j);
                through.setEntry(i, j, across.negate());
                shunt.setEntry(
                        i, j, Phasors.at(part.admittance(), i * 2 * n + j).add(across));
            }
        }
        FieldMatrix<Complex> z = new FieldLUDecomposition<>(through).getSolver().getInverse();
        if (phases.isEmpty()) {
            return new Series(0, neutrals.isEmpty() ? Complex.ZERO : mean(z, neutrals, neutrals), 0, 0);
        }
        double unreturned = phases.size() == 1 ? 1 : phases.size() == 2 && !isSplit(part, phases) ? 0.5 : 0;
        Complex ohms = selfLessMutual(z, phases);
        if (!neutrals.isEmpty() && unreturned > 0) {
            // The loop through the neutrals, less what they and any other phase induce.
            Complex mutual = phases.size() == 1 ? Complex.ZERO : z.getEntry(phases.get(0), phases.get(1));
            Complex loop = mean(z, neutrals, neutrals)
                    .subtract(mean(z, phases, neutrals).multiply(2));
            ohms = ohms.add(loop.add(mutual).multiply(unreturned));
        }
        double siemens =
                part.kind().equals("line") ? selfLessMutual(shunt, phases).getImaginary() : 0;
        siemens *= n == 1 && part.has("default charging") ? DEFAULT_C1_OVER_SELF : 1;
        return new Series(phases.size(), cleaned(ohms), siemens, neutrals.isEmpty() ? unreturned : 0);
    }

    /** The sum over the conductors of {@code conj(u) Y u} for nominal phase voltages {@code u} of one volt. */
    Complex shuntSiemens(Part part, double[] admittance) {
        int n = part.conductors() * part.ports().size();
        Complex[] u = new Complex[n];
        for (int k = 0; k < n; k++) {
            Complex volts = volts(part, k);
            u[k] = !isPhase(part, k)
                    ? Complex.ZERO
                    : part.node(k) <= Levels.LAST_PHASE ? rotation(part.node(k)) : volts.divide(volts.abs());
        }
        return form(admittance, n, u);
    }

    /** Of a three-phase source. */
    static Complex sourceOhms(Part source) {
        int turn = source.value("sequence") < 0 ? -1 : 1;
        Complex[] u = {rotation(0), rotation(turn), rotation(2 * turn)};
        return cleaned(new Complex(3).divide(form(source.admittance(), 2 * source.conductors(), u)));
    }

    private static Complex form(double[] admittance, int order, Complex[] u) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < u.length; i++) {
            for (int j = 0; j < u.length; j++) {
                sum = sum.add(u[i].conjugate()
                        .multiply(Phasors.at(admittance, i * order + j))
                        .multiply(u[j]));
            }
        }
        return sum;
    }

    private static Complex rotation(int thirds) {
        return ComplexUtils.polar2Complex(1, -2 * Math.PI * thirds / 3);
    }

    private static Complex cleaned(Complex z) {
        double least = ROUNDING * z.abs();
        return new Complex(
                Math.abs(z.getReal()) < least ? 0 : z.getReal(),
                Math.abs(z.getImaginary()) < least ? 0 : z.getImaginary());
    }

    private static Complex selfLessMutual(FieldMatrix<Complex> matrix, List<Integer> phases) {
        int n = phases.size();
        Complex sum = Complex.ZERO;
        for (int i : phases) {
            for (int j : phases) {
                sum = sum.add(matrix.getEntry(i, j).multiply(i == j ? 1.0 / n : -1.0 / (n * (n - 1))));
            }
        }
        return sum;
    }

    private static Complex mean(FieldMatrix<Complex> matrix, List<Integer> rows, List<Integer> columns) {
        Complex sum = Complex.ZERO;
        for (int i : rows) {
            for (int j : columns) {
                sum = sum.add(matrix.getEntry(i, j));
            }
        }
        return sum.divide(rows.size() * columns.size());
    }

    /** Whether two phases are the halves of a centre-tapped winding: nearer to 180 degrees apart than to 120. */
    private boolean isSplit(Part part, List<Integer> phases) {
        Complex ratio = volts(part, phases.get(0)).divide(volts(part, phases.get(1)));
        return Math.abs(ratio.getArgument()) > Math.toRadians(150);
    }

    private boolean isPhase(Part part, int conductor) {
        String bus = part.bus(conductor / part.conductors());
        return supply.reaches(bus, part.node(conductor))
                && volts(part, conductor).abs() > LEAST_PHASE * 1000 * levels.kv(bus) / Math.sqrt(3);
    }

    private boolean isNeutral(Part part, int conductor) {
        String bus = part.bus(conductor / part.conductors());
        int node = part.node(conductor);
        return !isPhase(part, conductor)
                && (node > Levels.LAST_PHASE || supply.isGrounded(bus, node) || supply.reaches(bus, node));
    }

    private Complex volts(Part part, int conductor) {
        return Phasors.volts(snapshot, part.bus(conductor / part.conductors()), part.node(conductor));
    }
}
