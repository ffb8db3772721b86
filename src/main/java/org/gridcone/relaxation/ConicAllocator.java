package org.gridcone.relaxation;

import java.util.List;
import java.util.Optional;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.Allocator;
import org.gridcone.allocation.internal.Start;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.gridcone.conic.internal.OwnOptions;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.jspecify.annotations.Nullable;

/** Allocates by solving the {@link Relaxation} on a conic backend. */
public final class ConicAllocator implements Allocator {
    /**
     * A first-order solver that needs more iterations than a stage allows is badly scaled, and starts again scaled by the
     * point that it reached. After these it has its own limit. An iteration limit from the user turns stages off.
     */
    private static final List<Integer> STAGES = List.of(1000, 2000, 4000, 8000, 16_000);

    /**
     * Before those, SCS has this many iterations to find prices from which short stages can refine. It tests for
     * convergence at each multiple of 25, in the iteration after it.
     */
    private static final int ROUGH_ITERATIONS = 301;

    private static final int REFINING_ITERATIONS = 51;

    /** A warm event takes one stage, and 10,000 buses about four. */
    private static final int REFINEMENTS = 12;

    /** An answer that one bus among very many has made invalid needs two more digits than the usual 1e-9. */
    private static final double FINER_TOLERANCE = 1e-11;

    private final Scenario scenario;
    private final Formulation formulation;
    private final BlockForm blocks;
    private final Logarithm logarithm;
    private final boolean hasMeanInReserve;
    private final Backend backend;
    private final SolverSettings settings;
    private final boolean staged;
    /** The settings of a refining stage, if this backend, rule and form have such stages. */
    private final @Nullable SolverSettings refining;

    private @Nullable Solved last;
    private @Nullable BranchFlows centre;

    private record Solved(Logarithm form, Relaxation relaxation, ConicSolution solution) {
        boolean isUnfinished() {
            return solution.status() == Status.ITERATION_LIMIT;
        }
    }

    public ConicAllocator(Scenario scenario, Formulation formulation, Backend backend, SolverSettings settings) {
        this(scenario, formulation, BlockForm.AUTO, Logarithm.AUTO, backend, settings);
    }

    /** Throws {@link InputException} if the backend lacks the cones that the blocks or the logarithm ask for. */
    public ConicAllocator(
            Scenario scenario,
            Formulation formulation,
            BlockForm blocks,
            Logarithm logarithm,
            Backend backend,
            SolverSettings settings) {
        ConeType block = scenario.physics() == Physics.AC ? ConeType.PSD_HERMITIAN : ConeType.PSD_REAL;
        try {
            Backends.received(backend, block, blocks);
        } catch (IllegalArgumentException lacking) {
            throw new InputException(lacking.getMessage() + ".", lacking);
        }
        this.blocks = blocks;
        this.logarithm = scenario.objective() == Objective.PROPORTIONAL ? taken(logarithm, backend) : logarithm;
        hasMeanInReserve = logarithm == Logarithm.AUTO
                && this.logarithm == Logarithm.EXPONENTIAL
                && Backends.supports(backend, ConeType.ROTATED_SECOND_ORDER);
        this.scenario = scenario;
        this.formulation = formulation;
        this.backend = backend;
        this.settings = settings;
        staged = formulation == Formulation.BALANCED && settings.maxIterations().isEmpty();
        refining = staged && scenario.objective() == Objective.PROPORTIONAL && this.logarithm == Logarithm.EXPONENTIAL
                ? OwnOptions.withoutOwnScaling(backend.name(), settings)
                        .map(unscaled -> unscaled.withMaxIterations(REFINING_ITERATIONS))
                        .orElse(null)
                : null;
    }

    private static Logarithm taken(Logarithm asked, Backend backend) {
        if (asked != Logarithm.GEOMETRIC_MEAN && Backends.supports(backend, ConeType.EXPONENTIAL)) {
            return Logarithm.EXPONENTIAL;
        }
        if (asked == Logarithm.EXPONENTIAL) {
            throw new InputException("backend " + backend.name() + " takes no exponential cone. Leave out --logarithm"
                    + " exponential: the geometric mean has the same optimum.");
        }
        if (!Backends.supports(backend, ConeType.ROTATED_SECOND_ORDER)) {
            throw new InputException("backend " + backend.name() + " takes no second-order cone, which the geometric"
                    + " mean of proportional fairness needs. Try another --backend, or --protocol max-flow.");
        }
        return Logarithm.GEOMETRIC_MEAN;
    }

    /** Whether this kind of retry may follow an invalid answer. A form that the user chose is never changed. */
    public boolean offers(Start retry) {
        return formulation == Formulation.BALANCED && (retry != Start.AS_GEOMETRIC_MEAN || hasMeanInReserve);
    }

    @Override
    public void centreOn(BranchFlows base, double room) {
        centre = base;
    }

