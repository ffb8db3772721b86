package org.gridcone.hosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gridcone.Gridcone;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.internal.BalancedGrid;
import org.gridcone.internal.PowerGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpgradeTest {
    private static FeederBuilder builder() {
        return Feeder.builder("test", PowerUnit.KILOWATT).root("a", 1);
    }

    /** Resistances in series deliver 0.9 · 0.1 / R: 225 kW, then 360 with the first halved, or 257.14 with the second. */
    @ParameterizedTest
    @ValueSource(strings = {"tree", "scs"})
    void resistancesInSeriesMeetTheirClosedForm(String backend) {
        Feeder feeder = builder()
                .line("a", "b", 3e-4, 0)
                .line("b", "c", 1e-4, 0)
                .line("a", "idle", 1, 1)
                .build()
                .withSites(List.of("c"));

        List<Upgrade> upgrades =
                Upgrade.best(Gridcone.on(feeder).backend(backend).chargerLimit(11), 5);

        assertThat(upgrades).extracting(each -> each.from() + "-" + each.to()).containsExactly("a-b", "b-c");
        assertThat(upgrades.get(0).gain()).isCloseTo(360 - 225, within(1e-2));
        assertThat(upgrades.get(1).gain()).isCloseTo(0.09 / 3.5e-4 - 225, within(1e-2));
        assertThat(upgrades.get(0).together().vehicles()).hasValue(32);
    }

    /** A current I delivers I (1 − R I). Doubling the first line leaves the second's rating, and halves only its own R. */
    @Test
    void aGainEndsWhereTheNextRatingBinds() {
        Feeder feeder = builder()
                .branch(Branch.line("a", "b", 1e-4, 0, "").withRating(200))
                .branch(Branch.line("b", "c", 1e-4, 0, "").withRating(300))
                .build()
                .withSites(List.of("c"));

        List<Upgrade> upgrades = Upgrade.best(Gridcone.on(feeder), 5);

        assertThat(upgrades.get(0).gain()).isCloseTo(300 * (1 - 1.5e-4 * 300) - 192, within(1e-2));
        assertThat(upgrades.get(0).together().limitText(feeder)).isEqualTo("the rating of line b-c");
        assertThat(upgrades.get(1).gain()).isCloseTo(200 * (1 - 1.5e-4 * 200) - 192, within(1e-2));
    }

    /** Each spur has half of the multiplier or all of it, and neither gains anything while the other still binds. */
    @ParameterizedTest
    @ValueSource(strings = {"tree", "scs"})
    void ofTwinSpursOnlyTheirSmallTrunkGains(String backend) {
        Feeder feeder = builder()
                .line("a", "b", 1e-6, 0)
                .line("b", "c", 1e-4, 0)
                .line("b", "d", 1e-4, 0)
                .build()
                .withSites(List.of("c", "d"));

        List<Upgrade> upgrades = Upgrade.best(Gridcone.on(feeder).backend(backend), 1);

        assertThat(upgrades).extracting(Upgrade::to).containsExactly("b");
        assertThat(upgrades.get(0).gain()).isCloseTo(0.18 / 1.01e-4 - 0.18 / 1.02e-4, within(0.05));
    }

    /** The base load of 900 kW is just at the limit, so no solver runs and there is no multiplier. */
    @Test
    void aFeederWithNoHeadroomStillHasItsUpgrade() {
        Feeder feeder = builder().line("a", "b", 1e-4, 0).load("b", 900, 0).build();

        assertThat(Upgrade.best(Gridcone.on(feeder), 5).get(0).gain()).isCloseTo(900, withinPercentage(1e-3));
    }

    /** The source gives 100 kW either way, of which the line loses R I². */
    @Test
    void aLimitOnTheSourceIsNotDoubledWithItsLine() {
        Equipment equipment = new Equipment();
        equipment.importLimits.add(new Equipment.ImportLimit("a", 100, Double.POSITIVE_INFINITY));
        Feeder feeder = builder().line("a", "b", 2e-4, 0).build(equipment);

        assertThat(Upgrade.best(Gridcone.on(feeder), 5).get(0).gain()).isCloseTo(1, within(1e-3));
    }

    @Test
    void theShortlistMissesNothingThatBruteForceFinds() {
        for (int each = 0; each < 30 * Drawn.MORE; each++) {
            int seed = each;
            matchesBruteForce(
                    14,
                    line -> new BalancedGrid(
                            Gridcone.on(Drawn.feeder(seed, 14, line)).recover(true)));
        }
    }

    @Test
    void norDoesItPhaseByPhase() {
        for (int each = 0; each < 8 * Drawn.MORE; each++) {
            int seed = each;
            matchesBruteForce(8, line -> Drawn.circuit(seed, 8, line));
        }
    }

    private static void matchesBruteForce(int buses, IntFunction<PowerGrid> builtTwice) {
        PowerGrid grid = builtTwice.apply(Drawn.AS_IT_IS);
        double before = grid.capacity();
        double[] gains = IntStream.range(0, buses)
                .mapToDouble(line -> line == 0 ? 0 : builtTwice.apply(line).capacity() - before)
                .toArray();
        List<Double> best = IntStream.range(0, buses)
                .mapToObj(line -> gains[line])
                .filter(gain -> gain > 1e-4 * before)
                .sorted(Comparator.reverseOrder())
                .limit(2)
                .toList();

        List<Upgrade> upgrades = Upgrade.on(grid, 2);

        String name = grid.scenario().feeder().name();
        assertThat(upgrades).as(name).hasSameSizeAs(best);
        for (int k = 0; k < best.size(); k++) {
            assertThat(upgrades.get(k).gain())
                    .as(name)
                    .isCloseTo(best.get(k), within(3e-5 * before))
                    .isCloseTo(gains[Integer.parseInt(upgrades.get(k).to())], within(3e-5 * before));
        }
    }
}
