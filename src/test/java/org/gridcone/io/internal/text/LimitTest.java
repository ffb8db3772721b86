package org.gridcone.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridcone.io.Reading.refusal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.gridcone.io.internal.table.WorkbooksTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitTest {
    @TempDir
    Path folder;

    private static String chain(int lines, IntFunction<String> line) {
        return IntStream.rangeClosed(1, lines).mapToObj(line).collect(Collectors.joining("\n", "\n", "\n"));
    }

    private static String table(int buses) {
        return "from,to,r_ohm,x_ohm" + chain(buses - 1, i -> i + "," + (i + 1) + ",1,1");
    }

    @Test
    void aChainOfAHundredThousandBusesIsRead() {
        assertThat(Reading.of("f.csv", table(100_000)).feeder().parent(99_999)).isEqualTo(99_998);
    }

    @Test
    void tooManyBusesOrColumnsAreRefused() {
        assertThat(refusal(() -> Reading.of("f.csv", table(200_001)))).contains("more than 200,000 buses");
        assertThat(refusal(() -> Reading.of("f.csv", table(2) + ",".repeat(20_000))))
                .contains("columns");
    }

    @Test
    void tooManyBusesAreRefusedBeforeTheirValuesAreRead() {
        String table = "from,to,r_ohm,x_ohm" + chain(200_000, i -> i + "," + (i + 1) + ",1,1,too,wide");
        assertThat(refusal(() -> Reading.of("f.csv", table))).contains("200,000 buses");
        assertThat(refusal(() -> Reading.of("f.m", "mpc.bus = [" + chain(200_001, i -> i + " unknown;") + "];")))
                .contains("200,000 buses");
        String index = "{\"bus\":{\"_class\":\"DataFrame\",\"_object\":{\"index\":[" + "0,".repeat(200_001);
        assertThat(refusal(() -> Reading.of("f.json", index))).contains("200,000 buses");
    }

    @Test
    void aLargeFileIsRefusedUnread() throws IOException {
        String path = folder.resolve("f.csv").toString();
        try (RandomAccessFile file = new RandomAccessFile(path, "rw")) {
            file.setLength(Limit.FILE_BYTES.most + 1L);
        }
        assertThat(refusal(() -> Reading.ofFile(path, ReadOptions.DEFAULT))).contains("bytes, which is the limit");
    }

    @Test
    void aWorkbookThatUnpacksToTooMuchIsRefused() {
        byte[] book = WorkbooksTest.zip(Map.of("xl/workbook.xml", " ".repeat(Limit.UNPACKED_BYTES.most + 1)));
        assertThat(refusal(() -> Reading.of("w.xlsx", book, ReadOptions.DEFAULT)))
                .contains("when unpacked");
    }

    @Test
    void deepNestingIsRefusedInEveryFormat() throws IOException {
        assertThat(refusal(() -> Reading.of("f.m", "a = " + "(".repeat(100_000))))
                .contains("nesting");
        assertThat(refusal(() -> Reading.of("f.json", "{\"a\":" + "[".repeat(100_000))))
                .contains("nesting");
        for (int i = 0; i < 70; i++) {
            Files.writeString(folder.resolve(i + ".dss"), "Redirect " + (i + 1) + ".dss");
        }
        assertThat(refusal(() -> Reading.ofFile(folder.resolve("0.dss").toString(), ReadOptions.DEFAULT)))
                .contains("nesting");
    }

    @Test
    void aShortScriptCannotAskForEndlessWork() {
        assertThat(refusal(() -> Reading.of("f.m", "a = zeros(1e9, 1e9);"))).contains("numbers");
        assertThat(refusal(() -> Reading.of("f.m", "a = 1;" + "a = [a; a];".repeat(40))))
                .contains("numbers");
    }
}
