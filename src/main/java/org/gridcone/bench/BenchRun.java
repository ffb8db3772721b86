package org.gridcone.bench;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A finished benchmark.
 *
 * @param versions of gridcone and of each backend, by name
 * @param settings whatever decides the problems and their limits, by the name of its option without the dashes
 */
public record BenchRun(
        Instant started,
        Instant ended,
        Machine machine,
        Map<String, String> versions,
        Map<String, Object> settings,
        List<Result> results) {

    /** Each entrant over all feeders, then each over all CBF files. */
    public List<Standing> standings() {
        return Stream.of(true, false)
                .flatMap(feeders -> Standing.of(results, feeders).stream())
                .toList();
    }

    /** A sentence for each pair of entrants whose answers to the same problem cannot both be right. */
    public List<String> disagreements() {
        return Disagreement.among(results);
    }
}
