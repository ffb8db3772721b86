package org.gridcone.bench;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.Session;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Protocol;
import org.gridcone.bench.Attempt.Grade;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.Feeder;
import org.gridcone.tree.TreeAllocator;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verdict;
import org.jspecify.annotations.Nullable;

/** Demands on one feeder under one protocol. What is timed is one call of {@link Session#solve}. */
final class FeederWorkload extends Workload {
    /** Share of each vehicle's power: ten times the verifier's gap, since its limits have tolerances too. */
    private static final double MARGIN = 1e-4;

    private final Gridcone gridcone;
    private final Feeder feeder;
    private final long firstSeed;
    private final int mostVehicles;
    private final @Nullable Demand fixed;

    FeederWorkload(
            Gridcone gridcone, Protocol protocol, int problems, long seed, int mostVehicles, @Nullable Demand fixed) {
        super(subject(gridcone, protocol), problems);
        this.gridcone = gridcone.protocol(protocol);
        this.mostVehicles = mostVehicles;
        this.fixed = fixed;
        feeder = gridcone.scenario().feeder();
        // Scrambled, or neighbouring seeds would share all their problems but one.
        firstSeed = new SplittableRandom(seed).nextLong();
    }

    private static Subject subject(Gridcone gridcone, Protocol protocol) {
        Feeder feeder = gridcone.scenario().feeder();
        return new Subject(feeder.name(), feeder.size(), gridcone.scenario().physics(), protocol);
    }

    @Override
    Optional<Timer> prepare(Entrant entrant, SolverSettings limits) {
        if (entrant.backend().equals(TreeAllocator.NAME) && entrant.formulation() == Formulation.LITERAL) {
            return Optional.empty();
        }
        Session session = gridcone.backend(entrant.backend())
                .formulation(entrant.formulation())
                .blocks(entrant.blocks())
                .logarithm(entrant.logarithm())
                .settings(entrant.applyTo(limits))
                .session();
        return Optional.of(problem -> {
            SplittableRandom random = new SplittableRandom(firstSeed + problem);
            int[] demand = (fixed != null ? fixed : Demand.random(feeder, mostVehicles, random)).counts();
            if (entrant.warm()) {
                time(session, neighbour(demand, random), false);
            }
            return time(session, demand, entrant.warm());
        });
    }

    /** The demand just before a vehicle arrived or, as often, just before one left. */
    private int[] neighbour(int[] demand, SplittableRandom random) {
        int[] before = demand.clone();
        int total = Arrays.stream(demand).sum();
        boolean arrived = total == Integer.MAX_VALUE || (total > 1 && random.nextBoolean());
        int[] buses = arrived
                ? IntStream.range(0, demand.length)
                        .filter(bus -> demand[bus] > 0)
                        .toArray()
                : feeder.sites();
        before[buses[random.nextInt(buses.length)]] += arrived ? -1 : 1;
        return before;
    }

    private Attempt time(Session session, int[] demand, boolean warm) {
        long start = System.nanoTime();
        try {
            if (warm) {
                session.solveWarm(demand);
            } else {
                session.solve(demand);
            }
            long nanos = System.nanoTime() - start;
            return judged(Grade.VERIFIED, session.allocation(), nanos, session);
        } catch (RejectedException rejected) {
            long nanos = System.nanoTime() - start;
            // An inexact relaxation is the feeder's doing: the backend solved what it was given.
            boolean wrong = rejected.evidence().verdict() == Verdict.INVALID;
            return judged(wrong ? Grade.WRONG : Grade.FAILED, rejected.evidence(), nanos, session);
        } catch (NoOptimumException none) {
            long nanos = System.nanoTime() - start;
            return new Attempt(Grade.FAILED, none.status().toString(), nanos, session.effort(), Double.NaN, Double.NaN);
        }
    }

    private Attempt judged(Grade grade, Allocation allocation, long nanos, Session session) {
        double objective = grade == Grade.VERIFIED ? allocation.objective() : Double.NaN;
        // A share of each power adds that much to its logarithm.
        double size = subject.protocol() == Protocol.PROPORTIONAL
                ? IntStream.range(0, feeder.size())
                        .mapToDouble(allocation::vehicles)
                        .sum()
                : Math.abs(objective);
        return new Attempt(
                grade,
                allocation.verdict().toString(),
                nanos,
                session.effort(),
                Math.abs(allocation.verification().gap().orElse(Double.NaN)),
                allocation.verification().maxRankRatio(),
                objective,
                MARGIN * size);
    }
}
