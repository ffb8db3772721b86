package org.gridcone.io.internal.chargelog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.ChargingLog;
import org.gridcone.io.ChargingLog.DateOrder;
import org.gridcone.io.ChargingLog.Options;
import org.gridcone.io.ChargingLog.Visit;
import org.gridcone.io.Networks;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.StationMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChargingLogTest {
    private static final String HEADER = "arrival;departure;energy_kwh\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private ChargingLog read(String text, Options options) throws IOException {
        return ChargingLog.read(file("log", text), options, warnings::add);
    }

    private ChargingLog read(String text) throws IOException {
        return read(text, Options.DEFAULT);
    }

    private ChargingLog shared(String name) {
        Path path = Path.of("../shared/inputs/sessions", name);
        assumeTrue(Files.exists(path), "other people's logs are not in this checkout");
        return ChargingLog.read(path.toString(), Options.DEFAULT, warnings::add);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-25 17:30",
                "2024-03-25T17:30:00.000Z",
                "2024-03-25T19:30+02:00",
                "2024/03/25 10:30:00-07",
                "2024-03-25 12:30:00 -0500",
                "2024-03-25T18:30+01:00[Europe/Oslo]",
                "2024-03-25 13:30 EDT",
                "Mon, 25 Mar 2024 17:30:00 GMT",
                "Monday, March 25th, 2024 at 5:30 pm",
                "25-Mar-24 17:30",
                "25.03.2024 17.30",
                "25/03/2024, 17:30:00",
                "3/25/2024 5:30:00\u202FPM",
                "3/25/24 17:30",
                "20240325T173000Z",
                "1711387800",
                "1711387800000",
                "45376.72916666667"
            })
    void everySpellingGivesTheSameInstant(String arrival) throws IOException {
        Options utc = new Options(Optional.empty(), Optional.of(ZoneId.of("UTC")));
        Visit visit =
                read(HEADER + arrival + ";2024-03-26 08:00;1\n", utc).visits().get(0);

        assertThat(visit.arrival()).isEqualTo(OffsetDateTime.parse("2024-03-25T17:30Z"));
    }

    @Test
    void dayAndMonthAreNeverGuessed() throws IOException {
        String open = HEADER + "01/02/2024 08:00;01/02/2024 09:00;1\n";
        String dayFirst = "13/02/2024 08:00;13/02/2024 09:00;1\n";

        assertThatThrownBy(() -> read(open))
                .hasMessageContainingAll("line 2", "2024-02-01 or 2024-01-02", "--date-order");
        assertThat(read(open + dayFirst).visits().get(0).arrival().getMonthValue())
                .isEqualTo(2);
        assertThat(read(open, new Options(Optional.of(DateOrder.MDY), Optional.empty()))
                        .visits()
                        .get(0)
                        .arrival()
                        .getMonthValue())
                .isOne();
        assertThatThrownBy(() -> read(open + dayFirst + "02/14/2024 08:00;02/14/2024 09:00;1\n"))
                .hasMessageContainingAll("line 4", "line 3");
        assertThatThrownBy(() -> read(HEADER + "25/03/24 08:00;25/03/24 09:00;1\n"))
                .hasMessageContaining("2024-03-25 or 2025-03-24");
    }

    @Test
    void aStayOverAClockChangeHasItsRealLength() throws IOException {
        String night = HEADER + "2024-03-30 22:00;2024-03-31 06:00;1\n";
        Visit visit = read(night, new Options(Optional.empty(), Optional.of(ZoneId.of("Europe/Oslo"))))
                .visits()
                .get(0);

        assertThat(Duration.between(visit.arrival(), visit.departure())).hasHours(7);
        assertThatThrownBy(() -> read(night + "2024-04-01 08:00Z;2024-04-01 09:00Z;1\n"))
                .hasMessageContaining("--time-zone");
    }

    @Test
    void datesAndTimesMayHaveColumnsOfTheirOwn() throws IOException {
        Visit visit = read("CP ID,Start Date,Start Time,End Date,End Time,Energy (Wh)\n"
                        + "7,2024-03-25,23:15,2024-03-26,1:00 AM,6500\n")
                .visits()
                .get(0);

        assertThat(Duration.between(visit.arrival(), visit.departure())).hasMinutes(105);
        assertThat(visit.kwh()).isEqualTo(6.5);
        assertThat(visit.station()).isEqualTo("7");
    }

    @Test
    void plainNumbersAreHoursAndUnitsAreStatedOrWarnedOf() throws IOException {
        Visit visit = read("arrival,departure,energy\n8.5,30,20\n").visits().get(0);

        assertThat(Duration.between(visit.arrival(), visit.departure())).hasMinutes(1290);
        assertThat(String.join("\n", warnings)).contains("read as hours", "read as kWh");
        assertThatThrownBy(() -> read("arrival,departure,energy\n1,2,20000\n")).hasMessageContaining("energy_wh");
        assertThatThrownBy(() -> read("arrival,departure,Energy (MJ)\n1,2,20\n"))
                .hasMessageContaining("'MJ'");
    }

    @Test
    void unusableRowsAreCountedAndTheRestSorted() throws IOException {
        ChargingLog log = read(HEADER + """
                2024-03-25 12:00;2024-03-25 13:00;2,5
                2024-03-25 12:00;;1
                2024-02-30 12:00;2024-03-25 13:00;1
                2024-03-25 12:00;2024-03-25 12:00;1
                2024-03-25 12:00;2024-03-25 13:00;0
                2024-03-25 12:00;2024-03-25 13:00;n/a
                2024-03-24 12:00;2024-03-25 13:00;3
                """);

        assertThat(log.visits()).extracting(Visit::kwh).containsExactly(3.0, 2.5);
        assertThat(log.unusable()).hasSize(5).containsEntry("the departure is missing", List.of("line 3"));
        assertThat(warnings).hasSize(5);
    }

    @Test
    void aRowThatLooksLikeACommentIsNeverDroppedSilently() throws IOException {
        read("station,arrival,departure,energy_kwh,note\nA,2024-05-01 08:00,2024-05-01 09:00,5,x\n"
                + "#12,2024-05-01 08:00,2024-05-01 09:00,7,y\n");
        assertThat(warnings).anyMatch(warning -> warning.contains("commented out") && warning.contains("line 3"));
    }

    @Test
    void acnTimesGoOnTheLocalClock() throws IOException {
        String items = """
                [{"connectionTime": "Wed, 01 Jul 2020 15:00:00 GMT", "disconnectTime": "Wed, 01 Jul 2020 18:00:00 GMT",
                  "kWhDelivered": 5.5, "stationID": "a", "timezone": "America/Los_Angeles",
                  "userInputs": [{"kWhRequested": 9}]},
                 {"connectionTime": "Wed, 01 Jul 2020 16:00:00 GMT", "disconnectTime": null, "kWhDelivered": 1}]""";
        ChargingLog log = read("{\"_meta\": {}, \"_items\": " + items + "}");

        assertThat(log.visits().get(0).arrival()).isEqualTo(OffsetDateTime.parse("2020-07-01T08:00-07:00"));
        assertThat(log.visits().get(0).kwh()).isEqualTo(5.5);
        assertThat(log.unusableRows()).isOne();
        assertThat(read(items)).isEqualTo(log);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{\"bus\": 1}",
                "{\"_items\": [{\"connectionTime\": ",
                HEADER,
                HEADER + "8:00;9:00;1",
                "a,b\n1,2"
            })
    void aFileWithNoSessionIsRefused(String text) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class);
    }

    @Test
    void stationsGoToBusesByMapOrBySeed() throws IOException {
        Feeder feeder =
                Networks.read("baran-wu-33", ReadOptions.DEFAULT, warnings::add).withSites(List.of("5", "18"));
        ChargingLog log = read("station,arrival_h,departure_h,kwh\nB,1,2,1\nA,2,3,1\nB,3,4,1\n");
        int[] drawn = StationMap.bySeed(3, log, feeder);

        assertThat(drawn[0]).isEqualTo(drawn[2]).isNotEqualTo(drawn[1]);
        assertThat(Arrays.stream(StationMap.fromFile(
                                file("map", "station,bus\nA,5\nB,18\n"), log, feeder, warnings::add))
                        .mapToObj(feeder::id))
                .containsExactly("18", "5", "18");
        assertThatThrownBy(
                        () -> StationMap.fromFile(file("map", "station,bus\nA,5\nB,99\n"), log, feeder, warnings::add))
                .hasMessageContaining("line 3: unknown bus '99'");
        assertThatThrownBy(
                        () -> StationMap.fromFile(file("map", "station,bus\nA,5\nB,6\n"), log, feeder, warnings::add))
                .hasMessageContaining("--sites");
        assertThatThrownBy(() -> StationMap.fromFile(file("map", "station,bus\nA,5\n"), log, feeder, warnings::add))
                .hasMessageContaining("'B'");
    }

    @Test
    void aMapMayStoreAStationsNameAnotherWay() throws IOException {
        Feeder feeder = Networks.read("baran-wu-33", ReadOptions.DEFAULT, warnings::add);
        ChargingLog log = read("station,arrival_h,departure_h,kwh\nCaf\u00E9 1,1,2,1\n");
        String map = file("map", "station,bus\nCafe\u0301\u00A01,5\n");

        assertThat(StationMap.fromFile(map, log, feeder, warnings::add)).containsExactly(feeder.indexOf("5"));
    }

    @Test
    void readsCaltechsLog() {
        ChargingLog log = shared("acn_office001_last600.json");

        assertThat(log.visits()).hasSize(600);
        assertThat(log.visits().stream().mapToDouble(Visit::kwh).sum()).isCloseTo(11484.78, within(0.005));
        assertThat(log.visits().stream().map(Visit::station).distinct()).hasSize(8);
    }

    @Test
    void readsBouldersLog() {
        ChargingLog log = shared("boulder_first1500.csv");

        assertThat(log.visits().size() + log.unusableRows()).isEqualTo(1500);
        assertThat(log.unusable().get("the departure is not after the arrival")).hasSize(9);
        assertThat(log.visits())
                .filteredOn(visit -> visit.place().equals("line 2"))
                .extracting(visit -> visit.arrival().toString())
                .containsExactly("2018-01-12T08:54-07:00");
    }
}
