package org.gridcone.phases.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.wiring.Wiring;

/**
 * A load or generator, before any scale.
 *
 * @param name with its class
 * @param draws on its supplied legs only
 */
public record Device(String name, int bus, boolean generates, List<Draw> draws) {
    /** What one leg draws; negative where it generates. */
    public record Draw(Leg leg, double kw, double kvar) {}

    static Device of(Wiring.Device device, Wiring.Bus wired, Network network, Consumer<String> notes) {
        int bus = network.indexOf(device.bus()).orElseThrow();
        List<Draw> draws = new ArrayList<>();
        for (Wiring.Leg each : device.legs()) {
            Optional<Leg> leg = network.leg(bus, each.from(), each.to());
            String place = network.wiring().name() + ", " + device.name() + ": nodes " + each.from() + " and "
                    + each.to() + " of bus " + device.bus();
            if (Wiring.isUnsupplied(volts(wired, each.from()).subtract(volts(wired, each.to())), wired.baseVolts())) {
                notes.accept(place + " have no voltage between them, so that leg draws nothing and has no limits.");
            } else if (leg.isPresent()) {
                draws.add(new Draw(leg.get(), each.kw(), each.kvar()));
            } else {
                throw new InputException(place + " are joined by no supply, as when a star point is left floating."
                        + " Ground the star point, connect the device in delta, or check the bus's base voltage.");
            }
        }
        return new Device(device.name(), bus, device.generates(), List.copyOf(draws));
    }

    private static Complex volts(Wiring.Bus bus, int node) {
        int index = bus.nodes().indexOf(node);
        return index < 0 ? Complex.ZERO : bus.volts().get(index);
    }
}
