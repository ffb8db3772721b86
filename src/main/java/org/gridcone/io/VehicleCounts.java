package org.gridcone.io;

import java.util.function.Consumer;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.sites.BusSites;
import org.gridcone.io.internal.sites.VehicleList;

/** Reads how many vehicles are charging at each bus. */
public final class VehicleCounts {
    private VehicleCounts() {}

    /**
     * The count at each bus, by the bus's number. Their sum fits an {@code int}.
     *
     * @param spec ids or names, as in {@code 5=2,Church Lane=1}; {@code all=N} for every site that is not named; or the path of a table
     */
    public static int[] parse(String spec, Feeder feeder, Consumer<String> warnings) {
        return VehicleList.read(spec, warnings).counts(new BusSites(feeder));
    }
}
