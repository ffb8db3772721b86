package org.gridcone.internal;

import java.util.LinkedHashSet;
import java.util.List;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.feeder.internal.Names;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Device;
import org.gridcone.phases.internal.model.PhaseModel;

/** A circuit's tree of buses as a feeder, to name and draw it. It has loads and sites but no impedance, so never solve it. */
public final class Outline {
    /** A feeder's root can be no site, so where one is needed this stands before it. No bus of a script has a dot. */
    private static final String SOURCE = "vsource.source";

    private Outline() {}

    /** Its buses have the circuit's ids, but numbers of their own. */
    public static Feeder of(PhaseModel model) {
        List<Bus> buses = model.network().buses();
        FeederBuilder builder = Feeder.builder(model.name(), PowerUnit.KILOWATT);
        boolean behindSource = buses.stream().allMatch(bus -> bus.parent() < 0)
                || model.sites().stream().anyMatch(site -> buses.get(site.bus()).parent() < 0);
        Names names = new Names();
        model.network().wiring().positions().forEach((bus, at) -> names.locate(bus, at.x(), at.y()));
        for (Bus bus : buses) {
            names.nameBus(bus.id(), bus.id());
            if (bus.parent() >= 0) {
                builder.branch(Branch.line(buses.get(bus.parent()).id(), bus.id(), 0, 0, bus.id()));
                names.nameBranch(bus.id(), String.join(", ", new LinkedHashSet<>(bus.feeds())));
                if (bus.feeds().stream().anyMatch(element -> element.matches("(transformer|autotrans)\\..*"))) {
                    names.markTransformer(bus.id());
                }
            } else if (behindSource) {
                builder.root(SOURCE, model.rootVoltage()).line(SOURCE, bus.id(), 0, 0);
            } else {
                builder.root(bus.id(), model.rootVoltage());
            }
            builder.nominalKv(bus.id(), Math.sqrt(3) * bus.baseVolts() / 1000);
        }
        for (Device device : model.devices()) {
            double scale = device.generates() ? model.generationScale() : model.loadScale();
            for (Device.Draw draw : device.draws()) {
                builder.load(buses.get(device.bus()).id(), scale * draw.kw(), scale * draw.kvar());
            }
        }
        Equipment equipment = new Equipment(names);
        equipment.movedLimits.addAll(model.movedLimits());
        return builder.build(equipment)
                .withSites(model.sites().stream()
                        .map(site -> buses.get(site.bus()).id())
                        .toList());
    }
}
