package org.gridcone.backend.mosek;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.gridcone.backend.internal.OptionTable;
import org.gridcone.conic.SolverSettings;

/** Mosek's parameters: those that gridcone sets, and then the user's. Mosek itself judges names and values. */
final class Parameters {
    /** As for the other backends, so that one verifier suits all. */
    private static final double DEFAULT_TOLERANCE = 1e-9;
    /** Mosek's own default. */
    private static final int DEFAULT_ITERATIONS = 400;
    /** Mosek's own defaults for a certificate. A tighter tolerance tightens them too. */
    private static final double CONIC_INFEASIBILITY = 1e-12;

    private static final double LINEAR_INFEASIBILITY = 1e-10;
    /** The least that intpntTolRelGap takes. */
    private static final double LEAST_LINEAR_GAP = 1e-14;

    private static final Pattern GENERIC = Pattern.compile("MSK_[DIS]PAR_(\\w+)");
    private static final Pattern WORD_BREAK = Pattern.compile("_([a-z0-9])");

    /** Only for suggesting a name. Fusion has no list of its parameters, which vary by version. */
    private static final List<String> COMMON = List.of(("intpntCoTolPfeas intpntCoTolDfeas intpntCoTolRelGap"
                    + " intpntCoTolMuRed intpntCoTolInfeas intpntCoTolNearRel intpntTolPfeas intpntTolDfeas"
                    + " intpntTolRelGap intpntTolInfeas intpntMaxIterations intpntScaling intpntSolveForm intpntBasis"
                    + " optimizer optimizerMaxTime numThreads presolveUse")
            .split(" "));

    private Parameters() {}

    static double tolerance(SolverSettings settings) {
        return settings.tolerance().orElse(DEFAULT_TOLERANCE);
    }

    static void set(Fusion.Model model, SolverSettings settings) throws MosekException {
        double tolerance = tolerance(settings);
        model.set("log", 0);
        // gridcone runs solves side by side, and each would otherwise take every core.
        model.set("numThreads", 1);
        model.set("optimizer", "intpnt");
        model.set("intpntBasis", "never");
        // The intpntCoTol parameters govern conic problems only, and the intpntTol ones linear problems.
        for (String key : List.of("CoTolPfeas", "CoTolDfeas", "CoTolRelGap", "CoTolMuRed", "TolPfeas", "TolDfeas")) {
            model.set("intpnt" + key, tolerance);
        }
        model.set("intpntTolRelGap", Math.max(tolerance, LEAST_LINEAR_GAP));
        model.set("intpntCoTolInfeas", Math.min(tolerance, CONIC_INFEASIBILITY));
        model.set("intpntTolInfeas", Math.min(tolerance, LINEAR_INFEASIBILITY));
        model.set("intpntMaxIterations", settings.maxIterations().orElse(DEFAULT_ITERATIONS));
        if (settings.timeLimit().isPresent()) {
            model.set("optimizerMaxTime", settings.timeLimit().getAsDouble());
        }
        setOwn(model, settings.options());
    }

    /** Throws {@link IllegalArgumentException} at the first option that is refused. */
    static void setOwn(Fusion.Model model, Map<String, String> options) throws MosekException {
        for (Map.Entry<String, String> option : options.entrySet()) {
            String key = fusionName(option.getKey());
            String refused = "mosek's option '" + option.getKey() + "' cannot be '" + option.getValue() + "'";
            if (key.endsWith("FileName") || key.startsWith("write") || key.startsWith("remote")) {
                throw new IllegalArgumentException(refused + ", because a solve writes no file and calls no server");
            }
            if (key.startsWith("log") && !option.getValue().equals("0")) {
                throw new IllegalArgumentException(refused + ", because gridcone does not show Mosek's log");
            }
            try {
                // Fusion converts text to the parameter's type.
                model.set(key, option.getValue());
            } catch (MosekException failure) {
                Throwable cause = failure.getCause();
                if (cause == null || !cause.getClass().getSimpleName().equals("ParameterError")) {
                    throw failure;
                }
                throw new IllegalArgumentException(
                        refused + " (" + cause.toString().strip().replaceAll("\\s+", " ") + ")"
                                + (COMMON.contains(key)
                                        ? ""
                                        : ". If the name is wrong, the nearest common one is '"
                                                + OptionTable.nearest(key, COMMON) + "'"),
                        failure);
            }
        }
    }

    /** Mosek's other interfaces write intpntCoTolPfeas as MSK_DPAR_INTPNT_CO_TOL_PFEAS. */
    private static String fusionName(String key) {
        return GENERIC.matcher(key)
                .replaceFirst(generic -> WORD_BREAK
                        .matcher(generic.group(1).toLowerCase(Locale.ROOT))
                        .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT)));
    }
}
