package org.gridcone.cli.internal.common;

import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Protocol;
import org.gridcone.conic.BlockForm;
import org.gridcone.feeder.Physics;
import org.gridcone.internal.Phases;
import picocli.CommandLine;

/** How every argument is read: names in any case, and "@name" as text, not as a file of arguments. */
public final class Conventions {
    private Conventions() {}

    public static CommandLine applyTo(CommandLine line) {
        return line.setExpandAtFiles(false)
                .registerConverter(Protocol.class, text -> Choice.among(Protocol.values(), text))
                .registerConverter(Phases.class, text -> Choice.among(Phases.values(), text))
                .registerConverter(Physics.class, text -> Choice.among(Physics.values(), text))
                .registerConverter(BlockForm.class, text -> Choice.among(BlockForm.values(), text))
                .registerConverter(Logarithm.class, text -> Choice.among(Logarithm.values(), text))
                .registerConverter(Formulation.class, text -> Choice.among(Formulation.values(), text));
    }
}
