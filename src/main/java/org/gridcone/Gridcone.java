package org.gridcone;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.internal.BackendNames;
import org.gridcone.internal.SolverChoices;
import org.gridcone.io.Networks;
import org.gridcone.io.ReadOptions;
import org.gridcone.tree.TreeAllocator;
import org.gridcone.verify.Allocation;
import org.jspecify.annotations.Nullable;

/**
 * Shares a feeder's power among vehicles and verifies the answer. Each setting returns a changed copy, so an instance
 * is safe on many threads.
 *
 * <pre>{@code
 * Feeder feeder = Gridcone.network("sce47");
 * Allocation allocation = Gridcone.on(feeder).solve(Demand.atEverySite(feeder, 1));
 * }</pre>
 */
public final class Gridcone {
    /** Changed only before a {@code Gridcone} holds it. */
    private static final class Choices {
        Feeder feeder;
        Physics physics;
        Protocol protocol = Protocol.PROPORTIONAL;
        Formulation formulation = Formulation.BALANCED;
        BlockForm blocks = BlockForm.AUTO;
        Logarithm logarithm = Logarithm.AUTO;
        double chargerLimit = Double.POSITIVE_INFINITY;
        String backendName = BackendNames.AUTO;

        @Nullable
        Backend backend;

        SolverSettings settings = SolverSettings.DEFAULT;
        boolean strict;
        boolean recover;
        Consumer<String> warnings = Gridcone::log;

        Choices(Feeder feeder) {
            this.feeder = feeder;
            physics = feeder.usualPhysics();
        }

        Choices(Choices other) {
            feeder = other.feeder;
            physics = other.physics;
            protocol = other.protocol;
            formulation = other.formulation;
            blocks = other.blocks;
            logarithm = other.logarithm;
            chargerLimit = other.chargerLimit;
            backendName = other.backendName;
            backend = other.backend;
            settings = other.settings;
            strict = other.strict;
            recover = other.recover;
            warnings = other.warnings;
        }
    }

    private final Choices choices;

    private Gridcone(Choices choices) {
        this.choices = choices;
    }

    /** Reads a built-in network or a file, and logs any warning. {@link Networks#read} takes options. */
    public static Feeder network(String nameOrPath) {
        return Networks.read(nameOrPath, ReadOptions.DEFAULT, Gridcone::log);
    }

    /** Proportional fairness on this feeder, with its usual physics, no charger limit and the automatic backend. */
    public static Gridcone on(Feeder feeder) {
        return new Gridcone(new Choices(feeder));
    }

    /** The same settings, physics included, on another feeder. */
    public Gridcone feeder(Feeder feeder) {
        return with(changed -> changed.feeder = feeder);
    }

    public Gridcone protocol(Protocol protocol) {
        return with(changed -> changed.protocol = protocol);
    }

    public Gridcone physics(Physics physics) {
        return with(changed -> changed.physics = physics);
    }

    /** How the problem is written for a conic backend. */
    public Gridcone formulation(Formulation formulation) {
        return with(changed -> changed.formulation = formulation);
    }

    /** How each line's 2×2 block reaches a conic backend. Any choice but the automatic one rules out {@code tree}. */
    public Gridcone blocks(BlockForm blocks) {
        return with(changed -> changed.blocks = blocks);
    }

    /** How fairness reaches a conic backend. Any choice but the automatic one rules out {@code tree}. */
    public Gridcone logarithm(Logarithm logarithm) {
        return with(changed -> changed.logarithm = logarithm);
    }

    /** The most that one vehicle draws, in the feeder's unit of power. */
    public Gridcone chargerLimit(double power) {
        return with(changed -> changed.chargerLimit = power);
    }

    /** Chooses {@code auto}, {@code tree} or a conic backend by name. A named backend is never replaced by another. */
    public Gridcone backend(String name) {
        String wanted = BackendNames.known(name);
        return with(changed -> {
            changed.backendName = wanted;
            changed.backend = null;
        });
    }

    /** Solves on this conic backend, which need not be registered as a service. */
    public Gridcone backend(Backend backend) {
        return with(changed -> {
            changed.backendName = backend.name();
            changed.backend = backend;
        });
    }

    /**
     * The backend's tolerance, limits and own options. The verifier's tolerances do not change with them. Any option
     * rules out {@code tree}, and one that the backend refuses is an {@link InputException} when a solve begins.
     */
    public Gridcone settings(SolverSettings settings) {
        return with(changed -> changed.settings = settings);
    }

    /** Whether to reject a {@code tightened} or {@code local} answer and accept only {@code exact} ones. */
    public Gridcone strict(boolean strict) {
        return with(changed -> changed.strict = strict);
    }

    /**
     * Whether to answer with a deliverable local optimum, whose verdict is {@code local}, where the relaxation is inexact
     * or {@code tree} cannot prove it exact. Otherwise a solve throws there, and the exception offers a {@link Recovery}.
     */
    public Gridcone recover(boolean recover) {
        return with(changed -> changed.recover = recover);
    }

