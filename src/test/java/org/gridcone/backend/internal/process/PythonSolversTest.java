package org.gridcone.backend.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Protocol;
import org.gridcone.cli.Ran;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.internal.Registry;
import org.gridcone.feeder.Feeder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real solvers are those of GRIDCONE_PYTHON, which .ci/run sets. ci/backends.sh runs the whole suite on them. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Python is wrapped in shell scripts")
class PythonSolversTest {
    private static final String PYTHON = Objects.requireNonNullElse(System.getenv("GRIDCONE_PYTHON"), "python3");

    private static Backend installed(String name) {
        Backend backend = Registry.find(name).orElseThrow();
        assumeTrue(backend.availability().available(), backend.availability().reason());
        return backend;
    }

    private static String python() {
        return Files.isDirectory(Path.of(PYTHON)) ? PYTHON + "/bin/python" : PYTHON;
    }

    /** The totals are from SCS 3.4.0 at 1e-10 and Clarabel 0.11.1, on a separate model. */
    @ParameterizedTest
    @CsvSource({
        "py:clarabel, max_iter, direct_solve_method=guess",
        "py:cvxopt, maxiters, kktsolver=guess",
        "py:ecos, max_iters, abstol=0",
        "py:qoco, max_iters, kkt_dynamic_reg=0",
        "py:scs, max_iters, alpha=3"
    })
    void eachMeetsTheReferenceAndTakesItsOwnOptions(String name, String limit, String outOfRange) {
        Backend backend = installed(name);
        Feeder feeder = Gridcone.network("sce47");
        Gridcone gridcone = Gridcone.on(feeder).backend(name);
        Demand demand = Demand.of(feeder, Map.of("2", 3, "12", 1, "22", 5, "39", 2, "46", 4));
        assertThat(gridcone.solve(demand).power("22")).isCloseTo(0.0834023, withinPercentage(0.1));
        assertThat(gridcone.protocol(Protocol.MAX_FLOW).solve(demand).totalPower())
                .isCloseTo(0.6949807, withinPercentage(0.1));

        SolverSettings oneStep = SolverSettings.DEFAULT.withMaxIterations(500).withOption(limit, "1");
        assertThatThrownBy(() -> gridcone.settings(oneStep).solve(demand)).hasMessageContaining("limit after 1 iter");
        for (String bad : new String[] {"no_such=1", limit + "=1.5", limit + "=true", limit + "=-1", outOfRange}) {
            String[] pair = bad.split("=", 2);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> backend.checkOptions(Map.of(pair[0], pair[1])))
                    .withMessageContaining("'" + pair[0]);
        }
    }

    @Test
    void whatAPackageWritesToDescriptorOneDoesNotReachTheProtocol(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("ecos.py"), "import os\nos.write(1, b'Banner\\n')\nraise OSError('no libecos')");
        String loud = new Scripts(folder).write("PYTHONPATH=$PWD exec '" + python() + "' \"$@\"");
        assertThatThrownBy(() -> Backends.named(loud.replace("exec:", "py:ecos@")))
                .hasMessageContainingAll("ecos does not load", "no libecos", "--force-reinstall ecos");
    }

    @Test
    void aMissingPackageGetsItsInstallLineAndTheWorkingFolderIsNotImported(@TempDir Path folder) throws IOException {
        for (String module : new String[] {"scs", "json"}) {
            Files.writeString(folder.resolve(module + ".py"), "raise SystemExit('the wrong module')");
        }
        // The script works in that folder, and -S hides every installed package.
        String bare = new Scripts(folder).write("exec '" + python() + "' -S \"$@\"");
        assertThatThrownBy(() -> Backends.named(bare.replace("exec:", "py:SCS@")))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageEndingWith("-m pip install scs");
    }

    @Test
    void theManualsExampleConforms(@TempDir Path folder) throws IOException {
        Path example = Path.of("examples/my-solver.py").toAbsolutePath();
        assertThat(Files.readString(Path.of("docs/reference/plug-ins.md"))).contains(Files.readString(example));
        assertThat(example).isExecutable();

        installed("py:clarabel");
        Ran ran = Ran.command(
                "conformance --json --backend", new Scripts(folder).write("exec '" + python() + "' '" + example + "'"));
        assertThat(ran.exit()).as(ran.out() + ran.err()).isZero();
        assertThat(ran.json().get("passed").asInt()).isGreaterThan(40);
    }
}
