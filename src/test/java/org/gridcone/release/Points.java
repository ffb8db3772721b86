package org.gridcone.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Compares a sweep's points.csv with the one that a release wrote. */
public final class Points {
    /** The five digits to which the release promised each power, and so each charging time. */
    private static final double FIVE_DIGITS = 1e-5;

    /** The columns that follow from the arrivals and departures in each window, and from no charging time. */
    private static final Set<String> COUNTED = Set.of("eta", "eta_ci", "chi", "chi_ci");

    private Points() {}

    /** What is counted is the same to the byte. Times depend on where, within its tolerance, each solve stopped. */
    public static void assertSame(Path fixture, Path out) throws IOException {
        String then = Files.readString(fixture.resolve("points.csv"));
        String now = Files.readString(out.resolve("points.csv"));
        assertThat(now).contains(",proportional,", ",max-flow,");
        String[] headings = then.lines().findFirst().orElseThrow().split(",");
        String[] expected = then.split("[,\n]", -1);
        String[] cells = now.split("[,\n]", -1);
        assertThat(cells).hasSameSizeAs(expected);
        for (int k = 0; k < cells.length; k++) {
            if (!cells[k].equals(expected[k])) {
                assertThat(headings[k % headings.length]).isNotIn(COUNTED);
                // An interval's half-width is a difference of such figures, and follows their mean.
                int mean = headings[k % headings.length].endsWith("_ci") ? k - 1 : k;
                assertThat(Double.parseDouble(cells[k]))
                        .isCloseTo(
                                Double.parseDouble(expected[k]),
                                within(FIVE_DIGITS * Double.parseDouble(expected[mean])));
            }
        }
    }
}
