package org.gridcone.cli.internal.backend;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.cli.internal.common.Version;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.internal.Registry;
import org.gridcone.internal.BackendNames;
import org.gridcone.io.JsonObject;
import org.gridcone.tree.TreeAllocator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "backends", description = "List each backend with its version, or with why it cannot run and the cure.")
final class BackendsCommand extends BaseCommand {
    @Parameters(
            paramLabel = "NAME",
            description = "More to list, such as exec:FILE or py:NAME@PYTHON. Each is started and asked.")
    private List<String> more = new ArrayList<>();

    @Override
    public Integer call() {
        List<Backend> plugIns = Stream.concat(Registry.usualPlugIns().stream(), more.stream())
                .flatMap(name -> Registry.find(BackendNames.known(name)).stream())
                .toList();
        // Each waits for a process of its own.
        plugIns.parallelStream().forEach(Backend::availability);
        Map<String, Availability> backends = new LinkedHashMap<>();
        Backends.all().forEach(backend -> backends.put(backend.name(), backend.availability()));
        backends.put(TreeAllocator.NAME, Availability.of(Version.number()));
        plugIns.forEach(backend -> backends.put(backend.name(), backend.availability()));
        Registry.faults().forEach(fault -> warn(fault + "."));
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
                name,
                state.available() ? "yes" : "no",
                state.available() ? state.version() : state.reason().replace("\n ", "")));
        return table.toString();
    }
}
