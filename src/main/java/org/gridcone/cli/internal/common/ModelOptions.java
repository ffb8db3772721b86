package org.gridcone.cli.internal.common;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.phases.internal.model.PhaseModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is to be optimised. */
public final class ModelOptions {
    public static final String VEHICLES_HELP =
            "Vehicles by site: 5=2,12=1, or all=N, or a table with bus,vehicles. Default: all=1.";

    static final String MODEL_HELP = "Physics: paper or ac. Default: paper on the paper's three feeders, otherwise ac.";

    @Option(
            names = "--protocol",
            paramLabel = "NAME",
            description =
                    "proportional or max-flow. Default: proportional; both in sweep, exactness, bench and a replay.")
    private @Nullable Protocol protocol;

    @Option(names = "--model", paramLabel = "NAME", description = MODEL_HELP)
    private @Nullable Physics physics;

    @Option(
            names = "--charger-kw",
            paramLabel = "KW",
            description = "The most that one vehicle draws. Default: no limit.")
    private @Nullable Double chargerKw;

    public Optional<Protocol> protocol() {
        return Optional.ofNullable(protocol);
    }

    /** Both, unless one is named. */
    public List<Protocol> protocols() {
        return protocol == null ? List.of(Protocol.values()) : List.of(protocol);
    }

    public Optional<Physics> physics() {
        return Optional.ofNullable(physics);
    }

    public OptionalDouble chargerLimit(Feeder feeder) {
        if (chargerKw == null) {
            return OptionalDouble.empty();
        }
        requireKilowatts(feeder, "--charger-kw");
        return OptionalDouble.of(chargerKw);
    }

    public Gridcone on(Feeder feeder) {
        return Gridcone.on(feeder)
                .protocol(protocol().orElse(Protocol.PROPORTIONAL))
                .physics(physics().orElse(feeder.usualPhysics()))
                .chargerLimit(chargerLimit(feeder).orElse(Double.POSITIVE_INFINITY));
    }

    /** Whether these options or the solver's name something that only the balanced model has. */
    public boolean needsBalance(SolverOptions solver) {
        return physics == Physics.PAPER || solver.balancedOnly().isPresent();
    }

    /** The same phase by phase, where only the real physics is known. */
    public PhaseGrid on(PhaseModel circuit, PhaseGrid.Method method) {
        if (physics == Physics.PAPER) {
            throw new InputException(circuit.name() + ": --model paper is a balanced model, but this circuit is solved"
                    + " phase by phase. Leave it out, or add --phases balanced.");
        }
        return new PhaseGrid(
                circuit,
                protocol().orElse(Protocol.PROPORTIONAL).objective(),
                chargerKw == null ? Double.POSITIVE_INFINITY : chargerKw,
                method);
    }

    /** Refuses an option in kW or kWh for a feeder whose powers have no such unit. */
    public static void requireKilowatts(Feeder feeder, String option) {
        if (feeder.unit() != PowerUnit.KILOWATT) {
            throw new InputException(
                    feeder.name() + ": " + option + " needs powers in kW, but this feeder has no nominal"
                            + " voltage and is in the paper's units. Give its line-to-line voltage with --kv.");
        }
    }
}
