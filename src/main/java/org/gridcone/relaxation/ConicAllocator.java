package org.gridcone.relaxation;

import java.util.List;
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

    /** An answer that one bus among very many has made invalid needs two more digits than the usual 1e-9. */
    private static final double FINER_TOLERANCE = 1e-11;

    private final Scenario scenario;
    private final Formulation formulation;
    private final BlockForm blocks;
    private final Logarithm logarithm;
    private final boolean hasMeanInReserve;
    private final Backend backend;
    private final SolverSettings settings;
    private @Nullable Solved last;
    private @Nullable BranchFlows centre;

    private record Solved(Logarithm form, Relaxation relaxation, ConicSolution solution) {}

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
        long began = System.nanoTime();
        long solverNanos = 0;
        answer.iterations = 0;
        answer.setupNanos = 0;
        answer.crossingNanos = 0;
        boolean staged =
                formulation == Formulation.BALANCED && settings.maxIterations().isEmpty();
        Logarithm form = start == Start.AS_GEOMETRIC_MEAN ? Logarithm.GEOMETRIC_MEAN : logarithm;
        Solved from = start == Start.WARM
                        && last != null
                        && last.form() == form
                        && last.relaxation().hasSameShape(vehicles)
                ? last
                : null;
        SolverSettings asked = start == Start.RESCALED ? settings.withTolerance(FINER_TOLERANCE) : settings;
        SolverSettings next = from == null ? asked : asked.withWarmStart(from.solution());
        // An interior-point solver can fail on a problem that is centred, and is often precise enough without.
        BranchFlows origin = start == Start.RESCALED_AGAIN ? null : centre;
        Relaxation relaxation = new Relaxation(
                scenario, formulation, form, vehicles, start, start == Start.RESCALED ? answer : null, origin);
        if (relaxation.isInfeasible()) {
            return Outcome.INFEASIBLE;
        }
        for (int stage = 0; ; stage++) {
            boolean finalStage = !staged || stage == STAGES.size();
            ConicSolution solution = Backends.solve(
                    backend,
                    relaxation.problem(),
                    finalStage ? next : next.withMaxIterations(STAGES.get(stage)),
                    blocks);
            relaxation.read(solution, answer);
            answer.iterations += solution.iterations();
            answer.setupNanos += solution.setupNanos();
            answer.crossingNanos += solution.crossingNanos();
            solverNanos += solution.setupNanos() + solution.solveNanos() + solution.crossingNanos();
            if (finalStage || solution.status() != Status.ITERATION_LIMIT) {
                last = new Solved(form, relaxation, solution);
                answer.formulationNanos = System.nanoTime() - began - solverNanos;
                return Outcome.valueOf(solution.status().name());
            }
            relaxation = new Relaxation(scenario, formulation, form, vehicles, start, answer, origin);
            next = withTimeLeft(asked, System.nanoTime() - began);
        }
    }

    @Override
    public String message() {
        return last == null ? "" : last.solution().message();
    }

    private static SolverSettings withTimeLeft(SolverSettings settings, long spentNanos) {
        return settings.timeLimit().isEmpty()
                ? settings
                : settings.withTimeLimit(
                        Math.max(Double.MIN_NORMAL, settings.timeLimit().getAsDouble() - spentNanos / 1e9));
    }
}
