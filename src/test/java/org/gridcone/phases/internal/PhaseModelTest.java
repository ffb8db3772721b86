package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.phases.internal.Sketch.kw;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.flow.ReadCheck;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model and its power flow, on circuits that have a closed form. */
class PhaseModelTest {
    private static Sketch street() {
        return new Sketch()
                .line("l", "s.1.2.3", "a.1.2.3", 0.2)
                .line("m", "a.1.2.3", "b.1.2.3", 0.1)
                .load("one", "a.1", 3)
                .load("two", "a.2", 1)
                .load("panels", "a.3", -2);
    }

    private static double lowest(PhaseModel model, String bus) {
        return PhaseFlow.baseLoad(model)
                .orElseThrow()
                .lowestVoltage(model.network().indexOf(bus).orElseThrow());
    }

    @Test
    void aLoopIsRefusedByTheNamesOfItsElements() {
        Sketch ring = street().line("spur", "b.1", "c.1", 1).line("tie", "b.2", "s.2", 0.1);
        assertThatThrownBy(ring::model)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("loop", "line.l", "line.m", "line.tie")
                .hasMessageNotContaining("spur");
    }

    @Test
    void parallelLinesAndSplitPhasesAndMeshedNeutralsAreNoLoops() {
        Sketch parallel = new Sketch().line("l", "s.1", "a.1", 0.3).line("m", "a.1", "s.1", 0.6);
        assertThat(lowest(parallel.load("x", "a.1", kw(0.2, 0.93)).model(), "a"))
                .isCloseTo(0.93, within(1e-9));
        Sketch split = new Sketch()
                .line("direct", "s.1", "z.1", 0.1)
                .line("p", "s.2", "p.2", 0.1)
                .line("q", "p.2", "q.2", 0.1)
                .line("r", "q.2", "z.2", 0.1);
        assertThat(lowest(split.load("x", "z.1.2", 3 * kw(0.4, 0.93)).model(), "z"))
                .isCloseTo(0.93, within(1e-9));
        Sketch meshed = new Sketch()
                .line("l", "s.1.0", "a.1.4", 0.2)
                .line("m", "s.1.0", "b.1.4", 0.1)
                .line("bond", "a.4", "b.4", 0.1);
        assertThat(lowest(meshed.load("x", "a.1.4", kw(0.3, 0.93)).model(), "a"))
                .isCloseTo(0.93, within(1e-9));
    }

    @Test
    void aSecondSourceFeedsFromTheFarEnd() {
        Sketch both = new Sketch()
                .line("l", "s.1", "a.1", 0.3)
                .line("m", "a.1", "t.1", 0.6)
                .source("t")
                .load("x", "a.1", kw(0.2, 0.93));
        assertThat(lowest(both.model(), "a")).isCloseTo(0.93, within(1e-9));
        assertThat(both.model().sites()).extracting(Site::id).containsExactly("a");
    }

    @Test
    void aSwitchOfAlmostNoImpedanceCostsNoDigits() {
        PhaseModel model = new Sketch()
                .line("l", "s.1", "a.1", 0.2)
                .line("switch", "a.1", "b.1", 1e-9)
                .line("dangling", "b.4", "c.4", 0.1)
                .load("x", "b.1", kw(0.2, 0.93))
                .model();
        assertThat(lowest(model, "b")).isCloseTo(0.93, within(1e-7));
        assertThat(model.sites()).extracting(Site::id).containsExactly("a", "b");
        assertThat(model.network().buses()).extracting(Bus::depth).containsExactly(0, 1, 2, 3);
        assertThat(model.network().buses().get(2).feeds()).containsExactly("line.switch");
    }

