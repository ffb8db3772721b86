package mosek.fusion;

import java.util.ArrayList;
import java.util.List;
import mosek.fusion.Affine.Entry;

/**
 * Mosek's vectorised matrices as rotated cones, since the SCS behind the stand-in has no semidefinite cone. It knows
 * matrices of order 2, and those of order 4 that are [[A, −B], [B, A]] with B skew. Any other is refused.
 */
final class Semidefinite {
    private static final double HALF = Math.sqrt(0.5);

    private Semidefinite() {}

    /** The place of an entry in the lower triangle, taken column by column. */
    private static int at(int row, int column) {
        return 4 * column - column * (column - 1) / 2 + row - column;
    }

    static List<Entry> toRotated(List<Entry> v) {
        if (v.size() == 3) {
            return List.of(v.get(0), v.get(2), v.get(1));
        }
        Affine.require(v.size() == 10, "order of a matrix");
        List<Entry> rotated = List.of(
                mix(v.get(at(0, 0)), 1, v.get(at(2, 2))),
                mix(v.get(at(1, 1)), 1, v.get(at(3, 3))),
                mix(v.get(at(1, 0)), 1, v.get(at(3, 2))),
                mix(v.get(at(2, 1)), -1, v.get(at(3, 0))));
        List<Entry> again = fromRotated(rotated);
        for (int k = 0; k < v.size(); k++) {
            Affine.require(size(again.get(k).plus(-1, v.get(k))) <= 1e-12 * size(v.get(k)), "pattern of a matrix");
        }
        return rotated;
    }

    static List<Entry> fromRotated(List<Entry> r) {
        if (r.size() == 3) {
            return List.of(r.get(0), r.get(2), r.get(1));
        }
        Entry a = Entry.ZERO.plus(HALF, r.get(0));
        Entry d = Entry.ZERO.plus(HALF, r.get(1));
        Entry real = Entry.ZERO.plus(HALF, r.get(2));
        Entry skew = Entry.ZERO.plus(HALF, r.get(3));
        List<Entry> v = new ArrayList<>(List.of(a, real, Entry.ZERO, Entry.ZERO.plus(-1, skew)));
        v.addAll(List.of(d, skew, Entry.ZERO, a, real, d));
        return v;
    }

    private static Entry mix(Entry first, int sign, Entry second) {
        return Entry.ZERO.plus(HALF, first).plus(sign * HALF, second);
    }

    private static double size(Entry entry) {
        return Math.abs(entry.constant())
                + entry.terms().values().stream().mapToDouble(Math::abs).sum();
    }
}
