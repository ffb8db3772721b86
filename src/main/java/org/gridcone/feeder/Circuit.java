package org.gridcone.feeder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.feeder.internal.Equipment.ImportLimit;
import org.gridcone.feeder.internal.Equipment.SetPoint;
import org.gridcone.feeder.internal.Equipment.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * The wires of a feeder, referred to the root's side of every tap. In a tree an ideal transformer is only a change of
 * voltage base: with {@code k} the product of the ratios above a bus, voltages scale by {@code k}, impedances by
 * {@code k²}, admittances by {@code 1/k²} and currents by {@code 1/k}. So no algorithm needs to know of taps.
 */
final class Circuit {
    final List<String> ids;
    final Map<String, Integer> index;
    final int[] parent;
    final double[] resistance;
    final double[] reactance;
    final double[] impedance;
    final double[] cosine;
    final double[] sine;
    final double[] turns;
    final double[] nominalKv;
    final double[] conductance;
    final double[] susceptance;
    final double[] branchConductance;
    /** Each branch's own shunts, at its parent and at the bus that it feeds. */
    final Admittance[] upperShunts;

    final Admittance[] lowerShunts;
    final List<CurrentLimit> currentLimits = new ArrayList<>();
    final List<SetPoint> setPoints;
    final List<ImportLimit> importLimits;
    final Set<String> innerBuses;
    final Directory directory;

    private volatile int @Nullable [] byId;

    Circuit(Topology topology, List<FeederBuilder.Bus> buses, Equipment equipment) {
        int size = buses.size();
        setPoints = List.copyOf(equipment.setPoints);
        importLimits = List.copyOf(equipment.importLimits);
        innerBuses = Set.copyOf(equipment.innerBuses);
        directory = new Directory(topology, equipment.names);
        ids = topology.ids;
        index = topology.index;
        parent = topology.parent;
        resistance = new double[size];
        reactance = new double[size];
        impedance = new double[size];
        cosine = new double[size];
        sine = new double[size];
        turns = new double[size];
        nominalKv = new double[size];
        conductance = new double[size];
        susceptance = new double[size];
        branchConductance = new double[size];
        upperShunts = new Admittance[size];
        lowerShunts = new Admittance[size];
        for (int bus = 0; bus < size; bus++) {
            turns[bus] = 1;
            if (parent[bus] >= 0) {
                refer(bus, topology.feeding[bus], equipment);
            }
            nominalKv[bus] = buses.get(bus).nominalKv;
            addShunt(bus, buses.get(bus).shunt.times(1 / (turns[bus] * turns[bus])));
        }
    }

    /** The same wires, with a second branch beside the one into a bus. */
    Circuit(Circuit other, int line) {
        setPoints = other.setPoints;
        importLimits = other.importLimits;
        innerBuses = other.innerBuses;
        directory = other.directory;
        ids = other.ids;
        index = other.index;
        parent = other.parent;
        byId = other.byId;
        resistance = halved(other.resistance, line);
        reactance = halved(other.reactance, line);
        impedance = halved(other.impedance, line);
        cosine = other.cosine;
        sine = other.sine;
        turns = other.turns;
        nominalKv = other.nominalKv;
        conductance = other.conductance.clone();
        susceptance = other.susceptance.clone();
        branchConductance = other.branchConductance.clone();
        upperShunts = other.upperShunts.clone();
        lowerShunts = other.lowerShunts.clone();
        addBranchShunts(line, other.upperShunts[line], other.lowerShunts[line]);
        upperShunts[line] = upperShunts[line].times(2);
        lowerShunts[line] = lowerShunts[line].times(2);
        for (CurrentLimit one : other.currentLimits) {
            // Each of the two carries ℓ / 4, P / 2 and Q / 2. This is its limit times 4.
            currentLimits.add(
                    one.line() != line
                            ? one
                            : new CurrentLimit(
                                    line,
                                    2 * one.rating(),
                                    one.perCurrent(),
                                    4 * one.perVoltage(),
                                    2 * one.perReal(),
                                    2 * one.perReactive()));
        }
    }

