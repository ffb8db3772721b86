package org.gridcone.cli.internal.backend;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gridcone.cli.internal.common.BackendOptions;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.OwnOptionList;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.conformance.CheckResult;
import org.gridcone.conformance.CheckResult.Outcome;
import org.gridcone.conformance.Conformance;
import org.gridcone.conformance.JunitXml;
import org.gridcone.conic.Backend;
import org.gridcone.internal.SolverChoices;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.JsonObject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "conformance", description = "Run the suite that every conic backend must pass. Exits 3 on a failure.")
final class ConformanceCommand extends BaseCommand {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "auto, scs, mosek or clarabel. Default: GRIDCONE_BACKEND, or auto.")
    private @Nullable String name;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also save the results as JUnit XML.")
    private @Nullable Path junit;

    @Mixin
    private OwnOptionList own;

    @Override
    public Integer call() {
        Backend backend = BackendOptions.conic(BackendOptions.chosen(name));
        SolverChoices.check(backend, own.options());
        List<CheckResult> results = Conformance.run(backend, own.options());
        print(() -> document(backend, results), () -> text(backend, results));
        if (junit != null) {
            AtomicFiles.write(junit, JunitXml.of(backend.name(), results));
        }
        return Outcome.FAILED.countIn(results) == 0 ? ExitCode.OK : ExitCode.REJECTED;
    }

    private JsonObject document(Backend backend, List<CheckResult> results) {
        JsonObject document = JsonObject.document()
                .put("backend", backend.name())
                .put("version", backend.availability().version())
                .put(
                        SolverChoices.JSON_NAME,
                        own.options().isEmpty() ? Map.of() : Map.of(SolverChoices.OPTIONS, own.options()));
        for (Outcome outcome : Outcome.values()) {
            document.put(outcome.toString(), outcome.countIn(results));
        }
        return document.put(
                "checks",
                results.stream()
                        .map(result -> new JsonObject()
                                .put("name", result.name())
                                .put("outcome", result.outcome().toString())
                                .put("detail", result.detail().isEmpty() ? null : result.detail())
                                .put("seconds", result.seconds()))
                        .toList());
    }

    private static String text(Backend backend, List<CheckResult> results) {
        long failed = Outcome.FAILED.countIn(results);
        TextTable table = new TextTable(3, "check", "outcome", "");
        results.forEach(result -> table.row(result.name(), result.outcome().toString(), result.detail()));
        return table + "\n"
                + Text.printable(backend.name() + " (" + backend.availability().version() + ")")
                + (failed == 0 ? " conforms: " : " does not conform: ") + Outcome.PASSED.countIn(results) + " passed, "
                + failed + " failed, " + Outcome.SKIPPED.countIn(results) + " skipped\n";
    }
}
