package org.gridcone.cli.internal.common;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.Networks;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Sites;
import org.jspecify.annotations.Nullable;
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
            description = "Buses with chargers: a list, a file, or 'loads'. Default: all but the root.")
    private @Nullable String sites;

    @Option(names = "--no-ratings", description = "Leave out the current ratings of lines and transformers.")
    private boolean noRatings;

    @Option(names = "--load-scale", paramLabel = "FACTOR", description = "Multiply every base load by this.")
    private @Nullable Double loadScale;

    @Option(names = "--generation-scale", paramLabel = "FACTOR", description = "Multiply all fixed generation by this.")
    private @Nullable Double generationScale;

    public Feeder read(String network, Consumer<String> warnings) {
        Feeder feeder = Networks.read(network, readOptions(), warnings);
        if (rootVoltage != null) {
            feeder = feeder.withRootVoltage(rootVoltage);
        }
        if (vmin != null || vmax != null) {
            feeder = feeder.withVoltageLimits(optional(vmin), optional(vmax));
        }
        if (sites != null) {
            feeder = Sites.apply(sites, feeder, warnings);
        }
        if (loadScale != null || generationScale != null) {
            warnOfNothingToScale(feeder, warnings);
            feeder = feeder.withScaledLoads(
                    optional(loadScale).orElse(1), optional(generationScale).orElse(1));
        }
        return noRatings ? feeder.withoutRatings() : feeder;
    }

    private void warnOfNothingToScale(Feeder feeder, Consumer<String> warnings) {
        if (loadScale != null && IntStream.range(0, feeder.size()).allMatch(bus -> feeder.baseLoad(bus) == 0)) {
            warnings.accept(feeder.name() + ": --load-scale has nothing to scale, as no load draws real power.");
        }
        if (generationScale != null && IntStream.range(0, feeder.size()).allMatch(bus -> feeder.generation(bus) == 0)) {
            warnings.accept(
                    feeder.name() + ": --generation-scale has nothing to scale, as no generator gives real power.");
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

    private ReadOptions readOptions() {
        ReadOptions options = ReadOptions.DEFAULT;
        options = kv == null ? options : options.withKv(kv);
        options = root == null ? options : options.withRoot(root);
        options = loads == null ? options : options.withLoads(loads);
        options = sheet == null ? options : options.withSheet(sheet);
        options = loadsSheet == null ? options : options.withLoadsSheet(loadsSheet);
        options = columns == null ? options : options.withColumns(columns);
        options = loadsColumns == null ? options : options.withLoadsColumns(loadsColumns);
        options = decimalMark == null ? options : options.withDecimalMark(decimalMark);
        options = baseMva == null ? options : options.withBaseMva(baseMva);
        options = impedanceUnit == null ? options : options.withImpedanceUnit(impedanceUnit);
        options = lengthUnit == null ? options : options.withLengthUnit(lengthUnit);
        options = loadUnit == null ? options : options.withLoadUnit(loadUnit);
        return options;
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