    private static double[] halved(double[] values, int line) {
        double[] copy = values.clone();
        copy[line] /= 2;
        return copy;
    }

    /** Sorted on first use: one printed solution asks for this order half a dozen times, and a bare solve never. */
    int[] busesById() {
        int[] order = byId;
        if (order == null) {
            order = IntStream.range(0, ids.size())
                    .boxed()
                    .sorted(Comparator.comparing(ids::get, BusOrder::compare))
                    .mapToInt(Integer::intValue)
                    .toArray();
            byId = order;
        }
        return order;
    }

    int indexOf(String id) {
        return Objects.requireNonNull(index.get(id), id);
    }

    private void refer(int bus, Branch branch, Equipment equipment) {
        int above = parent[bus];
        boolean forward = branch.to().bus().equals(ids.get(bus));
        turns[bus] = forward ? turns[above] * branch.ratio() : turns[above] / branch.ratio();
        // The π circuit lies on the voltage base of the branch's "to" end.
        double base = turns[forward ? bus : above];
        double r = branch.resistance() * base * base;
        double x = branch.reactance() * base * base;
        resistance[bus] = r;
        reactance[bus] = x;
        impedance[bus] = Math.hypot(r, x);
        cosine[bus] = impedance[bus] > 0 ? r / impedance[bus] : 1;
        sine[bus] = impedance[bus] > 0 ? x / impedance[bus] : 0;

        Branch.End upper = forward ? branch.from() : branch.to();
        Branch.End lower = forward ? branch.to() : branch.from();
        Admittance upperShunt = upper.shunt().times(1 / (base * base));
        Admittance lowerShunt = lower.shunt().times(1 / (base * base));
        upperShunts[bus] = upperShunt;
        lowerShunts[bus] = lowerShunt;
        addBranchShunts(bus, upperShunt, lowerShunt);

        List<Terminal> terminals =
                equipment.terminals.get(List.of(branch.from().bus(), branch.to().bus()));
        if (terminals != null) {
            addLimits(bus, terminals, base);
            return;
        }
        double upperRating = upper.rating() / turns[above];
        double lowerRating = lower.rating() / turns[bus];
        if (upperShunt.isZero() && lowerShunt.isZero()) {
            addLimit(CurrentLimit.atChild(bus, Math.min(upperRating, lowerRating), Admittance.NONE));
        } else {
            addLimit(CurrentLimit.atParent(bus, upperRating, upperShunt, r, x));
            addLimit(CurrentLimit.atChild(bus, lowerRating, lowerShunt));
        }
    }

    /** The tightest at each end come first, as a lone circuit's do, so a stored multiplier finds its own limit. */
    private void addLimits(int bus, List<Terminal> terminals, double base) {
        List<CurrentLimit> upper = new ArrayList<>();
        List<CurrentLimit> lower = new ArrayList<>();
        for (Terminal terminal : terminals) {
            Admittance shunt = new Admittance(terminal.conductance(), terminal.susceptance()).times(1 / (base * base));
            if (terminal.bus().equals(ids.get(bus))) {
                lower.add(CurrentLimit.atChild(bus, terminal.rating() / turns[bus], shunt));
            } else {
                double rating = terminal.rating() / turns[parent[bus]];
                upper.add(CurrentLimit.atParent(bus, rating, shunt, resistance[bus], reactance[bus]));
            }
        }
        for (int rank = 0; rank < terminals.size(); rank++) {
            for (List<CurrentLimit> end : List.of(upper, lower)) {
                if (rank < end.size()) {
                    addLimit(end.get(rank));
                }
            }
        }
    }

    private void addBranchShunts(int line, Admittance upper, Admittance lower) {
        addShunt(parent[line], upper);
        addShunt(line, lower);
        branchConductance[parent[line]] += upper.conductance();
        branchConductance[line] += lower.conductance();
    }

    private void addShunt(int bus, Admittance shunt) {
        conductance[bus] += shunt.conductance();
        susceptance[bus] += shunt.susceptance();
    }

    private void addLimit(CurrentLimit limit) {
        if (Double.isFinite(limit.rating())) {
            currentLimits.add(limit);
        }
    }
}
