package org.gridcone.cli.internal.backend;

import java.nio.file.Path;
import java.util.ArrayList;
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
import org.gridcone.feeder.InputException;
import org.gridcone.internal.SolverChoices;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.JsonObject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "conformance", description = "Run the suite that every conic backend must pass. Exits 3 on a failure.")
final class ConformanceCommand extends BaseCommand {
    private static final String KNOWN = "known to fail: ";

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "auto, scs, mosek, clarabel, py:NAME or exec:FILE. Default: GRIDCONE_BACKEND, or auto.")
    private @Nullable String name;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also save the results as JUnit XML.")
    private @Nullable Path junit;

    @Option(
            names = "--known-failure",
            paramLabel = "CHECK",
            description = "A check that is known to fail. If it does, it is listed as skipped. May be repeated.")
    private List<String> knownFailures = new ArrayList<>();

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "For each solve. Once one reaches it, the remaining checks fail at once. Default: 60.")
    private double timeLimit = 60;

    @Mixin
    private OwnOptionList own;

    @Override
    public Integer call() {
        if (!(timeLimit > 0 && Double.isFinite(timeLimit))) {
            throw new InputException("--time-limit must be a positive number of seconds, not " + timeLimit + ".");
        }
        Backend backend = BackendOptions.conic(BackendOptions.chosen(name));
        SolverChoices.check(backend, own.options());
        List<CheckResult> results = excused(Conformance.run(new Impatient(backend, timeLimit), own.options()));
        print(() -> document(backend, results), () -> text(backend, results));
        if (junit != null) {
            AtomicFiles.write(junit, JunitXml.of(backend.name(), results));
        }
        return Outcome.FAILED.countIn(results) == 0 ? ExitCode.OK : ExitCode.REJECTED;
    }

    private List<CheckResult> excused(List<CheckResult> results) {
        for (String check : knownFailures) {
            if (results.stream().noneMatch(result -> result.name().equals(check))) {
                throw new InputException(
                        "--known-failure " + check + ": there is no such check. Run without it to see their names.");
            }
        }
        List<CheckResult> excused = new ArrayList<>();
        for (CheckResult result : results) {
            boolean known = knownFailures.contains(result.name());
            if (known && result.outcome() == Outcome.PASSED) {
                warn(result.name() + " is named as a known failure, but passed.");
            }
            excused.add(
                    known && result.outcome() == Outcome.FAILED
                            ? new CheckResult(result.name(), Outcome.SKIPPED, KNOWN + result.detail(), result.seconds())
                            : result);
        }
        return excused;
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
        boolean excuses = results.stream().anyMatch(result -> result.detail().startsWith(KNOWN));
        String verdict =
                failed > 0 ? " does not conform: " : excuses ? " has only its known failures: " : " conforms: ";
        TextTable table = new TextTable(3, "check", "outcome", "");
        results.forEach(result -> table.row(
                result.name(), result.outcome().toString(), result.detail().replace("\n ", "")));
        return table + "\n"
                + Text.printable(backend.name() + " (" + backend.availability().version() + ")")
                + verdict + Outcome.PASSED.countIn(results) + " passed, "
                + failed + " failed, " + Outcome.SKIPPED.countIn(results) + " skipped\n";
    }
}
