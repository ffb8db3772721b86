package org.gridcone.cli.internal.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.internal.Margin;
import org.gridcone.internal.Equivalence;
import org.gridcone.internal.Phases;
import org.gridcone.io.internal.NetworkFile;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.io.internal.sites.SiteList;
import org.gridcone.io.internal.table.TableOptions;
import org.gridcone.phases.internal.flow.PhaseMargin;
import org.gridcone.phases.internal.model.Device;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.simulation.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that turn a network file into a feeder. Each is null or false unless given, so that it can be stored. */
public final class NetworkOptions {
    public static final String NETWORK_HELP =
            "A table (CSV, .xlsx), MATPOWER case, pandapower JSON or OpenDSS script; or a built-in"
                    + " name: sce47, sce47-full, sce56, baran-wu-33.";

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--kv",
            paramLabel = "KV",
            description = "Nominal line-to-line voltage of a table in ohms. With it, powers are in kW.")
    private @Nullable Double kv;

    @Option(
            names = "--root",
            paramLabel = "BUS",
            description = "The bus that feeds a table. Default: the first row's 'from'.")
    private @Nullable String root;

    @Option(
            names = "--loads",
            paramLabel = "FILE",
            description = "A table of base loads by bus, for a network that is a table.")
    private @Nullable String loads;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The workbook's sheet of lines. Default: the one that has them.")
    private @Nullable String sheet;

    @Option(
            names = "--loads-sheet",
            paramLabel = "NAME",
            description = "The workbook's sheet of loads. Default: the one that has them.")
    private @Nullable String loadsSheet;

    @Option(
            names = "--columns",
            paramLabel = "COLUMNS",
            description = "The columns of a table of lines, by heading or number: from=ni,to=nf,r_ohm=3,x_ohm=4."
                    + " Default: by their headings.")
    private @Nullable String columns;

    @Option(
            names = "--loads-columns",
            paramLabel = "COLUMNS",
            description = "The same for the table of loads: bus=1,p_kw=PD.")
    private @Nullable String loadsColumns;

    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            description = "point or comma, where a table's numbers leave 1,200 or 1.200 open.")
    private @Nullable String decimalMark;

    @Option(
            names = "--base-mva",
            paramLabel = "MVA",
            description = "Power base of a table in per unit. With it, powers are in kW.")
    private @Nullable Double baseMva;

    @Option(
            names = "--impedance-unit",
            paramLabel = "UNIT",
            description = "Where the header names none: ohm, ohm/km, ohm/m, ohm/mi, ohm/kft or pu.")
    private @Nullable String impedanceUnit;

    @Option(
            names = "--length-unit",
            paramLabel = "UNIT",
            description = "Where the header names none: km, m, mi, kft or ft.")
    private @Nullable String lengthUnit;

    @Option(names = "--load-unit", paramLabel = "UNIT", description = "Where the header names none: W, kW, MW or pu.")
    private @Nullable String loadUnit;

    @Option(
            names = "--open",
            paramLabel = "FROM-TO",
            description = "Take a line out, as to break a loop: by its two buses, or by its name. May be repeated.")
    private @Nullable List<String> open;

    @Option(names = "--vmin", paramLabel = "PU", description = "Lower voltage limit. Default: the file's own, or 0.9.")
    private @Nullable Double vmin;

    @Option(names = "--vmax", paramLabel = "PU", description = "Upper voltage limit. Default: the file's own, or 1.1.")
    private @Nullable Double vmax;

    @Option(
            names = "--root-voltage",
            paramLabel = "PU",
            description = "Hold the root here. Default: the file's own; a table's root is free within the limits.")
    private @Nullable Double rootVoltage;

    @Option(
            names = "--sites",
            paramLabel = "SITES",
            description = "Buses with chargers: a list, a file, or 'loads'. On an OpenDSS circuit also 'each-load', and"
                    + " sites such as load.NAME, BUS.2 or BUS.1.2. Default: every bus but the root.")
    private @Nullable String sites;

    @Option(
            names = "--phases",
            paramLabel = "HOW",
            description = "each, or balanced for the positive-sequence equivalent. Default: auto, which is each for an"
                    + " OpenDSS circuit unless it and its sites are symmetrical.")
    private @Nullable Phases phases;

    @Option(names = "--no-ratings", description = "Leave out the current ratings of lines and transformers.")
    private boolean noRatings;

    @Option(names = "--load-scale", paramLabel = "FACTOR", description = "Multiply every base load by this.")
    private @Nullable Double loadScale;

    @Option(names = "--generation-scale", paramLabel = "FACTOR", description = "Multiply all fixed generation by this.")
    private @Nullable Double generationScale;

    @Mixin
    private MarginOptions margin;

    private Phases automatic = Phases.AUTO;
    private @Nullable Physics physics;

    /** Names the physics of the base margin, where no {@code --model} of the same command does. */
    public NetworkOptions under(Optional<Physics> known) {
        physics = known.orElse(null);
        return this;
    }

    /** Has loading leave the base margin to {@link #withMarginAllDay}. */
    public NetworkOptions overTime() {
        margin.defer();
        return this;
    }

    public Setup withMarginAllDay(Setup setup) {
        return margin.overTheDay(setup, scales());
    }

    /** Reads the network once, as the model that {@code --phases} asks for. */
    public LoadedNetwork load(String network, Consumer<String> warnings) {
        return load(network, List.of(), warnings);
    }

    /** Takes {@code auto} as {@code balanced}, if another option asks for what only that model has. */
    public NetworkOptions balancedIf(boolean needed) {
        automatic = needed ? Phases.BALANCED : Phases.AUTO;
        return this;
    }

    /** The same for a demand at the named sites, which a circuit takes as its own unless {@code --sites} is given. */
    public LoadedNetwork load(String network, List<String> named, Consumer<String> warnings) {
        return load(network, phases == null || phases == Phases.AUTO ? automatic : phases, named, warnings);
    }

    /** For a command about the relaxation, which knows only the balanced model. */
    public Feeder read(String network, Consumer<String> warnings) {
        return loadBalanced(network, warnings).feeder();
    }

    /** The same, with what is known of the feeder's source. */
    public LoadedNetwork loadBalanced(String network, Consumer<String> warnings) {
        if (phases == Phases.EACH) {
            throw new InputException(
                    "This command is about the relaxation of the balanced model, which is not exact once"
                            + " phases are coupled. Leave out --phases each.");
        }
        LoadedNetwork loaded = load(network, Phases.BALANCED, List.of(), warnings);
        loaded.warnIfUnbalanced(warnings);
        return loaded;
    }

    /** Takes {@code auto} as {@code balanced}, for what a release stored that knew nothing else. It is then a setting. */
    public void preferBalanced() {
        phases = phases == null || phases == Phases.AUTO ? Phases.BALANCED : phases;
    }

    private LoadedNetwork load(String network, Phases wanted, List<String> named, Consumer<String> warnings) {
        warnOfUnlikelyUnits(warnings);
        LoadedNetwork loaded = choose(network, wanted, named, warnings);
        margin.note(loaded.feeder());
        return loaded;
    }

    /** No radial feeder runs at 200 kV or at twice its nominal voltage, so such a value was meant in other units. */
    private void warnOfUnlikelyUnits(Consumer<String> warnings) {
        if (kv != null && kv >= 200) {
            warnings.accept("--kv is in kilovolts, and this is far too high for a feeder. For 400 V, give --kv 0.4.");
        }
        if (rootVoltage != null && rootVoltage >= 2) {
            warnings.accept("--root-voltage is per unit, and this is far above nominal. For 102%, give 1.02.");
        }
    }

    private LoadedNetwork choose(String network, Phases wanted, List<String> named, Consumer<String> warnings) {
        TableOptions tables = tableOptions();
        NetworkFile file = NetworkFile.open(network);
        if (wanted != Phases.EACH && !file.isCircuit()) {
            Feeder feeder = shape(file.feeder(tables, warnings), Optional.empty(), warnings);
            return LoadedNetwork.balanced(feeder, Optional.empty(), false);
        }
        // The reader warns as each model is made, and only those of the model that answers are news.
        AtomicReference<Consumer<String>> listener = new AtomicReference<>(warnings);
        DssCircuit circuit = file.circuit(
                tables, warning -> Objects.requireNonNull(listener.get()).accept(warning));
        Arguments.refuseToOverwrite(spec.commandLine().getCommandSpec(), circuit.files());
        if (wanted != Phases.BALANCED) {
            PhaseModel unscaled = shape(circuit.model(warnings), named, warnings);
            PhaseModel model = scaled(unscaled);
            List<String> remarks = new ArrayList<>();
            listener.set(remarks::add);
            Optional<Feeder> same = wanted == Phases.AUTO && model.isSymmetrical()
                    ? equivalent(circuit, model, remarks::add)
                    : Optional.empty();
            Optional<String> difference = same.flatMap(feeder -> Equivalence.difference(model, feeder));
            difference.ifPresent(clause -> warnings.accept(model.name() + ": it is symmetrical, but is solved phase by"
                    + " phase since its balanced equivalent is not the same at base load: " + clause + "."));
            if (same.isEmpty() || difference.isPresent()) {
                return eachPhase(unscaled, warnings);
            }
            remarks.forEach(warnings);
            return LoadedNetwork.balanced(same.get(), Optional.of(model), false);
        }
        Feeder feeder = circuit.balanced();
        listener.set(warning -> {});
        PhaseModel model;
        try {
            model = circuit.model(warning -> {});
        } catch (InputException unmodelled) {
            warnings.accept("nothing can be checked phase by phase: " + unmodelled.getMessage());
            return LoadedNetwork.uncheckable(
                    shape(feeder, Optional.empty(), warnings), String.valueOf(unmodelled.getMessage()));
        }
        model = scaled(shape(model, named, warnings));
        feeder = shape(feeder, Optional.of(model), warnings);
        return LoadedNetwork.balanced(
                feeder,
                Optional.of(model),
                !model.isSymmetrical() || Equivalence.difference(model, feeder).isPresent());
    }

    /** The balanced form of a symmetrical circuit, if it has one in which every site is a bus of its own. */
    private Optional<Feeder> equivalent(DssCircuit circuit, PhaseModel model, Consumer<String> warnings) {
        try {
            return Optional.of(shape(circuit.balanced(), Optional.of(model), warnings))
                    .filter(feeder -> sites == null
                            || SiteList.meansBuses(sites)
                            || feeder.sites().length >= model.sites().size());
        } catch (InputException none) {
            return Optional.empty();
        }
    }

    private LoadedNetwork eachPhase(PhaseModel model, Consumer<String> warnings) {
        warnOfNothingToScale(
                model.name(),
                model.devices().stream().anyMatch(device -> !device.generates()),
                model.devices().stream().anyMatch(Device::generates),
                warnings);
        return LoadedNetwork.eachPhase(scaled(margin.margin(scales())
                .map(room -> PhaseMargin.apply(model, room))
                .orElse(model)));
    }

    private Margin.Level scales() {
        return new Margin.Level(
                optional(loadScale).orElse(1), optional(generationScale).orElse(1));
    }

    private PhaseModel scaled(PhaseModel model) {
        return model.withLoadScale(scales().load()).withGenerationScale(scales().generation());
    }

    private Physics physics(Feeder feeder) {
        OptionSpec model = spec.commandLine().getCommandSpec().findOption("--model");
        if (model != null && model.getValue() instanceof Physics typed) {
            return typed;
        }
        return physics == null ? feeder.usualPhysics() : physics;
    }

    private PhaseModel shape(PhaseModel read, List<String> named, Consumer<String> warnings) {
        PhaseModel model = rootVoltage == null ? read : read.withRootVoltage(rootVoltage);
        model = model.withVoltageLimits(
                optional(vmin).orElse(model.minVoltage()), optional(vmax).orElse(model.maxVoltage()));
        model = sites == null ? SiteList.including(named, model) : SiteList.apply(sites, model, warnings);

        return noRatings ? model.withoutRatings() : model;
    }

    /** The circuit, if there is one, has been shaped already. */
    private Feeder shape(Feeder read, Optional<PhaseModel> circuit, Consumer<String> warnings) {
        Feeder feeder = read;
        if (rootVoltage != null) {
            feeder = feeder.withRootVoltage(rootVoltage);
        }
        if (vmin != null || vmax != null) {
            feeder = feeder.withVoltageLimits(optional(vmin), optional(vmax));
        }
        if (sites != null) {
            feeder = circuit.isPresent()
                    ? SiteList.atBuses(sites, circuit.get(), feeder, warnings)
                    : SiteList.apply(sites, feeder, warnings);
        }
        feeder = noRatings ? feeder.withoutRatings() : feeder;
        Optional<Margin> room = margin.margin(scales());
        if (room.isPresent()) {
            feeder = feeder.withMargin(room.get(), physics(feeder));
        }
        if (loadScale != null || generationScale != null) {
            warnOfNothingToScale(
                    read.name(),
                    IntStream.range(0, read.size()).anyMatch(bus -> read.baseLoad(bus) != 0),
                    IntStream.range(0, read.size()).anyMatch(bus -> read.generation(bus) != 0),
                    warnings);
            feeder = feeder.withScaledLoads(scales().load(), scales().generation());
        }
        return feeder;
    }

    private void warnOfNothingToScale(String name, boolean loaded, boolean generates, Consumer<String> warnings) {
        if (loadScale != null && !loaded) {
            warnings.accept(name + ": --load-scale has nothing to scale, as no load draws real power.");
        }
        if (generationScale != null && !generates) {
            warnings.accept(name + ": --generation-scale has nothing to scale, as no generator gives real power.");
        }
    }

    /** The options that were given, by their names without the dashes. */
    public Map<String, Object> settings() {
        Map<String, Object> given = new LinkedHashMap<>();
        for (OptionSpec option : spec.options()) {
            Object value = option.getValue();
            if (value != null && !value.equals(false)) {
                given.put(option.longestName().substring(2), value);
            }
        }
        return given;
    }

    private TableOptions tableOptions() {
        TableOptions options = open == null ? TableOptions.NONE : TableOptions.NONE.withOpen(open);
        options = kv == null ? options : options.withPositive(TableOptions.Option.KV, kv);
        options = root == null ? options : options.with(TableOptions.Option.ROOT, root);
        options = loads == null ? options : options.with(TableOptions.Option.LOADS, loads);
        options = sheet == null ? options : options.with(TableOptions.Option.SHEET, sheet);
        options = loadsSheet == null ? options : options.with(TableOptions.Option.LOADS_SHEET, loadsSheet);
        options = columns == null ? options : options.with(TableOptions.Option.COLUMNS, columns);
        options = loadsColumns == null ? options : options.with(TableOptions.Option.LOADS_COLUMNS, loadsColumns);
        options = decimalMark == null ? options : options.with(TableOptions.Option.DECIMAL_MARK, decimalMark);
        options = baseMva == null ? options : options.withPositive(TableOptions.Option.BASE_MVA, baseMva);
        options = impedanceUnit == null ? options : options.with(TableOptions.Option.IMPEDANCE_UNIT, impedanceUnit);
        options = lengthUnit == null ? options : options.with(TableOptions.Option.LENGTH_UNIT, lengthUnit);
        options = loadUnit == null ? options : options.with(TableOptions.Option.LOAD_UNIT, loadUnit);
        return options;
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
