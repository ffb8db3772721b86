package org.gridcone;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.Start;
import org.gridcone.internal.SolverChoices;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Provenance;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verifier;
import org.jspecify.annotations.Nullable;

/**
 * Solves and verifies one scenario for demand after demand, reusing its memory. On {@code tree} an exact solve allocates
 * nothing. One thread at a time may use a session.
 */
public final class Session {
    private static final List<Start> RETRIES = List.of(Start.RESCALED, Start.RESCALED_AGAIN, Start.AS_GEOMETRIC_MEAN);

    private final Scenario scenario;
    private final Solver chosen;
    private final Supplier<Optional<Solver>> understudies;
    private final boolean strict;
    private final boolean recover;
    private final Scenario rest;
    private final BaseLoad baseLoad;
    private final UnlimitedBuses unlimited;
    private final Verifier verifier;
    private final RelaxedSolution solution;
    private final int[] vehicles;
    /** The vehicles that have any headroom, which are all that a solver sees. */
    private final int[] served;

    private @Nullable Solver understudy;
    private @Nullable Allocation recovered;
    private Solver used;
    private Outcome outcome = Outcome.FAILED;
    private Verdict verdict = Verdict.INVALID;
    private boolean accepted;
    private int iterations;
    private long formulationNanos;
    private long setupNanos;
    private long crossingNanos;
    private long solveNanos;
    private long verificationNanos;
    private long handedOver;

    Session(
            Scenario scenario,
            Function<Scenario, Solver> solvers,
            Function<Scenario, Optional<Solver>> understudies,
            boolean strict,
            boolean recover) {
        this.scenario = scenario;
        this.strict = strict;
        this.recover = recover;
        baseLoad = new BaseLoad(scenario);
        rest = new Scenario(
                baseLoad.noHeadroom().rest(), scenario.physics(), scenario.objective(), scenario.chargerLimit());
        chosen = baseLoad.prepare(solvers.apply(rest));
        used = chosen;
        this.understudies = () -> understudies.apply(rest).map(baseLoad::prepare);
        unlimited = new UnlimitedBuses(scenario);
        verifier = new Verifier(scenario, baseLoad.noHeadroom());
        solution = new RelaxedSolution(scenario.feeder());
        vehicles = new int[scenario.feeder().size()];
        served = new int[vehicles.length];
    }

    public Scenario scenario() {
        return scenario;
    }

    /** The backend that this session tries first. */
    public String backend() {
        return chosen.name();
    }

    /**
     * Solves from a cold start and verifies.
     *
     * @param demand the number of vehicles at each bus
     * @throws RejectedException if the verifier does not accept the answer
     * @throws NoOptimumException if there is no answer
     */
    public Verdict solve(int[] demand) {
        return solve(demand, false);
    }

    /** As {@link #solve}, but starting from the previous answer where the backend can. */
    public Verdict solveWarm(int[] demand) {
        return solve(demand, accepted);
    }

    /** The power of a bus's vehicles together, in the last solve, which must have been accepted. */
    public double power(int bus) {
        requireAccepted();
        return solution.power[bus];
    }

    /** The last solve in full, which must have been accepted. */
    public Allocation allocation() {
        requireAccepted();
        return recovered != null ? recovered : examine();
    }

    /** What the last solve cost over all its attempts, accepted or not. */
    public Effort effort() {
        return new Effort(
                iterations,
                formulationNanos,
                setupNanos,
                solveNanos - formulationNanos - setupNanos - crossingNanos,
                verificationNanos,
                crossingNanos);
    }

    /** How many solves {@code tree} could not prove optimal and handed to a conic backend. */
    public long handedOver() {
        return handedOver;
    }

    private Verdict solve(int[] demand, boolean warm) {
        accepted = false;
        iterations = 0;
        formulationNanos = 0;
        setupNanos = 0;
        crossingNanos = 0;
        solveNanos = 0;
        verificationNanos = 0;
        used = chosen;
        recovered = null;
        boolean unproven = false;
        if (!take(demand)) {
            answerWithBaseLoad();
        } else if (!(warm && attempt(Start.WARM))) {
            attemptCold();
            unproven = outcome == Outcome.UNPROVEN;
            if (chosen.isTree() && !verdict.isVerified()) {
                handOver();
            }
        }
        if (!verdict.isVerified()) {
            recoverOrThrow(unproven || verdict == Verdict.INEXACT);
        }
        if (strict && verdict != Verdict.EXACT) {
            throw new RejectedException(recovered != null ? recovered : examine(), "", null);
        }
        accepted = true;
        return verdict;
    }

