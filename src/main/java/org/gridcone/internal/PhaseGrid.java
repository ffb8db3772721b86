package org.gridcone.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.internal.Margin;
import org.gridcone.io.internal.sites.PhaseSites;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.phases.internal.convex.ConvexSolver;
import org.gridcone.phases.internal.flow.PhaseMargin;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.newton.NewtonSolver;
import org.gridcone.phases.internal.problem.Budget;
import org.gridcone.phases.internal.problem.PhaseSolver;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.session.PhaseSession;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.gridcone.phases.internal.verify.Reading;
import org.gridcone.verify.Verdict;
import org.jspecify.annotations.Nullable;

/** The model of each phase, whose sites are numbered as {@link PhaseModel#sites} has them. */
public final class PhaseGrid implements PowerGrid {
    /**
     * How a problem is solved.
     *
     * @param backend for the sequential convex method; empty for Newton's
     * @param strict whether to reject every answer, since none is better than {@code local}
     */
    public record Method(Optional<Backend> backend, SolverSettings settings, boolean strict) {
        public static final Method DEFAULT = new Method(Optional.empty(), SolverSettings.DEFAULT, false);

        public Method {
            if (backend.isPresent()) {
                SolverChoices.check(backend.get(), settings.options());
            } else if (!settings.options().isEmpty()) {
                throw new InputException(SolverChoices.treeHasNone(settings.options()));
            }
        }

        /** With {@code auto} or {@code tree}, which are Newton's method, or a conic backend that must be available. */
        public static Method named(String name, SolverSettings settings, boolean strict) {
            String wanted = BackendNames.known(name);
            boolean newton = wanted.equals(BackendNames.AUTO) || wanted.equals(NewtonSolver.NAME);
            return new Method(newton ? Optional.empty() : Optional.of(Backends.named(wanted)), settings, strict);
        }

        private PhaseSolver solver() {
            return backend.<PhaseSolver>map(conic -> new ConvexSolver(conic, settings))
                    .orElseGet(NewtonSolver::new);
        }

        private Budget budget() {
            return new Budget(
                    settings.maxIterations().orElse(Budget.DEFAULT.iterations()),
                    settings.timeLimit().orElse(Budget.DEFAULT.seconds()));
        }
    }

    /** A session that also keeps its last accepted result. */
    public final class OnPhases implements Solves {
        private final PhaseSolver solver = method.solver();
        private final PhaseSession session =
                new PhaseSession(model, scenario.objective(), scenario.chargerLimit(), solver, method.budget());
        private @Nullable PhaseResult accepted;

        private OnPhases() {}

        @Override
        public String backend() {
            return solver.name();
        }

        @Override
        public Verdict solve(int[] vehicles, boolean warm) {
            accepted = null;
            accepted = accept(warm ? session.solveWarm(vehicles) : session.solve(vehicles));
            return accepted.verdict();
        }

        /** The last solve in full, which must have been accepted. */
        public PhaseResult result() {
            if (accepted == null) {
                throw new IllegalStateException("the last solve was not accepted, or there has been none");
            }
            return accepted;
        }

        @Override
        public double power(int site) {
            return result().power(site);
        }

        @Override
        public long handedOver() {
            return 0;
        }
    }

    private final PhaseModel model;
    private final Scenario scenario;
    private final Method method;

    private PhaseGrid(PhaseModel model, Scenario scenario, Method method) {
        this.model = model;
        this.scenario = scenario;
        this.method = method;
    }

    /** The charger limit is infinite if there is none. */
    public PhaseGrid(PhaseModel model, Objective objective, double chargerKw, Method method) {
        this(model, new Scenario(Outline.of(model), Physics.AC, objective, chargerKw), method);
    }

    public PhaseModel model() {
        return model;
    }

    /** The same problem on a model with the same buses and sites. */
    public PhaseGrid on(PhaseModel changed) {
        return new PhaseGrid(changed, scenario, method);
    }

    /** Solves from a cold start and verifies. The result may be a failure, which {@link #accept} turns into an exception. */
    public PhaseResult attempt(int[] vehicles) {
        return new OnPhases().session.solve(vehicles);
    }

