package org.gridcone.io.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.io.internal.opendss.snapshot.Part;
import org.gridcone.io.internal.opendss.snapshot.Phasors;
import org.gridcone.io.internal.opendss.snapshot.Supply;
import org.gridcone.phases.internal.wiring.Wiring.Terminal;

/**
 * The conductors of a linear element or a source that meet the circuit. A terminal that is open, dead or all at ground
 * is left out, so an open tie closes no loop and still draws its charging current. An open conductor leads to ground
 * with no admittance.
 */
final class Conductors {
    private final Part part;
    private final int each;
    private final List<Integer> ports = new ArrayList<>();

    Conductors(Part part, Supply supply) {
        this.part = part;
        each = part.conductors();
        for (int port = 0; port < part.ports().size(); port++) {
            if (supply.reaches(part.bus(port))
                    && !part.isOpen(port)
                    && conductorsOf(port).anyMatch(k -> node(k) != 0)) {
                ports.add(port);
            }
        }
    }

    List<Terminal> terminals() {
        return ports.stream()
                .map(port -> new Terminal(
                        part.bus(port),
                        conductorsOf(port).mapToObj(this::node).toList(),
                        conductorsOf(port).mapToObj(this::rating).toList()))
                .toList();
    }

    List<Complex> admittance() {
        int n = each * part.ports().size();
        int[] kept = ports.stream().flatMapToInt(this::conductorsOf).toArray();
        Complex[] all = new Complex[n * n];
        Arrays.fill(all, Complex.ZERO);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (part.isClosed(i) && part.isClosed(j)) {
                    int at = joined(i) * n + joined(j);
                    all[at] = all[at].add(Phasors.at(part.admittance(), i * n + j));
                }
            }
        }
        List<Complex> rows = new ArrayList<>(kept.length * kept.length);
        for (int i : kept) {
            for (int j : kept) {
                rows.add(all[i * n + j]);
            }
        }
        return rows;
    }

    /** Into each conductor of each terminal, as the engine found them. */
    List<List<Complex>> currents() {
        return ports.stream()
                .map(port -> conductorsOf(port)
                        .mapToObj(k -> Phasors.at(part.currents(), k))
                        .toList())
                .toList();
    }

    private IntStream conductorsOf(int port) {
        return IntStream.range(port * each, (port + 1) * each);
    }

    /** The far ends of an autotransformer's series winding are listed at its first terminal, and lie on its second. */
    private int joined(int conductor) {
        boolean isFarEnd = part.kind().equals("autotrans") && conductor >= part.phases() && conductor < each;
        return isFarEnd ? conductor - part.phases() + each : conductor;
    }

    private int node(int conductor) {
        return part.isClosed(conductor) && joined(conductor) == conductor ? part.node(conductor) : 0;
    }

    private double rating(int conductor) {
        if (part.kind().equals("line") && part.value("normamps") > 0) {
            return part.value("normamps");
        }
        int winding = conductor / each;
        // Both ends of a single coil carry its current, and either may be the grounded one.
        boolean isCoil = part.phases() == 1 ? node(conductor) != 0 : conductor % each < part.phases();
        if (!part.isTransformer() || !isCoil || part.value("normhkva") <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double kva = part.value("kvas", winding) * part.value("normhkva") / part.value("kvas", 0);
        return kva / part.phases() / (part.value("kvs", winding) / (part.phases() == 1 ? 1 : Math.sqrt(3)));
    }
}
