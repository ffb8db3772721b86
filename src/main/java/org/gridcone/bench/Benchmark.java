package org.gridcone.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.Effort;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;

/** Warms every entrant up, then times them in turns on one thread. */
public final class Benchmark {
    /**
     * Problems in one turn. Short turns spread any drift in the machine's speed over all entrants; turns of one would
     * make the fastest pay for the caches that the others emptied.
     */
    private static final int TURN = 10;

    /** An entrant at work on a workload. */
    private record Lane(Workload workload, Entrant entrant, Workload.Timer timer, List<Attempt> attempts) {}

    private final List<Workload> workloads;
    private final List<Entrant> entrants;
    private final long limitNanos;
    private final List<Lane> lanes = new ArrayList<>();
    private final Map<String, String> breakdowns = new LinkedHashMap<>();

    /**
     * Loads every backend, so that a missing one is found before any time is spent.
     *
     * @param limits must have a time limit, at which failures are charged
     */
    public Benchmark(List<Workload> workloads, List<Entrant> entrants, SolverSettings limits) {
        this.workloads = List.copyOf(workloads);
        this.entrants = List.copyOf(entrants);
        limitNanos = Math.round(limits.timeLimit().orElseThrow() * 1e9);
        for (Workload workload : workloads) {
            for (Entrant entrant : entrants) {
                workload.prepare(entrant, limits)
                        .ifPresent(timer -> lanes.add(new Lane(workload, entrant, timer, new ArrayList<>())));
            }
        }
    }

    /** The workloads to which no entrant applies. */
    public List<Subject> unattempted() {
        return workloads.stream()
                .filter(workload -> lanes.stream().noneMatch(lane -> lane.workload() == workload))
                .map(workload -> workload.subject)
                .toList();
    }

    /** The number of solves that will be timed. */
    public long solves() {
        return lanes.stream().mapToLong(lane -> lane.workload().problems).sum();
    }

    /**
     * Runs the benchmark.
     *
     * @param warmUpSeconds for each entrant, spent on other demands than those timed
     * @param progress run after each timed solve
     */
    public List<Result> run(double warmUpSeconds, Runnable progress) {
        for (Entrant entrant : entrants) {
            StartUp.pay(entrant);
            warmUp(lanes.stream().filter(lane -> lane.entrant().equals(entrant)).toList(), warmUpSeconds);
        }
        for (Workload workload : workloads) {
            race(lanes.stream().filter(lane -> lane.workload() == workload).toList(), workload.problems, progress);
        }
        return lanes.stream()
                .map(lane ->
                        new Result(lane.workload().subject, lane.entrant(), limitNanos, List.copyOf(lane.attempts())))
                .toList();
    }

    /** For each backend that broke down in a run, such as a program that died, what first went wrong. */
    public List<String> breakdowns() {
        return List.copyOf(breakdowns.values());
    }

    /** All workloads together, or the compiler would specialise on the first and start again during the second. */
    private void warmUp(List<Lane> own, double seconds) {
        long start = System.nanoTime();
        for (int k = 0; !own.isEmpty() && (double) (System.nanoTime() - start) < seconds * 1e9; k++) {
            time(own.get(Math.floorMod(k, own.size())), -1 - k);
        }
    }

    private Attempt time(Lane lane, int problem) {
        long start = System.nanoTime();
        Attempt attempt;
        try {
            attempt = lane.timer().time(problem);
        } catch (BackendUnavailableException broken) {
            breakdowns.putIfAbsent(lane.entrant().backend(), String.valueOf(broken.getMessage()));
            Effort none = new Effort(0, 0, 0, 0, 0);
            attempt = new Attempt(
                    Attempt.Grade.FAILED,
                    Status.FAILED.toString(),
                    System.nanoTime() - start,
                    none,
                    Double.NaN,
                    Double.NaN);
        }
        if (!attempt.isVerified()) {
            // Its process may have been ended.
            StartUp.pay(lane.entrant());
        }
        return attempt;
    }

    private void race(List<Lane> rivals, int problems, Runnable progress) {
        rivals.forEach(lane -> lane.attempts().clear());
        int length = Math.max(1, Math.min(TURN, problems / 2));
        for (int first = 0; first < problems; first += length) {
            for (int k = 0; k < rivals.size(); k++) {
                Lane lane = rivals.get((first / length + k) % rivals.size());
                for (int problem = first; problem < Math.min(problems, first + length); problem++) {
                    lane.attempts().add(time(lane, problem).within(limitNanos));
                    progress.run();
                }
            }
        }
    }
}
