package org.gridcone.hosting;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.gridcone.allocation.Objective;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.wiring.Wiring;

/** Seeded networks with buses 0, 1, 2 and so on, in which the line into one bus may be built twice. */
final class Drawn {
    /** {@code -Dgridcone.drawn=N} tries N times as many. */
    static final int MORE = Integer.getInteger("gridcone.drawn", 1);

    /** No line is built twice. */
    static final int AS_IT_IS = -1;

    private static final double VOLTS = 400 / Math.sqrt(3);
    private static final List<Integer> NODES = List.of(1, 2, 3);

    private Drawn() {}

    /** By its seed, it has a free root, shunts and taps, generation, or lines that are all alike, so that limits tie. */
    static Feeder feeder(int seed, int buses, int twice) {
        SplittableRandom random = new SplittableRandom(seed);
        FeederBuilder builder = Feeder.builder("seed " + seed, PowerUnit.KILOWATT);
        builder = seed % 3 == 0 ? builder.root("0") : builder.root("0", 1.02);
        boolean alike = seed % 5 == 4;
        for (int bus = 1; bus < buses; bus++) {
            int copies = bus == twice ? 2 : 1;
            double r = alike ? 2e-4 / buses : StrictMath.pow(10, random.nextDouble(-4, -2.7)) / buses;
            double x = alike ? r : r * random.nextDouble(0.1, 2);
            double rating =
                    random.nextInt(3) > 0 ? Double.POSITIVE_INFINITY : alike ? 300 : random.nextDouble(150, 900);
            Admittance shunt = seed % 5 == 1 ? new Admittance(0.2, random.nextDouble(60.0 / buses)) : Admittance.NONE;
            String parent = "" + (random.nextBoolean() ? bus - 1 : random.nextInt(bus));
            builder.branch(new Branch(
                    new Branch.End(parent, shunt.times(copies), rating * copies),
                    new Branch.End("" + bus, shunt.times(copies), rating * copies),
                    r / copies,
                    x / copies,
                    seed % 5 == 1 && bus == 2 ? 0.98 : 1,
                    ""));
            double load = alike ? 40 : random.nextDouble(seed % 5 == 2 ? -150 : 0, 80);
            builder.load("" + bus, load / buses, alike ? 0 : random.nextDouble(20) / buses);
        }
        return builder.build();
    }

    /** Coupled three-wire lines, some rated, with a single-phase load or generator at each bus, which is its site. */
    static PhaseGrid circuit(int seed, int size, int twice) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Complex> volts = NODES.stream()
                .map(node -> ComplexUtils.polar2Complex(VOLTS, -2 * Math.PI / 3 * (node - 1)))
                .toList();
        List<Wiring.Bus> buses = new ArrayList<>(List.of(new Wiring.Bus("0", VOLTS, NODES, volts)));
        List<Wiring.Element> lines = new ArrayList<>();
        List<Wiring.Device> loads = new ArrayList<>();
        boolean alike = seed % 4 == 3;
        for (int bus = 1; bus < size; bus++) {
            buses.add(new Wiring.Bus("" + bus, VOLTS, NODES, volts));
            double ohms = (alike ? 0.3 : StrictMath.pow(10, random.nextDouble(-1, 0))) / size;
            Complex self = new Complex(ohms, ohms * (alike ? 0.3 : random.nextDouble(0.1, 2)));
            double amperes = random.nextInt(3) > 0 ? Double.POSITIVE_INFINITY : alike ? 90 : random.nextDouble(60, 300);
            List<Wiring.Terminal> ends =
                    List.of(end(random.nextBoolean() ? bus - 1 : random.nextInt(bus), amperes), end(bus, amperes));
            List<Complex> admittance = series(self, alike ? 0.4 : random.nextDouble(0.6), 2);
            lines.add(new Wiring.Element("line.l" + bus, ends, admittance));
            if (bus == twice) {
                lines.add(new Wiring.Element("line.second", ends, admittance));
            }
            Wiring.Leg leg = new Wiring.Leg(1 + random.nextInt(3), 0, random.nextDouble(-4, 10) / size, 0);
            loads.add(new Wiring.Device("load.x" + bus, "" + bus, false, List.of(leg)));
        }
        Wiring.Source source = new Wiring.Source(
                "vsource.source", end(0, Double.POSITIVE_INFINITY), series(new Complex(1e-3, 4e-3), 0, 1), volts, 1);
        PhaseModel model = PhaseModel.of(new Wiring("seed " + seed, buses, List.of(source), lines, loads), none -> {});
        return new PhaseGrid(
                model.withSiteAtEachLoad(), Objective.PROPORTIONAL, Double.POSITIVE_INFINITY, PhaseGrid.Method.DEFAULT);
    }

    private static Wiring.Terminal end(int bus, double amperes) {
        return new Wiring.Terminal("" + bus, NODES, List.of(amperes, amperes, amperes));
    }

    /** The inverse of {@code self ((1 − m) I + m J)} is {@code (I − m J / (1 + 2 m)) / (self (1 − m))}. */
    private static List<Complex> series(Complex self, double m, int ends) {
        List<Complex> admittance = new ArrayList<>();
        for (int row = 0; row < 3 * ends; row++) {
            for (int column = 0; column < 3 * ends; column++) {
                double entry = ((row % 3 == column % 3 ? 1 : 0) - m / (1 + 2 * m)) / (1 - m);
                admittance.add(self.reciprocal().multiply(row / 3 == column / 3 ? entry : -entry));
            }
        }
        return admittance;
    }
}
