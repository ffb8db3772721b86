package org.gridcone.cli.internal.backend;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Scenario;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.Arguments;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.Choice;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.Version;
import org.gridcone.conic.ConicProblem;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.io.Cbf;
import org.gridcone.io.JsonObject;
import org.gridcone.io.VehicleCounts;
import org.gridcone.relaxation.Relaxation;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write a feeder's conic problem in the Conic Benchmark Format.")
final class ExportCommand extends BaseCommand {
    static final class BlocksName implements ITypeConverter<Cbf.Blocks> {
        @Override
        public Cbf.Blocks convert(String text) {
            return Choice.among(Cbf.Blocks.values(), text);
        }
    }

    @Parameters(paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "Where to write. A name that ends in .gz is gzipped.")
    private Path out = Path.of("");

    @Option(names = "--vehicles", paramLabel = "COUNTS", description = ModelOptions.VEHICLES_HELP)
    private String vehicles = "all=1";

    @Option(
            names = "--blocks",
            paramLabel = "FORM",
            converter = BlocksName.class,
            description = "Real 2x2 blocks as psd constraints (the default), or as soc: second-order cones.")
    private Cbf.Blocks blocks = Cbf.Blocks.PSD;

    @Option(
            names = "--logarithm",
            paramLabel = "FORM",
            description = "Fairness as exponential cones (the default), or as a geometric-mean of second-order cones.")
    private Logarithm logarithm = Logarithm.AUTO;

    @Option(
            names = "--formulation",
            paramLabel = "NAME",
            description = "balanced (the default), or literal for the paper's W form.")
    private Formulation formulation = Formulation.BALANCED;

    @Mixin
    private ModelOptions model;

    @Mixin
    private NetworkOptions networkOptions;

    @Override
    public Integer call() {
        Arguments.refuseToOverwrite(spec, "--out");
        Feeder feeder = networkOptions.read(network, this::warn);
        Scenario scenario = model.on(feeder).scenario();
        int[] counts = Demand.of(feeder, VehicleCounts.parse(vehicles, feeder, this::warn))
                .counts();
        if (Arrays.stream(counts).allMatch(count -> count == 0)) {
            throw new InputException("With no vehicle there is nothing to optimise. Give at least one in --vehicles.");
        }
        Relaxation relaxation = relax(scenario, counts);
        ConicProblem problem = relaxation.problem();
        if (blocks == Cbf.Blocks.PSD
                && scenario.physics() == Physics.AC
                && spec.commandLine().getParseResult().hasMatchedOption("--blocks")) {
            warn(
                    "the blocks of the ac model are Hermitian, and the format has no complex matrix: they are written as second-order cones.");
        }
        boolean mean = logarithm == Logarithm.GEOMETRIC_MEAN && scenario.objective() == Objective.PROPORTIONAL;
        String formula = mean
                ? "the geometric mean of the buses' powers, weighted by their vehicles"
                : scenario.objective().formula();
        String objective = formula + ", with power in " + feeder.unit().symbol();
        String what = AllocationText.network(feeder, scenario.physics()) + ", " + scenario.objective() + ", "
                + formulation + " form";
        Cbf.write(
                out,
                problem,
                relaxation::objectiveAt,
                blocks,
                List.of("Written by gridcone " + Version.number() + ": " + what, "It maximises " + objective + "."));
        print(
                () -> JsonObject.document()
                        .put("network", feeder.name())
                        .put("model", scenario.physics())
                        .put("protocol", scenario.objective())
                        .put("formulation", formulation)
                        .put("unit", feeder.unit().symbol())
                        .put("file", out)
                        .put("variables", problem.variables())
                        .put("rows", problem.rows())
                        .put("nonzeros", problem.a().nonzeros()),
                () -> Text.format(
                        "Wrote %s: %s.\n%d variables, %d rows, %d nonzeros. It maximises %s.\n",
                        Text.printable(out.toString()),
                        what,
                        problem.variables(),
                        problem.rows(),
                        problem.a().nonzeros(),
                        objective));
        return ExitCode.OK;
    }

    /** The balanced form is scaled by the optimum, so it cannot be written when that is infinite. */
    private Relaxation relax(Scenario scenario, int[] counts) {
        try {
            return new Relaxation(scenario, formulation, logarithm, counts);
        } catch (IllegalArgumentException notFinite) {
            throw new InputException(
                    scenario.feeder().name() + ": the problem has no finite scale, as when nothing limits some"
                            + " vehicle's power. 'gridcone solve' with the same options names the place.",
                    notFinite);
        }
    }
}
