package org.gridcone.phases.internal.session;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.gridcone.allocation.Outcome;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.newton.NewtonSolver;
import org.gridcone.phases.internal.problem.Answer;
import org.gridcone.phases.internal.problem.Budget;
import org.gridcone.phases.internal.problem.PhaseSolver;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.verify.Delivery;
import org.gridcone.phases.internal.verify.Judgement;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.gridcone.phases.internal.verify.Reading;
import org.gridcone.verify.Verdict;

/** One solve, through all that it may take: a warm start, a search for a feasible point, and a cold start. */
final class Attempts {
    /** Per unit: the lower limits that are tried in turn as a cure for collapse. */
    private static final List<Double> HIGHER_LIMITS =
            List.of(0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.92, 0.94, 0.96);

    /**
     * Per unit. Above this, only an optimum that no power flow delivers is taken as a sign of collapse. It happens where a
     * neutral is grounded through an impedance, and the phases part under several times the rated load.
     */
    private static final double SAFE_MIN_VOLTAGE = 0.9;

    private final Problem problem;
    private final PhaseSolver solver;
    private final PhaseVerifier verifier;
    private final Budget budget;
    private final long began = System.nanoTime();
    private long verificationNanos;
    private int iterations;

    Attempts(Problem problem, PhaseSolver solver, PhaseVerifier verifier, Budget budget) {
        this.problem = problem;
        this.solver = solver;
        this.verifier = verifier;
        this.budget = budget;
    }

    PhaseResult warm() {
        Optional<Answer> answer = problem.totalVehicles() == 0 ? Optional.empty() : solver.resume(problem, left());
        return answer.flatMap(this::verified).orElseGet(this::cold);
    }

    /** The result of a try that something else will follow if it fails. */
    private Optional<PhaseResult> verified(Answer answer) {
        if (!answer.outcome().claimsOptimum()) {
            iterations += answer.iterations();
            return Optional.empty();
        }
        return Optional.of(judged(answer)).filter(PhaseResult::isVerified);
    }

    PhaseResult cold() {
        PhaseResult result = fromBaseLoad();
        boolean lost = result.outcome() == Outcome.FAILED || (result.outcome().claimsOptimum() && !result.isVerified());
        return lost ? atCollapse(result) : result;
    }

    private PhaseResult fromBaseLoad() {
        Delivery base = verifier.baseLoad(problem);
        if (base.flow().isEmpty() || problem.totalVehicles() == 0) {
            return base.holds() ? judged(nothing(Outcome.OPTIMAL, Map.of())) : infeasible(base);
        }
        FlowState start = Starts.equalShare(problem, base.flow().get(), Starts.MARGIN);
        if (base.greatestExcess() < -Starts.MARGIN) {
            return solveFrom(problem, start);
        }
        Answer relief = NewtonSolver.relieve(problem, start.siteKw(), start.vector(), Starts.MARGIN, left());
        if (relief.outcome() == Outcome.ITERATION_LIMIT || relief.outcome() == Outcome.TIME_LIMIT) {
            return judged(relief);
        }
        iterations += relief.iterations();
        Optional<FlowState> found = relief.outcome() == Outcome.OPTIMAL
                ? PhaseFlow.solve(problem.model(), relief.siteKw())
                : Optional.empty();
        if (found.isPresent()) {
            return solveFrom(problem, found.get());
        }
        if (!base.holds()) {
            return infeasible(base);
        }
        PhaseResult none = judged(nothing(Outcome.OPTIMAL, relief.multipliers()));
        if (none.isVerified()) {
            return none;
        }
        Problem eased = Starts.eased(problem, base.flow().get());
        return solveFrom(eased, Starts.equalShare(eased, base.flow().get(), 0));
    }

    private PhaseResult solveFrom(Problem asked, FlowState start) {
        return solver.shortcut(asked, start.siteKw(), start.vector(), left())
                .flatMap(this::verified)
                .orElseGet(() -> judged(solver.solve(asked, start.siteKw(), start.vector(), left())));
    }

