package org.gridcone.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.Physics;
import org.gridcone.io.internal.text.Decimals;
import org.gridcone.simulation.Setup;
import org.gridcone.simulation.Timing;
import org.gridcone.study.Batch.Role;
import org.gridcone.study.internal.Fingerprint;
import org.gridcone.study.internal.Rates;

/** The experiment of Carvalho, Buzna, Gibbens and Kelly, New Journal of Physics 17 (2015), as a plan. */
public final class Reproduction {
    /** A grid of rates on one network, under both protocols. */
    private record Part(Role role, String network, String rates, Timing timing, int runs) {}

    private Reproduction() {}

    /**
     * The whole experiment, or a small one of the same shape.
     *
     * @param backend sets the backend and its options on each problem
     * @param solver those options, by name
     */
    public static Plan plan(boolean quick, long seed, UnaryOperator<Gridcone> backend, Map<String, Object> solver) {
        Map<String, String> settings = new LinkedHashMap<>();
        List<Batch> batches = new ArrayList<>();
        Fingerprint feeders = new Fingerprint();
        for (Part part : quick ? quick() : full()) {
            Physics physics = part.role == Role.AC_COMPARISON ? Physics.AC : Physics.PAPER;
            Setup setup = Setup.of(
                    backend.apply(Gridcone.on(Gridcone.network(part.network)).physics(physics)));
            for (Protocol protocol : List.of(Protocol.PROPORTIONAL, Protocol.MAX_FLOW)) {
                for (double rate : Rates.parse(part.rates)) {
                    batches.add(new Batch(part.role, part.network, setup, protocol, rate, part.timing, part.runs));
                }
            }
            feeders.add(Fingerprint.of(setup.feeder()));
            settings.put(title(part), describe(part));
        }
        settings.put("feeders", feeders.finish());
        settings.put("seed", Long.toString(seed));
        Plan.describeSolver(batches.get(0).setup(), solver, settings);
        return new Plan(
                quick ? StudyResult.Kind.QUICK_REPRODUCTION : StudyResult.Kind.REPRODUCTION, settings, seed, batches);
    }

    private static List<Part> full() {
        Timing usual = Timing.of(15_000);
        Timing longer = Timing.of(100_000);
        return List.of(
                new Part(Role.GRID, "sce47", "0.05:1:0.05", usual, 25),
                new Part(Role.FINE_GRID, "sce47", "0.35:0.42:0.005", longer, 25),
                new Part(Role.GRID, "sce56", "0.05:1:0.05", usual, 25),
                new Part(Role.FINE_GRID, "sce56", "0.15:0.2:0.005", longer, 25),
                new Part(Role.TRACE, "sce47", "0.39", longer, 4),
                new Part(Role.TRACE, "sce47-full", "0.39", longer, 4),
                new Part(Role.TRACE, "sce47-full", "0.39", longer.withStep(1), 4),
                new Part(Role.AC_COMPARISON, "sce47", "0.22:0.36:0.02", usual, 5),
                new Part(Role.AC_COMPARISON, "sce56", "0.1:0.18:0.01", usual, 5));
    }

    private static List<Part> quick() {
        Timing usual = Timing.of(3000);
        // χ can be compared only at equal windows.
        Timing longer = Timing.of(8000).withWindow(usual.window());
        return List.of(
                new Part(Role.GRID, "sce47", "0.05,0.1:0.3:0.1,0.5,0.6:1:0.2", usual, 3),
                new Part(Role.FINE_GRID, "sce47", "0.35:0.44:0.03", longer, 3),
                new Part(Role.GRID, "sce56", "0.05,0.1,0.3,0.4:1:0.2", usual, 3),
                new Part(Role.FINE_GRID, "sce56", "0.15:0.23:0.02", longer, 3),
                new Part(Role.TRACE, "sce47", "0.39", longer, 2),
                new Part(Role.TRACE, "sce47-full", "0.39", longer, 2),
                new Part(Role.AC_COMPARISON, "sce47", "0.2:0.4:0.05", usual, 2),
                new Part(Role.AC_COMPARISON, "sce56", "0.1:0.22:0.03", usual, 2));
    }

    private static String title(Part part) {
        String role = switch (part.role) {
            case GRID -> "";
            case FINE_GRID -> ", fine grid";
            case TRACE -> ", N(t)";
            case AC_COMPARISON -> ", ac physics";
        };
        double step = part.timing.step();
        return part.network + role + (step > 0 ? " in steps of " + Decimals.exact(step) : "");
    }

    private static String describe(Part part) {
        Timing timing = part.timing;
        return "rates " + part.rates + "; " + part.runs + " runs; horizon " + Decimals.exact(timing.horizon())
                + "; warm-up " + Decimals.exact(timing.warmUp()) + "; window " + Decimals.exact(timing.window())
                + "; charging times from " + Decimals.exact(timing.timesFrom());
    }
}
