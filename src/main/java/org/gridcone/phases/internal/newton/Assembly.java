package org.gridcone.phases.internal.newton;

import java.util.ArrayList;
import java.util.List;
import org.gridcone.phases.internal.dense.Matrix;
import org.gridcone.phases.internal.model.Block;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Phasor;

/**
 * Writes one block's second derivatives of the Lagrangian, and its negated gradient, into a front. The unknowns are V, I,
 * the multipliers α and β of the two equations, and the block's powers; then the parent's V and β, and a shared power.
 * They are scaled here and nowhere else: powers and currents by a kW unit, and the objective by its worth.
 */
final class Assembly {
    /** A leg's power is {@code part} of a variable, which stands at {@code place} in the front. */
    record Feed(Leg leg, int variable, int place, double part) {}

    final Block block;
    final Front front;
    final List<Integer> limits = new ArrayList<>();
    final List<Leg> legs = new ArrayList<>();
    final List<Feed> feeds = new ArrayList<>();
    /** The variables that stand in this front, after β. */
    final List<Integer> variables;

    private final int size;
    private final int above;
    private final double unit;
    private final double worth;

    Assembly(Block block, Front front, List<Integer> variables, double unit, double worth) {
        this.block = block;
        this.front = front;
        this.variables = variables;
        this.unit = unit;
        this.worth = worth;
        size = block.size();
        above = block.gain().columns();
    }

    private int place(int at) {
        return at >= block.at() ? at - block.at() : front.own + at - block.parentAt();
    }

    private double scale(int at) {
        return at >= block.currentAt() ? unit : 1;
    }

    /** α · (V − gain V_parent + Z I − emf) + β · (I − shunt V) − β_parent · draw I. */
    void addEquations(Iterate point) {
        for (int k = 0; k < size; k++) {
            couple(point, 2 * size + k, block.at() + k, 1, block.at() + k, 1);
            couple(point, 3 * size + k, block.currentAt() + k, unit, block.currentAt() + k, 1);
            front.addRight(2 * size + k, block.emf().get(k, 0));
        }
        couple(point, 2 * size, block.at(), 1, block.parentAt(), block.gain(), -1);
        couple(point, 2 * size, block.at(), 1, block.currentAt(), block.impedance(), 1);
        couple(point, 3 * size, block.currentAt(), unit, block.at(), block.shunt(), -1);
        couple(point, front.own + above, block.parentCurrentAt(), unit, block.currentAt(), block.draw(), -1);
    }

