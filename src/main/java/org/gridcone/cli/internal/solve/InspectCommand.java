package org.gridcone.cli.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.LoadedNetwork;
import org.gridcone.cli.internal.common.NetworkOptions;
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
        LoadedNetwork loaded = networkOptions.load(network, warnings::add);
        loaded.warnIfUnbalanced(warnings::add);
        // The text lists them itself.
        if (json) {
            warnings.forEach(this::warn);
        }
        if (loaded.eachPhase().isPresent()) {
            PhaseInspection inspection = new PhaseInspection(loaded.eachPhase().get(), warnings);
            print(inspection::document, inspection::text);
        } else {
            Inspection inspection = new Inspection(loaded.feeder(), loaded.symmetrical(), warnings);
            print(inspection::document, inspection::text);
        }
        return ExitCode.OK;
    }
}
