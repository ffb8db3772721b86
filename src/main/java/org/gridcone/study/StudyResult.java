package org.gridcone.study;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.internal.Phases;
import org.gridcone.simulation.Counts;

/**
 * All that a sweep or a reproduction found.
 *
 * @param settings names and values for the reader, in order
 * @param runs the number of runs behind the result
 * @param resumedRuns those of them that were already stored when this command began
 * @param counts over all the runs
 * @param elapsed this command's wall-clock time, on {@code threads} threads
 * @param runTime the time of all the runs added up, whenever and wherever they ran
 * @param networks a sweep's feeder, or a reproduction's {@code sce47} and {@code sce56}
 * @param traces a reproduction's runs of {@code N(t)} on {@code sce47} and {@code sce47-full}
 * @param acComparison a reproduction's feeders again with {@code ac} physics, on fewer and shorter runs
 */
public record StudyResult(
        Kind kind,
        Map<String, String> settings,
        int runs,
        int resumedRuns,
        Counts counts,
        Duration elapsed,
        int threads,
        Duration runTime,
        List<NetworkResult> networks,
        List<TraceSet> traces,
        List<NetworkResult> acComparison) {

    /** Which command made the study. */
    public enum Kind {
        SWEEP,
        REPRODUCTION,
        QUICK_REPRODUCTION
    }

    public StudyResult {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        networks = List.copyOf(networks);
        traces = List.copyOf(traces);
        acComparison = List.copyOf(acComparison);
    }

    public boolean isReproduction() {
        return kind != Kind.SWEEP;
    }

    /** The model that answered. */
    public Phases phases() {
        return settings.containsKey(Manifest.PHASES) ? Phases.EACH : Phases.BALANCED;
    }

    public boolean isQuick() {
        return kind == Kind.QUICK_REPRODUCTION;
    }
}
