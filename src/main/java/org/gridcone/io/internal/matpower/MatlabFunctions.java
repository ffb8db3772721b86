package org.gridcone.io.internal.matpower;

import static java.util.Map.entry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.gridcone.io.internal.text.TextFiles;

/** The constants and functions that case files use to convert their units. */
final class MatlabFunctions {
    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi", Math.PI,
            "Inf", Double.POSITIVE_INFINITY,
            "inf", Double.POSITIVE_INFINITY,
            "NaN", Double.NaN,
            "nan", Double.NaN,
            "eps", Math.ulp(1.0));

    private static final Map<String, DoubleUnaryOperator> BY_ENTRY = Map.ofEntries(
            entry("sqrt", Math::sqrt),
            entry("abs", Math::abs),
            entry("exp", Math::exp),
            entry("log", Math::log),
            entry("sin", Math::sin),
            entry("cos", Math::cos),
            entry("tan", Math::tan),
            entry("asin", Math::asin),
            entry("acos", Math::acos),
            entry("atan", Math::atan),
            entry("floor", Math::floor),
            entry("ceil", Math::ceil));

    private MatlabFunctions() {}

    static Matrix call(String name, List<Matrix> arguments, MatlabWorkspace workspace) {
        Double constant = CONSTANTS.get(name);
        if (constant != null && arguments.isEmpty()) {
            return Matrix.of(constant);
        }
        DoubleUnaryOperator function = BY_ENTRY.get(name);
        if (function != null && arguments.size() == 1) {
            return workspace.map(arguments.get(0), function);
        }
        if (name.equals("size") && arguments.size() == 2) {
            double dimension = workspace.scalar(arguments.get(1));
            return Matrix.of(dimension == 1 ? arguments.get(0).rows : dimension == 2 ? arguments.get(0).columns : 1);
        }
        if ((name.equals("zeros") || name.equals("ones")) && arguments.size() == 2) {
            Matrix filled = workspace.create((long) Math.max(0, workspace.scalar(arguments.get(0))), (long)
                    Math.max(0, workspace.scalar(arguments.get(1))));
            Arrays.fill(filled.values, name.equals("ones") ? 1 : 0);
            return filled;
        }
        throw workspace.fault(TextFiles.quote(name) + " is not a variable, or a function that gridcone knows");
    }
}
