package org.gridcone.cli.internal.common;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.conic.BlockForm;
import org.gridcone.feeder.InputException;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.SolverChoices;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say how a feeder's problem is solved, and which verdicts will do. */
public final class SolverOptions {
    public static final String BLOCKS_HELP =
            "2x2 blocks as psd cones, or as soc: second-order cones. Default: what the backend takes best.";

    @Mixin
    private BackendOptions backend;

    @Option(
            names = "--formulation",
            paramLabel = "NAME",
            description = "balanced (the default), or literal for the paper's W form.")
    private Formulation formulation = Formulation.BALANCED;

    @Option(names = "--blocks", paramLabel = "FORM", description = BLOCKS_HELP)
    private BlockForm blocks = BlockForm.AUTO;

    @Option(
            names = "--logarithm",
            paramLabel = "FORM",
            description = "Fairness as exponential cones, or as a geometric-mean of second-order cones."
                    + " Default: exponential if the backend takes it.")
    private Logarithm logarithm = Logarithm.AUTO;

    @Option(names = "--strict", description = "Accept only the verdict 'exact'.")
    private boolean strict;

    public boolean isStrict() {
        return strict;
    }

    public Gridcone applyTo(Gridcone gridcone, Consumer<String> warnings) {
        return gridcone.backend(backend.name())
                .settings(backend.settings())
                .formulation(formulation)
                .blocks(blocks)
                .logarithm(logarithm)
                .strict(strict)
                .warnings(warnings);
    }

    /** What the user chose for the solver, as results record it. */
    public Map<String, Object> choices() {
        return SolverChoices.describe(backend.settings(), blocks, logarithm);
    }

    /** Those of a command, if it has these options, itself or in a group of its options. */
    static Optional<SolverOptions> of(CommandSpec command) {
        return command.userObject() instanceof SolverOptions solver
                ? Optional.of(solver)
                : command.mixins().values().stream()
                        .flatMap(mixin -> of(mixin).stream())
                        .findFirst();
    }

    /** The option, if any, that names something which only the balanced relaxation has. */
    Optional<String> balancedOnly() {
        if (formulation == Formulation.LITERAL) {
            return Optional.of("--formulation literal");
        }
        return blocks == BlockForm.PSD ? Optional.of("--blocks psd") : Optional.empty();
    }

    /** The same for a circuit that is solved phase by phase. */
    PhaseGrid.Method phaseMethod(String circuit, Consumer<String> warnings) {
        if (balancedOnly().isPresent()) {
            throw new InputException(
                    circuit + ": " + balancedOnly().orElseThrow() + " is a form of the balanced relaxation, but this"
                            + " circuit is solved phase by phase. Leave it out, or add --phases balanced.");
        }
        PhaseGrid.Method method = PhaseGrid.Method.named(backend.name(), backend.settings(), strict);
        if (method.backend().isEmpty() && method.settings().tolerance().isPresent()) {
            warnings.accept("--tolerance is not used, since phase by phase the tree backend has a fixed one.");
        }
        if (blocks != BlockForm.AUTO || logarithm != Logarithm.AUTO) {
            warnings.accept("--blocks and --logarithm are not used phase by phase, where a conic backend gets"
                    + " second-order cones alone.");
        }
        return method;
    }
}
