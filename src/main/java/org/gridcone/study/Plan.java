package org.gridcone.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.MovedLimit;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.io.internal.text.Decimals;
import org.gridcone.simulation.LoadProfile;
import org.gridcone.simulation.Setup;
import org.gridcone.simulation.SplitMix;
import org.gridcone.simulation.Timing;
import org.gridcone.study.internal.Fingerprint;
import org.gridcone.study.internal.Rates;

/** Every run of a study, numbered. A run depends on the plan and its number alone, so it may be made anywhere. */
public final class Plan {
    /** One file each. The paper's whole experiment has 3,300. */
    private static final int MOST_RUNS = 100_000;

    private final StudyResult.Kind kind;
    private final Map<String, String> settings;
    private final List<Task> tasks = new ArrayList<>();
    private final String fingerprint;

    /** The settings must hold all that decides the results, since they are what the fingerprint is made of. */
    Plan(StudyResult.Kind kind, Map<String, String> settings, long seed, List<Batch> batches) {
        this.kind = kind;
        this.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        for (Batch batch : batches) {
            // Protocols share their arrivals, which sharpens a comparison. Rates do not, so points are independent.
            long ofRate = SplitMix.derive(seed, Double.doubleToLongBits(batch.rate()));
            for (int run = 0; run < batch.runs(); run++) {
                tasks.add(new Task(tasks.size(), batch, run, SplitMix.derive(ofRate, run)));
            }
        }
        Fingerprint print = new Fingerprint();
        new TreeMap<>(settings).forEach((name, value) -> print.add(name).add(value));
        fingerprint = print.finish();
    }

    /**
     * The grid of a sweep.
     *
     * @param rates {@code FIRST:LAST:STEP}, or several rates and ranges with commas between them
     * @param runs for each rate and protocol
     */
    public record Grid(String rates, List<Protocol> protocols, int runs, Timing timing, long seed) {}

    /**
     * Rates × protocols × runs on one feeder.
     *
     * @param solver the options given to the solver, by name
     */
    public static Plan sweep(Setup setup, Grid grid, Map<String, Object> solver) {
        List<Double> rates = Rates.parse(grid.rates());
        checkSize(grid.runs(), (long) rates.size() * grid.protocols().size());
        rates.forEach(grid.timing()::check);
        setup.check(grid.timing().horizon());
        setup.checkSites();
        String name = setup.feeder().name();
        String network = name.substring(name.lastIndexOf('/') + 1);
        List<Batch> batches = new ArrayList<>();
        for (Protocol protocol : grid.protocols()) {
            for (double rate : rates) {
                batches.add(new Batch(Batch.Role.GRID, network, setup, protocol, rate, grid.timing(), grid.runs()));
            }
        }
        Map<String, String> settings = new LinkedHashMap<>();
        describeModel(setup, settings);
        describeGrid(grid, rates, settings);
        describeSolver(setup, solver, settings);
        return new Plan(StudyResult.Kind.SWEEP, settings, grid.seed(), batches);
    }

    /** The same for every plan that gives the same results, whatever its threads, shards and file names. */
    public String fingerprint() {
        return fingerprint;
    }

    /** The number of runs. */
    public int size() {
        return tasks.size();
    }

    /** Makes one run, and gives it in its stored form. */
    public String run(int number) {
        Task task = tasks.get(number);
        return RunFile.write(fingerprint, task, task.execute());
    }

    StudyResult.Kind kind() {
        return kind;
    }

    Map<String, String> settings() {
        return settings;
    }

    List<Task> tasks() {
        return tasks;
    }

    /** Longest first, so that no core is left with a long run at the end. Protocols alternate, to steady the pace. */
    List<Task> schedule() {
        return tasks.stream()
                .sorted(Comparator.comparingLong(Task::cost).reversed().thenComparingInt(Task::run))
                .toList();
    }

    static void describeSolver(Setup setup, Map<String, Object> solver, Map<String, String> settings) {
        settings.put("backend", setup.atMean().session().backend());
        solver.forEach((name, value) ->
                settings.put(name, value instanceof Double number ? Decimals.exact(number) : value.toString()));
    }

    private static void checkSize(int runs, long points) {
        if (runs < 1) {
            throw new InputException("--runs must be 1 or more, not " + runs + ".");
        }
        if (runs * points > MOST_RUNS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "That sweep has %,d runs, and the limit is %,d. Take fewer --runs or --rates, or split it.",
                    runs * points,
                    MOST_RUNS));
        }
    }

    private static void describeModel(Setup setup, Map<String, String> settings) {
        Scenario scenario = setup.grid().scenario();
        if (setup.grid() instanceof PhaseGrid circuit) {
            settings.put(Manifest.FEEDER, Fingerprint.of(circuit.model()));
            settings.put(Manifest.PHASES, circuit.phases().toString());
        } else {
            settings.put(Manifest.FEEDER, Fingerprint.of(scenario.feeder()));
        }
        if (!scenario.feeder().movedLimits().isEmpty()) {
            settings.put(
                    "moved-limits",
                    scenario.feeder().movedLimits().stream()
                            .map(MovedLimit::toString)
                            .collect(Collectors.joining("; ")));
        }
        settings.put("model", scenario.physics().toString());
        settings.put("battery", Decimals.exact(setup.battery()));
        if (scenario.hasChargerLimit()) {
            settings.put("charger-kw", Decimals.exact(scenario.chargerLimit()));
        }
        describeProfile("load-profile", setup.profile(), settings);
        describeProfile("generation-profile", setup.generation(), settings);
    }

    private static void describeProfile(String name, LoadProfile profile, Map<String, String> settings) {
        if (!profile.isFlat()) {
            Fingerprint print = new Fingerprint();
            profile.factors().forEach((hour, factor) -> print.add(hour, factor));
            settings.put(name, print.finish());
        }
    }

    private static void describeGrid(Grid grid, List<Double> rates, Map<String, String> settings) {
        Timing timing = grid.timing();
        settings.put(
                "protocols", grid.protocols().stream().map(Protocol::toString).collect(Collectors.joining(", ")));
        settings.put("rates", rates.stream().map(Decimals::exact).collect(Collectors.joining(", ")));
        settings.put("runs", Integer.toString(grid.runs()));
        settings.put("horizon", Decimals.exact(timing.horizon()));
        if (timing.step() > 0) {
            settings.put("step", Decimals.exact(timing.step()));
        }
        settings.put("warm-up", Decimals.exact(timing.warmUp()));
        settings.put("window", Decimals.exact(timing.window()));
        settings.put("times-from", Decimals.exact(timing.timesFrom()));
        settings.put("seed", Long.toString(grid.seed()));
    }
}
