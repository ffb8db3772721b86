package org.gridcone.exactness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleFunction;
import org.gridcone.Gridcone;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The edge of each clause, worked out by hand. The root is at 1, and the lower limits are 0.9, unless a test says otherwise. */
class ProofTest {
    private static final double CEILING = 1.1 * 1.1;
    private static final double FLOOR = 0.9 * 0.9;

    @ParameterizedTest
    @ValueSource(strings = {"sce47", "sce47-full", "sce56", "baran-wu-33", "examples/village.json"})
    void provesOrdinaryFeeders(String network) {
        for (Physics physics : Physics.values()) {
            Proof proof = prove(Gridcone.network(network), physics);

            assertThat(proof.holds()).as(proof.reason()).isTrue();
            assertThat(proof.bus()).isEmpty();
            assertThat(proof.line()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(Physics.class)
    void loadsAloneAreProvedWhateverTheImpedancesAndRatings(Physics physics) {
        Feeder feeder = Feeder.builder("loads", PowerUnit.KILOWATT)
                .root("0")
                .branch(rated("0", "1", 0.01, 0))
                .branch(rated("1", "2", 0, 0.3))
                .branch(rated("2", "3", 0, 0))
                .branch(rated("3", "4", 0.2, 0))
                .load("2", 0.1, 0.1)
                .build();

        assertThat(prove(feeder, physics).holds()).isTrue();
    }

    /** {@code 1 + 2 R g ≤ 1.1²}. */
    @ParameterizedTest
    @EnumSource(Physics.class)
    void generationUpToTheLosslessVoltageRise(Physics physics) {
        DoubleFunction<Feeder> feeder =
                g -> held().line("0", "1", 0.1, 0.05).generation("1", g, 0).build();
        double edge = (CEILING - 1) / 0.2;

        Proof beyond = assertEdge(feeder, physics, edge);

        assertThat(beyond.bus()).hasValue(1);
        assertThat(beyond.line()).isEmpty();
        assertInexact(feeder.apply(1.2 * edge), physics);
    }

    /** {@code v ≤ 1 + 2 X b v}, which bounds nothing from {@code b = 1 / (2 X)}. */
    @Test
    void aCapacitorUpToItsVoltageRise() {
        DoubleFunction<Feeder> feeder = b -> held().line("0", "1", 0.05, 0.1)
                .shunt("1", new Admittance(0, b))
                .build();

        assertThat(assertEdge(feeder, Physics.AC, (1 - 1 / CEILING) / 0.2).bus())
                .hasValue(1);
        assertThat(prove(feeder.apply(5.1), Physics.AC).reason()).contains("line 0-1", "no bound");
    }

    /** The idle voltage behind a tap that boosts by k is k. */
    @Test
    void aTapUpToTheUpperLimit() {
        Branch line = Branch.line("0", "1", 0.01, 0.05, "transformer");
        DoubleFunction<Feeder> feeder = k -> held().branch(new Branch(line.from(), line.to(), 0.01, 0.05, 1 / k, "tap"))
                .build();

        assertThat(assertEdge(feeder, Physics.AC, 1.1).reason()).contains("upper limit of 1.1000");
        assertThat(prove(feeder.apply(1.1), Physics.AC).holds()).isTrue();
    }

    @Test
    void aFreeRootUpToTheLowestUpperLimit() {
        DoubleFunction<Feeder> feeder = most -> Feeder.builder("free", PowerUnit.KILOWATT)
                .root("0")
                .voltageLimits("0", 0.9, most)
                .line("0", "1", 0.1, 0.1)
                .voltageLimits("1", 0.9, 1.05)
                .build();

        assertThat(assertEdge(feeder, Physics.AC, 1.05).reason()).contains("free root", "bus 1");
    }

    /** The saving is z₂, so {@code Λ = 2 g R₂ / 0.9²}, and the voltage rises if {@code 2 z₁ · z₂ ≥ |z₁|² Λ}. */
    @Test
    void exportUpToWhereASavedLossLowersTheVoltage() {
        DoubleFunction<Feeder> feeder = g -> held().line("0", "1", 0.001, 0.1)
                .line("1", "2", 0.02, 0.001)
                .generation("2", g, 0)
                .build();
        double edge = FLOOR * (0.001 * 0.02 + 0.1 * 0.001) / ((0.001 * 0.001 + 0.1 * 0.1) * 0.02);

        Proof beyond = assertEdge(feeder, Physics.AC, edge);

        assertThat(beyond.line()).hasValue(1);
        assertThat(beyond.reason()).contains("phantom loss in line 1-2", "in line 0-1");
    }

    /** The saving must stay in the quadrant, {@code X₂ ≥ X₁ Λ}, once a line does not start at the root. */
    @Test
    void exportUpToWhereASavedLossCostsReactivePower() {
        DoubleFunction<Feeder> feeder = g -> held().line("0", "bar", 0, 0)
                .line("bar", "1", 0.001, 0.1)
                .line("1", "2", 0.02, 0.001)
                .generation("2", g, 0)
                .build();

        assertEdge(feeder, Physics.AC, FLOOR * 0.001 / (2 * 0.1 * 0.02));
    }

    /**
     * Under AC the worst corner is {@code (−g, g R₂ / X₂)}, of size {@code g |z₂| / X₂}. Paper physics feels only
     * {@code g R₁ / |z₁|}. Either may reach 0.9 times the rating of 1.
     */
    @ParameterizedTest
    @EnumSource(Physics.class)
    void exportUpToAShareOfTheRating(Physics physics) {
        DoubleFunction<Feeder> feeder = g -> held().branch(rated("0", "1", 0.003, 0.004))
                .line("1", "2", 0.012, 0.005)
                .generation("2", g, 0)
                .build();

        Proof beyond = assertEdge(feeder, physics, physics == Physics.AC ? 0.9 * 5 / 13 : 0.9 * 5 / 3);

        assertThat(beyond.reason()).contains("flow back through line 0-1", "line 1-2");
        assertInexact(feeder.apply(2), physics);
    }

    /** Vehicles get {@code V (I − G V)}, which a lower voltage raises once {@code 2 G V > I}. */
    @Test
    void aLoadOfConstantImpedanceUpToHalfTheRating() {
        DoubleFunction<Feeder> feeder = g -> held().line("0", "1", 0, 0.05)
                .branch(rated("1", "2", 0, 0))
                .shunt("2", new Admittance(g, 0))
                .build();

        assertThat(assertEdge(feeder, Physics.AC, 0.5).reason()).contains("shunts at and beyond line 1-2");
        assertInexact(feeder.apply(0.7), Physics.AC);
    }

    /** A unit of phantom current costs R and saves {@code |z|² Y} in the shunt, so {@code G ≤ R / (X² − R²)}. */
    @Test
    void anImportLimitUpToWhereAShuntSavesWhatPhantomLossCosts() {
        DoubleFunction<Feeder> feeder = g -> {
            Equipment equipment = new Equipment();
            equipment.importLimits.add(new Equipment.ImportLimit("0", 1, Double.POSITIVE_INFINITY));
            return held().line("0", "1", 0.001, 0.05)
                    .shunt("1", new Admittance(g, 0))
                    .build(equipment);
        };

        Proof beyond = assertEdge(feeder, Physics.AC, 0.001 / (0.05 * 0.05 - 0.001 * 0.001));

        assertThat(beyond.reason()).contains("limited import through line 0-1");
        assertInexact(feeder.apply(0.8), Physics.AC);
    }

    @Test
    void eachTreeIsJudgedFromItsOwnRoot() {
        DoubleFunction<Feeder> feeder = g -> held().root("a", 1.05)
                .line("0", "1", 0.1, 0.1)
                .line("a", "b", 0.1, 0.1)
                .generation("1", g, 0)
                .generation("b", g, 0)
                .build();

        assertThat(assertEdge(feeder, Physics.AC, (CEILING - 1.05 * 1.05) / 0.2).reason())
                .contains("bus b");
    }

    /** Returns the proof that fails just beyond the edge. */
    private static Proof assertEdge(DoubleFunction<Feeder> feeder, Physics physics, double edge) {
        Proof within = prove(feeder.apply(edge * (1 - 1e-9)), physics);
        Proof beyond = prove(feeder.apply(edge * (1 + 1e-9)), physics);
        assertThat(within.holds()).as(within.reason()).isTrue();
        assertThat(beyond.holds()).isFalse();
        return beyond;
    }

    private static void assertInexact(Feeder feeder, Physics physics) {
        boolean generates = feeder.generation(feeder.size() - 1) > 0;
        Gridcone gridcone = Gridcone.on(feeder).physics(physics).backend("scs");
        // Chargers that are too small to absorb the generation.
        Findings findings = new Survey(2, 1, 1, 1).run(generates ? gridcone.chargerLimit(0.01) : gridcone, () -> {});

        assertThat(findings.count(Verdict.INEXACT)).isPositive();
    }

    private static Proof prove(Feeder feeder, Physics physics) {
        return Proof.of(Gridcone.on(feeder).physics(physics).scenario());
    }

    private static FeederBuilder held() {
        return Feeder.builder("small", PowerUnit.KILOWATT).root("0", 1);
    }

    private static Branch rated(String from, String to, double r, double x) {
        return Branch.line(from, to, r, x, to).withRating(1);
    }
}
