package org.gridcone.conic.internal;

import static org.gridcone.conic.CheckedSolution.TOLERANCE;

import java.util.Arrays;
import org.gridcone.conic.ConeType;

/**
 * Moves a vector onto its constraints by Gauss-Newton steps. A solver spreads its error evenly, which is too much for
 * the smallest rows; this passes it on to rows that are large enough to bear it.
 */
final class Repair {
    private static final int MOST_ROUNDS = 30;
    private static final int MOST_STEPS = 1000;
    /** Rounds in a row that may pass without halving the error. */
    private static final int PATIENCE = 4;
    /** A row that is violated by this share of its terms is made of noise. */
    private static final double GROSS = 1e-3;
    /** An entry that a step leaves at this share of itself was meant to be zero. */
    private static final double CANCELLED = 1e-9;
    /** An inequality is aimed this share of its terms inside, so that rounding leaves it there. */
    private static final double INSIDE = 2e-16;
    /** Conjugate gradients stop when the squared gradient has fallen to this share. */
    private static final double CONVERGED = 1e-24;

    /** How far a repair goes. */
    enum Aim {
        /** A few digits beyond the tolerance, so that the violations are worth little. */
        CLOSE(1e-8, 60),
        EXACT(Judge.EXACT / 10, MOST_STEPS);

        private final double goal;
        /** Of conjugate gradients, in the first round. They double after a round that gains no digit. */
        private final int steps;

        Aim(double goal, int steps) {
            this.goal = goal;
            this.steps = steps;
        }

        private double error(Constraints.Reading reading) {
            return this == EXACT ? reading.worstOfTerms() : reading.worst();
        }
    }

    private final Constraints system;
    private final Aim aim;
    private final double[] x;
    /** The blocks that a step must meet: equations, whatever has been violated and, to be close, cones at their edge. */
    private final boolean[] held;
    /** Each row's weight in its block's linearised equation; 0 if the block is not held. */
    private final double[] weights;
    /** The change in each variable that its most sensitive row would feel in full. */
    private final double[] play;

    private Repair(Constraints system, double[] start, Aim aim) {
        this.system = system;
        this.aim = aim;
        x = start.clone();
        held = new boolean[system.blocks.size()];
        weights = new double[system.b.length];
        play = new double[x.length];
    }

