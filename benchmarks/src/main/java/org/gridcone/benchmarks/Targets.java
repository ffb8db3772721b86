package org.gridcone.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gridcone.bench.Machine;
import org.gridcone.benchmarks.Line.Mark;
import org.gridcone.benchmarks.PeerProcess.Route;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.model.PhaseModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints each speed target beside its ratio as measured in this run. */
@Command(name = "benchmarks/targets.sh", description = "Measure each speed target as a ratio within one run.")
public final class Targets implements Callable<Integer> {
    private static final List<String> PEER_ROWS = List.of("peers", "tree-cold", "tree-warm", "scs-peer", "conic-peer");
    private static final List<String> ROWS = Stream.concat(
                    PEER_ROWS.stream(),
                    Stream.of(
                            "overhead",
                            "scs-warm",
                            "max-flow-warm",
                            "scaling",
                            "horizon",
                            "start-up",
                            "large-scs",
                            "large-capacity",
                            "sweep",
                            "phases",
                            "loaded",
                            "reproduce"))
            .toList();

    @Parameters(
            paramLabel = "ROW",
            description =
                    "peers, tree-cold, tree-warm, scs-peer, conic-peer, overhead, scs-warm, max-flow-warm, scaling,"
                            + " horizon, start-up, large-scs, large-capacity, sweep, phases, loaded, reproduce. Default: all but"
                            + " reproduce, which takes about 20 minutes.")
    private List<String> rows = new ArrayList<>();

    @Option(names = "--cases", paramLabel = "DIR", description = "MATPOWER's data folder, for the row 'loaded'.")
    private @Nullable Path cases;

    @Option(
            names = "--circuits",
            split = ",",
            paramLabel = "MASTER",
            description = "OpenDSS scripts, for the row 'phases'.")
    private List<Path> circuits = new ArrayList<>();

