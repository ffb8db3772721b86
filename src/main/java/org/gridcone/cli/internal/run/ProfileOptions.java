package org.gridcone.cli.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.PowerGrid;
import org.gridcone.io.DailyLoad;
import org.gridcone.simulation.LoadProfile;
import org.gridcone.simulation.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which base load and generation vary over each day. */
final class ProfileOptions {
    private static final String CONSTANT = "constant";

    @Option(
            names = "--load-profile",
            paramLabel = "FILE",
            description = "A table with hour,factor, by which the base load varies over each day.")
    private @Nullable String load;

    @Option(
            names = "--generation-profile",
            paramLabel = "FILE",
            description = "The same for generation, or 'constant'. Default: the load profile's 'pv' or 'generation'"
                    + " column, or else constant.")
    private @Nullable String generation;

    @Option(
            names = "--load-profile-columns",
            paramLabel = "COLUMNS",
            description = "The load profile's columns, by heading or number: hour=1,factor=Last,generation=3.")
    private @Nullable String loadColumns;

    @Option(
            names = "--generation-profile-columns",
            paramLabel = "COLUMNS",
            description = "The same for the generation profile: hour=1,factor=2.")
    private @Nullable String generationColumns;

    private boolean ignoresColumn;

    Setup setup(PowerGrid problem, double battery, Consumer<String> warnings) {
        if ((loadColumns != null && load == null) || (generationColumns != null && generation == null)) {
            String profile = loadColumns != null && load == null ? "--load-profile" : "--generation-profile";
            throw new InputException(
                    profile + "-columns applies only to a file given with " + profile + ". Leave it out.");
        }
        Feeder feeder = problem.scenario().feeder();
        boolean generates = IntStream.range(0, feeder.size()).anyMatch(bus -> feeder.generation(bus) != 0);
        LoadProfile ofLoad = LoadProfile.FLAT;
        LoadProfile ofGeneration = generation == null ? null : named(generation, feeder, generates, warnings);
        if (load != null) {
            ModelOptions.requireKilowatts(feeder, "--load-profile");
            if (IntStream.range(0, feeder.size()).allMatch(bus -> feeder.baseLoad(bus) == 0)) {
                warnings.accept(feeder.name() + " has no base load for --load-profile to vary.");
            }
            if (generates && ofGeneration == null && !ignoresColumn) {
                DailyLoad.Profiles both =
                        DailyLoad.readWithGeneration(load, Optional.ofNullable(loadColumns), warnings);
                ofLoad = new LoadProfile(both.load());
                ofGeneration = both.generation().map(LoadProfile::new).orElse(null);
            } else {
                ofLoad = new LoadProfile(DailyLoad.read(load, Optional.ofNullable(loadColumns), warnings));
            }
        }
        if (ofGeneration == null && generates && feeder.unit() == PowerUnit.KILOWATT) {
            warnings.accept("the generation of " + feeder.name() + " is constant, by night as by day"
                    + (ignoresColumn
                            ? ", as in the runs that an earlier release stored. In a new folder, give"
                            : ". Give")
                    + " its day with --generation-profile FILE, or confirm this with --generation-profile " + CONSTANT
                    + ".");
        }
        return new Setup(problem, battery, ofLoad, ofGeneration == null ? LoadProfile.FLAT : ofGeneration);
    }

    /** Leaves a load profile's column of generation unused, unless an option says otherwise. Gives the words for that. */
    List<String> ignoreGenerationColumn() {
        ignoresColumn = true;
        return generation == null ? List.of("--generation-profile=" + CONSTANT) : List.of();
    }

    private LoadProfile named(String file, Feeder feeder, boolean generates, Consumer<String> warnings) {
        if (file.equals(CONSTANT)) {
            return LoadProfile.FLAT;
        }
        ModelOptions.requireKilowatts(feeder, "--generation-profile");
        if (!generates) {
            warnings.accept(feeder.name() + " has no generation for --generation-profile to vary.");
        }
        return new LoadProfile(DailyLoad.readGeneration(file, Optional.ofNullable(generationColumns), warnings));
    }
}