    @Test
    void theFlowStaysOnTheHighBranchUpToCollapse() {
        PhaseModel spur = new Sketch().line("l", "s.1", "a.1", 0.2).model("a");
        for (double low : new double[] {0.01, 0.25, 0.45, 0.495}) {
            FlowState flow = PhaseFlow.solve(spur, new double[] {kw(0.2, low)}).orElseThrow();
            assertThat(flow.lowestVoltage(1)).isCloseTo(1 - low, within(1e-7));
        }
        for (double power : new double[] {1.0001 * kw(0.2, 0.5), 1e300, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThat(PhaseFlow.solve(spur, new double[] {power})).isEmpty();
        }
    }

    @Test
    void sensitivitiesAreThoseOfTheFlow() {
        PhaseModel model = new Sketch()
                .line("l", "s.1.2.3.0", "a.1.2.3.4", new Complex(0.1, 0.2), new Complex(0.03, 0.12), 100)
                .line("m", "a.1.2.4", "b.1.2.4", new Complex(0.1, 0.05), new Complex(0.01, 0.02), 60)
                .load("x", "b.1.4", 4)
                .model("a", "b.2.4", "b.1.2");
        double[] powers = {9, 5, 7};
        FlowState flow = PhaseFlow.solve(model, powers).orElseThrow();
        List<Limit> limits = model.limits(new int[] {1, 1, 1});
        for (int site = 0; site < powers.length; site++) {
            double[] more = powers.clone();
            double[] less = powers.clone();
            more[site] += 1e-4;
            less[site] -= 1e-4;
            FlowState above = PhaseFlow.solve(model, more).orElseThrow();
            FlowState below = PhaseFlow.solveFrom(flow, less).orElseThrow();
            for (Limit limit : limits) {
                assertThat(flow.sensitivities().of(limit)[site])
                        .as(limit.name())
                        .isCloseTo((above.excess(limit) - below.excess(limit)) / 2e-4, within(1e-8));
            }
        }
        assertThat(limits).hasSize(2 * 6 + 8 + 6).extracting(Limit::name).doesNotHaveDuplicates();
    }

    @Test
    void aReadThatDiffersFromTheEngineNamesTheWorstNode() {
        // A sketch claims nominal voltages, which hold only with no load.
        assertThat(ReadCheck.model(new Sketch().line("l", "s.1", "a.1", 1).wiring(), warning -> {})
                        .sites())
                .hasSize(1);
        Sketch loaded = new Sketch().line("l", "s.1.2", "a.1.2", 0.2).load("x", "a.2", kw(0.2, 1 - 3e-6));
        assertThatThrownBy(() -> ReadCheck.model(loaded.wiring(), warning -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sketch, node a.2", "3.0e-06 per unit", "is not modelled");
    }

    @Test
    void aLegWithNoSupplyIsToldOfAndAFloatingStarIsRefused() {
        List<String> warnings = new ArrayList<>();
        PhaseModel model = PhaseModel.of(street().load("dead", "b.5", 1).wiring(), warnings::add);
        assertThat(warnings).singleElement().asString().contains("load.dead", "no voltage");
        assertThat(model.withSiteAtEachLoad().sites()).extracting(Site::id).containsExactly("load.one", "load.two");
        assertThatThrownBy(street().load("star", "b.1.4", 1)::model).hasMessageContainingAll("load.star", "floating");
    }

    @Test
    void sitesDrawThroughTheLegsThatTheirNamesSay() {
        PhaseModel model = street().model();
        assertThat(model.sites()).extracting(Site::id).containsExactly("a", "b");
        assertThat(model.sites().get(0).shares()).extracting(Site.Share::part).containsExactly(0.75, 0.25);
        assertThat(model.sites().get(1).shares())
                .extracting(share -> share.leg().name())
                .containsExactly("b.1", "b.2", "b.3");
        assertThat(model.withSitesAtLoadedBuses().sites()).extracting(Site::id).containsExactly("a");
        PhaseModel named = model.withSites(List.of("Load.One", " B.2", "b.2.0", "b.1.3", "s"));
        assertThat(named.sites()).extracting(Site::id).containsExactly("load.one", "b.2", "b.3.1", "s");
        assertThat(named.siteIndex("B.1.3")).isEqualTo(2);
        assertThatThrownBy(() -> named.siteIndex("a")).hasMessageContaining("not a charging site");
        assertThat(named.limitedLegs(new int[] {0, 2, 0, 0}))
                .extracting(leg -> leg.name())
                .containsExactly("a.1", "a.2", "a.3", "b.2");
    }

    @ParameterizedTest
    @CsvSource({
        "q, no such bus",
        "load.q, no such load",
        "a.7, That bus offers a.1",
        "a.1.1, no power",
        "a.1.2.3, one node or two",
        "a., no such bus",
        "a.99999999999, no such bus"
    })
    void aWrongSiteIsRefused(String site, String cause) {
        assertThatThrownBy(() -> street().model(site))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("site " + site, cause);
    }

    @Test
    void changedCopiesLeaveTheModelAsItWas() {
        PhaseModel model = new Sketch()
                .line("l", "s.1", "a.1", 0.2)
                .load("x", "a.1", 12)
                .load("pv", "a.1", -4)
                .model();
        assertThat(lowest(model.withLoadScale(2).withGenerationScale(0), "a")).isCloseTo(0.9, within(1e-9));
        assertThat(lowest(model.withGenerationScale(3).withRootVoltage(1.04), "a"))
                .isCloseTo(1.04, within(1e-9));
        assertThat(lowest(model, "a")).isCloseTo((1 + Math.sqrt(0.88)) / 2, within(1e-9));
        assertThatThrownBy(() -> model.withVoltageLimits(1, 0.9)).hasMessageContaining("--vmin");
        assertThatThrownBy(() -> model.withLoadScale(Double.NaN)).hasMessageContaining("--load-scale");
        assertThatThrownBy(() -> model.withRootVoltage(0)).hasMessageContaining("--root-voltage");
    }
}
