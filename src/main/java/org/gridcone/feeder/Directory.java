package org.gridcone.feeder;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gridcone.feeder.internal.Names;
import org.gridcone.feeder.internal.Names.Position;
import org.jspecify.annotations.Nullable;

/** A file's names and coordinates by the number of the bus, or of the line into it. Every copy of a feeder shares one. */
final class Directory {
    final @Nullable String[] busNames;
    final @Nullable String[] branchNames;
    final @Nullable Position[] positions;
    final boolean[] transformer;

    private final Map<String, List<Integer>> byName = new HashMap<>();

    Directory(Topology topology, Names names) {
        int size = topology.ids.size();
        busNames = new String[size];
        branchNames = new String[size];
        positions = new Position[size];
        transformer = new boolean[size];
        for (int bus = 0; bus < size; bus++) {
            String name = names.bus(topology.ids.get(bus));
            busNames[bus] = name;
            positions[bus] = names.position(topology.ids.get(bus));
            if (name != null) {
                byName.computeIfAbsent(key(name), key -> new ArrayList<>()).add(bus);
            }
            if (topology.parent[bus] >= 0) {
                branchNames[bus] = names.branch(topology.feeding[bus]);
                transformer[bus] = names.isTransformer(topology.feeding[bus]);
            }
        }
    }

    /** The buses with just this name; failing those, the buses whose names read the same in any case and spacing. */
    List<Integer> named(String name) {
        List<Integer> alike = byName.getOrDefault(key(name), List.of());
        List<Integer> exact =
                alike.stream().filter(bus -> name.equals(busNames[bus])).toList();
        return exact.isEmpty() ? alike : exact;
    }

    private static String key(String name) {
        return Normalizer.normalize(Names.printable(name), Normalizer.Form.NFC)
                .replaceAll("\\h+", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }
}
