package org.gridcone.cli.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.feeder.Feeder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Show what was understood of a network, and what was left out.")
final class InspectCommand extends BaseCommand {
    @Parameters(paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Mixin
    private NetworkOptions networkOptions;

    @Override
    public Integer call() {
        List<String> warnings = new ArrayList<>();
        Feeder feeder = networkOptions.read(network, warnings::add);
        // The text lists them itself.
        if (json) {
            warnings.forEach(this::warn);
        }
        Inspection inspection = new Inspection(feeder, warnings);
        print(inspection::document, inspection::text);
        return ExitCode.OK;
    }
}
