package org.gridcone.phases.internal.session;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.Network;
import org.gridcone.phases.internal.model.Site;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.problem.Rule;

/** Refuses vehicles whose power nothing real limits: no charger, no rating, and an impedance that stands for none. */
public final class Unbounded {
    /** In kVA. The strongest buses of real grids have a tenth of this, so more is a script's way to say "ideal". */
    private static final double IDEAL = 1e9;

    private Unbounded() {}

    static void refuse(Problem problem) {
        int[] occupied = problem.occupied();
        int[] free = Arrays.stream(occupied)
                .filter(site -> isFree(problem, problem.model().sites().get(site)))
                .toArray();
        boolean tiedToOthers = Rule.of(problem.objective()).pooled() && free.length < occupied.length;
        if (free.length > 0 && !tiedToOthers) {
            throw new InputException(problem.model().name() + ", site "
                    + problem.model().sites().get(free[0]).id() + ": its vehicles have next to no impedance and no"
                    + " limit between them and the source, so their power is unbounded. Give the source or a line an"
                    + " impedance or a rating, set --charger-kw, or put no vehicle there.");
        }
    }

    /** Whether nothing real limits this site. */
    public static boolean isFree(Problem problem, Site site) {
        if (Double.isFinite(problem.chargerKw()) || site.shortCircuitKva() < IDEAL) {
            return false;
        }
        Network network = problem.model().network();
        Set<String> upstream = new HashSet<>();
        for (int bus = site.bus(); bus >= 0; bus = network.buses().get(bus).parent()) {
            upstream.addAll(network.buses().get(bus).feeds());
        }
        return problem.limits().stream()
                .noneMatch(limit -> limit.kind() == Limit.Kind.RATING
                        && upstream.contains(
                                limit.place().substring(0, limit.place().indexOf('@'))));
    }
}
