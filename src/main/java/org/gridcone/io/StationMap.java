package org.gridcone.io;

import java.util.Optional;
import java.util.function.Consumer;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.chargelog.StationBuses;
import org.gridcone.io.internal.sites.BusSites;

/** Gives each visit of a log its bus: by a map of stations, by the log's own column, or else by seed. */
public final class StationMap {
    private StationMap() {}

    /** The bus of each visit, from a table with {@code station,bus} that must have every station of the log. */
    public static int[] fromFile(String path, ChargingLog log, Feeder feeder, Consumer<String> warnings) {
        return StationBuses.fromFile(path, Optional.empty(), log, new BusSites(feeder), warnings);
    }

    /** Whether the log says itself where its vehicles are. */
    public static boolean namesBuses(ChargingLog log) {
        return StationBuses.namesBuses(log);
    }

    /** The bus of each visit, from the log's own column. */
    public static int[] fromLog(ChargingLog log, Feeder feeder) {
        return StationBuses.fromLog(log, new BusSites(feeder));
    }

    /** Deals the stations out over the shuffled sites, so that none gets a second before all have one. */
    public static int[] bySeed(long seed, ChargingLog log, Feeder feeder) {
        return StationBuses.bySeed(seed, log, new BusSites(feeder));
    }
}
