package org.gridcone.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridcone.io.Reading.refusal;
import static org.gridcone.io.internal.opendss.Scripts.CIRCUIT;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gridcone.io.internal.opendss.engine.EngineMain;
import org.gridcone.io.internal.opendss.process.EngineProcess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** However the engine ends, the user gets a message and nothing is left behind. */
class EngineProcessTest {
    private static final String TEMPORARY = "jna.tmpdir";

    @TempDir
    Path temporary;

    @TempDir
    Path folder;

    private String before;

    @BeforeEach
    void watchTheTemporaryFolder() {
        before = System.setProperty(TEMPORARY, temporary.toString());
    }

    @AfterEach
    void nothingIsLeft() {
        if (before == null) {
            System.clearProperty(TEMPORARY);
        } else {
            System.setProperty(TEMPORARY, before);
        }
        assertThat(temporary).isEmptyDirectory();
        assertThat(ProcessHandle.current().children())
                .noneMatch(child -> child.info().commandLine().orElse("").contains(EngineMain.class.getName()));
    }

    private static String refusalWith(String lines, String setting, String value) {
        return refusal(() -> Scripts.of("c.dss", CIRCUIT + lines, Map.of(setting, value)));
    }

    @Test
    void endlessWorkIsStopped() {
        String endless = "Set MinIterations=2000000000 MaxIterations=2000000000\nSolve";
        assertThat(refusalWith(endless, EngineProcess.SECONDS, "2"))
                .contains("c.dss", "stopped after 2 s", EngineProcess.SECONDS);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aRunawayAllocationNamesItsLine() {
        assertThat(refusalWith("New LoadShape.s npts=100000000 mult=(1 2)", EngineProcess.MEGABYTES, "400"))
                .contains("c.dss, line 5", "more than 400 MB", EngineProcess.MEGABYTES);
    }

    @Test
    void aWrongSettingIsNamed() {
        assertThat(refusalWith("", EngineProcess.SECONDS, "soon")).contains("'soon'", "whole number");
        assertThat(refusalWith("", EngineMain.LOCAL_COPY, folder.toString()))
                .contains("does not hold the OpenDSS engine", "dss-python-backend 0.14.5");
    }

    @Test
    void aLibraryThatDoesNotLoadGivesCauseAndCure() throws IOException {
        Files.writeString(folder.resolve(System.mapLibraryName("dss_capi")), "not a library");
        assertThat(refusalWith("", EngineMain.LOCAL_COPY, folder.toString()))
                .contains("c.dss: the OpenDSS engine could not be loaded", "dss_capi", EngineMain.LOCAL_COPY);
    }

    @Test
    void theClassesAreFoundUnderAnotherLoader() throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        Path master = Files.writeString(folder.resolve("c.dss"), CIRCUIT);
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Class<?> apart = loader.loadClass(DssCircuit.class.getName());
            Method read = apart.getMethod("read", String.class, Consumer.class);
            Object circuit = read.invoke(null, master.toString(), (Consumer<String>) warning -> {});
            assertThat(apart).isNotSameAs(DssCircuit.class);
            assertThat(apart.getMethod("wiring").invoke(circuit).toString()).contains("kw=30.0");
        }
    }
}
