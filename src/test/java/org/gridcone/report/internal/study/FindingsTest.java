package org.gridcone.report.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.report.internal.study.Support.BORNE_OUT;
import static org.gridcone.report.internal.study.Support.NOT_BORNE_OUT;
import static org.gridcone.report.internal.study.Support.UNDECIDED;

import java.util.List;
import org.junit.jupiter.api.Test;

class FindingsTest {
    private final Studies data = new Studies();

    private List<Support> verdicts() {
        return Findings.of(data.build()).stream().map(Finding::support).toList();
    }

    private List<Support> parts(int finding) {
        return Findings.of(data.build()).get(finding - 1).checks().stream()
                .map(Finding.Check::support)
                .toList();
    }

    @Test
    void dataLikeThePapersBearOutAllFour() {
        assertThat(verdicts()).containsExactly(BORNE_OUT, BORNE_OUT, BORNE_OUT, BORNE_OUT);
    }

    @Test
    void noisyDataDecideNothing() {
        data.noise = 0.2;
        assertThat(verdicts()).containsOnly(UNDECIDED);
    }

    @Test
    void aSingleRunDecidesNothingThatNeedsItsInterval() {
        data.runs = 1;
        assertThat(parts(1)).containsOnly(UNDECIDED);
        assertThat(parts(4)).containsOnly(UNDECIDED);
    }

    @Test
    void aJumpIsNotContinuous() {
        data.jump = 0.3;
        assertThat(parts(1)).containsOnly(NOT_BORNE_OUT);
    }

    @Test
    void aCoarseGridIsNotTakenForAJump() {
        data.fineStep = 50;
        assertThat(parts(1).subList(2, 4)).containsOnly(UNDECIDED);
    }

    @Test
    void noCongestionIsNoTransition() {
        data.slope = 0;
        assertThat(parts(1)).containsOnly(NOT_BORNE_OUT);
    }

    @Test
    void thresholdsThreeStepsApartCanBeToldApart() {
        data.critical.put("sce56 max-flow", 0.161);
        assertThat(verdicts()).containsExactly(BORNE_OUT, NOT_BORNE_OUT, BORNE_OUT, BORNE_OUT);
    }

    @Test
    void aFairQueueThatGrowsTooBreaksOnlyItsPart() {
        data.critical.put("sce47 proportional", 0.383);
        assertThat(parts(3)).containsExactly(BORNE_OUT, BORNE_OUT, NOT_BORNE_OUT);
        assertThat(verdicts().get(2)).isEqualTo(NOT_BORNE_OUT);
    }

    @Test
    void maxFlowCongestingLaterBreaksTheThirdFinding() {
        data.critical.put("sce47 max-flow", 0.42);
        assertThat(parts(3)).containsExactly(NOT_BORNE_OUT, NOT_BORNE_OUT, BORNE_OUT);
    }

    @Test
    void oneRateWithTheGiniReversedBreaksTheFourthFinding() {
        data.greedyGini = rate -> rate == 0.1 ? 0.2 : 0.31 + 0.6 * rate;
        assertThat(parts(4)).containsExactly(NOT_BORNE_OUT, NOT_BORNE_OUT, BORNE_OUT, BORNE_OUT);
    }

    @Test
    void aDifferentLargestGiniCountsOnlyAtThePapersHorizon() {
        data.greedyGini = rate -> 0.31 + 0.4 * rate;
        assertThat(parts(4)).containsExactly(BORNE_OUT, BORNE_OUT, NOT_BORNE_OUT, BORNE_OUT);
        data.horizon = 2000;
        assertThat(parts(4)).containsExactly(BORNE_OUT, BORNE_OUT, UNDECIDED, UNDECIDED);
    }

    @Test
    void theLongRunsNearTheThresholdDoNotDecideTheLargestGini() {
        data.greedyGini = rate -> rate == 0.385 ? 0.99 : 0.31 + 0.6 * rate;
        assertThat(parts(4)).containsOnly(BORNE_OUT);
    }

    @Test
    void intervalsMatchTheTables() {
        // t(0.975, 4) = 2.776445 and s = √2.5.
        assertThat(Interval.ofMean(new double[] {1, 2, Double.NaN, 3, 4, 5}, 0.05)
                        .high())
                .isCloseTo(3 + 2.776445 * Math.sqrt(0.5), within(1e-5));
        assertThat(new Interval(10, 7, 15).minus(new Interval(2, -10, 6))).isEqualTo(new Interval(8, 3, 21));
    }
}
