package org.gridcone.cli.internal.backend;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Protocol;
import org.gridcone.bench.Baseline;
import org.gridcone.bench.BenchFiles;
import org.gridcone.bench.BenchRun;
import org.gridcone.bench.Benchmark;
import org.gridcone.bench.Machine;
import org.gridcone.bench.Result;
import org.gridcone.bench.Subject;
import org.gridcone.bench.TreeShape;
import org.gridcone.bench.Workload;
import org.gridcone.cli.internal.common.Arguments;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.Choice;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.Meter;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.Version;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.Cbf;
import org.gridcone.io.CbfProblem;
import org.gridcone.io.JsonObject;
import org.gridcone.io.VehicleCounts;
import org.gridcone.report.BenchReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bench", description = "Time backends side by side on the same problems. Only verified answers count.")
final class BenchCommand extends BaseCommand {
    private static final List<String> USUAL_NETWORKS = List.of("sce47", "sce56");
    private static final int MOST_PROBLEMS = 100_000;
    private static final int MOST_BUSES = 1_000_000;

    static final class ShapeName implements ITypeConverter<TreeShape> {
        @Override
        public TreeShape convert(String text) {
            return Choice.among(TreeShape.values(), text);
        }
    }

    @Parameters(
            paramLabel = "NETWORK",
            arity = "0..*",
            description = "Built-in names, network files, or files named .cbf or .cbf.gz. Default: sce47 sce56.")
    private List<String> networks = new ArrayList<>();

    @Option(names = "--sizes", split = ",", paramLabel = "BUSES", description = "Also generate trees of these sizes.")
    private List<Integer> sizes = new ArrayList<>();

    @Option(
            names = "--shapes",
            split = ",",
            paramLabel = "SHAPE",
            converter = ShapeName.class,
            description = "Their shapes: random (the default), binary, chain, star.")
    private List<TreeShape> shapes = new ArrayList<>();

    @Option(names = "--problems", paramLabel = "N", description = "Demands for each feeder and protocol. Default: 100.")
    private int problems = 100;

    @Option(names = "--repeats", paramLabel = "N", description = "Solves of each CBF file. Default: 3.")
    private int repeats = 3;

    @Option(names = "--seed", paramLabel = "S", description = "For demands and generated trees. Default: 1.")
    private long seed = 1;

    @Option(names = "--max-vehicles", paramLabel = "N", description = "The most in a random demand. Default: 1000.")
    private int mostVehicles = 1000;

