package org.gridcone.io.internal.chargelog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.gridcone.feeder.InputException;
import org.gridcone.io.ChargingLog;
import org.gridcone.io.ChargingLog.Visit;
import org.gridcone.io.internal.table.WorkbooksTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which a table lays out its times. */
class LogTableTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private ChargingLog read(byte[] content) throws IOException {
        String path = Files.write(folder.resolve("log"), content).toString();
        return ChargingLog.read(path, ChargingLog.Options.DEFAULT, warnings::add);
    }

    private ChargingLog read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private static void assertIsTheNight(ChargingLog log) {
        Visit visit = log.visits().get(0);
        assertThat(visit.arrival()).hasToString("2024-03-25T18:00Z");
        assertThat(visit.departure()).hasToString("2024-03-26T06:00Z");
        assertThat(visit.kwh()).isEqualTo(7.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Start time,End time,kWh\n2024-03-25,18:00,06:00,7.5",
                "Start date,Start time,End time,kWh\n25/03/2024,6 pm,6 am,7.5",
                "Start date,Start time,End date,End time,kWh\n2024-03-25T00:00:00,18.00,2024-03-26T00:00:00,06.00,7.5",
                "Start_plugin;Start_plugin_hour;End_plugout;End_plugout_hour;El_kWh\n25.03.2024 18:00;18;26.03.2024 06:00;6;7,5",
                "UTCTransactionStart,UTCTransactionStop,ConnectedTime,kWh\n2024-03-25 18:00,2024-03-26 06:00,12.00,7.5",
                "start_date,start_time,end_time,kwh\n2024-03-25,2024-03-25 18:00,2024-03-26 06:00,7.5",
                "start,end,kwh\n1711389600000000,1711432800000000000,7.5"
            })
    void everyLayoutGivesTheSameStay(String text) throws IOException {
        assertIsTheNight(read(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Arrival,Departure,Energy (kWh)\n45376.75,45377.25,7.5",
                "Start date,Start time,End date,End time,kWh\n45376,0.75,45377,0.25,7.5",
                "Date,Start time,End time,kWh\n45376,0.75,0.25,7.5",
                "Arrival,Departure,kWh\n2024-03-25 18:00,45377.25,7.5"
            })
    void soDoesAWorkbook(String sheet) throws IOException {
        assertIsTheNight(read(WorkbooksTest.workbook("Read me", sheet)));
    }

    @ParameterizedTest
    @CsvSource({
        "' (hrs)',PT2H",
        "_hour,PT2H",
        "' (mins)',PT2M",
        "Min,PT2M",
        "_s,PT2S",
        "' [ms]',PT0.002S",
        "' (days)',PT48H"
    })
    void aHeadingGivesTheUnitOfPlainNumbers(String unit, Duration stay) throws IOException {
        Visit visit = read("arrival" + unit + ",departure" + unit + ",kwh\n1,3,5")
                .visits()
                .get(0);
        assertThat(Duration.between(visit.arrival(), visit.departure())).isEqualTo(stay);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "arrival (steps),departure (steps),kwh | 1,3,5 | 'steps' is not a unit of time",
                "date,arrival_h,departure_h,kwh | 2024-03-25,8.25,9.25,5 | beside a column of dates",
                "start,end,kwh | 2024-03-25 18:00,2024-03-26,5 | departures have no time of day",
                "start,end,kwh | 45376,45377,5 | arrivals have no time of day",
                "start,end,kwh | 2024-03-25 18:00,9999-12-31 23:59,5 | longer than a year"
            })
    void timesThatWouldBeMisreadAreRefused(String header, String row, String message) {
        assertThatThrownBy(() -> read(header + "\n" + row))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aWorkbookMayCountItsDaysFrom1904() throws IOException {
        assertIsTheNight(read(WorkbooksTest.workbook(true, "Arrival,Departure,kWh\n43914.75,43915.25,7.5")));
    }

    @Test
    void aStationInAnAssumedCodePageIsMentioned() throws IOException {
        read("station,arrival_h,departure_h,kwh\nCafé,1,2,3".getBytes(ISO_8859_1));
        assertThat(warnings).singleElement().asString().contains("Windows-1252", "'Café'");
    }
}
