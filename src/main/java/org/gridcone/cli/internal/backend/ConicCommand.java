package org.gridcone.cli.internal.backend;

import java.util.Arrays;
import org.gridcone.allocation.Logarithm;
import org.gridcone.cli.internal.common.BackendOptions;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.SolverOptions;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.CheckedSolution;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Residuals;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;
import org.gridcone.internal.SolverChoices;
import org.gridcone.io.Cbf;
import org.gridcone.io.CbfProblem;
import org.gridcone.io.JsonObject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "conic", description = "Solve a CBF file on a conic backend, and recompute the residuals and gap.")
final class ConicCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "A problem in the Conic Benchmark Format, plain or gzipped.")
    private String file;

    @Option(names = "--print-solution", description = "Also print the variables of an optimum.")
    private boolean printSolution;

    @Option(names = "--blocks", paramLabel = "FORM", description = SolverOptions.BLOCKS_HELP)
    private BlockForm blocks = BlockForm.AUTO;

    @Mixin
    private BackendOptions backendOptions;

    @Override
    public Integer call() {
        SolverSettings settings = backendOptions.settings();
        CbfProblem cbf = Cbf.read(file, this::warn);
        Backend backend = BackendOptions.conic(backendOptions.name());
        SolverChoices.check(backend, settings.options());
        for (Cone cone : cbf.problem().cones().stream().distinct().toList()) {
            if (!Backends.supports(backend, cone.type())) {
                throw new InputException(
                        file + ": " + backend.name() + " takes no " + cone.type() + " cone. Try another --backend.");
            }
            try {
                Backends.received(backend, cone.type(), blocks);
            } catch (IllegalArgumentException lacking) {
                throw new InputException(file + ": " + lacking.getMessage() + ".", lacking);
            }
        }
        CheckedSolution checked = CheckedSolution.solve(backend, cbf.problem(), settings, blocks);
        print(() -> document(cbf, backend, checked), () -> text(cbf, backend, checked));
        if (checked.isOptimal()) {
            return ExitCode.OK;
        }
        String why = explanation(checked, settings) + " " + checked.solution().message();
        err().println(Text.printable("gridcone: " + file + ": " + why.strip()));
        return checked.isRefuted() ? ExitCode.REJECTED : ExitCode.NO_OPTIMUM;
    }

    private static String explanation(CheckedSolution checked, SolverSettings settings) {
        if (checked.isRefuted() && !Double.isFinite(checked.error())) {
            return "the backend said '" + checked.solution().status()
                    + "', but its answer proves nothing. Try another --backend.";
        }
        if (checked.isRefuted()) {
            return Text.format(
                    "the backend said '%s', but its answer is off by %.1e, and %.0e is allowed. Lower --tolerance, or"
                            + " try another --backend.",
                    checked.solution().status(), checked.error(), CheckedSolution.TOLERANCE);
        }
        return switch (checked.solution().status()) {
            case INFEASIBLE -> "the problem is infeasible, and the certificate holds.";
            case UNBOUNDED -> "the problem is unbounded: it has a feasible point, and the certificate holds.";
            case ITERATION_LIMIT ->
                "the iteration limit was reached. " + SolverChoices.raise("--max-iterations", settings);
            case TIME_LIMIT -> "the time limit was reached. " + SolverChoices.raise("--time-limit", settings);
            default -> "the backend broke down. Try another --backend.";
        };
    }

    private JsonObject document(CbfProblem cbf, Backend backend, CheckedSolution checked) {
        ConicSolution solution = checked.solution();
        Residuals residuals = checked.residuals();
        boolean optimal = checked.isOptimal();
        JsonObject document = JsonObject.document()
                .put("file", file)
                .put("backend", backend.name())
                .put(SolverChoices.JSON_NAME, SolverChoices.describe(backendOptions.settings(), blocks, Logarithm.AUTO))
                .put("status", checked.status())
                .put("backendStatus", solution.status())
                .put("sense", cbf.maximises() ? "max" : "min")
                .put("objective", optimal ? cbf.objectiveAt(residuals.primalObjective()) : null)
                .put("dualObjective", optimal ? cbf.objectiveAt(residuals.dualObjective()) : null)
                .put("error", checked.error())
                .put(
                        "residuals",
                        new JsonObject()
                                .put("primal", residuals.primal())
                                .put("dual", residuals.dual())
                                .put("primalCone", residuals.primalCone())
                                .put("dualCone", residuals.dualCone())
                                .put("gap", residuals.gap()))
                .put("variables", cbf.problem().variables())
                .put("rows", cbf.problem().rows())
                .put("iterations", solution.iterations())
                .put("solveMillis", millis(solution));
        return printSolution && optimal
                ? document.put("x", Arrays.stream(solution.x()).boxed().toList())
                : document;
    }

    private String text(CbfProblem cbf, Backend backend, CheckedSolution checked) {
        ConicSolution solution = checked.solution();
        Residuals residuals = checked.residuals();
        StringBuilder text = new StringBuilder("Status:     " + checked.status() + "\n");
        if (checked.isOptimal()) {
            text.append(Text.format(
                    "Objective:  %.9g (dual %.9g)\n",
                    cbf.objectiveAt(residuals.primalObjective()), cbf.objectiveAt(residuals.dualObjective())));
        }
        text.append(Text.format(
                "Problem:    %s, %s, %s\nBackend:    %s: %s after %s, %.1f ms\n",
                cbf.maximises() ? "maximise" : "minimise",
                Text.count(cbf.problem().variables(), "variable", "variables"),
                Text.count(cbf.problem().rows(), "row", "rows"),
                backend.name(),
                solution.status(),
                Text.count(solution.iterations(), "iteration", "iterations"),
                millis(solution)));
        if (!Double.isNaN(residuals.worst())) {
            text.append(Text.format(
                    "Recomputed: primal %.1e, dual %.1e, primal cone %.1e, dual cone %.1e, gap %.1e\n",
                    residuals.primal(),
                    residuals.dual(),
                    residuals.primalCone(),
                    residuals.dualCone(),
                    residuals.gap()));
        } else if (!Double.isNaN(checked.error())) {
            text.append(Text.format("Recomputed: certificate's error %.1e\n", checked.error()));
        }
        double[] x = solution.x();
        for (int k = 0; printSolution && checked.isOptimal() && k < x.length; k++) {
            text.append(Text.format("x%d = %.9g\n", k, x[k]));
        }
        return text.toString();
    }

    private static double millis(ConicSolution solution) {
        return (solution.setupNanos() + solution.solveNanos()) / 1e6;
    }
}
