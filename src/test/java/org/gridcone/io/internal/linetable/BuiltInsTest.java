package org.gridcone.io.internal.linetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.io.Networks;
import org.gridcone.io.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltInsTest {
    @ParameterizedTest
    @CsvSource({"sce47,42", "sce47-full,47", "sce56,56", "networks/sce47.csv,42", "networks/sce56.csv,56"})
    void paperFeedersAndTheirCopiesUseThePapersUnitsAndPhysics(String name, int buses) {
        Feeder feeder = Networks.read(name, ReadOptions.DEFAULT, warning -> {});
        assertThat(feeder.name()).isEqualTo(name);
        assertThat(feeder.size()).isEqualTo(buses);
        assertThat(feeder.unit()).isEqualTo(PowerUnit.PER_UNIT);
        assertThat(feeder.usualPhysics()).isEqualTo(Physics.PAPER);
        assertThat(feeder.isHeld(0)).isFalse();
    }

    @Test
    void baranWuHasItsPublishedLowestVoltageAndLosses() {
        Feeder feeder = Networks.read("baran-wu-33", ReadOptions.DEFAULT, warning -> {});
        BranchFlows flows = PowerFlow.ofBaseLoad(feeder, feeder.usualPhysics()).orElseThrow();
        assertThat(flows.voltage(feeder, feeder.indexOf("18"))).isCloseTo(0.9130905, within(1e-6));
        assertThat(flows.losses(feeder)).isCloseTo(202.7, within(0.05));
        assertThat(feeder.isHeld(0)).isTrue();
    }
}
