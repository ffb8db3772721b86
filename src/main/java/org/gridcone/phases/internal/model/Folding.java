package org.gridcone.phases.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.gridcone.phases.internal.dense.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A network's equations with its idle blocks eliminated, which is exact because they are linear. A dead end joins its
 * parent's shunt, and a chain joins the two-port of the block at its end. The blocks that are kept have the places in a
 * state that they had. Any number of threads may use it.
 */
public final class Folding {
    /** A block is kept if its elimination would magnify rounding by more than this, as on an ungrounded bus. */
    private static final double MOST_GROWTH = 100;

    /** A folded block's V and I, from the V of the kept block above it and the I of the one below, if there is one. */
    private record Idle(Block block, int above, int below, Matrix byVoltage, Matrix byCurrent) {}

    /** {@code V = passed · V_parent + dropped · I_below} and {@code I = drawn · V_parent + carried · I_below}. */
    private record Step(Matrix passed, Matrix dropped, Matrix drawn, Matrix carried) {}

    private record Rewritten(List<Limit> limits, List<Limit> folded) {}

    private final List<Block> all;
    private final BitSet used;
    private final List<Leg> legs;
    private final List<Block> blocks = new ArrayList<>();
    private final int[] place;
    private final @Nullable Idle[] idle;
    private final Map<Phasor, Phasor> phasors = new ConcurrentHashMap<>();
    private volatile Rewritten last = new Rewritten(List.of(), List.of());

    /** Keeps the blocks of the legs that are {@code used}, and those that {@code kept} names. */
    Folding(Network network, BitSet used, BitSet kept) {
        this.used = used;
        all = network.blocks();
        legs = used.stream().mapToObj(network.legs()::get).toList();
        legs.forEach(leg -> kept.set(leg.voltage().block()));
        place = new int[all.size()];
        idle = new Idle[all.size()];
        Block[] joined = all.toArray(Block[]::new);
        Matrix[] shunts = all.stream().map(block -> block.shunt().copy()).toArray(Matrix[]::new);
        @Nullable Step[] steps = new Step[all.size()];
        int[] below = new int[all.size()];
        Arrays.fill(below, -1);
        for (int j = all.size() - 1; j >= 0; j--) {
            int parent = all.get(j).parent();
            if (!kept.get(j) && parent >= 0 && all.get(j).emf().largest() == 0) {
                steps[j] = eliminate(j, below[j], joined, shunts);
            }
            int end = steps[j] == null ? j : below[j];
            if (parent >= 0 && end >= 0) {
                kept.set(parent, kept.get(parent) || below[parent] >= 0);
                below[parent] = end;
            }
        }
        for (int j = 0; j < all.size(); j++) {
            Step step = steps[j];
            if (step == null) {
                keep(j, joined[j], shunts[j]);
            } else {
                idle[j] = anchored(all.get(j), step, below[j]);
            }
        }
    }

    /** The equations as they are, for an answer that is wanted at every block. */
    public static Folding none(Network network) {
        BitSet legs = new BitSet();
        legs.set(0, network.legs().size());
        BitSet blocks = new BitSet();
        blocks.set(0, network.blocks().size());
        return new Folding(network, legs, blocks);
    }

    /** Solves {@code I = shunt · V + draw_below · I_below} and {@code V = gain · V_parent − Z I} for V and I. */
    private @Nullable Step eliminate(int j, int below, Block[] joined, Matrix[] shunts) {
        Block block = all.get(j);
        Matrix inverse = shunts[j].times(block.impedance()).addDiagonal(1);
        inverse.invert();
        if (!(inverse.largest() <= MOST_GROWTH)) {
            return null;
        }
        Matrix drawn = inverse.times(shunts[j].times(block.gain()));
        Matrix passed = block.gain().copy().addProduct(-1, block.impedance(), drawn);
        Matrix carried = below < 0 ? new Matrix(block.size(), 0) : inverse.times(joined[below].draw());
        Matrix dropped = block.impedance().times(-1, carried);
        shunts[block.parent()].addProduct(1, block.draw(), drawn);
        if (below >= 0) {
            Block end = joined[below];
            joined[below] = new Block(
                    block.parent(),
                    block.parentAt(),
                    end.at(),
                    end.size(),
                    end.gain().times(passed),
                    end.impedance().copy().addProduct(-1, end.gain(), dropped),
                    end.emf(),
                    end.shunt(),
                    block.draw().times(carried));
        }
        return new Step(passed, dropped, drawn, carried);
    }

