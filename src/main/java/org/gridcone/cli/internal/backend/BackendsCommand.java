package org.gridcone.cli.internal.backend;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.cli.internal.common.Version;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backends;
import org.gridcone.io.JsonObject;
import org.gridcone.tree.TreeAllocator;
import picocli.CommandLine.Command;

@Command(name = "backends", description = "List each backend with its version, or with why it cannot run and the cure.")
final class BackendsCommand extends BaseCommand {
    @Override
    public Integer call() {
        Map<String, Availability> backends = new LinkedHashMap<>();
        Backends.all().forEach(backend -> backends.put(backend.name(), backend.availability()));
        backends.put(TreeAllocator.NAME, Availability.of(Version.number()));
        print(() -> document(backends), () -> text(backends));
        return ExitCode.OK;
    }

    private static JsonObject document(Map<String, Availability> backends) {
        List<JsonObject> list = backends.entrySet().stream()
                .map(backend -> {
                    Availability state = backend.getValue();
                    return new JsonObject()
                            .put("name", backend.getKey())
                            .put("available", state.available())
                            .put("version", state.available() ? state.version() : null)
                            .put("reason", state.available() ? null : state.reason());
                })
                .toList();
        return JsonObject.document().put("backends", list);
    }

    private static String text(Map<String, Availability> backends) {
        TextTable table = new TextTable(3, "backend", "available", "version, or cause and cure");
        backends.forEach((name, state) -> table.row(
                name, state.available() ? "yes" : "no", state.available() ? state.version() : state.reason()));
        return table.toString();
    }
}