    /**
     * The best vector found, which may be the start.
     *
     * @param noise for each entry, the size up to which it may be set to zero
     */
    static double[] of(Constraints system, double[] start, double[] noise, Aim aim) {
        Repair repair = new Repair(system, start, aim);
        Constraints.Reading reading = system.at(start);
        int steps = aim.steps;
        double[] best = start;
        double least = aim.error(reading);
        for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < PATIENCE && least > aim.goal; round++) {
            for (int pass = 0; pass < MOST_ROUNDS && repair.silence(reading, noise); pass++) {
                reading = system.at(repair.x);
            }
            if (aim.error(reading) > aim.goal) {
                repair.step(reading, steps);
                reading = system.at(repair.x);
            }
            double error = aim.error(reading);
            steps = error < least / 10 ? steps : Math.min(MOST_STEPS, 2 * steps);
            idle = error < least / 2 ? 0 : idle + 1;
            if (error < least) {
                least = error;
                best = repair.x.clone();
            }
            if (aim == Aim.CLOSE && idle > 0 && least <= TOLERANCE) {
                break;
            }
        }
        return best;
    }

    /** Zeroes the noise in grossly violated rows that have no constant. Returns whether there was any. */
    private boolean silence(Constraints.Reading reading, double[] noise) {
        boolean changed = false;
        for (int at = 0; at < held.length; at++) {
            Block block = system.blocks.get(at);
            if (!(reading.errors[at] > GROSS && block.error(reading.slack, reading.size) > GROSS)) {
                continue;
            }
            for (int row = block.start(); row < block.end(); row++) {
                for (int k = system.starts[row]; system.b[row] == 0 && k < system.starts[row + 1]; k++) {
                    int j = system.indices[k];
                    if (x[j] != 0 && Math.abs(x[j]) <= noise[j]) {
                        x[j] = 0;
                        changed = true;
                    }
                }
            }
        }
        return changed;
    }

    private void step(Constraints.Reading reading, int steps) {
        measurePlay(reading);
        double[] wanted = new double[held.length];
        for (int at = 0; at < held.length; at++) {
            Block block = system.blocks.get(at);
            boolean equation = block.type() == ConeType.ZERO;
            held[at] |= equation
                    || reading.errors[at] > 0
                    || (aim == Aim.CLOSE
                            && !block.isLinear()
                            && !block.containsBy(reading.slack, reading.size, TOLERANCE));
            if (held[at]) {
                double margin = block.margin(reading.slack, weights);
                double size = 0;
                for (int row = block.start(); row < block.end(); row++) {
                    size += Math.abs(weights[row]) * reading.size[row];
                }
                size = size == 0 ? Math.abs(margin) : size;
                for (int row = block.start(); row < block.end(); row++) {
                    weights[row] = size > 0 ? weights[row] / size : 0;
                }
                double inside = equation ? 0 : INSIDE;
                wanted[at] = size > 0 && (equation || margin < 0) ? inside - margin / size : 0;
            }
        }
        double[] move = leastSquares(wanted, steps);
        for (int j = 0; j < x.length; j++) {
            double moved = x[j] + play[j] * move[j];
            x[j] = Math.abs(moved) <= CANCELLED * Math.abs(x[j]) ? 0 : moved;
        }
    }

    /** An entry that is zero stays so, unless a row that is grossly violated needs it. */
    private void measurePlay(Constraints.Reading reading) {
        Arrays.fill(play, Double.POSITIVE_INFINITY);
        boolean[] needed = new boolean[x.length];
        for (int at = 0; at < held.length; at++) {
            Block block = system.blocks.get(at);
            for (int row = block.start(); row < block.end(); row++) {
                double room = block.room(row, reading.size);
                for (int k = system.starts[row]; room > 0 && k < system.starts[row + 1]; k++) {
                    int j = system.indices[k];
                    play[j] = Math.min(play[j], room / Math.abs(system.values[k]));
                    needed[j] |= reading.errors[at] > GROSS;
                }
            }
        }
        for (int j = 0; j < x.length; j++) {
            play[j] = Double.isFinite(play[j]) && (x[j] != 0 || needed[j]) ? play[j] : 0;
        }
    }

    /** The shortest move, in units of play, that best gives each held block its wanted change: CGLS. */
    private double[] leastSquares(double[] residual, int steps) {
        int[] owners = new int[system.values.length];
        int[] columns = new int[owners.length];
        double[] entries = new double[owners.length];
        int count = 0;
        for (int at = 0; at < held.length; at++) {
            Block block = system.blocks.get(at);
            for (int row = block.start(); held[at] && row < block.end(); row++) {
                for (int k = system.starts[row]; k < system.starts[row + 1]; k++) {
                    owners[count] = at;
                    columns[count] = system.indices[k];
                    entries[count] = -weights[row] * system.values[k] * play[system.indices[k]];
                    count += entries[count] == 0 ? 0 : 1;
                }
            }
        }
        double[] move = new double[x.length];
        double[] direction = new double[x.length];
        double[] gradient = new double[x.length];
        double[] image = new double[residual.length];
        double first = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < steps; step++) {
            double squared = multiply(entries, count, owners, residual, columns, gradient);
            first = step == 0 ? squared : first;
            if (!(squared > CONVERGED * first)) {
                break;
            }
            for (int j = 0; j < move.length; j++) {
                direction[j] = gradient[j] + squared / previous * direction[j];
            }
            double length = squared / multiply(entries, count, columns, direction, owners, image);
            for (int j = 0; j < move.length; j++) {
                move[j] += length * direction[j];
            }
            for (int at = 0; at < residual.length; at++) {
                residual[at] -= length * image[at];
            }
            previous = squared;
        }
        return move;
    }

    /** Writes the product of a matrix of coordinates and a vector, and returns its squared norm. */
    private static double multiply(double[] entries, int count, int[] from, double[] vector, int[] to, double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < count; k++) {
            out[to[k]] += entries[k] * vector[from[k]];
        }
        double squared = 0;
        for (double value : out) {
            squared += value * value;
        }
        return squared;
    }
}
