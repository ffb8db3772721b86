package org.gridcone.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.gridcone.backend.Sources;
import org.gridcone.conformance.CheckResult.Outcome;
import org.gridcone.conic.Backend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualExampleTest {
    @Test
    void theExampleBackendIsFoundAsAServiceAndConforms(@TempDir Path folder) throws IOException {
        String page = Files.readString(Path.of("docs/reference/adding-a-backend.md"));
        Files.writeString(
                folder.resolve("DenseBackend.java"),
                page.split("```java\n", -1)[1].split("```", -1)[0]);
        Sources.compile(folder, folder);
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(Backend.class.getName()), "example.DenseBackend");

        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Backend dense = ServiceLoader.load(Backend.class, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .filter(backend -> backend.name().equals("dense"))
                    .findAny()
                    .orElseThrow();
            List<CheckResult> results = Conformance.run(dense);

            assertThat(results)
                    .filteredOn(result -> result.outcome() == Outcome.FAILED)
                    .isEmpty();
            assertThat(results)
                    .filteredOn(result -> result.outcome() == Outcome.SKIPPED)
                    .isNotEmpty()
                    .allMatch(result -> result.detail().matches("the backend takes no (exponential|psd) cone"));
        }
    }
}
