package org.gridcone.cli.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.cli.internal.run.Runs.STREET;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.gridcone.cli.Ran;
import org.gridcone.io.internal.table.WorkbooksTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs as they come. In the samples, {@code T0} is 8:00 and {@code T1} is 9:30 on one day, and {@code ~} ends a line. */
class LogFormsTest {
    private Runs runs;

    @BeforeEach
    void start(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    private static String spelt(String log) {
        return log.replace("T0", "2024-05-21 08:00")
                .replace("T1,", "2024-05-21 09:30,")
                .replace("T1;", "2024-05-21 09:30;")
                .replace('~', '\n');
    }

    private Ran attempt(String log, String options) {
        return runs.attempt(STREET, spelt(log), "--charger-kw 11 " + (options == null ? "" : options));
    }

    private Ran attempt(byte[] log, String options) throws IOException {
        Files.write(runs.folder().resolve("log.bin"), log);
        runs.file("network.csv", STREET);
        return runs.command(
                "simulate DIR/network.csv --kv 0.4 --charger-kw 11 --json --sessions DIR/log.bin " + options);
    }

    private static void assertIsTheStay(Ran ran) {
        assertThat(ran.exit()).as(ran.err()).isZero();
        assertThat(ran.json().get("start").asText()).isEqualTo("2024-05-21T08:00:00Z");
        assertThat(ran.json().get("horizon").asDouble()).isCloseTo(1.5, within(1e-9));
        assertThat(ran.json().get("energyAsked").asDouble()).isEqualTo(15.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrival,departure,energy_kwh~T0,T1,15.5 kwh",
                "arrival,departure,energy~T0,T1,15500Wh",
                "arrival;departure;energy_kwh~T0;T1;15 500 Wh",
                "arrival,departure,energymwh~T0,T1,0.0155",
                "Startzeit;Endzeit;Ladepunkt;Anfangszählerstand (kWh);Endzählerstand (kWh);Energie (kWh)~T0;T1;G;1.000,0;1.015,5;15,5",
                "Beginn;Ende;Anfangszählerstand (kWh);Endzählerstand (kWh)~T0;T1;1.000,1;1.015,6",
                "Datum;Von;Bis;Geladene Energie in kWh~21.05.2024;08:00 Uhr;09:30 Uhr;15,5",
                "Borne;Date de début;Heure de début;Date de fin;Heure de fin;Énergie (kWh)~A;21/05/2024;8h00;21/05/2024;9h30;15,5",
                "Début de session;Durée (min);Consommation (Wh)~T0;90;15500",
                "Laadpaal;Starttijd;Eindtijd;Verbruik (kWh)~A;21-05-2024 08:00;21-05-2024 09:30;15,5",
                "Start;Duur;Meterstand begin;Meterstand eind~T0;1 uur 30 min;100 kWh;115,5 kWh",
                "station,start,stop,meter_start_wh,meter_stop_wh~A,T0,T1,1000000,1015500",
                "start,duration_h,kwh~T0,1.5,15.5",
                "start,Duration (s),kwh~T0,5400,15.5",
                "start,Total_Duration__hh_mm_ss_,Charging_Time__hh_mm_ss_,kwh~T0,1:30:00,0:50:00,15.5",
                "start,Duration (hh:mm),kwh~T0,01:30,15.5",
                "start,Duration (mm:ss),kwh~T0,90:00,15.5",
                "start,duration,kwh~T0,90 min,15.5",
                "start,duration,kwh~T0,1h 29m 60s,15.5",
                "start,duration,kwh~T0,1h30,15.5",
                "start,duration,kwh~T0,PT1H30M,15.5",
                "start,duration,kwh~T0,0 days 01:30:00,15.5",
                "start,end,duration,kwh~T0,T1,7,15.5"
            })
    void theseAreReadWithNoComplaint(String log) {
        Ran ran = attempt(log, "");

        assertIsTheStay(ran);
        assertThat(ran.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start,end,kwh,,~T0,T1,15.5,,card 7                   | cells under no heading are left out: line 2
            start,end,kwh~T0,T1,15.5,cable stuck                 | cells under no heading are left out: line 2
            start,end,kwh,max_power_kw~T0,T1,15.5,3.7            | not used, as every vehicle may draw up to --charger-kw: 'max_power_kw'
            start;end;kwh;Ladeleistung~T0;T1;15,5;3,7            | 'Ladeleistung'
            start,Ladedauer (h),kwh~T0,1.5,15.5                  | the time that it stood full
            start,duration,kwh~T0,1:30,15.5                      | hours and minutes
            ConnectionStartDateTime,ChargingStartDateTime,end,kwh~T0,2024-05-21 08:10,T1,15.5 | and not from: 'ChargingStartDateTime'
            """)
    void theseAreReadWithAWarning(String log, String warning) {
        Ran ran = attempt(log, "");

        assertIsTheStay(ran);
        assertThat(ran.err()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a;b;c~T0;T1;15,5                         | 1 'a', 2 'b', 3 'c'      | --log-columns arrival=a,departure=B,energy_kwh=3
            T0,T1,15500                              | --log-columns arrival=N  | --log-columns arrival=1,departure=2,energy_wh=3
            Export~~a,b,Menge (Wh)~T0,T1,15500       | 3 'Menge (Wh)'           | --log-columns arrival=1,departure=2,energy=3
            a,b,c,d~21.05.2024,8:00,9:30,15.5        | 4 'd'                    | --log-columns arrival=a,arrival=b,departure=c,energy_kwh=d
            start,duration,kwh~T0,90,15.5            | duration_min             | --log-columns arrival=1,duration_min=2,energy=3
            start,end,meterStart,meterStop~T0,T1,500,16000 | meter_stop_wh      | --log-columns arrival=1,departure=2,meter_start_wh=3,meter_stop_wh=4
            start,end,energy~T0,T1,15500             | arrival=1,departure=2,energy=3 | --log-columns arrival=1,departure=2,energy_wh=3
            start,end,kwh,Energy (kWh)~T0,T1,1,15.5  | both give                | --log-columns arrival=1,departure=2,energy=4
            start;end;wh~T0;T1;15.500                | '15.500', which is ambiguous | --log-decimal-mark comma
            start,end,kwh~T0,T1,"15,500"             | --log-decimal-mark       | --log-decimal-mark comma
            start,end,kwh,station~T0,T1,15,5,A       | 5 values for 4 columns   |
            """)
    void aRefusalLeadsToAnOptionThatCuresIt(String log, String message, String cure) {
        Ran refused = attempt(log, "");

        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
        if (cure != null) {
            assertIsTheStay(attempt(log, cure));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"12.500~7.250~800", "12,500~7,250~800", "12.500~7.249,5~800,5", "12 500~7250~800"})
    void wattHoursAreGroupedIfTheirColumnShowsIt(String energies) {
        Ran ran = attempt("start;end;Energy (Wh)~T0;T1;" + energies.replace("~", "~T0;T1;"), "");

        assertThat(ran.json().get("energyAsked").asDouble()).isCloseTo(20.55, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start,duration,kwh~T0,@0.0625,15.5",
                "start,Duration (h),kwh~T0,@0.0625,15.5",
                "start,Duration (h),kwh~T0,1.5,'15;5 kWh"
            })
    void aWorkbooksDurationIsWhatItShows(String sheet) throws IOException {
        assertIsTheStay(attempt(WorkbooksTest.workbook(spelt(sheet)), ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Abgang;Wer~2;A", "2;A"})
    void aMapsColumnsCanBeNamed(String map) {
        runs.file("map.csv", spelt(map));
        String log = "station,start,end,kwh~A,T0,T1,15.5";

        assertThat(attempt(log, "--station-map DIR/map.csv").err()).contains("--station-map-columns station=N,bus=N");
        assertIsTheStay(attempt(log, "--station-map DIR/map.csv --station-map-columns station=2,bus=1"));
    }

    @Test
    void aSheetCanBeChosen() throws IOException {
        byte[] book = WorkbooksTest.workbook(spelt("start,end,kwh~T0,T1,1"), spelt("start,end,kwh~T0,T1,15.5,paid"));

        assertThat(attempt(book, "").err()).contains("--log-sheet");
        assertIsTheStay(attempt(book, "--log-sheet s2"));
    }

    @Test
    void aPackedLogIsReadUnlessItIsCutShort() throws IOException {
        Path packed = runs.folder().resolve("log.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(spelt("start,end,kwh~T0,T1,15.5").getBytes(UTF_8));
        }
        byte[] bytes = Files.readAllBytes(packed);

        assertIsTheStay(attempt(bytes, ""));
        assertThat(attempt(Arrays.copyOf(bytes, 30), "").err()).contains("cut short");
    }

    @Test
    void aDurationIsTimeThatPassed() {
        Ran ran = attempt("start,duration_h,kwh~2024-10-27 00:00,6,500", "--time-zone Europe/Berlin");

        assertThat(Runs.delivered(ran)).isCloseTo(66, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"dd/MM/uuuu,30,1", "uuuu-MM-dd,30,1", "MM/dd/uuuu,365,0"})
    void swappedDaysAndMonthsAreNoticedAndCanBeExchanged(String pattern, int days, int nights) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
        String header = "start,end,kwh";
        StringBuilder sound = new StringBuilder(header);
        StringBuilder swapped = new StringBuilder(header);
        for (int day = 0; day < days; day++) {
            LocalDate from = LocalDate.of(2023, 1, 1).plusDays(day);
            LocalDate to = from.plusDays(nights);
            sound.append("~" + format.format(from) + " 18:00," + format.format(to) + " 19:00,10");
            swapped.append("~" + format.format(swap(from)) + " 18:00," + format.format(swap(to)) + " 19:00,10");
        }
        Ran right = attempt(sound.toString(), "");

        assertThat(right.err()).isEmpty();
        assertThat(attempt(swapped.toString(), "").err()).contains("swapped on days 1 to 12", "--swap-day-month");
        assertThat(attempt(swapped.toString(), "--swap-day-month").out()).isEqualTo(right.out());
    }

    private static LocalDate swap(LocalDate date) {
        return date.getDayOfMonth() > 12
                ? date
                : LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,T0,T1,20                                       | duplicate session | line 3 (as line 2)
            A,1970-01-01 00:05,1970-01-01 02:00,7            | stray rows        | line 3 (1970-01-01)
            B,T0,T1,7~A,2023-11-21 08:00,2023-11-21 09:00,7  | stray rows        | line 4 (2023-11-21)
            """)
    void rowsThatAreProbablyNotMeantAreNamed(String rows, String what, String where) {
        assertThat(attempt("station,start,end,kwh~A,T0,T1,20~" + rows, "").err())
                .contains(what, where);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"B,T0,T1,20", "A,2024-06-01 08:00,2024-06-01 09:00,7", "A,2024-11-21 08:00,2024-11-21 09:00,7"})
    void ordinaryRowsAreNot(String row) {
        assertThat(attempt("station,start,end,kwh~A,T0,T1,20~" + row, "").err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Uhrzeit;Lastfaktor~0:00;1,1~9:00;1  |
            hour,factor~0,110%~9,100 %          |
            a,b,c~7,0,110~7,9,100               | --load-profile-columns hour=b,factor_percent=3
            """)
    void aProfileMayComeInOtherFormsToo(String profile, String option) {
        runs.file("day.csv", spelt(profile));

        Ran ran = attempt("start,end,kwh~T0,T1,50", "--load-profile DIR/day.csv " + (option == null ? "" : option));

        assertThat(Runs.delivered(ran)).isCloseTo(6 + 11 / 2.0, within(1e-3));
    }
}
