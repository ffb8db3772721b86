package org.gridcone.phases.internal.model;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers below a size. */
final class Unions {
    private final int[] above;

    Unions(int size) {
        above = IntStream.range(0, size).toArray();
    }

    int find(int member) {
        int at = member;
        while (above[at] != at) {
            above[at] = above[above[at]];
            at = above[at];
        }
        return at;
    }

    /** Says whether the two were apart. */
    boolean join(int first, int second) {
        int one = find(first);
        int other = find(second);
        above[one] = other;
        return one != other;
    }
}
