package org.gridcone.phases.internal.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.phases.internal.model.Limit;

/** The few limits that {@link Sweeps} works with. A limit enters when it is broken, and leaves once it is well clear. */
final class HeldLimits {
    /** Each costs a dense row. Where more than this bind, the interior-point method is faster. */
    static final int MOST = 64;

    /** Per unit: an excess of less than this is rounding, and a tenth of the least that the verifier allows. */
    static final double BROKEN = 1e-10;

    /** Per unit. A limit with no multiplier and this much slack is let go. */
    private static final double CLEAR = 1e-3;

    /** A limit, with its phasor as {@link Transfer#row} gives it. */
    static final class Row {
        final double[] coefficients;
        Limit limit;
        int index;
        double multiplier;
        double excess;
        /** The excess changes by {@code Re(conj(direction) · dq)}. */
        double directionRe;

        double directionIm;

        Row(Limit limit, int index, double[] coefficients) {
            this.limit = limit;
            this.index = index;
            this.coefficients = coefficients;
        }

        void measure(double[] currents) {
            double re = coefficients[currents.length];
            double im = coefficients[currents.length + 1];
            for (int k = 0; k < currents.length; k += 2) {
                re += coefficients[k] * currents[k] + coefficients[k + 1] * currents[k + 1];
                im += coefficients[k] * currents[k + 1] - coefficients[k + 1] * currents[k];
            }
            double magnitude = Math.sqrt(re * re + im * im);
            double factor = magnitude == 0 ? 0 : limit.kind().sign() / (magnitude * limit.unit());
            excess = limit.excess(magnitude / limit.unit());
            directionRe = factor * re;
            directionIm = factor * im;
        }
    }

    private record Group(Limit.Kind kind, String phase) {}

    final List<Row> rows = new ArrayList<>();

    private final Transfer transfer;
    private List<Limit> limits = List.of();
    /** By limit, the number of its group. */
    private int[] group = {};

    private boolean[] held = {};
    private int groups;

    HeldLimits(Transfer transfer) {
        this.transfer = transfer;
    }

    /** Goes on with these folded limits, and keeps the rows that are among them. */
    @SuppressWarnings("ReferenceEquality")
    void use(List<Limit> next) {
        if (next == limits) {
            return;
        }
        limits = next;
        held = new boolean[limits.size()];
        group = new int[limits.size()];
        Map<Group, Integer> numbers = new HashMap<>();
        rows.forEach(row -> row.index = -1);
        for (int i = 0; i < group.length; i++) {
            Limit limit = limits.get(i);
            group[i] = numbers.computeIfAbsent(new Group(limit.kind(), limit.phase()), key -> numbers.size());
            for (Row row : rows) {
                if (row.limit.phasor() == limit.phasor() && row.limit.kind() == limit.kind()) {
                    row.limit = limit;
                    row.index = i;
                    held[i] = true;
                }
            }
        }
        groups = numbers.size();
        rows.removeIf(row -> row.index < 0);
    }

    void clear() {
        rows.clear();
        Arrays.fill(held, false);
    }

    /** Lets go of the limits that the next moves, which are no larger than this, will not reach. */
    void release(double moved) {
        for (int k = rows.size() - 1; k >= 0; k--) {
            if (rows.get(k).multiplier == 0 && rows.get(k).excess < -CLEAR - moved) {
                held[rows.remove(k).index] = false;
            }
        }
    }

    /** Takes in the most broken limit of each group, which mostly mends the others, and says whether there was any. */
    boolean admit(double[] state) {
        int[] worst = new int[groups];
        double[] most = new double[groups];
        for (int i = 0; i < group.length; i++) {
            Limit limit = limits.get(i);
            double excess = limit.excess(limit.value(state));
            if (excess > most[group[i]] && !held[i]) {
                most[group[i]] = excess;
                worst[group[i]] = i;
            }
        }
        int before = rows.size();
        for (int g = 0; g < groups; g++) {
            if (most[g] > BROKEN) {
                Limit limit = limits.get(worst[g]);
                rows.add(new Row(limit, worst[g], transfer.row(limit.phasor())));
                held[worst[g]] = true;
            }
        }
        return rows.size() > before;
    }

    Map<String, Double> multipliers() {
        Map<String, Double> byName = new HashMap<>();
        for (Row row : rows) {
            if (row.multiplier > 0) {
                byName.put(row.limit.name(), row.multiplier);
            }
        }
        return byName;
    }
}
