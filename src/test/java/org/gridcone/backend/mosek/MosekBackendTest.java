package org.gridcone.backend.mosek;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Demand;
import org.gridcone.backend.Sources;
import org.gridcone.conformance.CheckResult.Outcome;
import org.gridcone.conformance.Conformance;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Mosek backend against the stand-in in src/test/stand-in. Nothing here runs real Mosek. */
class MosekBackendTest {
    private static final ClassLoader TESTS = MosekBackendTest.class.getClassLoader();

    @TempDir
    static Path shared;

    private static Path jar;

    private URLClassLoader standIn;
    private MosekBackend backend;

    @BeforeAll
    static void buildTheStandIn() throws IOException {
        Path classes = Files.createDirectory(shared.resolve("classes"));
        Sources.compile(Path.of("src/test/stand-in"), classes);
        jar = shared.resolve("mosek.jar");
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
    }

    @BeforeEach
    void putItOnAClassPath() throws IOException {
        standIn = new URLClassLoader(new URL[] {jar.toUri().toURL()}, TESTS);
        backend = new MosekBackend(new MosekJar(Map.of(), List.of(), standIn));
    }

    @AfterEach
    void everyModelWasDisposed() throws Exception {
        assertThat(seen("UNDISPOSED")).hasToString("0");
        standIn.close();
    }

    private Object seen(String field) throws ReflectiveOperationException {
        return standIn.loadClass("mosek.fusion.Model").getField(field).get(null);
    }

    private void plant(String fault) throws ReflectiveOperationException {
        standIn.loadClass("mosek.fusion.Model").getField("fault").set(null, fault);
    }

    private static ConicProblem atLeastOne() {
        ConicProblem.Builder builder = ConicProblem.builder();
        builder.cone(ConeType.NONNEGATIVE, 1).row(-1);
        return builder.term(builder.variable(1), 1).build();
    }

    private static MosekBackend at(Path place) {
        return new MosekBackend(new MosekJar(Map.of(MosekJar.VARIABLE, place.toString()), List.of(), TESTS));
    }

    @Test
    void passesConformanceOnTheStandIn() {
        assertThat(Conformance.run(backend))
                .filteredOn(result -> result.outcome() != Outcome.PASSED)
                .isEmpty();
    }

    @Test
    void theStandInIsNeitherOnTheClassPathNorReportedAsMosek() {
        assertThat(backend.availability().version()).isEqualTo("stand-in, not Mosek");
        assertThat(TESTS.getResource("mosek/fusion/Affine.class")).isNull();
    }

    @Test
    void probesOnceAndOnlyWhenAsked() throws Exception {
        assertThat(backend.cones()).contains(ConeType.ROTATED_SECOND_ORDER);
        assertThat(seen("SOLVES")).hasToString("0");
        backend.availability();
        backend.availability();
        assertThat(seen("SOLVES")).hasToString("1");
    }

    @Test
    void aFeederIsOneConstraintForEachKindOfCone() throws Exception {
        Feeder feeder = Gridcone.network("sce56");
        Gridcone.on(feeder).backend(backend).solve(Demand.atEverySite(feeder, 1));
        assertThat(seen("lastConstraints")).isEqualTo(4);
    }

    @Test
    void blocksAreMatricesOnlyWhenAsked() throws Exception {
        Feeder feeder = Gridcone.network("sce56");
        Gridcone onMosek = Gridcone.on(feeder).backend(backend).physics(Physics.AC);
        onMosek.solve(Demand.atEverySite(feeder, 1));
        assertThat(seen("MATRICES")).hasToString("0");
        onMosek.blocks(BlockForm.PSD).solve(Demand.atEverySite(feeder, 1));
        assertThat(seen("MATRICES")).hasToString("55");
    }

    @Test
    void passesOnEverySetting() throws Exception {
        backend.solve(
                atLeastOne(),
                SolverSettings.DEFAULT.withTolerance(1e-7).withMaxIterations(33).withTimeLimit(2.5));
        assertThat(seen("lastParameters"))
                .asInstanceOf(MAP)
                .containsAllEntriesOf(Map.of(
                        "intpntCoTolPfeas",
                        1e-7,
                        "intpntCoTolDfeas",
                        1e-7,
                        "intpntCoTolRelGap",
                        1e-7,
                        "intpntMaxIterations",
                        33,
                        "optimizerMaxTime",
                        2.5,
                        "numThreads",
                        1,
                        "log",
                        0));
    }

    @Test
    void theToleranceGovernsLinearProblemsAndConicOptionsDoNot() throws Exception {
        SolverSettings loose = SolverSettings.DEFAULT.withTolerance(1e-4);
        backend.solve(atLeastOne(), loose.withOption("intpntCoTolRelGap", "1e-7"));
        assertThat(seen("lastTolerance")).isEqualTo(1e-4);
        backend.solve(atLeastOne(), loose.withOption("MSK_DPAR_INTPNT_TOL_REL_GAP", "1e-7"));
        assertThat(seen("lastTolerance")).isEqualTo(1e-7);
    }

    @Test
    void anOptionWinsOverWhatGridconeSets() throws Exception {
        Feeder feeder = Gridcone.network("sce47");
        Gridcone.on(feeder)
                .backend(backend)
                .settings(SolverSettings.DEFAULT.withOption("numThreads", "2").withOption("intpntCoTolRelGap", "1e-10"))
                .solve(Demand.atEverySite(feeder, 1));
        assertThat(seen("lastParameters")).asInstanceOf(MAP).containsEntry("numThreads", 2);
        assertThat(seen("lastTolerance")).isEqualTo(1e-10);
    }

