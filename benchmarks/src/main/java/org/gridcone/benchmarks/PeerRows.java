package org.gridcone.benchmarks;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gridcone.Gridcone;
import org.gridcone.Session;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.benchmarks.Line.Mark;
import org.gridcone.benchmarks.PeerProcess.Answer;
import org.gridcone.benchmarks.Race.Duel;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.simulation.Counts;

/** The targets that are set against the best peer in any form, on one feeder. */
record PeerRows(String network, Race race) {
    private static final double HORIZON = 10_000;
    private static final int REPLAYED_EVENTS = 2000;
    private static final int SWEEPS_IN_A_TURN = 1000;

    Line treeCold() {
        return line("tree cold / fastest solver time", 75, fastestSolver());
    }

    Line scs() {
        return line(
                "scs / CVXPY with SCS",
                100,
                race.closest("scs", route -> route.solver().equals("scs"), Answer::wholeMicros));
    }

    Line bestConic() {
        return line(
                "scs or clarabel / fastest whole time",
                2,
                Stream.of("scs", "clarabel")
                        .flatMap(backend -> race.closest(backend, route -> true, Answer::wholeMicros).stream())
                        .filter(duel -> Double.isFinite(duel.ratio()))
                        .max(Comparator.comparingDouble(Duel::ratio)));
    }

    List<Line> treeWarm(double seconds) {
        Gridcone gridcone = Gridcone.on(Gridcone.network(network)).backend("tree");
        Measure.repeatFor(seconds, k -> SimulationBenchmark.run(gridcone, HORIZON));
        DoubleStream.Builder perSolve = DoubleStream.builder();
        Measure.repeatFor(seconds, k -> {
            long start = System.nanoTime();
            Counts counts = SimulationBenchmark.run(gridcone, HORIZON).counts();
            perSolve.add(Measure.microsSince(start) / counts.solves());
        });
        double micros = Measure.median(perSolve.build());
        Line speed = line(
                "tree warm event / fastest solver time",
                250,
                fastestSolver()
                        .map(duel ->
                                new Duel(duel.route(), duel.verified(), duel.problems(), duel.peerMicros(), micros)));
        double sweep = sweepMicros(gridcone, seconds);
        return List.of(
                speed,
                bytes(gridcone),
                Line.context(
                        network + ": tree warm event / one power-flow sweep",
                        Line.times(micros / sweep),
                        Measure.time(micros) + " against " + Measure.time(sweep)));
    }

    /** One backward and one forward pass of the library's power flow, over the whole feeder at an optimum. */
    private static double sweepMicros(Gridcone gridcone, double seconds) {
        Scenario scenario = gridcone.scenario();
        RelaxedSolution optimum =
                gridcone.solve(Demand.atEverySite(scenario.feeder(), 1)).relaxedSolution();
        DoubleStream.Builder times = DoubleStream.builder();
        Measure.repeatFor(seconds, k -> {
            long start = System.nanoTime();
            for (int sweep = 0; sweep < SWEEPS_IN_A_TURN; sweep++) {
                PowerFlow.settle(
                        scenario.feeder(), scenario.physics(), optimum.power, optimum.flows, Double.POSITIVE_INFINITY);
            }
            times.add(Measure.microsSince(start) / SWEEPS_IN_A_TURN);
        });
        return Measure.median(times.build());
    }

    private Line bytes(Gridcone gridcone) {
        int[][] events = Demands.congested(gridcone, REPLAYED_EVENTS).toArray(int[][]::new);
        Session session = gridcone.session();
        Runnable replay = () -> {
            for (int[] demand : events) {
                session.solveWarm(demand);
            }
        };
        replay.run();
        long bytes = Measure.bytes(replay);
        Counts[] counts = new Counts[1];
        long wholeRun = Measure.bytes(
                () -> counts[0] = SimulationBenchmark.run(gridcone, HORIZON).counts());
        return new Line(
                network + ": bytes allocated by warm, verified solves",
                Long.toString(bytes),
                "0",
                Mark.of(bytes == 0),
                Measure.format(
                        "in %d events; a whole run, with its set-up and its records, takes %.0f an event",
                        events.length, (double) wholeRun / counts[0].events()));
    }

    private Optional<Duel> fastestSolver() {
        return race.closest("tree", route -> true, Answer::solverMicros);
    }

    private Line line(String what, int target, Optional<Duel> closest) {
        String name = network + ": " + what;
        return closest.map(duel -> Line.atLeast(name, duel.ratio(), target, duel.evidence()))
                .orElse(new Line(name, "none", ">= " + target + "x", Mark.NONE, "no such peer gave a verified answer"));
    }
}
