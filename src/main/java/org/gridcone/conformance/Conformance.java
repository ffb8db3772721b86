package org.gridcone.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;

/** Runs the suite on a backend. */
public final class Conformance {
    private Conformance() {}

    /**
     * Every check's result, in a fixed order. A check that needs a cone the backend cannot take is listed as skipped.
     *
     * @throws BackendUnavailableException if the backend cannot solve on this machine
     */
    public static List<CheckResult> run(Backend backend) {
        return run(backend, Map.of());
    }

    /**
     * The same with the solver's own options. The checks of the tolerance, the limits and warm starts run without them,
     * since an option wins over the setting that such a check tries.
     *
     * @throws IllegalArgumentException if the backend refuses an option
     */
    public static List<CheckResult> run(Backend backend, Map<String, String> options) {
        if (!backend.availability().available()) {
            throw new BackendUnavailableException(
                    backend.name(), backend.availability().reason());
        }
        if (!options.isEmpty()) {
            backend.checkOptions(options);
        }
        Backend tuned = options.isEmpty() ? backend : new WithOptions(backend, options);
        List<String> ofSettings = SettingChecks.all().stream().map(Check::name).toList();
        return checks().stream()
                .map(check -> check.run(ofSettings.contains(check.name()) ? backend : tuned))
                .toList();
    }

    static List<Check> checks() {
        List<Check> checks = new ArrayList<>(OptimumChecks.all());
        checks.addAll(CertificateChecks.all());
        checks.addAll(SettingChecks.all());
        checks.addAll(RobustnessChecks.all());
        checks.addAll(FeederChecks.all());
        return checks;
    }
}
