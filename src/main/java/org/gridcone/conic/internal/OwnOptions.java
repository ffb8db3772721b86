package org.gridcone.conic.internal;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gridcone.conic.SolverSettings;

/** What gridcone itself must know of a solver's own settings. */
public final class OwnOptions {
    /** What solvers call their iteration limit: max_iters, max_iter, maxiters, maxit, intpntMaxIterations. */
    private static final Pattern ITERATION_LIMIT = Pattern.compile("(?i)(MSK_IPAR_)?(intpnt_?)?max_?it(er(ation)?s?)?");

    /** SCS takes the problem's scaling as it is. */
    private static final Map<String, String> SCS_UNSCALED =
            Map.of("normalize", "0", "scale", "1", "adaptive_scale", "0", "adaptive_diag_scale", "0");

    /** On a problem that is scaled by its own solution, SCS's usual 1.5 overshoots. */
    private static final String SCS_UNSCALED_ALPHA = "1.4";

    private OwnOptions() {}

    /** The settings with these options too. */
    public static SolverSettings add(SolverSettings settings, Map<String, String> options) {
        SolverSettings more = settings;
        for (Map.Entry<String, String> option : options.entrySet()) {
            more = more.withOption(option.getKey(), option.getValue());
        }
        return more;
    }

    /**
     * The settings under which a splitting solver leaves all scaling to gridcone. Empty for any other backend, and where
     * the user has set how the solver scales.
     */
    public static Optional<SolverSettings> withoutOwnScaling(String backend, SolverSettings settings) {
        Map<String, String> given = settings.options();
        return backend.equals("scs") && Collections.disjoint(given.keySet(), SCS_UNSCALED.keySet())
                ? Optional.of(add(settings, SCS_UNSCALED)
                        .withOption("alpha", given.getOrDefault("alpha", SCS_UNSCALED_ALPHA)))
                : Optional.empty();
    }

    /** Makes the solver's own iteration limit the common one too, or each restart would be given it afresh. */
    public static SolverSettings withOwnLimit(SolverSettings settings) {
        for (Map.Entry<String, String> option : settings.options().entrySet()) {
            if (ITERATION_LIMIT.matcher(option.getKey()).matches()) {
                try {
                    return settings.withMaxIterations(new BigDecimal(option.getValue()).intValueExact());
                } catch (ArithmeticException | IllegalArgumentException noCount) {
                    return settings; // the value has a meaning that only the solver knows
                }
            }
        }
        return settings;
    }
}
