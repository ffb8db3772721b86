package org.gridcone.io;

import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.gridcone.io.internal.profile.ProfileTable;

/** Reads how the base load and the generation vary over a day. */
public final class DailyLoad {
    private DailyLoad() {}

    /** The factor on every base load, by the hour of the day from which it holds. */
    public static SortedMap<Double, Double> read(String path, Consumer<String> warnings) {
        return read(path, Optional.empty(), warnings);
    }

    /** The same, from the columns that are named as in {@code hour=1,factor=Last}, if any are. */
    public static SortedMap<Double, Double> read(String path, Optional<String> columns, Consumer<String> warnings) {
        return ProfileTable.ofLoad(path, columns, warnings).factors();
    }

    /**
     * The two profiles of one file.
     *
     * @param generation from its {@code pv} or {@code generation} column, if it has one
     */
    public record Profiles(SortedMap<Double, Double> load, Optional<SortedMap<Double, Double>> generation) {}

    /** The load's factors, with the generation's that stand beside them. */
    public static Profiles readWithGeneration(String path, Optional<String> columns, Consumer<String> warnings) {
        ProfileTable table = ProfileTable.ofLoad(path, columns, warnings);
        return new Profiles(table.factors(), table.generationBeside());
    }

    /** The factor on all generation, from a file's {@code pv} or {@code generation} column, or else its factors. */
    public static SortedMap<Double, Double> readGeneration(
            String path, Optional<String> columns, Consumer<String> warnings) {
        return ProfileTable.ofGeneration(path, columns, warnings).factors();
    }
}
