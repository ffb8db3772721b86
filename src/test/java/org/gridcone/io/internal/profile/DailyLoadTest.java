package org.gridcone.io.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.gridcone.feeder.InputException;
import org.gridcone.io.DailyLoad;
import org.gridcone.io.internal.table.WorkbooksTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DailyLoadTest {
    @TempDir
    Path folder;

    private Map<Double, Double> read(String text) throws IOException {
        return DailyLoad.read(Files.writeString(folder.resolve("day.csv"), text).toString(), warning -> {});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hour,factor\n0,0.5\n17.5,1\n",
                "0,0.5\n17.5,1\n",
                "Time;Load (%)\n5:30 pm;100\n00:00;50\n24:00;50\n",
                "time,mult\n17:30:00,0.5\n24:00:00,1\n",
                "minute,load_kw\n0,200\n1050,400\n",
                "timestamp,factor\n2024-01-01 00:00,0.5\n2024-01-01 17:30,1\n"
            })
    void everyFormGivesTheSameDay(String text) throws IOException {
        assertThat(read(text)).isEqualTo(Map.of(0.0, 0.5, 17.5, 1.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hour,factor\n0,0.5\n17.5,1",
                "Time,Load (%)\n0,50\n0.72916666666666663,100",
                "Time,Load (%)\n0,0.5\n0.72916666666666663,1",
                "Timestamp,Demand (pu)\n45376,0.5\n45376.729166666664,1"
            })
    void aWorkbookKeepsTimesAndPercentagesAsShares(String sheet) throws IOException {
        Path book = Files.write(folder.resolve("day.xlsx"), WorkbooksTest.workbook(sheet));
        assertThat(DailyLoad.read(book.toString(), warning -> {})).isEqualTo(Map.of(0.0, 0.5, 17.5, 1.0));
    }

    @Test
    void aBareListIsSpreadOverTheDay() throws IOException {
        assertThat(read("0.5\n".repeat(47) + "0.9\n")).hasSize(48).containsEntry(23.5, 0.9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hour,factor\n",
                "hour,factor\n0,1\n0,2\n",
                "hour,factor\n25,1\n",
                "hour,factor\n0,-1\n",
                "hour,factor\n0,80\n",
                "hour,percent\n0,0.8\n",
                "hour,factor\n0,1\n0.25,1\n0.5,1\n",
                "factor\n1\n0.5\n"
            })
    void anUnclearDayIsRefused(String text) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining("day.csv");
    }
}