    /**
     * Takes a local optimum as the answer if that was asked for. Otherwise the search waits until someone asks.
     *
     * @param diagnosed whether the relaxation is known not to give powers, as opposed to a backend having failed on it
     */
    private void recoverOrThrow(boolean diagnosed) {
        // A solver that had to be killed reports neither iterations nor a point.
        boolean iterate = isStopped()
                && (solution.iterations > 0 || Arrays.stream(solution.power).noneMatch(Double::isNaN));
        Allocation point = outcome.claimsOptimum() || iterate ? examine() : null;
        boolean hopeless = outcome == Outcome.INFEASIBLE || outcome == Outcome.UNBOUNDED;
        Supplier<Optional<Recovery>> recovery = Optional::empty;
        if (!hopeless && (!isStopped() || isOwnLimit())) {
            Allocation inexact = verdict == Verdict.INEXACT ? point : null;
            recovery = new Recovery.Question(
                    scenario,
                    vehicles.clone(),
                    rest,
                    served.clone(),
                    inexact,
                    diagnosed,
                    provenance(),
                    used.settings().timeLimit())::search;
        }
        String afterword = "";
        if (recover) {
            long began = System.nanoTime();
            Optional<Recovery> made = recovery.get();
            solveNanos += System.nanoTime() - began;
            recovered = made.flatMap(Recovery::allocation).orElse(null);
            if (recovered != null) {
                solution.copyFrom(recovered.relaxedSolution());
                iterations = recovered.provenance().iterations();
                verdict = recovered.verdict();
                return;
            }
            recovery = () -> made;
            afterword = made.map(none -> "Nothing was recovered: " + none.reason() + ".")
                    .orElse("");
        }
        throw point != null && outcome.claimsOptimum()
                ? new RejectedException(point, afterword, recovery)
                : new NoOptimumException(outcome, (whyNoOptimum() + " " + afterword).strip(), point, recovery);
    }

    /** Copies and checks the demand, and says whether any vehicle can have power. */
    private boolean take(int[] demand) {
        if (demand.length != vehicles.length) {
            throw new IllegalArgumentException(demand.length + " counts for " + vehicles.length + " buses");
        }
        int bits = 0;
        for (int j = 0; j < vehicles.length; j++) {
            vehicles[j] = demand[j];
            bits |= demand[j] == 0 || scenario.feeder().isSite(j) ? demand[j] : -1;
        }
        if (bits < 0) {
            throw new IllegalArgumentException("vehicles must be zero or more, and at charging sites");
        }
        unlimited.refuseVehiclesAtThem(vehicles);
        return baseLoad.noHeadroom().keepServed(vehicles, scenario.objective(), served);
    }

    private void answerWithBaseLoad() {
        baseLoad.answer(solution);
        verdict = verifier.judge(vehicles, solution);
        outcome = verdict.isVerified() ? Outcome.OPTIMAL : Outcome.INFEASIBLE;
    }

    private void attemptCold() {
        boolean verified = attempt(Start.COLD);
        for (int k = 0; !verified && k < RETRIES.size() && mayRetry(RETRIES.get(k)); k++) {
            verified = attempt(RETRIES.get(k));
        }
    }

    private boolean mayRetry(Start how) {
        return used.canRetry(how, solveNanos)
                && verdict == Verdict.INVALID
                && (outcome.claimsOptimum() || outcome == Outcome.FAILED);
    }

    private boolean attempt(Start start) {
        long began = System.nanoTime();
        outcome = used.allocator().allocate(served, start, solution);
        iterations += solution.iterations;
        formulationNanos += solution.formulationNanos;
        setupNanos += solution.setupNanos;
        crossingNanos += solution.crossingNanos;
        long solved = System.nanoTime();
        // A backend's default tolerance is far below the verifier's, so its default limit may leave a good answer.
        boolean ownLimit = isOwnLimit();
        verdict = outcome.claimsOptimum() || ownLimit ? verifier.judge(vehicles, solution) : Verdict.INVALID;
        if (verdict == Verdict.LOCAL) {
            // A backend is asked for the relaxation's optimum, which this is not shown to be.
            verdict = Verdict.INVALID;
            outcome = Outcome.UNPROVEN;
        }
        if (ownLimit && verdict.isVerified()) {
            outcome = Outcome.INACCURATE;
        }
        solveNanos += solved - began;
        verificationNanos += System.nanoTime() - solved;
        return verdict.isVerified();
    }

    private void handOver() {
        if (isStopped()) {
            return;
        }
        if (understudy == null) {
            understudy = understudies.get().orElse(null);
        }
        if (understudy != null) {
            used = understudy;
            handedOver++;
            attemptCold();
        }
    }

    private Allocation examine() {
        return verifier.examine(vehicles, solution, provenance());
    }

    private Provenance provenance() {
        return new Provenance(used.name(), used.formulation(), outcome, iterations, solveNanos, used.choices());
    }

    private boolean isOwnLimit() {
        return outcome == Outcome.ITERATION_LIMIT
                && used.settings().maxIterations().isEmpty();
    }

    private boolean isStopped() {
        return outcome == Outcome.ITERATION_LIMIT || outcome == Outcome.TIME_LIMIT;
    }

    private String whyNoOptimum() {
        String fault = baseLoad.fault().orElse("");
        if (outcome == Outcome.INFEASIBLE) {
            return scenario.feeder().name() + ": no allocation meets every limit: "
                    + (fault.isEmpty() ? "the base load leaves no room. Widen --vmin or --vmax." : fault);
        }
        String why = switch (outcome) {
            case ITERATION_LIMIT ->
                "reached its limit after " + solution.iterations + " iterations. "
                        + SolverChoices.raise("--max-iterations", used.settings());
            case TIME_LIMIT -> "ran out of time. " + SolverChoices.raise("--time-limit", used.settings());
            case UNPROVEN ->
                "found no point that it can prove optimal for the relaxation, which may not be exact here."
                        + " A conic backend, such as --backend scs, solves the relaxation itself."
                        + (fault.isEmpty() ? "" : " Note that " + fault);
            default -> "ended with status " + outcome + ". Try another --backend.";
        };
        return scenario.feeder().name() + ": " + used.name() + " "
                + (why + " " + used.allocator().message()).strip();
    }

    private void requireAccepted() {
        if (!accepted) {
            throw new IllegalStateException("the last solve was not accepted, or there has been none");
        }
    }
}
