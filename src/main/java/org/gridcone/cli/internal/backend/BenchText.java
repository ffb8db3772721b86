package org.gridcone.cli.internal.backend;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridcone.bench.Attempt;
import org.gridcone.bench.Attempt.Grade;
import org.gridcone.bench.Baseline;
import org.gridcone.bench.BenchRun;
import org.gridcone.bench.Phase;
import org.gridcone.bench.Result;
import org.gridcone.bench.Standing;
import org.gridcone.bench.Subject;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.jspecify.annotations.Nullable;

/** A benchmark for a terminal: a table for each workload, then the standings. */
final class BenchText {
    private BenchText() {}

    static String of(BenchRun run, Baseline.@Nullable Comparison comparison) {
        StringBuilder text = new StringBuilder("Times are in microseconds, from demand to verified answer.\n");
        if (crosses(run.results())) {
            text.append(
                    "'set up' and 'solve' are a solver's own time; 'crossing' is the way to its process and back.\n");
        }
        for (Subject subject :
                run.results().stream().map(Result::subject).distinct().toList()) {
            List<Result> results = run.results().stream()
                    .filter(result -> result.subject().equals(subject))
                    .toList();
            text.append('\n').append(subject.label()).append(" (").append(subject.size());
            text.append(
                    subject.isFeeder() ? " buses, " + Objects.toString(subject.physics()) + " physics" : " variables");
            text.append(")\n").append(table(results));
            results.forEach(result -> text.append(failures(result)));
        }
        text.append('\n').append(standings(run.standings())).append('\n');
        text.append(String.join(
                ", ",
                run.versions().entrySet().stream()
                        .map(version -> version.getKey() + " " + version.getValue())
                        .toList()));
        text.append('\n').append(run.machine()).append('\n');
        run.disagreements().forEach(found -> text.append("\nDisagreement: " + found + "\n"));
        if (comparison != null) {
            text.append(Text.format(
                    "\nBaseline: %s in %s and %s.\n",
                    Text.count(comparison.regressions().size(), "regression", "regressions"),
                    Text.count(comparison.results(), "result", "results"),
                    Text.count(comparison.ratios(), "ratio", "ratios")));
            comparison.regressions().forEach(found -> text.append("  worse: " + found + "\n"));
            comparison.improvements().forEach(found -> text.append("  better: " + found + "\n"));
            comparison.added().forEach(found -> text.append("  new: " + found + " is not in the baseline\n"));
        }
        return Text.printable(text.toString());
    }

    private static TextTable table(List<Result> results) {
        Map<Phase, String> phases = new EnumMap<>(Map.of(
                Phase.FORMULATION,
                "formulate",
                Phase.SETUP,
                "set up",
                Phase.SOLVE,
                "solve",
                Phase.VERIFICATION,
                "verify"));
        if (crosses(results)) {
            phases.put(Phase.CROSSING, "crossing");
        }
        List<String> headings = new ArrayList<>(List.of("backend", "verified", "median", "90%", "99%"));
        headings.addAll(phases.values());
        headings.addAll(List.of("iterations", "worst error"));
        TextTable table = new TextTable(1, headings.toArray(String[]::new));
        for (Result result : results) {
            double error = result.max(Attempt::error);
            List<String> cells = new ArrayList<>(List.of(
                    result.entrant().label(),
                    result.count(Grade.VERIFIED) + "/" + result.attempts().size(),
                    micros(result.micros(50)),
                    micros(result.micros(90)),
                    micros(result.micros(99))));
            phases.keySet().forEach(phase -> cells.add(micros(result.micros(phase))));
            cells.add(Text.number(result.median(attempt -> attempt.effort().iterations())));
            cells.add(Double.isNaN(error) ? "n/a" : Text.format("%.1e", error));
            table.row(cells.toArray(String[]::new));
        }
        return table;
    }

    private static boolean crosses(List<Result> results) {
        return results.stream().anyMatch(result -> result.micros(Phase.CROSSING) > 0);
    }

    private static String failures(Result result) {
        List<String> counts = result.failures().entrySet().stream()
                .map(failure -> failure.getValue() + " "
                        + (failure.getKey().equals("invalid") ? "wrongly called optimal" : failure.getKey()))
                .toList();
        return counts.isEmpty()
                ? ""
                : "  " + result.entrant().label() + ": " + Text.list(counts) + "; each charged "
                        + Text.number(result.limitNanos() / 1e9) + " s\n";
    }

    private static TextTable standings(List<Standing> standings) {
        TextTable table =
                new TextTable(2, "overall", "backend", "verified", "wrong", "shifted geometric mean", "relative");
        for (Standing standing : standings) {
            table.row(
                    standing.feeders() ? "feeders" : "CBF files",
                    standing.entrant().label(),
                    standing.verified() + "/" + standing.problems(),
                    Long.toString(standing.wrong()),
                    micros(standing.shiftedGeometricMeanMicros()),
                    Text.format("%.2f", standing.relative()));
        }
        return table;
    }

    private static String micros(double value) {
        return Double.isNaN(value) ? "n/a" : Text.format(value < 100 ? "%.1f" : "%.0f", value);
    }
}
