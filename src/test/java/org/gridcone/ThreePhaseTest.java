package org.gridcone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridcone.allocation.Outcome;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;
import org.gridcone.verify.Verdict;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThreePhaseTest {
    private static final double PHASE = Houses.PHASE_KW / 0.2;

    @TempDir
    static Path folder;

    private static ThreePhase circuit;

    @BeforeAll
    static void read() throws IOException {
        circuit =
                ThreePhase.read(Houses.apart(folder).toString(), warning -> {}).siteAtEachLoad();
    }

    @Test
    void eachPhaseGivesWhatItsOwnLoadLeaves() {
        PhaseAllocation allocation = circuit.solve(Map.of("load.one", 1, "Load.Two", 3));

        assertThat(circuit.siteIds()).containsExactly("load.one", "load.two");
        assertThat(allocation.verdict()).isEqualTo(Verdict.LOCAL);
        assertThat(allocation.power("load.one")).isCloseTo(PHASE - 4, within(1e-4));
        assertThat(allocation.power("load.two")).isCloseTo(PHASE - 14, within(1e-4));
        assertThat(allocation.voltages().get("a.2")).isCloseTo(0.9, within(1e-6));
        assertThat(allocation.binding()).containsExactly("vmin:a.1", "vmin:a.2");
        assertThat(allocation.dropOut().orElseThrow().breaksALimit()).isFalse();
    }

    @Test
    void anEqualShareIsThatOfTheWeakerPhase() {
        assertThat(circuit.equalShare(Map.of("load.one", 1, "load.two", 2)).totalPower())
                .isCloseTo(1.5 * (PHASE - 14), within(1e-4));
    }

    @Test
    void aSessionFollowsTheDemand() {
        ThreePhase.Session session =
                circuit.sites(List.of("a.3")).chargerLimit(7).session();
        for (int count = 0; count <= 5; count++) {
            assertThat(session.solve(Map.of("a.3", count)).totalPower())
                    .isCloseTo(Math.min(7 * count, PHASE), within(1e-4));
        }
    }

    @Test
    void aConicBackendGivesTheSame() {
        assertThat(circuit.backend("scs", SolverSettings.DEFAULT)
                        .solve(Map.of("load.one", 1))
                        .totalPower())
                .isCloseTo(PHASE - 4, within(1e-3));
    }

    @Test
    void failuresAreTheUsualExceptions() {
        assertThatThrownBy(() -> circuit.scaledLoads(2, 1).solve(Map.of("load.one", 1)))
                .isInstanceOfSatisfying(
                        NoOptimumException.class,
                        none -> assertThat(none.status()).isEqualTo(Outcome.INFEASIBLE))
                .hasMessageContaining("a.2");
        assertThatThrownBy(() -> circuit.solve(Map.of("a", 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("several sites");
        assertThatThrownBy(() -> circuit.backend("none", SolverSettings.DEFAULT))
                .isInstanceOf(InputException.class);
    }

    @Test
    void theDoorShowsNoInternalType() {
        Stream.of(ThreePhase.class, ThreePhase.Session.class, PhaseAllocation.class, PhaseAllocation.DropOut.class)
                .flatMap(type -> Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getConstructors())))
                .forEach(member -> assertThat(member.toGenericString()).doesNotContain(".internal."));
    }
}
