package org.gridcone.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.cli.internal.run.Runs.STREET;
import static org.gridcone.cli.internal.run.Runs.delivered;

import java.nio.file.Path;
import java.util.Arrays;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalClockTest {
    private static final String HEADER = "bus,arrival,departure,energy_kwh,timezone\n";

    private Runs runs;

    @BeforeEach
    void start(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    private static double[] byHour(Ran ran) {
        return ran.json()
                .at("/protocols/0/powerByHour")
                .valueStream()
                .mapToDouble(power -> power.asDouble())
                .toArray();
    }

    /** The vehicle has 72 − 66 = 6 kW, and 72 kW in the one free hour of the clock. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-10-27 00:00       | 2024-10-27 05:00       |               | --time-zone Europe/Berlin | 5 | 36
            2024-10-27 00:00       | 2024-10-27 05:00       | Europe/Berlin |                           | 5 | 36
            2024-10-26T22:00Z      | 2024-10-27T04:00Z      |               | --time-zone Europe/Berlin | 5 | 36
            2024-10-27T00:00+02:00 | 2024-10-27T05:00+01:00 |               |                           | 5 | 36
            2024-10-27 00:00 CEST  | 2024-10-27 05:00 CET   |               |                           | 2 | 168
            2024-10-27 00:00       | 2024-10-27 05:00       | Europe/Berlin |                           | 2 | 168
            2024-03-31 00:00       | 2024-03-31 05:00       | Europe/Berlin |                           | 2 | 24
            2024-03-31 00:00       | 2024-03-31 05:00       | Europe/Berlin |                           | 4 | 90
            2024-11-03T00:00-07:00 | 2024-11-03T05:00-08:00 |               |                           | 1 | 168
            2018-02-17 22:00       | 2018-02-18 01:00       | America/Sao_Paulo |                       | 23 | 156
            2024-06-01T00:00+02:00 | 2024-06-01T05:00+01:00 |               |                           | 5 | 102
            """)
    void aProfileFollowsTheClockThroughAChange(
            String arrival, String departure, String zone, String option, int free, double kwh) {
        StringBuilder day = new StringBuilder("hour,factor\n");
        for (int hour = 0; hour < 24; hour++) {
            day.append(hour).append(hour == free ? ",0\n" : ",1.1\n");
        }
        runs.file("day.csv", day.toString());
        String log = HEADER + "2," + arrival + "," + departure + ",500," + (zone == null ? "" : zone);

        Ran ran = runs.replay(
                STREET, log, "--load-profile DIR/day.csv --charger-kw 100 " + (option == null ? "" : option));

        assertThat(delivered(ran)).isCloseTo(kwh, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "2025-01-13 08:00,2025-01-14 09:00",
        "2025-01-13 08:20,2025-01-16 17:45",
        "2024-10-26 08:00,2024-10-27 08:00",
        "2024-03-29 08:00,2024-03-31 09:00"
    })
    void aVehicleThatAlwaysDrawsHasItsPowerInEveryHour(String arrival, String departure) {
        double[] eleven = new double[24];
        Arrays.fill(eleven, 11);

        Ran ran = runs.replay(
                STREET, HEADER + "2," + arrival + "," + departure + ",5000,Europe/Berlin", "--charger-kw 11");

        assertThat(byHour(ran)).containsExactly(eleven, within(1e-4));
    }

    @Test
    void theHoursOfAStayAreThoseOfTheClock() {
        // 44 kWh take four hours, from 0:00 in winter time to 5:00 in summer time.
        Ran ran =
                runs.replay(STREET, HEADER + "2,2024-03-31 00:00,2024-03-31 08:00,44,Europe/Berlin", "--charger-kw 11");

        assertThat(Arrays.copyOf(byHour(ran), 6)).containsExactly(new double[] {11, 11, 0, 11, 11, 0}, within(1e-4));
    }

    @Test
    void aRepeatedHourIsReadSoThatTheStayMakesSense() {
        String log = HEADER + "2,2024-10-27 02:40,2024-10-27 02:20,50\n";

        Ran ran = runs.replay(STREET, log, "--charger-kw 9 --time-zone Europe/Berlin");

        assertThat(delivered(ran)).isCloseTo(9 * 40 / 60.0, within(1e-4));
        assertThat(ran.err()).contains("on the clock after it").contains("line 2");
    }
}
