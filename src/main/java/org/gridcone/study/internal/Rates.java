package org.gridcone.study.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.gridcone.feeder.InputException;

/** Reads a sweep's arrival rates. Ranges are counted in decimals, so {@code 0.1:0.3:0.1} ends at exactly 0.3. */
public final class Rates {
    private static final int MOST = 10_000;

    /** Beyond these a rate makes no sense, and a typed exponent could make a number of a billion digits. */
    private static final double SMALLEST = 1e-12;

    private static final double LARGEST = 1e12;

    private Rates() {}

    /** The rates in rising order, each once, from rates and {@code FIRST:LAST:STEP} ranges with commas between. */
    public static List<Double> parse(String spec) {
        SortedSet<Double> rates = new TreeSet<>();
        for (String item : spec.split(",", -1)) {
            String[] parts = item.split(":", -1);
            if (parts.length == 1) {
                rates.add(positive(parts[0], spec).doubleValue());
            } else if (parts.length == 3) {
                addRange(positive(parts[0], spec), positive(parts[1], spec), positive(parts[2], spec), spec, rates);
            } else {
                throw refusal(spec, "'" + item + "' is neither a rate nor a range");
            }
            if (rates.size() > MOST) {
                throw tooMany(spec);
            }
        }
        return List.copyOf(rates);
    }

    private static void addRange(
            BigDecimal first, BigDecimal last, BigDecimal step, String spec, SortedSet<Double> rates) {
        if (last.compareTo(first) < 0) {
            throw refusal(spec, "the last rate is below the first");
        }
        BigDecimal steps = last.subtract(first).divide(step, 0, RoundingMode.FLOOR);
        if (steps.doubleValue() >= MOST) {
            throw tooMany(spec);
        }
        for (int k = 0; k <= steps.intValue(); k++) {
            rates.add(first.add(step.multiply(BigDecimal.valueOf(k))).doubleValue());
        }
    }

    private static BigDecimal positive(String text, String spec) {
        BigDecimal number;
        try {
            number = new BigDecimal(text.strip());
        } catch (NumberFormatException notANumber) {
            throw refusal(spec, "'" + text + "' is not a number");
        }
        if (!(number.doubleValue() >= SMALLEST && number.doubleValue() <= LARGEST)) {
            throw refusal(spec, "rates and steps must be positive, from 1e-12 to 1e12, and " + text + " is not");
        }
        return number;
    }

    private static InputException tooMany(String spec) {
        return new InputException(
                "--rates " + spec + ": more than 10,000 rates, which is the limit. Take a larger step.");
    }

    private static InputException refusal(String spec, String why) {
        return new InputException("--rates " + spec + ": " + why
                + ". Write FIRST:LAST:STEP, as in 0.1:0.5:0.05, or a list, as in 0.1,0.25, with decimal points.");
    }
}
