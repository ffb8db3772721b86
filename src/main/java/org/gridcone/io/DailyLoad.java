package org.gridcone.io;

import java.util.SortedMap;
import java.util.function.Consumer;
import org.gridcone.io.internal.profile.ProfileTable;

/** Reads how the base load varies over a day. */
public final class DailyLoad {
    private DailyLoad() {}

    /** The factor on every base load, by the hour of the day from which it holds. */
    public static SortedMap<Double, Double> read(String path, Consumer<String> warnings) {
        return ProfileTable.read(path, warnings);
    }
}