    /** Blames collapse only if a higher lower limit has a verified answer, which is then the cure. */
    private PhaseResult atCollapse(PhaseResult lost) {
        PhaseModel model = problem.model();
        boolean undelivered =
                lost.outcome().claimsOptimum() && !lost.judgement().delivery().holds();
        for (double limit : HIGHER_LIMITS) {
            if (limit <= model.minVoltage()
                    || limit >= model.maxVoltage()
                    || (limit > SAFE_MIN_VOLTAGE && !undelivered)) {
                continue;
            }
            PhaseModel higher = model.withVoltageLimits(limit, model.maxVoltage());
            PhaseResult result =
                    new Attempts(problem.on(higher), solver, new PhaseVerifier(higher), left()).fromBaseLoad();
            iterations += result.iterations();
            if (result.isVerified()) {
                String reason = String.format(
                        Locale.ROOT,
                        "the voltage collapses before it falls to the lower limit of %s, so no optimum can be"
                                + " verified. With --vmin %.2f, %.6g kW can be delivered.",
                        model.minVoltage(),
                        higher.minVoltage(),
                        result.totalPower());
                return result(Outcome.UNPROVEN, lost.answer(), lost.judgement(), reason);
            }
        }
        return result(lost.outcome(), lost.answer(), lost.judgement(), lost.reason());
    }

    private Answer nothing(Outcome outcome, Map<String, Double> multipliers) {
        return new Answer(outcome, new double[problem.model().sites().size()], multipliers, 0);
    }

    private PhaseResult infeasible(Delivery base) {
        String cause = base.broken().isEmpty()
                ? "the voltage collapses under the base load alone. Lower --load-scale."
                : "at base load " + base.fault()
                        + (problem.totalVehicles() == 0 ? ". " : ", and no allocation was found that mends it. ")
                        + cure(base);
        Judgement judgement = new Judgement(Verdict.INVALID, base.fault(), base, Double.NaN);
        return result(Outcome.INFEASIBLE, nothing(Outcome.INFEASIBLE, Map.of()), judgement, cause);
    }

    /** Names an option for each kind of limit that is broken, so that one more run is enough. */
    private static String cure(Delivery base) {
        StringBuilder options = new StringBuilder();
        for (Limit.Kind kind : Limit.Kind.values()) {
            base.worst(kind)
                    .filter(Reading::isBroken)
                    .ifPresent(reading ->
                            options.append(options.isEmpty() ? "" : " and ").append(option(reading)));
        }
        return "Try " + options
                + ", or change --load-scale or --root-voltage. Or move only the limits in the way, with --base-margin 1.";
    }

    private static String option(Reading broken) {
        return switch (broken.limit().kind()) {
            case MIN_VOLTAGE -> String.format(Locale.ROOT, "--vmin %.2f", Math.floor(100 * broken.value() - 0.1) / 100);
            case MAX_VOLTAGE -> String.format(Locale.ROOT, "--vmax %.2f", Math.ceil(100 * broken.value() + 0.1) / 100);
            case RATING -> "--no-ratings";
        };
    }

    private PhaseResult judged(Answer answer) {
        iterations += answer.iterations();
        long solved = System.nanoTime();
        Judgement judgement = verifier.judge(problem, answer.siteKw(), answer.multipliers());
        verificationNanos += System.nanoTime() - solved;
        Outcome outcome =
                (answer.outcome() == Outcome.FAILED && judgement.verdict().isVerified())
                        ? Outcome.INACCURATE
                        : answer.outcome();
        String reason = switch (outcome) {
            case OPTIMAL, INACCURATE -> judgement.reason();
            case ITERATION_LIMIT ->
                solver.name() + " reached its limit after " + iterations + " iterations. Raise --max-iterations.";
            case TIME_LIMIT -> solver.name() + " ran out of time. Raise --time-limit." + solver.advice();
            default -> solver.name() + " ended with status " + outcome + ". Try another --backend." + solver.advice();
        };
        return result(outcome, answer, judgement, reason);
    }

    private PhaseResult result(Outcome outcome, Answer answer, Judgement judgement, String reason) {
        return new PhaseResult(
                problem,
                solver.name(),
                new Answer(outcome, answer.siteKw(), answer.multipliers(), iterations),
                judgement,
                reason,
                System.nanoTime() - began - verificationNanos,
                verificationNanos);
    }

    private Budget left() {
        return budget.less(iterations, (System.nanoTime() - began) / 1e9);
    }
}
