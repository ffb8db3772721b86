package org.gridcone.conic.internal;

import org.gridcone.conic.ConicSolution;

/** Copies of an answer. */
final class Answers {
    private Answers() {}

    /** The same claim and effort, with other vectors. */
    static ConicSolution like(ConicSolution answer, double[] x, double[] y, double[] s) {
        ConicSolution copy = ConicSolution.of(answer.status(), x, y, s)
                .withEffort(answer.iterations(), answer.setupNanos(), answer.solveNanos());
        return answer.stepScale().isPresent()
                ? copy.withStepScale(answer.stepScale().getAsDouble())
                : copy;
    }
}
