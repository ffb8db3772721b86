package org.gridcone.conic.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import org.gridcone.backend.Sources;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaBackendsTest {
    private static final String SOURCE = """
            import java.util.Set;
            import org.gridcone.conic.*;

            public class Good implements Backend {
                public String name() { return "Good"; }
                public Availability availability() { return Availability.of("1"); }
                public Set<ConeType> cones() { return Set.of(ConeType.ZERO); }
                public ConicSolution solve(ConicProblem p, SolverSettings s) { throw new IllegalStateException("oops"); }

                public static class Throws extends Good { public Throws() { throw new IllegalStateException("no licence"); } }
                public static class Gone extends Good {}
                public static class Orphan extends Gone {}
                public static class Taken extends Good { public String name() { return "scs"; } }
                public static class Unlinked extends Good {
                    public String name() { return "unlinked"; }
                    public Availability availability() { throw new UnsatisfiedLinkError("no libsolver"); }
                }
            }""";

    @Test
    void aBrokenBackendHarmsNoOther(@TempDir Path folder) throws IOException {
        Path classes = Files.createDirectories(folder.resolve("some classes"));
        Files.writeString(classes.resolve("Good.java"), SOURCE);
        Sources.compile(classes, classes);
        Files.delete(classes.resolve("Good$Gone.class"));
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(Backend.class.getName()),
                "Absent\nGood$Throws\nGood$Orphan\nGood$Taken\nGood$Unlinked\n");
        Path jars = Files.createDirectories(folder.resolve("jars"));
        Files.writeString(jars.resolve("damaged.jar"), "not a jar");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(jars.resolve("good.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Backend.class.getName()));
            jar.write(new byte[] {'G', 'o', 'o', 'd'});
        }

        JavaBackends java =
                new JavaBackends(String.join(File.pathSeparator, "nowhere", classes.toString(), "", jars + "/*"));

        Map<String, Backend> found =
                java.found().stream().collect(Collectors.toMap(Backend::name, Function.identity()));
        assertThat(found).containsOnlyKeys("scs", "clarabel", "mosek", "unlinked", "good");
        assertThat(found.get("scs").getClass().getSimpleName()).isEqualTo("ScsBackend");
        assertThat(found.get("unlinked").availability().reason()).contains("no libsolver");
        assertThat(java.faults()).hasSize(6);
        assertThat(String.join("\n", java.faults()))
                .contains("nowhere", "damaged.jar", "Absent", "no licence", "Good$Gone", "'scs' is taken");
        assertThatThrownBy(() ->
                        Backends.solve(found.get("good"), ConicProblem.builder().build(), SolverSettings.DEFAULT))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContainingAll("oops", "Good.solve");
    }

    @Test
    void theGuardPassesOnEveryMethod() throws NoSuchMethodException {
        for (Method method : Backend.class.getMethods()) {
            assertThat(GuardedBackend.class
                            .getMethod(method.getName(), method.getParameterTypes())
                            .getDeclaringClass())
                    .as(method.getName())
                    .isEqualTo(GuardedBackend.class);
        }
    }
}