    /** Where warnings go, in place of the platform logger. */
    public Gridcone warnings(Consumer<String> warnings) {
        return with(changed -> changed.warnings = warnings);
    }

    /** The feeder, physics, objective and charger limit as set. */
    public Scenario scenario() {
        return scenario(choices.protocol.objective());
    }

    /**
     * The verified allocation.
     *
     * @throws RejectedException if the verifier does not accept the backend's answer
     * @throws NoOptimumException if there is no answer
     * @throws BackendUnavailableException if the named backend cannot run here
     * @throws InputException if nothing limits some vehicle's power
     */
    public Allocation solve(Demand demand) {
        return solve(session(), demand);
    }

    /**
     * The verified allocation that gives every site the same, greatest power. Its total over the battery size is the
     * largest arrival rate that any protocol can sustain. The charger limit has no part in it, since a site draws more
     * as its queue grows. It throws as {@link #solve} does.
     */
    public Allocation capacity() {
        return chargerLimit(Double.POSITIVE_INFINITY).equalShare(Demand.atEverySite(choices.feeder, 1));
    }

    /** The verified allocation that gives every vehicle the same, greatest power. It throws as {@link #solve} does. */
    public Allocation equalShare(Demand demand) {
        return solve(open(scenario(Objective.EQUAL_SHARE), false), demand);
    }

    /** A session for many solves, on the backend that {@link #solve} would use. */
    public Session session() {
        return open(scenario(), false);
    }

    /** A session for a run over time. Unless a backend was named it uses {@code tree}, backed by a conic one. */
    public Session sessionOverTime() {
        return open(scenario(), true);
    }

    private Scenario scenario(Objective objective) {
        return new Scenario(choices.feeder, choices.physics, objective, choices.chargerLimit);
    }

    private static Allocation solve(Session session, Demand demand) {
        session.solve(demand.counts());
        return session.allocation();
    }

    private Session open(Scenario scenario, boolean overTime) {
        boolean automatic = choices.backendName.equals(BackendNames.AUTO);
        Optional<String> refusal = whyNotTree();
        if (automatic && overTime && refusal.isEmpty()) {
            return new Session(
                    scenario,
                    rest -> Solver.tree(rest, choices.settings),
                    this::understudy,
                    choices.strict,
                    choices.recover);
        }
        Function<Scenario, Solver> solver;
        if (automatic) {
            solver = this::automatic;
        } else if (choices.backendName.equals(TreeAllocator.NAME)) {
            if (refusal.isPresent()) {
                throw new InputException(refusal.get());
            }
            solver = rest -> Solver.tree(rest, choices.settings);
        } else {
            Backend named = choices.backend != null ? choices.backend : Backends.named(choices.backendName);
            solver = rest -> conic(rest, named);
        }
        return new Session(scenario, solver, rest -> Optional.empty(), choices.strict, choices.recover);
    }

    /** The tree backend has no cones and no options of its own, so it cannot follow a choice of them. */
    private Optional<String> whyNotTree() {
        if (!choices.settings.options().isEmpty()) {
            return Optional.of(SolverChoices.treeHasNone(choices.settings.options()));
        }
        if (choices.blocks == BlockForm.PSD) {
            return Optional.of(
                    "--blocks psd needs a backend that takes PSD cones: py:clarabel, py:scs, py:cvxopt or mosek.");
        }
        String choice = choices.formulation == Formulation.LITERAL
                ? "The literal formulation"
                : choices.blocks != BlockForm.AUTO
                        ? "--blocks " + choices.blocks
                        : choices.logarithm != Logarithm.AUTO ? "--logarithm " + choices.logarithm : null;
        return Optional.ofNullable(choice).map(what -> what + " needs a conic backend, such as --backend scs.");
    }

    private Solver automatic(Scenario scenario) {
        try {
            return conic(scenario, Backends.automatic());
        } catch (BackendUnavailableException unavailable) {
            if (whyNotTree().isPresent()) {
                throw unavailable;
            }
            choices.warnings.accept("using the tree backend, because " + unavailable.getMessage());
            return Solver.tree(scenario, choices.settings);
        }
    }

    private Optional<Solver> understudy(Scenario scenario) {
        try {
            return Optional.of(conic(scenario, Backends.automatic()));
        } catch (BackendUnavailableException unavailable) {
            choices.warnings.accept("no conic backend can take over from tree, because " + unavailable.getMessage());
            return Optional.empty();
        }
    }

    private Solver conic(Scenario scenario, Backend backend) {
        return Solver.conic(
                scenario, backend, choices.formulation, choices.blocks, choices.logarithm, choices.settings);
    }

    private Gridcone with(Consumer<Choices> change) {
        Choices changed = new Choices(choices);
        change.accept(changed);
        return new Gridcone(changed);
    }

    static void log(String warning) {
        System.getLogger(Gridcone.class.getName()).log(System.Logger.Level.WARNING, warning);
    }
}
