package org.gridcone.cli.internal.solve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.cli.internal.common.Choice;
import org.gridcone.cli.internal.common.Conventions;
import org.gridcone.cli.internal.common.LoadedNetwork;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.Shell;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.internal.Phases;
import org.gridcone.io.internal.solution.SolutionReader;
import picocli.CommandLine;
import picocli.CommandLine.PicocliException;

/** The question that a saved solution answers: what the file says, with the options that were typed in its place. */
final class SavedQuestion {
    /** The network's options, by their names without the dashes. */
    final Map<String, Object> settings;

    private final String path;
    private final SolutionReader file;
    private final ModelOptions typed;

    SavedQuestion(String path, SolutionReader file, NetworkOptions network, ModelOptions typed) {
        this.path = path;
        this.file = file;
        this.typed = typed;
        settings = new LinkedHashMap<>(file.options());
        settings.putAll(network.settings());
    }

    /** On the model that the solution belongs to, whichever {@code auto} would choose now. */
    LoadedNetwork load(String network, Consumer<String> warnings) {
        Phases own = file.isPhaseByPhase() ? Phases.EACH : Phases.BALANCED;
        Object asked = settings.getOrDefault("phases", own);
        Phases wanted = choose("settings", Phases.values(), asked.toString());
        if (wanted != Phases.AUTO && wanted != own) {
            throw new InputException(path + ": this solution was found with --phases " + own
                    + ", so it cannot be judged with --phases " + wanted + ". Leave that option out, or solve again.");
        }
        Map<String, Object> options = new LinkedHashMap<>(settings);
        options.put("phases", own);
        NetworkOptions parsed = new NetworkOptions();
        String[] args = words(options).toArray(String[]::new);
        try {
            Conventions.applyTo(new CommandLine(parsed)).parseArgs(args);
        } catch (PicocliException unknown) {
            throw new InputException(path + ", settings: " + unknown.getMessage() + ". Correct or remove it.", unknown);
        }
        return parsed.under(physics())
                .load(network, own == Phases.EACH ? file.sites().names() : List.of(), warnings);
    }

    Scenario scenario(Feeder feeder) {
        Physics physics = physics().orElse(feeder.usualPhysics());
        if (physics == Physics.PAPER && file.isPhaseByPhase()) {
            throw new InputException(
                    path + ": the model 'paper' is a balanced one, but this solution was found phase by"
                            + " phase. Give --model ac.");
        }
        OptionalDouble chargerLimit = typed.chargerLimit(feeder);
        return new Scenario(
                feeder,
                physics,
                typed.protocol()
                        .map(Protocol::objective)
                        .or(() -> saved("protocol", Objective.values()))
                        .orElse(Objective.PROPORTIONAL),
                chargerLimit.orElse(file.chargerLimit().orElse(Double.POSITIVE_INFINITY)));
    }

    /** The settings as they would be typed, each after a comma. */
    String options() {
        return Text.printable(words(settings).map(word -> ", " + word).collect(Collectors.joining()));
    }

    private static Stream<String> words(Map<String, Object> options) {
        return options.entrySet().stream()
                .flatMap(setting ->
                        Shell.values(setting.getValue()).stream().map(value -> "--" + setting.getKey() + "=" + value));
    }

    private Optional<Physics> physics() {
        return typed.physics().or(() -> saved("model", Physics.values()));
    }

    private <T> Optional<T> saved(String name, T[] values) {
        return file.text(name).map(text -> choose(name, values, text));
    }

    private <T> T choose(String place, T[] values, String text) {
        try {
            return Choice.among(values, text);
        } catch (PicocliException unknown) {
            throw new InputException(path + ", " + place + ": " + unknown.getMessage() + ".", unknown);
        }
    }
}