    @Option(
            names = "--vehicles",
            paramLabel = "COUNTS",
            description = "One demand, as for 'solve'. Default: random ones.")
    private @Nullable String vehicles;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "For each backend and setting. Default: 2.")
    private double warmUp = 2;

    @Option(names = "--out", paramLabel = "DIR", description = "Save JSON, CSV, histogram logs and a page here.")
    private @Nullable Path out;

    @Option(names = "--baseline", paramLabel = "DIR", description = "Compare with saved results; a regression exits 3.")
    private @Nullable Path baselinePlace;

    @Option(
            names = "--threshold",
            paramLabel = "FACTOR",
            description = "How far a ratio between backends may grow from the baseline's. Default: 1.5.")
    private double threshold = 1.5;

    @Mixin
    private BenchPlan plan;

    @Mixin
    private ModelOptions model;

    @Mixin
    private NetworkOptions networkOptions;

    @Override
    public Integer call() {
        checkOptions();
        SolverSettings limits = plan.limits();
        Map<String, Object> settings = settings(limits);
        Baseline baseline = baselinePlace == null ? null : Baseline.read(baselinePlace);
        if (baseline != null) {
            baseline.requireSame(settings);
        }
        List<Workload> workloads = workloads();
        List<Contender> contenders = plan.contenders(this::warn);
        Benchmark benchmark;
        try {
            benchmark = new Benchmark(workloads, plan.entrants(contenders, this::warn), limits);
        } catch (NoOptimumException none) {
            printFailure(none);
            throw none;
        }
        for (Subject subject : benchmark.unattempted()) {
            // What ran for the baseline and cannot run now is a regression, not a mistake in the command.
            if (baseline == null || !baseline.covers(subject)) {
                throw new InputException(subject.network()
                        + ": none of these backends and settings can run on it. tree takes neither CBF files nor the literal"
                        + " formulation, and CBF files have no literal form.");
            }
        }
        if (out != null) {
            prepareFolder(out, baseline);
        }

        Instant started = Instant.now();
        List<Result> results;
        try (Meter meter = new Meter("bench", benchmark.solves())) {
            results = benchmark.run(warmUp, meter::step);
        }
        benchmark.breakdowns().forEach(this::warn);
        Map<String, String> versions = new LinkedHashMap<>(Map.of("gridcone", Version.number()));
        contenders.forEach(contender -> versions.put(contender.name(), contender.version()));
        BenchRun run = new BenchRun(started, Instant.now(), Machine.current(), versions, settings, results);
        Baseline.Comparison comparison = baseline == null ? null : baseline.compare(run, threshold);
        print(() -> document(run, comparison), () -> BenchText.of(run, comparison));
        if (out != null && results.isEmpty()) {
            warn("nothing could be run, so nothing was saved.");
        } else if (out != null) {
            BenchFiles.write(out, run);
            BenchReport.write(out, run, this::warn);
            err().println(Text.printable("Saved in " + out + ". Open " + out.resolve("report.html") + "."));
        }
        List<String> disagreements = run.disagreements();
        disagreements.forEach(found -> err().println("gridcone: " + Text.printable(found)));
        boolean regressed = comparison != null && reportRegressions(comparison);
        return regressed || !disagreements.isEmpty() ? ExitCode.REJECTED : ExitCode.OK;
    }

    private void checkOptions() {
        Arguments.requireWithin("--problems", problems, 1, MOST_PROBLEMS);
        Arguments.requireWithin("--repeats", repeats, 1, MOST_PROBLEMS);
        Arguments.requireWithin("--max-vehicles", mostVehicles, 1, Arguments.MOST_VEHICLES);
        sizes.forEach(size -> Arguments.requireWithin("--sizes", size, 2, MOST_BUSES));
        if (sizes.isEmpty() && !shapes.isEmpty()) {
            throw new InputException("--shapes needs --sizes, such as --sizes 100,1000.");
        }
        if (!(warmUp >= 0 && Double.isFinite(warmUp))) {
            throw new InputException("--warm-up must be zero or more seconds, not " + warmUp + ".");
        }
        if (!(threshold > 1)) {
            throw new InputException("--threshold is a factor above 1, such as 1.5, not " + threshold + ".");
        }
    }

    private Map<String, Object> settings(SolverSettings limits) {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("problems", problems);
        settings.put("repeats", repeats);
        settings.put("seed", seed);
        settings.put(vehicles == null ? "max-vehicles" : "vehicles", vehicles == null ? mostVehicles : vehicles);
        limits.timeLimit().ifPresent(seconds -> settings.put("time-limit", seconds));
        limits.maxIterations().ifPresent(most -> settings.put("max-iterations", most));
        Double chargerLimit = spec.findOption("--charger-kw").getValue();
        if (chargerLimit != null) {
            settings.put("charger-kw", chargerLimit);
        }
        settings.putAll(networkOptions.settings());
        return settings;
    }

    private List<Workload> workloads() {
        List<Workload> workloads = new ArrayList<>();
        for (String network : networks.isEmpty() && sizes.isEmpty() ? USUAL_NETWORKS : new LinkedHashSet<>(networks)) {
            if (Cbf.isNamed(network)) {
                CbfProblem cbf = Cbf.read(network, this::warn);
                workloads.add(Workload.of(network, cbf.problem(), cbf.maximises(), repeats));
            } else {
                addFeeder(networkOptions.read(network, this::warn), workloads);
            }
        }
        for (TreeShape shape : shapes.isEmpty() ? List.of(TreeShape.RANDOM) : new LinkedHashSet<>(shapes)) {
            for (int size : new LinkedHashSet<>(sizes)) {
                addFeeder(shape.generate(size, seed), workloads);
            }
        }
        return workloads;
    }

    private void addFeeder(Feeder feeder, List<Workload> workloads) {
        Demand fixed = vehicles == null ? null : Demand.of(feeder, VehicleCounts.parse(vehicles, feeder, this::warn));
        if (fixed != null && Arrays.stream(fixed.counts()).allMatch(count -> count == 0)) {
            throw new InputException("With no vehicle there is nothing to time. Give at least one in --vehicles.");
        }
        Gridcone gridcone = model.on(feeder).warnings(this::warn);
        for (Protocol protocol : model.protocols()) {
            workloads.add(Workload.of(gridcone, protocol, problems, seed, mostVehicles, fixed));
        }
    }

    /** Finds out before the run whether its results can be kept. */
    private static void prepareFolder(Path folder, @Nullable Baseline baseline) {
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(folder), ".gridcone-", ".tmp"));
            if (baseline != null
                    && Files.isSameFile(folder, baseline.file().toAbsolutePath().resolveSibling(""))) {
                throw new InputException(folder + ": --out would overwrite the baseline. Name another folder.");
            }
        } catch (IOException unwritable) {
            throw new InputException(folder + ": this is no folder that can be written. Name another.", unwritable);
        }
    }

    private static JsonObject document(BenchRun run, Baseline.@Nullable Comparison comparison) {
        JsonObject document = BenchFiles.document(run);
        return comparison == null
                ? document
                : document.put(
                        "baseline",
                        new JsonObject()
                                .put("results", comparison.results())
                                .put("ratios", comparison.ratios())
                                .put("regressions", comparison.regressions())
                                .put("improvements", comparison.improvements())
                                .put("lost", comparison.lost())
                                .put("added", comparison.added()));
    }

    /** Returns whether there are any. */
    private boolean reportRegressions(Baseline.Comparison comparison) {
        if (comparison.results() == 0) {
            warn(baselinePlace + " has no result for these networks and backends. Are they named as they were then?");
        } else if (comparison.ratios() == 0) {
            warn("no times were compared: that takes two backends that solve a network in both runs.");
        }
        comparison.regressions().forEach(found -> err().println("gridcone: regression: " + Text.printable(found)));
        return !comparison.regressions().isEmpty();
    }
}
