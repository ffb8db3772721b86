package org.gridcone.conformance;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gridcone.conformance.CheckResult.Outcome;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;

/** One case of the suite. It needs its cones, with 2×2 blocks in this form. Its body fails by throwing. */
record Check(String name, List<ConeType> needs, BlockForm blocks, Consumer<Backend> body) {
    Check(String name, List<ConeType> needs, Consumer<Backend> body) {
        this(name, needs, BlockForm.AUTO, body);
    }

    /** Judges the answer to one problem. If it has a 2×2 block, a second check sends that as a PSD cone. */
    static Stream<Check> of(String name, ConicProblem problem, Consumer<ConicSolution> judge) {
        boolean hasBlock = problem.rows(ConeType.PSD_REAL) + problem.rows(ConeType.PSD_HERMITIAN) > 0;
        return (hasBlock ? Stream.of(BlockForm.AUTO, BlockForm.PSD) : Stream.of(BlockForm.AUTO))
                .map(blocks -> new Check(
                        name + suffix(blocks),
                        conesOf(problem),
                        blocks,
                        backend -> judge.accept(Backends.solve(backend, problem, SolverSettings.DEFAULT, blocks))));
    }

    static String suffix(BlockForm blocks) {
        return blocks == BlockForm.AUTO ? "" : "-as-" + blocks;
    }

    static List<ConeType> conesOf(ConicProblem problem) {
        return problem.cones().stream().map(Cone::type).distinct().toList();
    }

    CheckResult run(Backend backend) {
        for (ConeType type : needs) {
            if (!Backends.supports(backend, type, blocks)) {
                ConeType lacking = Backends.supports(backend, type) ? ConeType.PSD : type;
                return new CheckResult(name, Outcome.SKIPPED, "the backend takes no " + lacking + " cone", 0);
            }
        }
        long start = System.nanoTime();
        Outcome outcome = Outcome.FAILED;
        String detail = "";
        try {
            body.accept(backend);
            outcome = Outcome.PASSED;
        } catch (AssertionError | BackendUnavailableException e) {
            detail = String.valueOf(e.getMessage());
        } catch (RuntimeException | LinkageError e) {
            detail = "threw " + e;
        }
        return new CheckResult(name, outcome, detail, (System.nanoTime() - start) / 1e9);
    }
}
