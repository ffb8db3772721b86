package org.gridcone.io.internal.opendss.snapshot;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.internal.Names;
import org.gridcone.io.internal.network.Switching;
import org.jspecify.annotations.Nullable;

/** A circuit's closed lines and transformers, for {@code --open} to name and for the advice on a loop. */
public final class Switchgear {
    private Switchgear() {}

    /** A place is an element's full name. Until the circuit is solved, impedances count as zero. */
    public static Switching of(String source, List<Part> parts, Map<String, Snapshot.Bus> buses) {
        Names names = new Names();
        Switching switching = new Switching(source, names);
        for (Part part : parts) {
            if (part.isSource() && !part.isOpen(0)) {
                switching.source(part.bus(0));
            } else if (Part.isLinear(part.kind()) && !part.isOpen(0)) {
                names.nameBranch(part.name(), part.name().substring(part.kind().length() + 1));
                for (int port = 1; port < part.ports().size(); port++) {
                    if (!part.isOpen(port) && !part.bus(port).equals(part.bus(0))) {
                        switching.add(
                                Branch.line(part.bus(0), part.bus(port), impedance(part, port, buses), 0, part.name()),
                                part.isTransformer() ? Switching.TRANSFORMER : Math.min(Switching.LINE, part.phases()));
                    }
                }
            }
        }
        return switching;
    }

    /** The refusal of a circuit, with the options that break its loops and take the supply from no conductor. */
    public static InputException advised(InputException refusal, String source, Snapshot snapshot) {
        Switching switching = of(source, snapshot.parts(), snapshot.buses());
        for (Part load : snapshot.parts()) {
            if (load.kind().equals("load")) {
                Phasors.legPowers(snapshot, load, source)
                        .forEach(kva -> switching.load(load.bus(0), kva.getReal(), kva.getImaginary()));
            }
        }
        Supply before = new Supply(snapshot.parts());
        return switching.advised(refusal, opened -> {
            Supply after = new Supply(snapshot.parts().stream()
                    .filter(part -> !opened.contains(part.name()))
                    .toList());
            return snapshot.buses().values().stream()
                    .allMatch(bus -> IntStream.of(bus.nodes())
                            .allMatch(node -> after.reaches(bus.id(), node) || !before.reaches(bus.id(), node)));
        });
    }

    /** Roughly, for all phases together and over the squared voltage, so that voltage levels compare. */
    private static double impedance(Part part, int port, Map<String, Snapshot.Bus> buses) {
        if (part.admittance().length == 0) {
            return 0;
        }
        double power = part.phases()
                * Phasors.at(part.admittance(), port * part.conductors()).abs()
                * volts(buses.get(part.bus(0)))
                * volts(buses.get(part.bus(port)));
        return power > 0 ? 1 / power : 0;
    }

    private static double volts(Snapshot.@Nullable Bus bus) {
        return bus == null
                ? 0
                : IntStream.of(bus.nodes()).mapToDouble(bus::magnitude).max().orElse(0);
    }
}