    @Option(names = "--problems", paramLabel = "N", description = "Demands on each feeder. Default: 20.")
    private int problems = 20;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "For a solve on a loaded feeder, and a command on the large one. Default: 60.")
    private double timeLimit = 60;

    @Option(names = "--peer-time-limit", paramLabel = "SECONDS", description = "For SCS under CVXPY. Default: 1.")
    private double peerTimeLimit = 1;

    @Option(
            names = "--peer-tolerances",
            split = ",",
            paramLabel = "EPS",
            description = "Run every peer at each of these. Default: each one's own, from peers/serve.py.")
    private List<Double> peerTolerances = new ArrayList<>();

    @Option(
            names = "--peer-solvers",
            split = ",",
            paramLabel = "NAME",
            description = "Default: clarabel,scs,cvxopt,ipopt.")
    private List<String> peerSolvers = new ArrayList<>();

    @Option(names = "--quick", description = "Only see that it all runs: the figures mean nothing.")
    private boolean quick;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    private final Path checkout = Path.of(System.getProperty("gridcone.checkout", "."));

    public static void main(String[] args) {
        System.exit(new CommandLine(new Targets())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof InputException
                            || failure instanceof BackendUnavailableException
                            || failure instanceof IOException
                            || failure instanceof UncheckedIOException) {
                        command.getErr().println("gridcone: " + failure.getMessage());
                        return CommandLine.ExitCode.USAGE;
                    }
                    throw failure;
                })
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!ROWS.containsAll(rows) || problems < 1 || !(timeLimit > 0 && peerTimeLimit > 0)) {
            throw new InputException("Rows are " + String.join(", ", ROWS) + "; counts and limits are positive.");
        }
        problems = quick ? Math.min(2, problems) : problems;
        LoadedRows loaded = cases == null || !wants("loaded") ? null : new LoadedRows(cases, problems, timeLimit);
        List<Feeder> feeders = loaded == null ? List.of() : loaded.read();
        List<PhaseModel> models =
                wants("phases") ? circuits.stream().map(PhaseRows::read).toList() : List.of();
        System.out.println(Machine.current());
        List<PeerRows> races = PEER_ROWS.stream().anyMatch(this::wants) ? race() : List.of();
        if (!Set.copyOf(rows).equals(Set.of("peers"))) {
            System.out.printf("%n%-64s %10s %8s  %-6s  %s%n", "", "measured", "target", "", "from");
        }
        OwnRows own = new OwnRows(seconds());
        show("tree-cold", races, race -> List.of(race.treeCold()));
        show("tree-warm", races, race -> race.treeWarm(seconds()));
        show("scs-peer", races, race -> List.of(race.scs()));
        show("conic-peer", races, race -> List.of(race.bestConic()));
        show("overhead", Demands.PAPER_FEEDERS, network -> List.of(own.overhead(network)));
        show("scs-warm", Demands.PAPER_FEEDERS, network -> List.of(own.scsWarm(network)));
        show("max-flow-warm", Demands.PAPER_FEEDERS, network -> List.of(own.maxFlowWarm(network)));
        if (wants("scaling")) {
            own.scaling(quick ? List.of(1000, 2000) : List.of(1000, 10_000, 100_000))
                    .forEach(System.out::println);
        }
        if (wants("horizon")) {
            System.out.println(HorizonRow.measure(quick ? 2000 : 100_000));
        }
        try (CommandRows commands = new CommandRows(checkout, quick, timeLimit)) {
            show("start-up", commands::startUp);
            show("large-scs", commands::largeScs);
            show("large-capacity", commands::largeCapacity);
            show("sweep", commands::sweep);
            if (rows.contains("reproduce")) {
                show("reproduce", commands::reproduce);
            }
        }
        if (!models.isEmpty()) {
            try (PeerProcess process = new PeerProcess(checkout, peerTimeLimit)) {
                show("phases", models, new PhaseRows(process, problems, peerTolerances, seconds())::measure);
            }
        } else if (wants("phases")) {
            System.out.println(new Line("three phases / Ipopt", "not run", ">= 10x", Mark.NONE, "it needs --circuits"));
        }
        if (loaded != null) {
            show("loaded", backends(), backend -> List.of(loaded.verify(feeders, backend)));
        } else if (wants("loaded")) {
            System.out.println(
                    new Line("loaded feeders verified", "not run", "all", Mark.NONE, "it needs --cases DIR"));
        }
        return CommandLine.ExitCode.OK;
    }

    private List<PeerRows> race() throws IOException {
        List<PeerRows> races = new ArrayList<>();
        try (PeerProcess process = new PeerProcess(checkout, peerTimeLimit)) {
            System.out.println("Peers: " + process.versions());
            List<Route> routes = process.routes().stream()
                    .filter(route -> peerSolvers.isEmpty() || peerSolvers.contains(route.solver()))
                    .flatMap(route -> peerTolerances.isEmpty()
                            ? Stream.of(route)
                            : peerTolerances.stream().map(route::withTolerance))
                    .toList();
            for (String network : Demands.PAPER_FEEDERS) {
                Race race = new Race(network, process, routes, backends(), problems, 2 * seconds());
                System.out.print("\n" + race.table());
                races.add(new PeerRows(network, race));
            }
        }
        return races;
    }

    /** {@code tree}, and the public conic backends that can run here. */
    private static List<String> backends() {
        return Stream.concat(
                        Stream.of("tree"),
                        Backends.all().stream()
                                .filter(backend -> List.of("scs", "clarabel").contains(backend.name()))
                                .filter(backend -> backend.availability().available())
                                .map(Backend::name)
                                .sorted())
                .toList();
    }

    private <T> void show(String row, List<T> subjects, Function<T, List<Line>> measure) {
        if (wants(row)) {
            subjects.forEach(subject -> measure.apply(subject).forEach(System.out::println));
        }
    }

    private void show(String row, Supplier<Line> measure) {
        if (wants(row)) {
            System.out.println(measure.get());
        }
    }

    private boolean wants(String row) {
        return rows.isEmpty() || rows.contains(row);
    }

    private double seconds() {
        return quick ? 0.05 : 1;
    }
}