    @ParameterizedTest
    @CsvSource({
        "intpntCoTolRelgap, 1e-7, nearest common one is 'intpntCoTolRelGap'",
        "numThreads, many, ParameterError",
        "licenseWaiting, on, ParameterError",
        "log, 1, does not show",
        "MSK_SPAR_DATA_FILE_NAME, a.ptf, writes no file"
    })
    void aRefusedOptionIsNamed(String key, String value, String reason) {
        assertThatThrownBy(() -> backend.checkOptions(Map.of(key, value)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("'" + key + "'", "'" + value + "'", reason);
    }

    @ParameterizedTest
    @CsvSource({
        "no-library, native library did not load, mosekjava11_0",
        "no-licence, MOSEKLM_LICENSE_FILE, err_missing_license_file(1008)",
        "flipped-dual, wrong answer, --backend scs"
    })
    void eachFaultHasItsOwnMessageAndSparesOtherBackends(String fault, String ours, String detail) throws Exception {
        plant(fault);
        assertThat(backend.availability().available()).isFalse();
        assertThat(backend.availability().reason()).contains(ours, detail);
        assertThatThrownBy(() -> backend.solve(atLeastOne(), SolverSettings.DEFAULT))
                .isInstanceOf(BackendUnavailableException.class);
        assertThat(Backends.named("scs")
                        .solve(atLeastOne(), SolverSettings.DEFAULT)
                        .status())
                .isEqualTo(Status.OPTIMAL);
    }

    @Test
    void faultsAfterTheProbe() throws Exception {
        assertThat(backend.availability().available()).isTrue();
        plant("flipped-dual");
        assertThat(backend.solve(atLeastOne(), SolverSettings.DEFAULT).status()).isEqualTo(Status.INACCURATE);
        plant("huge-coefficient");
        assertThat(backend.solve(atLeastOne(), SolverSettings.DEFAULT).status()).isEqualTo(Status.FAILED);
        plant("no-licence");
        assertThatThrownBy(() -> backend.solve(atLeastOne(), SolverSettings.DEFAULT))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContaining("licence");
    }

    @ParameterizedTest
    @CsvSource({
        "Optimal, Optimal, 0, OPTIMAL",
        "Optimal, Optimal, 100006, INACCURATE",
        "Unknown, Unknown, 100006, INACCURATE",
        "Feasible, Unknown, 0, INACCURATE",
        "Unknown, Unknown, 100000, ITERATION_LIMIT",
        "Undefined, Undefined, 100001, TIME_LIMIT",
        "Unknown, Certificate, 0, INFEASIBLE",
        "Certificate, Undefined, 0, UNBOUNDED",
        "Unknown, IllposedCert, 0, FAILED",
        "Undefined, Undefined, 0, FAILED"
    })
    void mapsEveryStatus(String primal, String dual, int response, Status expected) {
        assertThat(MosekSolve.status(primal, dual, response)).isEqualTo(expected);
    }

    @Test
    void theVariableNamesTheJarOrItsFolder() {
        assertThat(at(jar).availability().available()).isTrue();
        assertThat(at(shared).availability().available()).isTrue();
    }

    @Test
    void aMissingOrWrongJarIsNamed(@TempDir Path folder) throws IOException {
        assertThat(new MosekBackend(new MosekJar(Map.of(), List.of(folder.toFile()), TESTS))
                        .availability()
                        .reason())
                .contains("mosek.jar was not found", MosekJar.VARIABLE);
        assertThat(at(folder.resolve("absent.jar")).availability().reason()).contains("absent.jar", "does not exist");
        assertThat(at(Files.writeString(folder.resolve("text.jar"), "text"))
                        .availability()
                        .reason())
                .contains("text.jar does not hold Mosek's Fusion API");
    }

    @Test
    void aMissingMemberIsNamed(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("Domain.java"), "package mosek.fusion; public class Domain {}");
        Sources.compile(folder, folder);
        try (URLClassLoader older = new URLClassLoader(
                new URL[] {folder.toUri().toURL(), jar.toUri().toURL()}, TESTS)) {
            assertThat(new MosekBackend(new MosekJar(Map.of(), List.of(), older))
                            .availability()
                            .reason())
                    .contains("lacks mosek.fusion.Domain.unbounded()");
        }
    }

    @Test
    void findsTheNewestStandardInstall(@TempDir Path home) throws IOException {
        for (String version : List.of("9.3", "11.1", "11.0", "10.2")) {
            Path bin = Files.createDirectories(home.resolve("mosek/" + version + "/tools/platform/linux64x86/bin"));
            Files.copy(jar, bin.resolve("mosek.jar"));
        }
        MosekJar inHome = new MosekJar(Map.of(), List.of(home.toFile()), TESTS);

        assertThat(inHome.installed())
                .isEqualTo(home.resolve("mosek/11.1/tools/platform/linux64x86/bin/mosek.jar")
                        .toFile());
        assertThat(new MosekBackend(inHome).availability().available()).isTrue();
        assertThat(new MosekJar(Map.of("MSKHOME", home.toString()), List.of(), TESTS).installed())
                .isEqualTo(inHome.installed());
        assertThat(new MosekJar(Map.of("PATH", shared.toString()), List.of(home.toFile()), TESTS).installed())
                .isEqualTo(jar.toFile());
    }
}
