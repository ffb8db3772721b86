package org.gridcone.feeder.internal;

import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Feeder;

/** What a second branch, in parallel with one of a feeder's and the same in every way, would change. */
public interface Doubling {
    /** The feeder with that second branch. A limit on what the source supplies stays as it is. */
    Feeder of(int line);

    /** The referred shunt that it would add at the parent. */
    Admittance upperShunt(int line);

    /** The referred shunt that it would add at the bus that it feeds. */
    Admittance lowerShunt(int line);

    /** Whether generators that hold their voltage would find their reactive power anew. */
    boolean movesGenerators();
}
