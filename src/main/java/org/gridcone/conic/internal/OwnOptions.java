package org.gridcone.conic.internal;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;
import org.gridcone.conic.SolverSettings;

/** What gridcone itself must know of a solver's own settings. */
public final class OwnOptions {
    /** What solvers call their iteration limit: max_iters, max_iter, maxiters, maxit, intpntMaxIterations. */
    private static final Pattern ITERATION_LIMIT = Pattern.compile("(?i)(MSK_IPAR_)?(intpnt_?)?max_?it(er(ation)?s?)?");

    private OwnOptions() {}

    /** The settings with these options too. */
    public static SolverSettings add(SolverSettings settings, Map<String, String> options) {
        SolverSettings more = settings;
        for (Map.Entry<String, String> option : options.entrySet()) {
            more = more.withOption(option.getKey(), option.getValue());
        }
        return more;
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
