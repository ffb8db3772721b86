package org.gridcone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowsConsoleTest {
    @Test
    void lettersThatTheCodePageLostAreRestored() {
        String[] typed = {"java", "-jar", "gridcone.jar", "solve", "Łódź\\配電.dss", "--json"};

        assertThat(WindowsConsole.restored(new String[] {"solve", "Lódz\\??.dss", "--json"}, typed))
                .containsExactly("solve", "Łódź\\配電.dss", "--json");
    }

    @Test
    void whatJavaHasExpandedIsKept() {
        String[] typed = {"java", "-jar", "gridcone.jar", "bench", "é.cbf", "*.m", "--out", "Łódź"};

        assertThat(WindowsConsole.restored(new String[] {"bench", "é.cbf", "a.cbf", "b.m", "--out", "Lódz"}, typed))
                .containsExactly("bench", "é.cbf", "a.cbf", "b.m", "--out", "Łódź");
    }
}
