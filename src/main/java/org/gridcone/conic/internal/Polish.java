package org.gridcone.conic.internal;

import static org.gridcone.conic.CheckedSolution.TOLERANCE;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import org.gridcone.conic.CheckedSolution;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Status;

/**
 * Clears a solver's noise from an answer that does not stand as it is. A solver leaves −1e-12 where it means zero, and
 * the judge, who knows no absolute size, must reject x ≥ 0 there.
 */
public final class Polish {
    /** The sizes, in a solver's units, below which an entry is taken for noise, in the order in which they are tried. */
    private static final double[] NOISE = {1e-10, 1e-6, 0, 1e-3};
    /** An objective below this share of its terms, or of a solver's unit, may be zero. */
    private static final double NEAR_ZERO = 1e-5;
    /** An entry of an answer from elsewhere is the same if it moves by this share of itself, or by the tolerance. */
    private static final double SAME = 1e-4;

    private Polish() {}

    /**
     * Checks an answer from elsewhere. It is polished only if it stays the same answer. A ray stands only if a feasible
     * point can be found without a solver.
     */
    public static CheckedSolution check(ConicProblem problem, ConicSolution solution) {
        Judge judge = new Judge(problem);
        CheckedSolution given = judge.check(solution);
        CheckedSolution polished = polish(judge, given, Scaling.ofCosts(problem, 1));
        boolean same = isSame(solution.x(), polished.solution().x(), problem.c())
                && isSame(solution.y(), polished.solution().y(), problem.b());
        CheckedSolution checked = same ? polished : given;
        if (solution.status() != Status.UNBOUNDED) {
            return checked;
        }
        double[] origin = new double[problem.variables()];
        double error = Double.POSITIVE_INFINITY;
        for (double[] start : new double[][] {origin, checked.solution().x()}) {
            double found = judge.primal
                    .at(Repair.of(judge.primal, start, origin, Repair.Aim.CLOSE))
                    .worst();
            error = found < error ? found : error;
        }
        return new CheckedSolution(checked.solution(), checked.residuals(), Math.max(checked.error(), error));
    }

    private static boolean isSame(double[] given, double[] polished, double[] objective) {
        for (int k = 0; k < given.length; k++) {
            if (Math.abs(polished[k] - given[k]) > SAME * Math.abs(given[k]) + TOLERANCE) {
                return false;
            }
        }
        Sum after = Sum.dot(objective, polished);
        double change = Math.abs(after.value() - Sum.dot(objective, given).value());
        return after.size() == 0 || !(change > TOLERANCE * after.size());
    }

    /** The answer itself, unless it does not stand and polishing improves it. */
    static CheckedSolution polish(Judge judge, CheckedSolution given, Scaling units) {
        if (given.error() <= TOLERANCE || Double.isNaN(given.error())) {
            return given;
        }
        CheckedSolution polished = Judge.isCertificate(given.solution().status())
                ? certificate(judge, given, units)
                : point(judge, given, units);
        return polished.error() < given.error() ? polished : given;
    }

    private static CheckedSolution point(Judge judge, CheckedSolution given, Scaling units) {
        ConicSolution solution = given.solution();
        ConicProblem problem = judge.problem;
        double cost = Sum.dot(problem.c(), solution.x()).value();
        double[] x = repaired(judge.primal, solution.x(), units.primalUnits());
        double[] y = Arrays.stream(problem.c()).allMatch(entry -> entry == 0)
                ? new double[problem.rows()]
                : repaired(judge.dual, solution.y(), units.dualUnits());
        CheckedSolution checked = judge.check(Answers.like(solution, x, y, problem.slack(x)));
        // The objective may be zero, with its constant or without. Both sides must then reach that exactly.
        double target = Math.abs(cost + problem.offset()) < Math.abs(cost) ? -problem.offset() : 0;
        double size = Math.max(Sum.dot(problem.c(), solution.x()).size(), units.objectiveUnit());
        if (checked.error() <= TOLERANCE || !(Math.abs(cost - target) <= NEAR_ZERO * size)) {
            return checked;
        }
        x = exact(judge.primal.and(problem.c(), target), solution.x(), units.primalUnits(), found -> true);
        y = exact(judge.dual.and(problem.b(), -target), solution.y(), units.dualUnits(), found -> true);
        return judge.check(Answers.like(solution, x, y, problem.slack(x)));
    }

    private static double[] repaired(Constraints system, double[] start, double[] units) {
        double[] best = start;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < NOISE.length && least > TOLERANCE; k++) {
            double[] found = Repair.of(system, start, times(units, NOISE[k]), Repair.Aim.CLOSE);
            double error = system.at(found).worst();
            if (error < least) {
                least = error;
                best = found;
            }
        }
        return best;
    }

    /** A vector that meets its conditions to rounding and is of use, or else the start. */
    private static double[] exact(Constraints system, double[] start, double[] units, Predicate<double[]> useful) {
        for (double level : NOISE) {
            double[] noise = times(units, level);
            double[] found = Repair.of(system, without(start, noise), noise, Repair.Aim.EXACT);
            if (system.at(found).worstOfTerms() <= Judge.EXACT && useful.test(found)) {
                return found;
            }
        }
        return start;
    }

    private static CheckedSolution certificate(Judge judge, CheckedSolution given, Scaling scaling) {
        ConicSolution solution = given.solution();
        boolean ray = solution.status() == Status.UNBOUNDED;
        double[] start = ray ? solution.x() : solution.y();
        double[] units = ray ? scaling.primalUnits() : scaling.dualUnits();
        double length = 0;
        for (int k = 0; k < start.length; k++) {
            length = units[k] > 0 ? Math.max(length, Math.abs(start[k]) / units[k]) : length;
        }
        Constraints system = judge.certificate(solution.status());
        Function<double[], CheckedSolution> check = proof -> judge.check(
                ray
                        ? Answers.like(solution, proof, solution.y(), system.at(proof).slack)
                        : Answers.like(solution, solution.x(), proof, solution.s()));
        return check.apply(exact(
                system, start, times(units, length), proof -> check.apply(proof).error() <= TOLERANCE));
    }

    private static double[] times(double[] vector, double factor) {
        return Arrays.stream(vector).map(entry -> entry * factor).toArray();
    }

    private static double[] without(double[] vector, double[] noise) {
        double[] kept = new double[vector.length];
        Arrays.setAll(kept, k -> Math.abs(vector[k]) <= noise[k] ? 0 : vector[k]);
        return kept;
    }
}
