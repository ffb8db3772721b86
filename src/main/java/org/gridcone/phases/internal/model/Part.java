package org.gridcone.phases.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.phases.internal.wiring.Wiring;

/**
 * The conductors of an element whose buses its admittance joins. An open switch has two parts, and so joins nothing.
 *
 * @param order the number of rows of the whole element's admittance
 */
record Part(String element, List<Pin> pins, List<Complex> admittance, int order) {

    /**
     * One conductor at one terminal.
     *
     * @param bus its index in the wiring
     * @param row in the element's admittance
     */
    record Pin(int terminal, int conductor, int bus, int node, double amperes, int row) {}

    static List<Part> of(Wiring.Element element, Map<String, Integer> buses) {
        List<Pin> pins = pins(element.terminals(), buses);
        Part whole = new Part(element.name(), pins, element.admittance(), pins.size());
        Unions joined = new Unions(pins.size());
        for (Pin one : pins) {
            for (Pin other : pins) {
                if (one.bus == other.bus || whole.couples(one, other)) {
                    joined.join(one.row, other.row);
                }
            }
        }
        Map<Integer, List<Pin>> groups = new LinkedHashMap<>();
        pins.forEach(pin -> groups.computeIfAbsent(joined.find(pin.row), key -> new ArrayList<>())
                .add(pin));
        return groups.values().stream()
                .filter(group -> group.stream().anyMatch(pin -> pin.node != 0))
                .map(group -> new Part(element.name(), group, element.admittance(), pins.size()))
                .toList();
    }

    static Part of(Wiring.Source source, Map<String, Integer> buses) {
        List<Pin> pins = pins(List.of(source.terminal()), buses);
        return new Part(source.name(), pins, source.admittance(), pins.size());
    }

    private static List<Pin> pins(List<Wiring.Terminal> terminals, Map<String, Integer> buses) {
        List<Pin> pins = new ArrayList<>();
        for (int t = 0; t < terminals.size(); t++) {
            Wiring.Terminal terminal = terminals.get(t);
            for (int c = 0; c < terminal.nodes().size(); c++) {
                // A terminal that lies wholly on ground may name a bus that has no node, and so is not listed.
                int bus = buses.getOrDefault(terminal.bus(), -1);
                int node = bus < 0 ? 0 : terminal.nodes().get(c);
                pins.add(new Pin(t, c, bus, node, terminal.amperes().get(c), pins.size()));
            }
        }
        return pins;
    }

    Complex admittance(Pin into, Pin from) {
        return admittance.get(into.row * order + from.row);
    }

    boolean couples(Pin one, Pin other) {
        Complex entry = admittance(one, other);
        return one.node != 0 && other.node != 0 && (entry.getReal() != 0 || entry.getImaginary() != 0);
    }

    int[] buses() {
        return pins.stream()
                .filter(pin -> pin.node != 0)
                .mapToInt(Pin::bus)
                .distinct()
                .toArray();
    }
}
