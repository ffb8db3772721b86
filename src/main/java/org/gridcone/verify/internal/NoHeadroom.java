package org.gridcone.verify.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridcone.allocation.Objective;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.feeder.internal.LimitJudge.Kind;
import org.gridcone.feeder.internal.Limits;

/**
 * The buses that can have no power at all, because the base load alone is at a limit that their load would break.
 *
 * <p>The proof is a dual one. Prices on the limits that are used up give {@code Σ λ p + Σ κ v |δt|² ≤ 0} at every point
 * of the relaxation. If no {@code λ} or {@code κ} is negative, each term must be zero.
 */
public final class NoHeadroom {
    private final Feeder feeder;
    private final BaseRoom base;
    private final LimitJudge judge;
    /** For each bus, a limit that leaves it nothing, or {@link LimitJudge#NONE}. */
    private final int[] blockedBy;

    private final BitSet lifted = new BitSet();
    private final Feeder rest;
    private final BaseRoom restRoom;

    public NoHeadroom(Feeder feeder, Physics physics, BaseRoom base) {
        this.feeder = feeder;
        this.base = base;
        judge = base.judge();
        blockedBy = new int[feeder.size()];
        Arrays.fill(blockedBy, LimitJudge.NONE);
        int[] usedUp = IntStream.range(0, judge.count())
                .filter(limit -> base.exists() && !feeder.isRoot(judge.element(limit)))
                .filter(limit -> base.isLoadLimit(limit) && isReached(limit))
                .toArray();
        if (usedUp.length > 0) {
            Sensitivity sensitivity = new Sensitivity(feeder, physics);
            sensitivity.linearise(base.flows());
            IntStream.of(usedUp).map(this::rootOf).distinct().forEach(root -> {
                int[] inTree = IntStream.of(usedUp)
                        .filter(limit -> rootOf(limit) == root)
                        .toArray();
                if (prove(sensitivity, root, inTree)) {
                    block(sensitivity, physics, root, inTree);
                }
            });
        }
        rest = lifted.isEmpty() ? feeder : lift();
        restRoom = lifted.isEmpty() ? base : new BaseRoom(rest, physics);
    }

    private boolean blocks(int bus) {
        return blockedBy[bus] != LimitJudge.NONE;
    }

    /** Copies the vehicles that can have some power, and says whether there are any. */
    public boolean keepServed(int[] vehicles, Objective objective, int[] served) {
        System.arraycopy(vehicles, 0, served, 0, served.length);
        int dropped = 0;
        for (int j = 0; !lifted.isEmpty() && j < served.length; j++) {
            served[j] = blocks(j) ? 0 : vehicles[j];
            dropped |= vehicles[j] - served[j];
        }
        // If one vehicle has nothing, so have all that share equally with it.
        if (dropped != 0 && objective == Objective.EQUAL_SHARE) {
            Arrays.fill(served, 0);
            return false;
        }
        for (int count : served) {
            if (count != 0) {
                return true;
            }
        }
        return false;
    }

    /** The feeder that the other buses share. They cannot affect the limits that are used up, so these are out of the way. */
    public Feeder rest() {
        return rest;
    }

    /** The room that the base load leaves on {@link #rest}. */
    public BaseRoom restRoom() {
        return restRoom;
    }

    /** Which of these vehicles have no headroom and why, as a clause; empty if all have some. */
    public Optional<String> reason(int[] vehicles) {
        int[] blocked = IntStream.range(0, vehicles.length)
                .filter(j -> vehicles[j] > 0 && blocks(j))
                .toArray();
        if (blocked.length == 0) {
            return Optional.empty();
        }
        int limit = blockedBy[blocked[0]];
        int element = judge.element(limit);
        return Optional.of("there is no headroom at bus " + feeder.busLabel(blocked[0])
                + (blocked.length == 1 ? "" : " and " + (blocked.length - 1) + " more") + ", since with no vehicle "
                + (judge.kind(limit) == Kind.RATING
                        ? feeder.describeLine(element) + " is already at its rating"
                        : "bus " + feeder.busLabel(element) + " is already at its lower voltage limit"));
    }

    private boolean isReached(int limit) {
        return Math.abs(judge.excess(limit, base.flows())) <= LimitJudge.ROUNDING;
    }

    private int rootOf(int limit) {
        return base.rootOf(judge.element(limit));
    }

    /** Leaves the proof's prices in the sensitivity. There is none if the root could move to make room. */
    private boolean prove(Sensitivity sensitivity, int root, int[] usedUp) {
        sensitivity.priceOnly(judge, usedUp);
        sensitivity.solve();
        double rise = sensitivity.voltagePrice[root];
        return isReached(rise > 0 ? judge.upperLimit(root) : judge.lowerLimit(root))
                && IntStream.range(0, feeder.size())
                        .allMatch(
                                j -> sensitivity.lossPrice[j] >= 0 && (sensitivity.price[j] >= 0 || !feeder.isSite(j)));
    }

    private void block(Sensitivity sensitivity, Physics physics, int root, int[] usedUp) {
        int[] nearest = new int[feeder.size()];
        Arrays.fill(nearest, LimitJudge.NONE);
        for (int limit : usedUp) {
            lifted.set(limit);
            for (int j = judge.element(limit); j >= 0 && nearest[j] == LimitJudge.NONE; j = feeder.parent(j)) {
                nearest[j] = limit;
            }
        }
        lifted.set(judge.lowerLimit(root));
        // A price on a line's current fixes its flow. With real voltages that need not fix its real power.
        boolean[] fixed = new boolean[feeder.size()];
        for (int j = 0; j < fixed.length; j++) {
            int i = feeder.parent(j);
            if (i >= 0 && base.rootOf(j) == root) {
                nearest[j] = nearest[j] == LimitJudge.NONE ? nearest[i] : nearest[j];
                fixed[j] =
                        fixed[i] || (sensitivity.lossPrice[j] > 0 && (physics == Physics.AC || feeder.cosine(j) > 0));
                blockedBy[j] = fixed[j] || sensitivity.price[j] > 0 ? nearest[j] : LimitJudge.NONE;
            }
        }
    }

    /** The root stays where the base load needs it, and the limits that are used up are doubled or halved. */
    private Feeder lift() {
        List<Double> min = new ArrayList<>();
        List<Double> max = new ArrayList<>();
        for (int j = 0; j < feeder.size(); j++) {
            boolean moved = lifted.get(judge.lowerLimit(j));
            if (moved && feeder.isRoot(j)) {
                min.add(Math.sqrt(base.flows().voltageSquared[j]));
                max.add(min.get(j));
            } else {
                min.add(feeder.minVoltage(j) / (moved ? 2 : 1));
                max.add(feeder.maxVoltage(j) * (blocks(j) ? 2 : 1));
            }
        }
        List<CurrentLimit> ratings = new ArrayList<>();
        for (int limit = judge.ratingLimit(0); limit < judge.count(); limit++) {
            CurrentLimit old = judge.rating(limit);
            double rating = old.rating() * (lifted.get(limit) ? 2 : 1);
            ratings.add(new CurrentLimit(
                    old.line(), rating, old.perCurrent(), old.perVoltage(), old.perReal(), old.perReactive()));
        }
        return feeder.withLimits(new Limits(min, max, ratings));
    }
}
