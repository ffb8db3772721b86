package org.gridcone.internal;

import java.util.Optional;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.internal.Margin;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.verify.Verdict;

/** A network with its protocol, chargers and backend, on either model. Immutable: each setting gives a changed copy. */
public sealed interface PowerGrid permits BalancedGrid, PhaseGrid {
    /** Solves and verifies demand after demand. Vehicles and powers are by {@link SiteIndex} number. */
    interface Solves {
        String backend();

        /**
         * Solves and verifies, from the previous answer if {@code warm}.
         *
         * @throws RejectedException if the answer is not accepted
         * @throws NoOptimumException if there is none
         * @throws InputException if nothing limits some vehicle's power
         */
        Verdict solve(int[] vehicles, boolean warm);

        /** The power of a site's vehicles together in the last solve, which must have been accepted. */
        double power(int site);

        /** How many solves another backend had to finish. */
        long handedOver();
    }

    /** The objective and the charger limit. Phase by phase, its feeder is an {@link Outline}, only to name and draw. */
    Scenario scenario();

    SiteIndex sites();

    /** {@code BALANCED} or {@code EACH}. */
    Phases phases();

    PowerGrid protocol(Protocol protocol);

    PowerGrid chargerLimit(double power);

    /** As {@link Gridcone#recover}. Phase by phase there is no relaxation, and every answer is a local one already. */
    default PowerGrid recover(boolean recover) {
        return this;
    }

    /** Multiplies the base load and the generation. */
    PowerGrid scaled(double load, double generation);

    /** A session for many solves, on {@code tree} unless a backend was named. */
    Solves session();

    /** Refuses, by a {@link NoOptimumException}, a base load on which no run over time can start. */
    void checkBaseLoad();

    /** Refuses a site at which no vehicle could ever be given a power. */
    void checkSites();

    /** The greatest total power with the same at every site, whatever its verdict is called. It throws as a solve does. */
    double capacity();

    /** The same problem for a second backend, if its verified answer would have to be the same. */
    Optional<Gridcone> convex();

    /** The same problem with its limits moved to leave a margin beyond the base load. */
    PowerGrid withMargin(Margin margin);
}
