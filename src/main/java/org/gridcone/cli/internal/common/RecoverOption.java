package org.gridcone.cli.internal.common;

import org.gridcone.internal.PowerGrid;
import picocli.CommandLine.Option;

/** {@code --recover}, for the commands that want deliverable powers and not a study of the relaxation. */
public final class RecoverOption {
    public static final String NAME = "recover";

    @Option(
            names = "--" + NAME,
            description = "Where the relaxation is inexact, accept a deliverable local optimum: the verdict 'local'.")
    private boolean recover;

    public PowerGrid applyTo(PowerGrid grid) {
        return grid.recover(recover);
    }
}