    @Override
    public Outcome allocate(int[] vehicles, Start start, RelaxedSolution answer) {
        return new Attempt(vehicles, start, answer).run();
    }

    @Override
    public String message() {
        return last == null ? "" : last.solution().message();
    }

    /** One allocation: the calls to the backend, and the effort and time that they share. */
    private final class Attempt {
        private final long began = System.nanoTime();
        private final int[] vehicles;
        private final Start start;
        private final Logarithm form;
        private final RelaxedSolution answer;
        private int calls;
        private long solverNanos;

        Attempt(int[] vehicles, Start start, RelaxedSolution answer) {
            this.vehicles = vehicles;
            this.start = start;
            this.answer = answer;
            form = start == Start.AS_GEOMETRIC_MEAN ? Logarithm.GEOMETRIC_MEAN : logarithm;
            answer.iterations = 0;
            answer.setupNanos = 0;
            answer.crossingNanos = 0;
        }

        Outcome run() {
            // An interior-point solver can fail on a problem that is centred, and is often precise enough without.
            BranchFlows origin = start == Start.RESCALED_AGAIN ? null : centre;
            boolean refines = refining != null && centre == null && (start == Start.WARM || start == Start.COLD);
            Solved before = start == Start.WARM ? last : null;
            Optional<Solved> warm = refines && before != null ? refine(before) : Optional.empty();
            if (warm.isPresent()) {
                return finish(warm.get());
            }
            Relaxation first = new Relaxation(
                    scenario, formulation, form, vehicles, start, start == Start.RESCALED ? answer : null, origin);
            if (first.isInfeasible()) {
                return Outcome.INFEASIBLE;
            }
            if (refines) {
                Solved rough = solve(first, settings.withMaxIterations(ROUGH_ITERATIONS));
                return finish(rough.isUnfinished() ? refine(rough).orElseGet(() -> rescale(first, null, null)) : rough);
            }
            boolean fits = before != null
                    && before.form() == form
                    && before.relaxation().hasSameShape(vehicles);
            return finish(rescale(first, fits ? before : null, origin));
        }

        /** Short stages, each scaled by the point before it and started there. Empty if they reach no optimum. */
        private Optional<Solved> refine(Solved from) {
            Solved reached = from;
            for (int stage = 0; refining != null && stage < REFINEMENTS; stage++) {
                Guess guess =
                        reached.relaxation().guess(reached.solution(), vehicles).orElse(null);
                if (guess == null) {
                    break;
                }
                Relaxation relaxation = new Relaxation(scenario, guess, stage);
                if (relaxation.isInfeasible()) {
                    break;
                }
                reached = solve(relaxation, refining.withWarmStart(relaxation.pointOf(guess)));
                Status status = reached.solution().status();
                if (status == Status.OPTIMAL || status == Status.TIME_LIMIT) {
                    return Optional.of(reached);
                }
            }
            return Optional.empty();
        }

        /** Long stages, each scaled by the point before it, but started cold. */
        private Solved rescale(Relaxation first, @Nullable Solved from, @Nullable BranchFlows origin) {
            SolverSettings asked = start == Start.RESCALED ? settings.withTolerance(FINER_TOLERANCE) : settings;
            SolverSettings next = from == null ? asked : asked.withWarmStart(from.solution());
            Relaxation relaxation = first;
            for (int limit : staged ? STAGES : List.<Integer>of()) {
                Solved solved = solve(relaxation, next.withMaxIterations(limit));
                if (!solved.isUnfinished()) {
                    return solved;
                }
                relaxation.read(solved.solution(), answer);
                relaxation = new Relaxation(scenario, formulation, form, vehicles, start, answer, origin);
                next = asked;
            }
            return solve(relaxation, next);
        }

        private Solved solve(Relaxation relaxation, SolverSettings asked) {
            ConicSolution solution =
                    Backends.solve(backend, relaxation.problem(), calls++ == 0 ? asked : withTimeLeft(asked), blocks);
            answer.iterations += solution.iterations();
            answer.setupNanos += solution.setupNanos();
            answer.crossingNanos += solution.crossingNanos();
            solverNanos += solution.setupNanos() + solution.solveNanos() + solution.crossingNanos();
            return new Solved(form, relaxation, solution);
        }

        private SolverSettings withTimeLeft(SolverSettings asked) {
            double spent = (System.nanoTime() - began) / 1e9;
            return asked.timeLimit().isEmpty()
                    ? asked
                    : asked.withTimeLimit(
                            Math.max(Double.MIN_NORMAL, asked.timeLimit().getAsDouble() - spent));
        }

        private Outcome finish(Solved solved) {
            last = solved;
            solved.relaxation().read(solved.solution(), answer);
            answer.formulationNanos = System.nanoTime() - began - solverNanos;
            return Outcome.valueOf(solved.solution().status().name());
        }
    }
}
