package org.gridcone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gridcone.Gridcone;
import org.gridcone.TestBackends;
import org.gridcone.allocation.Demand;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A solver's own settings, from the command line and the library to the solver and into the results. */
class SolverOptionTest {
    private static final String CBF = "src/test/resources/release/inputs/least.cbf";

    @TempDir
    Path folder;

    private static Ran solve(String backend, String options) {
        return Ran.command("solve sce47 --json --backend " + TestBackends.orSkip(backend)
                + (options.isEmpty() ? "" : " --solver-option " + options.replace(" ", " --solver-option ")));
    }

    /** The values are the defaults in SCS's glbopts.h and Clarabel's settings.rs, but for gridcone's tolerance. */
    @ParameterizedTest
    @CsvSource({
        "scs, normalize=true scale=0.1 adaptive_scale=1 adaptive_diag_scale=True rho_x=1e-6 max_iters=1e5 eps_abs=1e-9"
                + " eps_rel=1e-9 eps_infeas=1e-9 alpha=1.5 time_limit_secs=0 verbose=false acceleration_lookback=0",
        "clarabel, max_iter=200 time_limit=1e9 verbose=false max_step_fraction=0.99 tol_gap_abs=1e-9 tol_gap_rel=1e-9"
                + " tol_feas=1e-9 tol_infeas_abs=1e-8 tol_infeas_rel=1e-8 tol_ktratio=1e-6 reduced_tol_gap_abs=5e-5"
                + " reduced_tol_gap_rel=5e-5 reduced_tol_feas=1e-4 reduced_tol_infeas_abs=5e-12"
                + " reduced_tol_infeas_rel=5e-5 reduced_tol_ktratio=1e-4 equilibrate_enable=true equilibrate_max_iter=10"
                + " equilibrate_min_scaling=1e-4 equilibrate_max_scaling=1e4 linesearch_backtrack_step=0.8"
                + " min_switch_step_length=0.1 min_terminate_step_length=1e-4 max_threads=0 direct_kkt_solver=true"
                + " direct_solve_method=auto static_regularization_enable=true static_regularization_constant=1e-8"
                + " static_regularization_proportional=4.930380657631324e-32 dynamic_regularization_enable=true"
                + " dynamic_regularization_eps=1e-13 dynamic_regularization_delta=2e-7 iterative_refinement_enable=true"
                + " iterative_refinement_reltol=1e-13 iterative_refinement_abstol=1e-12 iterative_refinement_max_iter=10"
                + " iterative_refinement_stop_ratio=5 presolve_enable=true input_sparse_dropzeros=false"
    })
    void everyOptionAtItsDefaultChangesNoBit(String backend, String defaults) {
        JsonNode given = solve(backend, defaults).json();
        assertThat(given.get("status").asText()).isEqualTo("optimal");
        assertThat(given.get("buses")).isEqualTo(solve(backend, "").json().get("buses"));
    }

