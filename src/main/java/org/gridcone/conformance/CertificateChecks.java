package org.gridcone.conformance;

import static org.gridcone.conformance.Sketch.minimize;
import static org.gridcone.conformance.Sketch.vec;
import static org.gridcone.conic.ConeType.EXPONENTIAL;
import static org.gridcone.conic.ConeType.NONNEGATIVE;
import static org.gridcone.conic.ConeType.PSD_HERMITIAN;
import static org.gridcone.conic.ConeType.PSD_REAL;
import static org.gridcone.conic.ConeType.ROTATED_SECOND_ORDER;
import static org.gridcone.conic.ConeType.SECOND_ORDER;
import static org.gridcone.conic.ConeType.ZERO;

import java.util.List;
import java.util.stream.Stream;
import org.gridcone.conic.Certificates;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Status;

/** Problems without an optimum. The status is not enough: the certificate must prove it. */
final class CertificateChecks {
    private CertificateChecks() {}

    static List<Check> all() {
        double[] atMostOne = vec(1, -1);
        return Stream.of(
                        // Each asks for t ≤ 1 and, through its cone, for t ≥ 2 or more.
                        infeasible("zero", minimize(1).in(ZERO, vec(-2, 1)).in(NONNEGATIVE, atMostOne)),
                        infeasible("nonnegative", minimize(1).in(NONNEGATIVE, vec(-2, 1), atMostOne)),
                        infeasible(
                                "second-order",
                                minimize(1)
                                        .in(SECOND_ORDER, vec(0, 1), vec(3), vec(4))
                                        .in(NONNEGATIVE, atMostOne)),
                        infeasible(
                                "rotated",
                                minimize(1)
                                        .in(ROTATED_SECOND_ORDER, vec(0, 1), vec(2), vec(4))
                                        .in(NONNEGATIVE, atMostOne)),
                        infeasible(
                                "exponential",
                                minimize(1)
                                        .in(EXPONENTIAL, vec(1), vec(1), vec(0, 1))
                                        .in(NONNEGATIVE, atMostOne)),
                        infeasible(
                                "psd",
                                minimize(1)
                                        .in(PSD_REAL, vec(0, 1), vec(4), vec(2))
                                        .in(NONNEGATIVE, atMostOne)),
                        infeasible(
                                "hermitian",
                                minimize(1)
                                        .in(PSD_HERMITIAN, vec(0, 1), vec(3), vec(4), vec(2))
                                        .in(NONNEGATIVE, atMostOne)),
                        // Each rewards x1, which its cone lets grow twice as fast in value as x0 grows in cost.
                        unbounded("nonnegative", minimize(1, -2).in(NONNEGATIVE, vec(1, 1, -1), vec(0, 0, 1))),
                        unbounded("second-order", minimize(1, -2).in(SECOND_ORDER, vec(0, 1), vec(0, 0, 1), vec(1))),
                        unbounded("exponential", minimize(1, -2).in(EXPONENTIAL, vec(-1), vec(0, 0, 1), vec(0, 1))),
                        unbounded("psd", minimize(1, -2).in(PSD_REAL, vec(1, 1), vec(0, 0, Math.sqrt(2)), vec(0, 1))))
                .flatMap(checks -> checks)
                .toList();
    }

    private static Stream<Check> infeasible(String name, Sketch sketch) {
        ConicProblem problem = sketch.problem();
        return Check.of("infeasible/" + name, problem, solution -> expectInfeasible(problem, solution));
    }

    private static Stream<Check> unbounded(String name, Sketch sketch) {
        ConicProblem problem = sketch.problem();
        return Check.of("unbounded/" + name, problem, solution -> expectUnbounded(problem, solution));
    }

    static void expectInfeasible(ConicProblem problem, ConicSolution solution) {
        Expect.status(solution, Status.INFEASIBLE);
        Expect.atMost("the certificate's error", Certificates.infeasibilityError(problem, solution), Expect.RESIDUAL);
    }

    static void expectUnbounded(ConicProblem problem, ConicSolution solution) {
        Expect.status(solution, Status.UNBOUNDED);
        Expect.atMost("the certificate's error", Certificates.unboundednessError(problem, solution), Expect.RESIDUAL);
    }
}
