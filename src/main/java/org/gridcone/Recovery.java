package org.gridcone;

import java.util.Optional;
import java.util.OptionalDouble;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LocalSearch;
import org.gridcone.tree.TreeAllocator;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Provenance;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verifier;
import org.jspecify.annotations.Nullable;

/** What a search of the true equations found, where the relaxation's powers cannot be delivered. Immutable. */
public final class Recovery {
    /**
     * A relaxation that gave no deliverable answer. Nothing in it changes afterwards, so the search can wait until it is
     * asked for.
     *
     * @param rest the scenario of the buses that have headroom, and {@code served} their vehicles
     * @param inexact the relaxation's optimum; null if it was not solved
     * @param diagnosed false if a backend merely failed, which inexactness may or may not have caused
     * @param seconds the time limit of a solve, which the search has again for itself
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Question(
            Scenario scenario,
            int[] vehicles,
            Scenario rest,
            int[] served,
            @Nullable Allocation inexact,
            boolean diagnosed,
            Provenance relaxation,
            OptionalDouble seconds) {
        /** A backend's failure is never covered up, unless a local optimum shows that the relaxation has no proof to give. */
        Optional<Recovery> search() {
            return Optional.of(new Recovery(this))
                    .filter(made ->
                            diagnosed || (made.allocation != null && made.allocation.verdict() == Verdict.LOCAL));
        }
    }

    /** A later start must be better by this share of the objective, so that rounding does not choose between equals. */
    private static final double BETTER = 1e-8;

    private final @Nullable Allocation allocation;
    private final String reason;

    private Recovery(Question question) {
        long began = System.nanoTime();
        Allocation inexact = question.inexact();
        LocalSearch search = TreeAllocator.localSearch(
                question.rest(),
                question.served(),
                inexact == null ? null : inexact.relaxedSolution(),
                question.seconds());
        Verifier verifier = new Verifier(question.scenario());
        Provenance before = question.relaxation();
        RelaxedSolution point = new RelaxedSolution(question.scenario().feeder());
        Allocation best = null;
        Allocation nearest = null;
        double leastBreach = Double.POSITIVE_INFINITY;
        int iterations = before.iterations();
        boolean late = false;
        for (int start = 0;
                start < search.starts() && !late && (best == null || best.verdict() == Verdict.LOCAL);
                start++) {
            double breach = search.climb(start, point);
            late = search.isOutOfTime();
            if (!Double.isFinite(breach)) {
                continue;
            }
            iterations += point.iterations;
            Allocation found = verifier.examine(question.vehicles(), point, before);
            if (found.verdict().isVerified() && (best == null || isBetter(found, best))) {
                best = found;
            } else if (breach < leastBreach) {
                leastBreach = breach;
                nearest = found;
            }
        }
        if (best == null) {
            allocation = null;
            reason = late
                    ? "the search ran out of time, so raise --time-limit"
                    : whyNone(search.starts(), nearest, leastBreach);
            return;
        }
        long nanos = before.solveNanos() + System.nanoTime() - began;
        // With no bound, nothing in the answer is the backend's.
        Provenance by =
                inexact != null ? before : new Provenance(TreeAllocator.NAME, Solver.TREE_FORM, Outcome.OPTIMAL, 0, 0);
        best = verifier.examine(
                question.vehicles(),
                best.relaxedSolution(),
                new Provenance(by.backend(), by.formulation(), Outcome.OPTIMAL, iterations, nanos, by.settings()));
        allocation = inexact == null ? best : best.boundedBy(inexact);
        reason = best.verification().reason();
    }

    /** The best that was found and verified. Its verdict is {@link Verdict#LOCAL}, unless it is proved to be global. */
    public Optional<Allocation> allocation() {
        return Optional.ofNullable(allocation);
    }

    /** A clause that says why the allocation was accepted, or why there is none. */
    public String reason() {
        return reason;
    }

    private static boolean isBetter(Allocation found, Allocation best) {
        return found.objective() > best.objective() + BETTER * Math.abs(best.objective());
    }

    private static String whyNone(int starts, @Nullable Allocation nearest, double breach) {
        if (nearest == null) {
            return "the voltage collapses at each of " + starts + " starts";
        }
        String fault = nearest.verification().reason();
        return breach > 0
                ? "none of " + starts + " starts led to powers that keep every limit, and there may be none; at best, "
                        + fault
                : "powers within the limits were found, but the verifier accepts none as a local optimum: " + fault;
    }
}
