package org.gridcone.hosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.gridcone.Gridcone;
import org.gridcone.Session;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.hosting.internal.SiteSearch;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.phases.internal.flow.FirstLimit;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verifier;
import org.gridcone.verify.internal.BaseRoom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A solver takes over wherever a search fails, so only these tests would notice if it always did. */
class SiteSearchTest {
    @Test
    void phaseByPhaseTheFirstLimitIsVerifiedAndIsTheSolversOptimum() {
        for (int seed = 0; seed < 8; seed++) {
            PhaseGrid grid = Drawn.circuit(seed, 8, Drawn.AS_IT_IS).protocol(Protocol.MAX_FLOW);
            PhaseModel model = grid.model();
            for (int site = 0; site < model.sites().size(); site++) {
                int[] demand = new int[model.sites().size()];
                demand[site] = 1;
                PhaseResult solved = grid.accept(grid.attempt(demand));

                FirstLimit first = FirstLimit.of(
                                PhaseFlow.baseLoad(model).orElseThrow(),
                                site,
                                solved.problem().limits())
                        .orElseThrow();

                double[] kw = new double[demand.length];
                kw[site] = first.kw();
                assertThat(first.kw()).isCloseTo(solved.power(site), withinPercentage(1e-3));
                assertThat(new PhaseVerifier(model)
                                .judge(
                                        solved.problem(),
                                        kw,
                                        Map.of(first.limit().name(), first.multiplier()))
                                .verdict())
                        .isEqualTo(Verdict.LOCAL);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Physics.class)
    void theVerifierAcceptsItsPointAndASolverFindsTheSame(Physics physics) {
        for (int seed = 0; seed < 10; seed++) {
            Feeder feeder = Drawn.feeder(seed, 20, Drawn.AS_IT_IS).withRootVoltage(1.02);
            Session session = Gridcone.on(feeder)
                    .physics(physics)
                    .protocol(Protocol.MAX_FLOW)
                    .sessionOverTime();
            BranchFlows base = new BaseRoom(feeder, physics).flows();
            SiteSearch search = new SiteSearch(session.scenario(), base);
            Verifier verifier = new Verifier(session.scenario());
            for (int site : feeder.sites()) {
                int[] demand = new int[feeder.size()];
                demand[site] = 1;
                session.solve(demand);

                assertThat(search.search(site))
                        .as("seed %d, site %d", seed, site)
                        .isTrue();
                assertThat(verifier.judge(demand, search.solution())).isEqualTo(Verdict.EXACT);
                assertThat(search.solution().power[site]).isCloseTo(session.power(site), withinPercentage(1e-3));
            }
        }
    }
}
