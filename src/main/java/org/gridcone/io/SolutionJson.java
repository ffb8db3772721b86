package org.gridcone.io;

import java.util.Map;
import org.gridcone.io.internal.solution.SolutionWriter;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verification;

/** Writes a solution with all that {@link SolutionFile} needs to judge it again. */
public final class SolutionJson {
    private SolutionJson() {}

    /**
     * The whole document.
     *
     * @param settings the options that shaped the feeder, by their names on the command line without the dashes
     */
    public static JsonObject of(Allocation allocation, Map<String, Object> settings) {
        return SolutionWriter.of(allocation, settings);
    }

    public static JsonObject verification(Verification verification) {
        return SolutionWriter.verification(verification);
    }

    /** The limits that are reached, by kind. */
    public static JsonObject binding(Allocation allocation) {
        return SolutionWriter.binding(allocation);
    }
}
