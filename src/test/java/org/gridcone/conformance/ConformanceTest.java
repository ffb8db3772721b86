package org.gridcone.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.stream.Stream;
import org.gridcone.conformance.CheckResult.Outcome;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.ConeType;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The suite on every backend that this machine has. SCS is required; ci/backends.sh can require others. */
class ConformanceTest {
    @TestFactory
    Stream<DynamicTest> everyBackendPasses() {
        return Backends.all().stream().flatMap(ConformanceTest::checks);
    }

    private static Stream<DynamicTest> checks(Backend backend) {
        if (!backend.name().equals("scs") && !backend.availability().available()) {
            return Stream.of(dynamicTest(
                    backend.name(),
                    () -> assumeTrue(false, backend.availability().reason())));
        }
        return Conformance.checks().stream()
                .map(check -> dynamicTest(backend.name() + " " + check.name(), () -> {
                    CheckResult result = check.run(backend);
                    boolean lacksPsd =
                            check.blocks() == BlockForm.PSD && !backend.cones().contains(ConeType.PSD);
                    assertThat(result.outcome())
                            .as("%s: %s", backend.name(), result)
                            .isEqualTo(lacksPsd ? Outcome.SKIPPED : Outcome.PASSED);
                }));
    }
}
