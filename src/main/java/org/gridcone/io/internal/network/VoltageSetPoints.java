package org.gridcone.io.internal.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.internal.Equipment.SetPoint;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Remarks;

/** The generators that control voltage. Those on one busbar act as one. */
final class VoltageSetPoints {
    private final List<SetPoint> generators = new ArrayList<>();
    private boolean limited;

    void add(String bus, double voltage, double minReactive, double maxReactive) {
        generators.add(new SetPoint(bus, voltage, minReactive, maxReactive));
    }

    void enforceLimits() {
        limited = true;
    }

    void keep(Predicate<String> bus) {
        generators.removeIf(generator -> !bus.test(generator.bus()));
    }

    List<SetPoint> forEachBusbar(String source, Groups tied) {
        Collection<SetPoint> busbars = merged(source, tied);
        Limit.CONTROLLED_BUSES.check(busbars.size(), source);
        return busbars.stream()
                .map(one -> limited
                        ? one
                        : new SetPoint(one.bus(), one.voltage(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                .toList();
    }

    /** Reports each output, which is what the feeder with voltage control has more than the one without. */
    void report(Feeder without, Feeder with, Groups tied, Remarks remarks) {
        for (SetPoint generator : merged(with.name(), tied)) {
            int bus = with.indexOf(generator.bus());
            double output = without.netReactiveLoad(bus) - with.netReactiveLoad(bus);
            boolean beyond = !limited && (output < generator.minReactive() || output > generator.maxReactive());
            remarks.add(
                    "voltage-controlled buses are fixed at their output at base load"
                            + (limited ? ", within their reactive limits," : ",")
                            + " and do not respond to charging; with the file's own loads and source voltage",
                    String.format(
                            Locale.ROOT,
                            "bus %s at %.1f kvar%s",
                            generator.bus(),
                            output,
                            beyond ? " (beyond its generator's limits)" : ""));
        }
    }

    private Collection<SetPoint> merged(String source, Groups tied) {
        Map<String, SetPoint> busbars = new LinkedHashMap<>();
        for (SetPoint generator : generators) {
            busbars.merge(tied.leader(generator.bus()), generator, (a, b) -> {
                if (a.voltage() != b.voltage()) {
                    throw new InputException(source + ", voltage-controlled bus " + a.bus() + ": its generators are set"
                            + " to different voltages. Give the generator a fixed reactive power instead.");
                }
                return new SetPoint(
                        a.bus(), a.voltage(), a.minReactive() + b.minReactive(), a.maxReactive() + b.maxReactive());
            });
        }
        return busbars.values();
    }
}
