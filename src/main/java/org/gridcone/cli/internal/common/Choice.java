package org.gridcone.cli.internal.common;

import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine.TypeConversionException;

/** Finds one of a few values by its name, in any case and with or without its hyphen. */
public final class Choice {
    private Choice() {}

    public static <T> T among(T[] values, String text) {
        for (T value : values) {
            if (bare(value.toString()).equalsIgnoreCase(bare(text))) {
                return value;
            }
        }
        throw new TypeConversionException("'" + text + "' is not one of "
                + Arrays.stream(values).map(Object::toString).collect(Collectors.joining(", ")));
    }

    private static String bare(String name) {
        return name.strip().replace("-", "").replace("_", "");
    }
}
