package org.gridcone.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.NetworkFormats;
import org.gridcone.io.internal.matpower.MatpowerReaderTest;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.io.internal.pandapower.PandapowerReaderTest;
import org.gridcone.io.internal.table.TableFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every input gives a result or an {@link InputException}. Jazzer needs a JVM of its own, so the test starts one.
 * It runs when {@code -Dgridcone.fuzz.runs} gives the number of inputs; {@code -Dgridcone.fuzz.seed} gives other ones.
 */
public class ReadersFuzzTest {
    private static final ReadOptions TEN_KV = ReadOptions.DEFAULT.withKv(10);

    private static final Consumer<String> UNHEARD = warning -> {};
    private static final int FORMATS = 10;
    private static final int INPUTS_PER_SCRIPT = 100;
    private static final List<String> ODD_VALUES =
            List.of("0 ", "-1 ", "1 ", "2 ", "4 ", "1e300 ", "1e-300 ", "nan ", "[] ", "a.0 ", "b.4.4 ", "@a ");
    private static final Feeder CHAIN =
            Reading.of("chain", "1 2 1 1\n2 3 1 1", TEN_KV).feeder();

    @Test
    @EnabledIfSystemProperty(named = "gridcone.fuzz.runs", matches = "\\d+")
    @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = "Jazzer 0.24 cannot instrument later JDKs")
    void everyInputGivesAResultOrARefusal(@TempDir Path folder) throws IOException, InterruptedException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        List<String> seeds = List.of(
                "0Title\nfrom;to;R (ohm/km);X;length_m;p_kw;pf;max_a;b_us;tap;status\n1;2;0,5;1;90;1 200;0,9;99;3;1,02;1\n",
                "01 2 0.5 1\n2 3 \"1\" 2\n",
                "1" + MatpowerReaderTest.CASE,
                "1" + MatpowerReaderTest.CASE
                        + "if 1, a = [1:3]'; end\nmpc.bus(3, 2) = PV; mpc.gen = [mpc.gen; 3 0 0 1 0 1 1 1 1 0];",
                "2" + PandapowerReaderTest.NETWORK,
                "3" + Files.readString(Path.of(Reading.FIXTURES, "balanced.dss")),
                "4station;bus;Start;End;timezone;Energy (Wh)\nA;2;25/03/2024 5:30 pm;Tue, 26 Mar 2024 08:00 GMT;Europe/Oslo;6,5\n",
                "4date,start time,end time,kwh\n2024-03-25,23:15,1:00,4\n20240326,0815,9 am,5\n",
                "4arrival (min),departure,energy\n30,45376.5,20\n",
                """
                4{"_items": [{"connectionTime": "Wed, 01 Jul 2020 15:00:00 GMT", "kWhDelivered": 5.5, "stationID": "a",
                "disconnectTime": "2020-07-01T18:00-07:00", "timezone": "America/Los_Angeles"}]}""",
                "5Time;Load (%)\n5:30 pm;100\n0,5;50\n24:00;50\n",
                "5" + "0.5\n".repeat(24),
                "6station,bus\nA,2\nB,3.0\n",
                "7bus,vehicles\n2,5\nall,1\nTotal,6\n",
                "8# sites\n2, 3\n",
                """
                9{"schema": 1, "unit": "kW", "chargerLimit": 11, "settings": {"kv": 10},
                "buses": [{"id": 2, "vehicles": 1, "power": 1}, {"id": "3", "vehicles": 0, "power": 0}],
                "lines": [{"from": 1, "to": 2, "w": {"ii": 1, "jj": 1, "re": 1, "im": 0}},
                {"from": 2, "to": 3, "w": {"ii": 1, "jj": 1, "re": 1}, "flow": {"real": 0, "reactive": 0, "currentSquared": 0}}],
                "multipliers": [{"from": 1, "to": 2, "real": 1, "reactive": 0, "voltage": 0, "ratings": [1]},
                {"from": 2, "to": 3, "real": 1, "reactive": 0, "voltage": 0}]}""");
        for (int i = 0; i < seeds.size(); i++) {
            Files.writeString(corpus.resolve("seed" + i), seeds.get(i));
        }
        String runs = System.getProperty("gridcone.fuzz.runs");
        Path log = folder.resolve("log");
        Process fuzzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        // Optimising instrumented code costs more than a short run gains by it.
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-XX:-OmitStackTraceInFastThrow",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + ReadersFuzzTest.class.getName(),
                        "--instrumentation_includes=org.gridcone.**",
                        "--custom_hook_includes=org.gridcone.**",
                        "-seed=" + System.getProperty("gridcone.fuzz.seed", "1"),
                        "-runs=" + runs,
                        "-timeout=60",
                        // The heap above is the limit. libFuzzer's own would count the peak of the JVM that starts it.
                        "-rss_limit_mb=0",
                        "-verbosity=0",
                        "-print_final_stats=1",
                        corpus.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int exit = fuzzer.waitFor();
        String output = new String(Files.readAllBytes(log), UTF_8).replaceAll("(?m)^INFO.*\n", "");
        assertThat(exit).as(output).isZero();
        assertThat(output).contains("number_of_executed_units: " + runs);
    }

    /** Each script starts a process that Jazzer cannot see into, so there are fewer, made by moving words about. */
    @Test
    @EnabledIfSystemProperty(named = "gridcone.fuzz.runs", matches = "\\d+")
    void everyScriptGivesAResultOrARefusal(@TempDir Path folder) throws IOException {
        Random random = new Random(Long.getLong("gridcone.fuzz.seed", 1));
        Path master = folder.resolve("f.dss");
        for (int run = 0; run < Integer.getInteger("gridcone.fuzz.runs") / INPUTS_PER_SCRIPT; run++) {
            String seed = Files.readString(Path.of(Reading.FIXTURES, run % 2 == 0 ? "balanced.dss" : "regulated.dss"));
            List<String> words = new ArrayList<>(List.of(seed.split("(?<=[ =\\n])")));
            for (int change = random.nextInt(3); change >= 0; change--) {
                List<String> from = random.nextBoolean() ? words : ODD_VALUES;
                int at = random.nextInt(1, words.size());
                while (from == ODD_VALUES && !words.get(at - 1).endsWith("=")) {
                    at = random.nextInt(1, words.size());
                }
                words.set(
                        at,
                        from.get(random.nextInt(from.size())) + (words.get(at).endsWith("\n") ? "\n" : ""));
            }
            String script = String.join("", words);
            Files.writeString(master, script);
            Throwable thrown = catchThrowable(() -> {
                DssCircuit circuit = DssCircuit.read(master.toString(), UNHEARD);
                assertThat(circuit.wiring().sources()).isNotEmpty();
                check(circuit.balanced());
            });
            if (thrown != null) {
                assertThat(thrown).as(script).isInstanceOf(InputException.class).hasMessageContaining("f.dss");
            }
            assertThat(folder.toFile().list()).containsExactly("f.dss");
        }
    }

    /** The first byte picks the format. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        byte[] content = Arrays.copyOfRange(input, 1, input.length);
        int format = Math.floorMod(input[0] - '0', FORMATS);
        try {
            switch (format) {
                case 0 -> check(Reading.of("f.csv", content, TEN_KV).feeder());
                case 1 -> check(Reading.of("f.m", content, ReadOptions.DEFAULT).feeder());
                case 2 ->
                    check(Reading.of("f.json", content, ReadOptions.DEFAULT).feeder());
                case 3 ->
                    assertThat(NetworkFormats.of(TableFile.of("f.txt", content)))
                            .isNotNull();
                default ->
                    readOther(format, Files.write(Path.of("f.txt"), content).toString());
            }
        } catch (InputException refusal) {
            if (!refusal.getMessage().matches("(?s)(f\\.|--vehicles|chain).*")) {
                throw new AssertionError("the refusal does not name the file", refusal);
            }
        }
    }

    private static void check(Feeder feeder) {
        for (int bus = 0; bus < feeder.size(); bus++) {
            if (feeder.parent(bus) >= bus || Double.isNaN(feeder.impedance(bus)) || Double.isNaN(feeder.netLoad(bus))) {
                throw new AssertionError("bus " + feeder.id(bus) + " is malformed");
            }
        }
    }

    private static void readOther(int format, String path) {
        switch (format) {
            case 4 ->
                assertThat(ChargingLog.read(path, ChargingLog.Options.DEFAULT, UNHEARD)
                                .visits())
                        .isNotEmpty()
                        .allMatch(visit -> visit.departure().isAfter(visit.arrival()) && visit.kwh() > 0);
            case 5 ->
                assertThat(DailyLoad.read(path, UNHEARD).entrySet())
                        .isNotEmpty()
                        .allMatch(step -> step.getKey() >= 0 && step.getKey() < 24 && step.getValue() >= 0);
            case 6 -> {
                OffsetDateTime noon = OffsetDateTime.parse("2024-03-25T12:00Z");
                ChargingLog.Visit visit = new ChargingLog.Visit("line 2", "A", "", noon, noon.plusHours(1), 1);
                ChargingLog log = new ChargingLog("log", List.of(visit), Map.of());
                assertThat(StationMap.fromFile(path, log, CHAIN, UNHEARD)[0]).isBetween(1, 2);
            }
            case 7 ->
                assertThat(Arrays.stream(VehicleCounts.parse(path, CHAIN, UNHEARD)))
                        .allMatch(count -> count >= 0);
            case 8 ->
                assertThat(Sites.apply(path, CHAIN, UNHEARD).sites())
                        .isNotEmpty()
                        .doesNotContain(0);
            default -> {
                SolutionFile file = SolutionFile.read(path);
                assertThat(file.settings()).doesNotContainValue(null);
                assertThat(file.chargerLimit().orElse(1)).isPositive();
                assertThat(file.demand(CHAIN)).isNotNull();
                assertThat(file.solution(CHAIN)).isNotNull();
            }
        }
    }
}
