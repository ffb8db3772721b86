package org.gridcone.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridcone.TestFeeders;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.junit.jupiter.api.Test;

class BlameTest {
    /** 0 feeds 1 and 2; 1 feeds 3, 2 feeds 4, and 3 feeds 5. Ids and numbers agree. */
    private static final Feeder FORK = TestFeeders.builder()
            .root("0", 1)
            .line("0", "1", 0.03, 0.04)
            .line("0", "2", 0.03, 0.04)
            .line("1", "3", 0.03, 0.04)
            .line("2", "4", 0.03, 0.04)
            .line("3", "5", 0.03, 0.04)
            .build();

    private static int blamed(int worst, int[] faulty, double... departure) {
        BitSet places = new BitSet();
        IntStream.of(faulty).forEach(places::set);
        return Blame.line(
                FORK, places, worst, departure.length == 0 ? Optional.empty() : Optional.of(line -> departure[line]));
    }

    @Test
    void withNoLineStandingOutTheDeepestFaultUnderTheWorstIsBlamed() {
        assertThat(blamed(1, new int[] {1, 3, 4})).isEqualTo(3);
        assertThat(blamed(1, new int[] {1, 5})).isEqualTo(5);
        assertThat(blamed(2, new int[] {2, 3, 5})).isEqualTo(2);
        assertThat(blamed(1, new int[] {1, 3}, 0, 1, 1, 1, 1, 10)).isEqualTo(3);
    }

    @Test
    void aLineThatStandsOutIsBlamedOnlyForAFaultOnItsPath() {
        assertThat(blamed(1, new int[] {1, 3}, 99, 1, 1, 1, 1, 10.1)).isEqualTo(5);
        assertThat(blamed(1, new int[] {1, 3}, 0, 1, 1, 1, 10.1, 1)).isEqualTo(3);
    }

    @Test
    void departureCountsEveryValueInItsOwnTolerance() {
        BranchFlows truth = new BranchFlows(6);
        BranchFlows off = new BranchFlows(6);
        off.real[1] = 2e-5;
        off.reactive[1] = 4e-5;
        off.currentSquared[1] = 8e-5 / 0.05;
        off.voltageSquared[1] = 16e-6;
        assertThat(Blame.departure(FORK, 1, off, truth, 2)).isCloseTo(1 + 2 + 4 + 16, within(1e-9));

        StoredSolution stored = new StoredSolution(FORK);
        Arrays.fill(truth.voltageSquared, 1);
        stored.setBlock(1, new Block(1 + 1e-6, 1 + 2e-6, 1 + 4e-6, 8e-6));
        assertThat(stored.departure(Physics.AC, 1, truth, 2)).isCloseTo(15, within(1e-6));
    }

    /** More loss keeps the line's own block in its cone, and breaks only the balance above it. */
    @Test
    void aLineThatBreaksNoEquationOfItsOwnIsStillNamed() {
        Feeder chain = Chains.of(2, 1e-4, 0).build();
        RelaxedSolution state = Chains.state(chain, 1, 1, 1);
        state.flows.currentSquared[2] += 10;
        Verification verification = Chains.examine(chain, state, 0, 1, 1).verification();
        assertThat(verification.reason())
                .isEqualTo("the values of line 1-2 are not those of a power flow with these powers");
    }
}
