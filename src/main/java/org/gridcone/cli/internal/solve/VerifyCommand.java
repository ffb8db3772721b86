package org.gridcone.cli.internal.solve;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.Choice;
import org.gridcone.cli.internal.common.Conventions;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.io.JsonObject;
import org.gridcone.io.SolutionFile;
import org.gridcone.io.SolutionJson;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Provenance;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verifier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.PicocliException;

@Command(
        name = "verify",
        description = "Judge a saved solution from its blocks and powers. Options replace the settings saved in it.")
final class VerifyCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Parameters(
            index = "1",
            paramLabel = "SOLUTION",
            description = "A JSON file in the form that 'solve --json' prints.")
    private String solution;

    @Option(names = "--strict", description = "Accept only the verdict 'exact'.")
    private boolean strict;

    @Mixin
    private ModelOptions model;

    @Mixin
    private NetworkOptions networkOptions;

    @Override
    public Integer call() {
        SolutionFile file = SolutionFile.read(solution);
        Map<String, Object> settings = new LinkedHashMap<>(file.settings());
        settings.putAll(networkOptions.settings());
        Feeder feeder = parse(settings).read(network, this::warn);
        Scenario scenario = new Scenario(
                feeder,
                model.physics().or(() -> saved(file, "model", Physics.values())).orElse(feeder.usualPhysics()),
                model.protocol()
                        .map(Protocol::objective)
                        .or(() -> saved(file, "protocol", Objective.values()))
                        .orElse(Objective.PROPORTIONAL),
                model.chargerLimit(feeder).orElse(file.chargerLimit().orElse(Double.POSITIVE_INFINITY)));
        Allocation allocation = new Verifier(scenario)
                .examine(
                        file.demand(feeder).counts(),
                        file.solution(feeder),
                        new Provenance("", "", Outcome.OPTIMAL, 0, 0));
        print(() -> document(allocation, settings), () -> text(allocation, settings));
        boolean accepted = strict
                ? allocation.verdict() == Verdict.EXACT
                : allocation.verdict().isVerified();
        return accepted ? ExitCode.OK : ExitCode.REJECTED;
    }

    private NetworkOptions parse(Map<String, Object> settings) {
        NetworkOptions options = new NetworkOptions();
        String[] args = settings.entrySet().stream()
                .map(setting -> "--" + setting.getKey() + "=" + setting.getValue())
                .toArray(String[]::new);
        try {
            Conventions.applyTo(new CommandLine(options)).parseArgs(args);
        } catch (PicocliException unknown) {
            throw new InputException(
                    solution + ", settings: " + unknown.getMessage() + ". Correct or remove it.", unknown);
        }
        return options;
    }

    private <T> Optional<T> saved(SolutionFile file, String name, T[] values) {
        try {
            return file.text(name).map(text -> Choice.among(values, text));
        } catch (PicocliException unknown) {
            throw new InputException(solution + ", " + name + ": " + unknown.getMessage() + ".", unknown);
        }
    }

    private static JsonObject document(Allocation allocation, Map<String, Object> settings) {
        return JsonObject.document()
                .put("network", allocation.feeder().name())
                .put("model", allocation.scenario().physics())
                .put("protocol", allocation.scenario().objective())
                .put("unit", allocation.feeder().unit().symbol())
                .put("totalPower", allocation.totalPower())
                .put("settings", settings)
                .put("verification", SolutionJson.verification(allocation.verification()));
    }

    private static String text(Allocation allocation, Map<String, Object> settings) {
        StringBuilder given = new StringBuilder();
        settings.forEach(
                (name, value) -> given.append(", --").append(name).append('=').append(value));
        return AllocationText.verdict(allocation) + "\n"
                + "Network:   "
                + AllocationText.network(
                        allocation.feeder(), allocation.scenario().physics())
                + Text.printable(given.toString()) + "\n"
                + "Protocol:  " + allocation.scenario().objective() + "\n"
                + "Charging:  " + Text.number(allocation.totalPower()) + " "
                + allocation.feeder().unit().symbol() + "\n";
    }
}