    @ParameterizedTest
    @CsvSource({"scs, alpha=0.7", "scs, scale=30", "scs, normalize=false", "clarabel, max_step_fraction=0.5"})
    void anOptionChangesThePathAndNotTheOptimum(String backend, String option) {
        JsonNode plain = solve(backend, "").json();
        JsonNode tuned = solve(backend, option).json();
        assertThat(tuned.get("iterations")).isNotEqualTo(plain.get("iterations"));
        assertThat(tuned.get("totalPower").asDouble() / plain.get("totalPower").asDouble())
                .isBetween(0.999, 1.001);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve sce47",
                "solve sce47 --max-iterations 5000",
                "conic " + CBF,
                "conic --max-iterations 5000 " + CBF
            })
    void noRestartOutlastsTheSolversOwnLimit(String command) {
        Ran ran = Ran.command(command + " --json --backend scs --solver-option max_iters=2");
        assertThat(ran.exit()).isEqualTo(4);
        assertThat(ran.json().get("iterations").asInt()).isEqualTo(2);
        assertThat(ran.err()).contains("--solver-option");
    }

    @Test
    void noOptionLoosensTheVerifier() {
        Ran ran = solve("scs", "eps_abs=0.1 eps_rel=0.1");
        assertThat(ran.exit()).isEqualTo(3);
        assertThat(ran.json().at("/verification/verdict").asText()).isEqualTo("invalid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            scs      | alpah=1.8             | no option 'alpah'; the nearest is 'alpha'
            scs      | max_iter=9            | the nearest is 'max_iters'
            clarabel | TOL_GAP=1             | the nearest is 'tol_gap_abs'
            scs      | alpha=2               | 'alpha' must be a number above 0 and below 2, not '2'
            scs      | scale=1f              | not '1f'
            scs      | scale=1e999           | not '1e999'
            scs      | eps_abs=NaN           | not 'NaN'
            scs      | max_iters=2.5         | a whole number
            scs      | max_iters=3e9         | a whole number
            scs      | normalize=2           | true or false
            scs      | verbose=1             | standard output
            scs      | log_csv_filename=a    | overwrite that file
            scs      | alpha                 | takes KEY=VALUE
            scs      | =1                    | takes KEY=VALUE
            scs      | alpha=1 alpha=1.1     | both 1 and 1.1
            clarabel | direct_solve_method=x | only qdldl
            tree     | alpha=1               | tree has no option 'alpha': it takes none
            """)
    void aMistakeIsNamed(String backend, String options, String message) {
        Ran ran = solve(backend, options);
        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.err()).contains(message).hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve sce47",
                "capacity sce47",
                "conic " + CBF,
                "exactness sce47 --samples 1",
                "simulate sce47 --rate 0.05 --horizon 40",
                "conformance"
            })
    void everyCommandChecksUsesAndRecordsThem(String command) {
        String line = command + " --json --backend scs --solver-option";
        assertThat(Ran.command(line, "alpah=1").exit()).isEqualTo(2);
        Ran tuned = Ran.command(line, "alpha=1.6");
        assertThat(tuned.exit()).as(tuned.err()).isZero();
        assertThat(tuned.json().at("/solverSettings/options/alpha").asText()).isEqualTo("1.6");
        String saving = command.startsWith("simulate") ? " --failure-dir " : " --out ";
        Ran starved = Ran.command(line + " max_iters=1"
                + (command.startsWith("simulate") || command.startsWith("exactness") ? saving + folder : ""));
        assertThat(starved.exit()).as(starved.err()).isIn(3, 4);
    }

    @Test
    void aStoredSolutionHasThemAndStillVerifies() throws IOException {
        Path file = folder.resolve("solution.json");
        Ran.command("solve sce47 --backend scs --blocks soc --tolerance 1e-10 --solver-option alpha=1.6 --out", file);
        assertThat(new ObjectMapper().readTree(file.toFile()).get("solverSettings"))
                .hasToString("{\"tolerance\":1.0E-10,\"blocks\":\"soc\",\"options\":{\"alpha\":\"1.6\"}}");
        assertThat(Ran.command("verify sce47", file).exit()).isZero();
    }

    @Test
    void aSweepResumesOnlyWithTheSameSettings() {
        String sweep =
                "sweep sce47 --rates 0.05 --runs 1 --horizon 40 --protocol max-flow --backend scs --out " + folder;
        assertThat(Ran.command(sweep + " --solver-option alpha=1.6 --solver-option scale=1")
                        .exit())
                .isZero();
        assertThat(Ran.command(sweep + " --solver-option scale=1 --solver-option alpha=1.6")
                        .err())
                .contains("Resuming");
        Ran other = Ran.command(sweep + " --solver-option alpha=1.7 --blocks soc");
        assertThat(other.exit()).isEqualTo(2);
        assertThat(other.err())
                .contains("alpha is 1.6 there and 1.7 here", "scale is 1 there and not set here", "blocks is not set");
    }

    @Test
    void aClusterPlansWithThem() {
        String sweep = "sweep sce47 --rates 0.05 --runs 1 --horizon 40 --out unused --solver-option ";
        assertThat(Cluster.plan(List.of((sweep + "alpha=1.6").split(" "))).fingerprint())
                .isNotEqualTo(
                        Cluster.plan(List.of((sweep + "alpha=1.7").split(" "))).fingerprint());
    }

    @Test
    void theCommandThatReplaysAFailureHasThem() {
        Ran ran = Ran.command(
                "simulate sce47 --rate 0.5 --horizon 40 --solver-option max_iters=1 --solver-option alpha=1.6"
                        + " --failure-dir",
                folder);
        assertThat(ran.err()).contains("--solver-option=alpha=1.6", "--solver-option=max_iters=1");
    }

    @Test
    void theLibraryChecksAndRecordsThem() {
        Feeder feeder = Gridcone.network("sce47");
        Gridcone tuned = Gridcone.on(feeder).settings(SolverSettings.DEFAULT.withOption("alpha", "1.6"));
        assertThat(tuned.backend("scs")
                        .solve(Demand.atEverySite(feeder, 1))
                        .provenance()
                        .settings())
                .isEqualTo(Map.of("options", Map.of("alpha", "1.6")));
        assertThatThrownBy(() -> tuned.backend("tree").session()).isInstanceOf(InputException.class);
    }
}
