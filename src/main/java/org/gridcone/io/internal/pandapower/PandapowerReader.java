package org.gridcone.io.internal.pandapower;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.pandapower.Frame.Element;

/** Reads a pandapower network as {@code runpp} sees it with the options that the file stores. Bus ids are the indices. */
public final class PandapowerReader {
    /** What pandapower writes for a bus with no upper voltage limit. */
    private static final double NO_MAX_VOLTAGE = 2;

    /** Voltage limits; 0 and infinity stand for none. */
    private record Band(double lower, double upper) {
        static final Band NONE = new Band(0, Double.POSITIVE_INFINITY);

        static Band of(Element element) {
            double max = element.number("max_vm_pu", NO_MAX_VOLTAGE);
            return new Band(element.number("min_vm_pu", 0), max < NO_MAX_VOLTAGE ? max : NONE.upper);
        }

        /** These limits where they are wider than the usual ones. */
        Band atLeastUsual() {
            double low = FeederBuilder.DEFAULT_MIN_VOLTAGE;
            double high = FeederBuilder.DEFAULT_MAX_VOLTAGE;
            return new Band(
                    lower > 0 ? Math.min(lower, low) : low, Double.isFinite(upper) ? Math.max(upper, high) : high);
        }

        Band either(Band other) {
            return new Band(Math.min(lower, other.lower), Math.max(upper, other.upper));
        }

        Band both(Band other) {
            return new Band(Math.max(lower, other.lower), Math.min(upper, other.upper));
        }
    }

    private final PandapowerFile file;
    private final Draft draft;
    /** Every bus, in service or not. */
    private final Set<String> buses = new HashSet<>();

    private PandapowerReader(String source, String text) {
        file = new PandapowerFile(source, text);
        draft = new Draft(source);
    }

    static Feeder read(String source, String text, List<String> opened, Consumer<String> warnings) {
        return new PandapowerReader(source, text).draft().buildSupplied(opened, warnings);
    }

    private Draft draft() {
        if (file.table("load").has("p_kw") || file.table("trafo").has("sn_kva")) {
            throw new InputException(
                    draft.source + ": this file is from pandapower 1. Load it in a later pandapower and"
                            + " save it again with to_json.");
        }
        for (String table : List.of("line", "trafo", "trafo3w", "impedance", "switch")) {
            for (Element branch : file.table(table).all()) {
                draft.names.nameBranch(branch.place(), branch.label());
                if (table.startsWith("trafo")) {
                    draft.names.markTransformer(branch.place());
                }
            }
        }
        Stream.concat(file.busGeodata().stream(), file.table("bus").all().stream())
                .forEach(bus -> draft.names.locate(
                        bus.id(), bus.position().x(), bus.position().y()));
        for (Element bus : file.table("bus").all()) {
            draft.names.nameBus(bus.id(), bus.label());
            if (!buses.add(bus.id())) {
                throw bus.refusal("the index is a duplicate. Give each bus its own.");
            }
            if (bus.inService()) {
                draft.bus(bus.id(), bus.positive("vn_kv"));
            } else {
                draft.remarks.add(
                        "buses out of service are left out, with all that is on them", draft.names.busLabel(bus.id()));
            }
        }
        PandapowerOptions options = new PandapowerOptions(draft.source, file, draft.remarks);
        PandapowerUnits units = new PandapowerUnits(file, options, draft, this::bus);
        units.add();
        new PandapowerBranches(file, options, draft, this::bus).add();
        addVoltageLimits(units);
        PandapowerSchema.check(file, draft.remarks);
        return draft;
    }

    private void addVoltageLimits(PandapowerUnits units) {
        Frame table = file.table("bus");
        Map<String, Band> bands = new LinkedHashMap<>();
        if (table.has("min_vm_pu") || table.has("max_vm_pu")) {
            table.inService().forEach(bus -> bands.put(bus.id(), Band.of(bus)));
        } else {
            draft.remarks.add(
                    "it gives no voltage limits, so they are 0.9 and 1.1 unless --vmin and --vmax say otherwise");
        }
        for (Element trafo : file.table("trafo3w").inService()) {
            // A star point is no real bus, so it is given as much room as any of the terminals.
            Stream.of("hv_bus", "mv_bus", "lv_bus")
                    .map(column -> bands.get(bus(trafo, column)))
                    .filter(Objects::nonNull)
                    .map(Band::atLeastUsual)
                    .reduce(Band::either)
                    .ifPresent(band -> bands.put(PandapowerTransformers.star(trafo), band));
        }
        units.each("gen", (generator, bus) -> {
            Band own = Band.of(generator);
            if (!own.equals(Band.NONE)) {
                bands.merge(bus, own, Band::both);
            }
        });
        bands.keySet().removeAll(units.roots);
        bands.forEach((bus, band) -> draft.voltageLimits(bus, band.lower, band.upper));
    }

    private String bus(Element element, String column) {
        String bus = element.reference(column);
        if (!buses.contains(bus)) {
            throw element.refusal("unknown bus " + bus + " in " + column + ". Add the bus, or drop the element.");
        }
        return bus;
    }
}
