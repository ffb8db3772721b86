package org.gridcone.io;

import java.util.function.Consumer;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.sites.SiteList;

/** Reads which buses have chargers. */
public final class Sites {
    private Sites() {}

    /**
     * The feeder with chargers at these buses alone.
     *
     * @param spec ids or names, as in {@code 5,12,Church Lane}; {@code loads} for every bus with a base load; or the path of a file that holds such
     *     a list, or a table with a {@code bus} column
     */
    public static Feeder apply(String spec, Feeder feeder, Consumer<String> warnings) {
        return SiteList.apply(spec, feeder, warnings);
    }
}
