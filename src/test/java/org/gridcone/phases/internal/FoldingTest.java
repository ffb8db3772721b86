package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.allocation.Objective;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.model.Conductor;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Phasor;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.session.PhaseSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Idle buses are folded away, and nothing but the time changes. */
class FoldingTest {
    /** Forty buses, of which one in six has a load, on rated and coupled lines. */
    private static PhaseModel sparselyLoaded(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Sketch sketch = new Sketch();
        for (int bus = 0; bus < 40; bus++) {
            int parent = random.nextInt(4) == 0 && bus > 0 ? random.nextInt(bus) : bus - 1;
            Complex self = new Complex(random.nextDouble(0.002, 0.02), random.nextDouble(0.002, 0.02));
            String from = parent < 0 ? "s.1.2.3.0" : "b" + parent + ".1.2.3.4";
            sketch.line("l" + bus, from, "b" + bus + ".1.2.3.4", self, self.multiply(0.4), random.nextDouble(60, 300));
            if (bus % 6 == 5) {
                sketch.load("x" + bus, "b" + bus + "." + (1 + random.nextInt(3)) + ".4", 2);
            }
        }
        return sketch.model().withSiteAtEachLoad();
    }

    /** The same sites first, and then one at every bus, which leaves nothing to fold. */
    private static PhaseModel unfolded(PhaseModel model) {
        List<String> names = new ArrayList<>();
        model.sites().forEach(site -> names.add(site.id()));
        model.network().buses().stream()
                .filter(bus -> !model.legsOfBus(
                                model.network().indexOf(bus.id()).orElseThrow())
                        .isEmpty())
                .forEach(bus -> names.add(bus.id()));
        return model.withSites(names);
    }

    @Test
    void aChainIsOneLine() {
        Sketch sketch = new Sketch().line("0", "s.1", "b0.1", 0.01).line("spur", "b3.1", "idle.1", 1);
        for (int bus = 1; bus < 10; bus++) {
            sketch.line("" + bus, "b" + (bus - 1) + ".1", "b" + bus + ".1", 0.01);
        }
        PhaseModel model = sketch.model("b9.1");
        assertThat(model.folding().blocks()).hasSize(2);
        PhaseResult result = Scripts.optimum(model, Objective.MAX_FLOW);
        assertThat(result.totalPower()).isCloseTo(Sketch.kw(0.1, 0.9), withinPercentage(1e-5));
        int spur = model.network().indexOf("idle").orElseThrow();
        assertThat(result.state().orElseThrow().lowestVoltage(spur)).isCloseTo(0.96, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "centre-taps", "split-regulators", "ungrounded"})
    void everyCurrentIsThatOfTheWholeEquations(String script) {
        PhaseModel model =
                script.isEmpty() ? sparselyLoaded(1) : Scripts.model(script).withSiteAtEachLoad();
        FlowState whole = PhaseFlow.baseLoad(unfolded(model)).orElseThrow();
        FlowState folded = PhaseFlow.baseLoad(model).orElseThrow();
        double[] state = folded.vector();
        for (Conductor conductor : model.network().conductors()) {
            Phasor rewritten = model.folding().fold(conductor.current());
            assertThat(List.of(folded.amperes(conductor), rewritten.magnitude(state)))
                    .as(conductor.name())
                    .allSatisfy(amperes -> assertThat(amperes).isCloseTo(whole.amperes(conductor), within(1e-6)));
        }
    }

    @ParameterizedTest
    @EnumSource(Objective.class)
    void ratingsOfFoldedLinesBindAsTheyDid(Objective objective) {
        PhaseModel model = sparselyLoaded(objective.ordinal());
        PhaseModel whole = unfolded(model);
        assertThat(2 * model.folding().blocks().size())
                .isLessThan(whole.folding().blocks().size());
        int[] vehicles = new int[whole.sites().size()];
        Arrays.fill(vehicles, 0, model.sites().size(), 1);
        PhaseResult expected = new PhaseSession(whole, objective, Sketch.NONE).solve(vehicles);
        PhaseResult result = Scripts.optimum(model, objective);
        assertThat(result.binding()).anyMatch(each -> each.limit().name().startsWith("rating:"));
        assertThat(result.totalPower()).isCloseTo(expected.totalPower(), withinPercentage(1e-4));
    }
}
