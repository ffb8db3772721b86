package org.gridcone.io;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.gridcone.allocation.Demand;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.solution.SolutionReader;
import org.gridcone.verify.StoredSolution;

/** A saved solution, gridcone's or anyone's. Any verdict, total or voltage in it is ignored. */
public final class SolutionFile {
    private final SolutionReader reader;

    private SolutionFile(SolutionReader reader) {
        this.reader = reader;
    }

    /** Reads a file; whatever is not a solution is an {@link InputException}. */
    public static SolutionFile read(String path) {
        return new SolutionFile(SolutionReader.read(path));
    }

    /** A top-level text, such as {@code model} or {@code protocol}. */
    public Optional<String> text(String name) {
        return reader.text(name);
    }

    /** The most that one vehicle could draw. */
    public OptionalDouble chargerLimit() {
        return reader.chargerLimit();
    }

    /** The options that shaped the feeder, by their names on the command line without the dashes. */
    public Map<String, String> settings() {
        return reader.settings();
    }

    public Demand demand(Feeder feeder) {
        return reader.demand(feeder);
    }

    /** The powers, blocks and any flows and multipliers, matched to the feeder's buses and lines. */
    public StoredSolution solution(Feeder feeder) {
        return reader.solution(feeder);
    }
}
