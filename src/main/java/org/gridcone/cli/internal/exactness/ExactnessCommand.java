package org.gridcone.cli.internal.exactness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.allocation.Protocol;
import org.gridcone.cli.internal.common.Arguments;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.CsvOption;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.LoadedNetwork;
import org.gridcone.cli.internal.common.Meter;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.SolverOptions;
import org.gridcone.exactness.Findings;
import org.gridcone.exactness.GenerationLimit;
import org.gridcone.exactness.Proof;
import org.gridcone.exactness.Survey;
import org.gridcone.exactness.Trial;
import org.gridcone.feeder.Feeder;
import org.gridcone.verify.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "exactness",
        description = "Is the relaxation exact on this feeder? Seek a proof, and solve random demands.")
final class ExactnessCommand extends BaseCommand {
    /** Every trial is kept, and this many fit a heap of 256 MiB. */
    private static final int MOST_SAMPLES = 200_000;

    private static final int MOST_THREADS = 1024;

    @Parameters(paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Option(names = "--samples", paramLabel = "N", description = "Demands for each protocol. Default: 200.")
    private int samples = 200;

    @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
    private long seed = 1;

    @Option(names = "--max-vehicles", paramLabel = "N", description = "The most in one demand. Default: 1000.")
    private int mostVehicles = 1000;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Save the worst cases here. Default: only failures are saved, in exactness-NETWORK.")
    private @Nullable Path out;

    @Option(names = "--keep", paramLabel = "N", description = "Worst cases to save for each protocol. Default: 3.")
    private int keep = 3;

    @Option(
            names = "--no-generation-search",
            description = "Do not look for the generation at which exactness is lost.")
    private boolean noGenerationSearch;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also write the proof and the sample as an HTML page.")
    private @Nullable Path page;

    @Mixin
    private CsvOption csv;

    @Mixin
    private ModelOptions model;

    @Mixin
    private NetworkOptions networkOptions;

    @Mixin
    private SolverOptions solver;

    @Override
    public Integer call() {
        Arguments.requireWithin("--samples", samples, 1, MOST_SAMPLES);
        Arguments.requireWithin("--max-vehicles", mostVehicles, 1, Arguments.MOST_VEHICLES);
        Arguments.requireWithin("--threads", threads, 1, MOST_THREADS);
        Arguments.requireWithin("--keep", keep, 0, MOST_SAMPLES);
        csv.refuseToOverwrite();
        Arguments.refuseToOverwrite(spec, "--report");
        LoadedNetwork loaded = networkOptions.loadBalanced(network, this::remark);
        Feeder feeder = loaded.feeder();
        Set<String> warned = ConcurrentHashMap.newKeySet();
        Gridcone gridcone = solver.applyTo(model.on(feeder), warning -> {
            if (warned.add(warning)) {
                warn(warning);
            }
        });
        String backend;
        try {
            backend = gridcone.session().backend();
        } catch (NoOptimumException none) {
            printFailure(gridcone, none);
            throw none;
        }
        Survey survey = new Survey(samples, seed, mostVehicles, threads);
        SavedCases cases = new SavedCases(spec, network, networkOptions.settings(), backend, survey, seed, folder());
        List<ExactnessReport.Part> parts = new ArrayList<>();
        for (Protocol protocol : model.protocols()) {
            parts.add(examine(protocol, gridcone.protocol(protocol), survey, cases));
        }
        ProofReport proof = new ProofReport(Proof.of(gridcone.scenario()), feeder, loaded.isCircuit());
        ExactnessReport report = new ExactnessReport(
                gridcone.scenario(), proof, backend, seed, mostVehicles, cases.generationScale(), parts);
        print(report::document, report::text);
        csv.write(report::csv);
        if (page != null) {
            report.page().write(remarks, page, this::warn);
        }
        cases.failure().ifPresent(failure -> warn("the worst cases were not saved. " + failure));
        if (parts.stream().anyMatch(part -> part.findings().anyRejected())) {
            return ExitCode.REJECTED;
        }
        if (parts.stream().anyMatch(part -> part.findings().unsolved() > 0)) {
            return ExitCode.NO_OPTIMUM;
        }
        return out != null && cases.failure().isPresent() ? ExitCode.BAD_INPUT : ExitCode.OK;
    }

    private ExactnessReport.Part examine(Protocol protocol, Gridcone gridcone, Survey survey, SavedCases cases) {
        Findings findings;
        try (Meter meter = new Meter(protocol.toString(), samples)) {
            findings = survey.run(gridcone, meter::step);
        }
        List<SavedCases.Case> saved = new ArrayList<>();
        for (Trial trial : findings.worst(keep)) {
            if (out != null || !trial.accepted()) {
                cases.save(gridcone, trial, 1).ifPresent(saved::add);
            }
        }
        GenerationLimit limit = noGenerationSearch
                ? null
                : survey.generationLimit(gridcone, findings).orElse(null);
        Trial lost = limit == null ? null : limit.trial();
        boolean saving = keep > 0 && (out != null || findings.count(Verdict.INEXACT) > 0);
        if (limit != null && lost != null && saving && limit.lostAt() != 1) {
            cases.save(gridcone, lost, limit.lostAt()).ifPresent(saved::add);
        }
        return new ExactnessReport.Part(protocol, findings, limit, saved);
    }

    private Path folder() {
        String name = network.replaceAll(".*[/\\\\]", "").replaceAll("\\.[^.]*$", "");
        return out != null ? out : Path.of("exactness-" + name.replaceAll("[^\\w-]", "_"));
    }
}
