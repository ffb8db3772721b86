package org.gridcone.io.internal.opendss.snapshot;

import java.io.Serializable;
import java.util.List;

/**
 * A script to read.
 *
 * @param name the master file as the user wrote it
 * @param folder the absolute folder from which that name is meant
 * @param opened the lines to take out, as {@code --open} names them
 * @param afterFreeze further script lines, which are run once the controls are frozen
 */
public record Request(String name, String folder, String text, List<String> opened, List<String> afterFreeze)
        implements Serializable {
    /** The files in the process's folder. The answer is a {@link Snapshot} or the text of a refusal. */
    public static final String REQUEST_FILE = "request";

    public static final String ANSWER_FILE = "answer";
    /** Its first line says where the engine is at work, for the message if it never answers. */
    public static final String PLACE_FILE = "place";
}