    private void couple(Iterate point, int row, int equation, double rowUnit, int at, Matrix matrix, int sign) {
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                if (matrix.get(i, j) != 0) {
                    couple(point, row + i, equation + i, rowUnit, at + j, sign * matrix.get(i, j));
                }
            }
        }
    }

    private void couple(Iterate point, int row, int equation, double rowUnit, int at, double entry) {
        front.add(row, place(at), entry * scale(at) / rowUnit);
        front.addRight(row, -entry * point.state[at] / rowUnit);
        front.addRight(place(at), -entry * scale(at) * point.adjoint[equation] / worth);
    }

    /** A leg adds {@code −Re(b s / u)}, where u and b are the differences of V and of β across it. */
    void addLegs(Iterate point, double[] legPowers) {
        for (Leg leg : legs) {
            Across across = new Across(point, leg.voltage());
            double kw = legPowers[2 * leg.index()] / unit;
            double kvar = legPowers[2 * leg.index() + 1] / unit;
            // s/u, s/u², b s/u² and −2 b s/u³.
            double oneRe = kw * across.re - kvar * across.im;
            double oneIm = kw * across.im + kvar * across.re;
            double twoRe = oneRe * across.re - oneIm * across.im;
            double twoIm = oneRe * across.im + oneIm * across.re;
            double slopeRe = across.priceRe * twoRe - across.priceIm * twoIm;
            double slopeIm = across.priceRe * twoIm + across.priceIm * twoRe;
            double bendRe = -2 * (slopeRe * across.re - slopeIm * across.im);
            double bendIm = -2 * (slopeRe * across.im + slopeIm * across.re);
            Phasor u = leg.voltage();
            for (int a = 0; a < u.terms(); a++) {
                int row = place(u.at(a));
                double sign = u.coefficientRe(a);
                addRight(row, -sign * slopeRe, sign * slopeIm);
                addRight(3 * size + row, sign * oneRe, -sign * oneIm);
                for (int b = 0; b < u.terms(); b++) {
                    int column = place(u.at(b));
                    double both = sign * u.coefficientRe(b);
                    addUpper(row, column, both * bendRe, -both * bendIm, -both * bendIm, -both * bendRe);
                    addUpper(row, 3 * size + column, both * twoRe, -both * twoIm, -both * twoIm, -both * twoRe);
                }
            }
        }
        for (Feed feed : feeds) {
            addFeed(new Across(point, feed.leg.voltage()), feed);
        }
    }

    private void addFeed(Across leg, Feed feed) {
        // b/u and b/u².
        double oneRe = leg.priceRe * leg.re - leg.priceIm * leg.im;
        double oneIm = leg.priceRe * leg.im + leg.priceIm * leg.re;
        double twoRe = oneRe * leg.re - oneIm * leg.im;
        double twoIm = oneRe * leg.im + oneIm * leg.re;
        front.addRight(feed.place, feed.part * oneRe);
        Phasor u = feed.leg.voltage();
        for (int a = 0; a < u.terms(); a++) {
            int row = place(u.at(a));
            double part = feed.part * u.coefficientRe(a);
            front.add(row, feed.place, part * twoRe);
            front.add(row + 1, feed.place, -part * twoIm);
            front.add(3 * size + row, feed.place, -part * leg.re);
            front.add(3 * size + row + 1, feed.place, part * leg.im);
        }
    }

    /** 1/u and the scaled b of a leg. */
    private final class Across {
        final double re;
        final double im;
        final double priceRe;
        final double priceIm;

        Across(Iterate point, Phasor u) {
            double uRe = u.re(point.state);
            double uIm = u.im(point.state);
            re = uRe / (uRe * uRe + uIm * uIm);
            im = -uIm / (uRe * uRe + uIm * uIm);
            double sumRe = 0;
            double sumIm = 0;
            for (int t = 0; t < u.terms(); t++) {
                sumRe += u.coefficientRe(t) * point.adjoint[u.at(t) + size];
                sumIm += u.coefficientRe(t) * point.adjoint[u.at(t) + size + 1];
            }
            priceRe = sumRe * unit / worth;
            priceIm = sumIm * unit / worth;
        }
    }

    /** A limit adds {@code z g}, with its slack and multiplier folded in. */
    void addLimits(Iterate point) {
        LimitBarrier barrier = point.limits;
        for (int i : limits) {
            Phasor q = barrier.limits.get(i).phasor();
            double re = q.re(point.state);
            double im = q.im(point.state);
            double curvature = barrier.curvature(i);
            double stiffness = barrier.stiffness(i) / worth;
            double price = barrier.price[i] / worth;
            double pull = price + stiffness * (barrier.value(i, re, im) + barrier.offset(i, point.mu));
            for (int a = 0; a < q.terms(); a++) {
                double aRe = q.coefficientRe(a) * scale(q.at(a));
                double aIm = q.coefficientIm(a) * scale(q.at(a));
                double x = curvature * (re * aRe + im * aIm);
                double y = curvature * (im * aRe - re * aIm);
                int row = place(q.at(a));
                addRight(row, -pull * x, -pull * y);
                for (int b = 0; b < q.terms(); b++) {
                    int column = place(q.at(b));
                    if (column >= row) {
                        double bRe = q.coefficientRe(b) * scale(q.at(b));
                        double bIm = q.coefficientIm(b) * scale(q.at(b));
                        double u = stiffness * curvature * (re * bRe + im * bIm);
                        double v = stiffness * curvature * (im * bRe - re * bIm);
                        double same = price * curvature * (aRe * bRe + aIm * bIm);
                        double cross = price * curvature * (aIm * bRe - aRe * bIm);
                        addUpper(row, column, same + x * u, cross + x * v, y * u - cross, same + y * v);
                    }
                }
            }
        }
    }

    private void addRight(int row, double first, double second) {
        front.addRight(row, first);
        front.addRight(row + 1, second);
    }

    /** Adds what a 2x2 block has on and above the diagonal. */
    private void addUpper(int row, int column, double topLeft, double topRight, double lowLeft, double lowRight) {
        if (row <= column) {
            front.add(row, column, topLeft);
            front.add(row, column + 1, topRight);
            front.add(row + 1, column + 1, lowRight);
        }
        if (row < column) {
            front.add(row + 1, column, lowLeft);
        }
    }
}