    private void keep(int j, Block block, Matrix shunt) {
        place[j] = blocks.size();
        blocks.add(new Block(
                block.parent() < 0 ? -1 : place[block.parent()],
                block.parentAt(),
                block.at(),
                block.size(),
                block.gain(),
                block.impedance(),
                block.emf(),
                shunt,
                block.draw()));
    }

    private Idle anchored(Block block, Step step, int below) {
        Matrix byParent = step.passed.over(step.drawn);
        Matrix byBelow = step.dropped.over(step.carried);
        Idle parent = idle[block.parent()];
        if (parent == null) {
            return new Idle(block, block.parent(), below, byParent, byBelow);
        }
        int voltages = parent.block.size();
        Matrix byCurrent = byParent.times(parent.byCurrent.top(voltages));
        return new Idle(
                block,
                parent.above,
                parent.below,
                byParent.times(parent.byVoltage.top(voltages)),
                below < 0 ? byCurrent : byCurrent.add(1, byBelow));
    }

    boolean isFor(BitSet legsInUse) {
        return used.equals(legsInUse);
    }

    /** The blocks that are kept, each after its parent, which is an index in this list. */
    public List<Block> blocks() {
        return blocks;
    }

    /** The legs that may draw power. */
    public List<Leg> legs() {
        return legs;
    }

    /** The index in {@link #blocks} of the block of a leg's voltage, or of a folded phasor. */
    public int blockOf(Phasor phasor) {
        return place[phasor.block()];
    }

    /** Fills in the folded blocks of a state, or of a step. */
    public void unfold(double[] state) {
        for (Idle each : idle) {
            if (each != null) {
                int at = each.block.at();
                Arrays.fill(state, at, at + 2 * each.block.size(), 0);
                each.byVoltage.apply(1, state, all.get(each.above).at(), state, at);
                if (each.below >= 0) {
                    each.byCurrent.apply(1, state, all.get(each.below).currentAt(), state, at);
                }
            }
        }
    }

    /** The same limits in the same order, on the blocks that are kept. */
    @SuppressWarnings("ReferenceEquality")
    public List<Limit> fold(List<Limit> limits) {
        Rewritten known = last;
        if (known.limits != limits) {
            known = new Rewritten(
                    limits,
                    limits.stream().map(limit -> limit.on(fold(limit.phasor()))).toList());
            last = known;
        }
        return known.folded;
    }

    /** The same voltage or current, as a function of the blocks that are kept. */
    public Phasor fold(Phasor phasor) {
        int parent = all.get(phasor.block()).parent();
        boolean whole = idle[phasor.block()] == null && (parent < 0 || idle[parent] == null);
        return whole ? phasor : phasors.computeIfAbsent(phasor, this::substitute);
    }

    private Phasor substitute(Phasor phasor) {
        Block block = all.get(phasor.block());
        Map<Integer, double[]> terms = new TreeMap<>();
        for (int t = 0; t < phasor.terms(); t++) {
            int at = phasor.at(t);
            double re = phasor.coefficientRe(t);
            double im = phasor.coefficientIm(t);
            Idle owner = idle[at >= block.at() ? phasor.block() : block.parent()];
            if (owner == null) {
                add(terms, at, re, im);
                continue;
            }
            int row = at - owner.block.at();
            addRow(terms, re, im, owner.byVoltage, row, all.get(owner.above).at());
            if (owner.below >= 0) {
                addRow(terms, re, im, owner.byCurrent, row, all.get(owner.below).currentAt());
            }
        }
        Idle own = idle[phasor.block()];
        return phasor.withTerms(
                own == null ? phasor.block() : own.below >= 0 ? own.below : own.above,
                terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
                terms.values().stream().flatMapToDouble(Arrays::stream).toArray());
    }

    private static void addRow(Map<Integer, double[]> terms, double re, double im, Matrix matrix, int row, int start) {
        for (int k = 0; k < matrix.columns(); k += 2) {
            double entryRe = matrix.get(row, k);
            double entryIm = matrix.get(row + 1, k);
            add(terms, start + k, re * entryRe - im * entryIm, re * entryIm + im * entryRe);
        }
    }

    private static void add(Map<Integer, double[]> terms, int at, double re, double im) {
        if (re != 0 || im != 0) {
            double[] sum = terms.computeIfAbsent(at, key -> new double[2]);
            sum[0] += re;
            sum[1] += im;
        }
    }
}
