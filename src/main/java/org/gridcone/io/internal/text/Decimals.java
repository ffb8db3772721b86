package org.gridcone.io.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/** Numbers as text that is the same on every JDK. {@code Double.toString} changed some of its digits in release 19. */
public final class Decimals {
    private Decimals() {}

    /** The shortest decimal that reads back as the same number, with no exponent; nothing for NaN. */
    public static String exact(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(NumberOutput.toString(value, true))
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
    }
}