    /** The attempt to give every site the same, greatest power. The charger limit has no part in it. */
    public PhaseResult attemptCapacity() {
        return with(Objective.EQUAL_SHARE, Double.POSITIVE_INFINITY).attempt(oneAtEverySite());
    }

    /**
     * The same result, if it may be used. Either exception has an {@link Unaccepted} as its cause.
     *
     * @throws NoOptimumException if the solver found no optimum
     * @throws RejectedException if the verifier refused it, or only {@code exact} will do
     */
    public PhaseResult accept(PhaseResult result) {
        if (!result.outcome().claimsOptimum()) {
            throw new NoOptimumException(
                    new Unaccepted(result), result.outcome(), model.name() + ": " + result.reason());
        }
        if (!result.isVerified()) {
            throw new RejectedException(result.verdict() + ": " + result.reason(), new Unaccepted(result));
        }
        if (method.strict) {
            throw new RejectedException(
                    result.verdict()
                            + ": --strict accepts only the verdict 'exact', which no answer has phase by phase."
                            + " Leave it out.",
                    new Unaccepted(result));
        }
        return result;
    }

    @Override
    public Scenario scenario() {
        return scenario;
    }

    @Override
    public SiteIndex sites() {
        return new PhaseSites(model, scenario.feeder());
    }

    @Override
    public Phases phases() {
        return Phases.EACH;
    }

    @Override
    public PhaseGrid protocol(Protocol protocol) {
        return with(protocol.objective(), scenario.chargerLimit());
    }

    @Override
    public PhaseGrid chargerLimit(double power) {
        return with(scenario.objective(), power);
    }

    @Override
    public PhaseGrid withMargin(Margin margin) {
        return new PhaseGrid(PhaseMargin.apply(model, margin), scenario.objective(), scenario.chargerLimit(), method);
    }

    @Override
    public PhaseGrid scaled(double load, double generation) {
        return new PhaseGrid(
                model.withLoadScale(load).withGenerationScale(generation),
                scenario.objective(),
                scenario.chargerLimit(),
                method);
    }

    @Override
    public OnPhases session() {
        return new OnPhases();
    }

    /** A run starts with no vehicle and may come back to that, so no limit may be left for vehicles to mend. */
    @Override
    public void checkBaseLoad() {
        lenient().session().solve(new int[model.sites().size()], false);
    }

    /** A site's own legs have limits only while it is occupied, and the base load may break those. */
    @Override
    public void checkSites() {
        Problem full = new Problem(model, scenario.objective(), scenario.chargerLimit(), oneAtEverySite());
        // A session refuses an unlimited site before it solves, so it needs no iteration.
        new PhaseSession(model, full.objective(), full.chargerKw(), new NewtonSolver(), new Budget(1, 0))
                .solve(full.vehicles());
        Set<String> broken = new PhaseVerifier(model)
                .baseLoad(full).binding().stream()
                        .filter(Reading::isBroken)
                        .map(reading -> reading.limit().place())
                        .collect(Collectors.toSet());
        for (int site = 0; site < model.sites().size(); site++) {
            if (model.sites().get(site).shares().stream()
                    .anyMatch(share -> broken.contains(share.leg().name()))) {
                int[] alone = new int[model.sites().size()];
                alone[site] = 1;
                lenient().session().solve(alone, false);
            }
        }
    }

    @Override
    public double capacity() {
        PhaseGrid lenient = lenient();
        return lenient.accept(lenient.attemptCapacity()).totalPower();
    }

    /** Two methods may rightly end at different local optima. */
    @Override
    public Optional<Gridcone> convex() {
        return Optional.empty();
    }

    private PhaseGrid lenient() {
        return new PhaseGrid(model, scenario, Method.DEFAULT);
    }

    private PhaseGrid with(Objective objective, double chargerKw) {
        return new PhaseGrid(model, new Scenario(scenario.feeder(), Physics.AC, objective, chargerKw), method);
    }

    private int[] oneAtEverySite() {
        int[] vehicles = new int[model.sites().size()];
        Arrays.fill(vehicles, 1);
        return vehicles;
    }
}
