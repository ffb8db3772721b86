package org.gridcone.io.internal.matpower;

import static org.gridcone.io.internal.network.Bases.KW_PER_MW;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.TextFiles;

/** Reads a MATPOWER case. The columns have the names of MATPOWER's CASEFORMAT, and are counted from 0. */
public final class MatpowerReader {
    private static final int BUS_I = 0;
    private static final int BUS_TYPE = 1;
    private static final int PD = 2;
    private static final int QD = 3;
    private static final int GS = 4;
    private static final int BS = 5;
    private static final int VM = 7;
    private static final int BASE_KV = 9;
    private static final int VMAX = 11;
    private static final int VMIN = 12;

    private static final int GEN_BUS = 0;
    private static final int PG = 1;
    private static final int QG = 2;
    private static final int QMAX = 3;
    private static final int QMIN = 4;
    private static final int VG = 5;
    private static final int GEN_STATUS = 7;
    private static final int PMAX = 8;

    private static final int F_BUS = 0;
    private static final int T_BUS = 1;
    private static final int BR_R = 2;
    private static final int BR_X = 3;
    private static final int BR_B = 4;
    private static final int RATE_A = 5;
    private static final int TAP = 8;
    private static final int SHIFT = 9;
    private static final int BR_STATUS = 10;
    private static final int ANGMIN = 11;
    private static final int ANGMAX = 12;

    private static final int DC_STATUS = 2;

    /** The bus types, in the order of their codes from 1. */
    private enum Type {
        PQ,
        PV,
        SLACK,
        ISOLATED
    }

    private final String source;
    private final MatpowerScript script;
    private final Draft draft;
    private final Map<String, Type> types = new LinkedHashMap<>();
    /** The joint rating of the branches at each bus. */
    private final Map<String, Double> ratingsAt = new HashMap<>();

    private MatpowerReader(String source, String text) {
        this.source = source;
        script = new MatpowerScript(source, text);
        draft = new Draft(source);
    }

    static Feeder read(String source, String text, List<String> opened, Consumer<String> warnings) {
        return new MatpowerReader(source, text).draft().build(opened, warnings);
    }

    private Draft draft() {
        Matrix buses = matrix("bus", VMIN);
        Matrix base = matrix("baseMVA", 0);
        if (!base.isScalar() || !(base.values[0] > 0 && Double.isFinite(base.values[0]))) {
            throw new InputException(source + ": baseMVA must be one positive number. Correct it.");
        }
        name("bus", buses, (row, name) -> draft.names.nameBus(id(buses, row, BUS_I, "bus"), name));
        for (int row = 0; row < buses.rows; row++) {
            addBus(buses, row);
        }
        Matrix generators = matrix("gen", GEN_STATUS);
        Set<String> powered = settleTypes(generators);
        addGenerators(generators);
        for (int row = 0; row < buses.rows; row++) {
            String bus = id(buses, row, BUS_I, "bus");
            if (types.get(bus) == Type.SLACK && !powered.contains(bus)) {
                draft.remarks.add(
                        "a slack bus with no generator in service is held at its Vm",
                        "bus " + draft.names.busLabel(bus));
                draft.root(bus, buses.get(row, VM));
            } else if (types.get(bus) != Type.SLACK && draft.has(bus)) {
                double max = buses.get(row, VMAX);
                draft.voltageLimits(bus, buses.get(row, VMIN), max == 0 ? Double.NaN : max);
            }
        }
        Matrix branches = matrix("branch", BR_STATUS);
        name("branch", branches, (row, name) -> draft.names.nameBranch(branchPlace(row), name));
        for (int row = 0; row < branches.rows; row++) {
            addBranch(branches, row, base.values[0] * KW_PER_MW);
        }
        reportSourceLimits(generators);
        script.unknownFields.forEach(
                field -> draft.remarks.add("fields that are not understood are left out", TextFiles.quote(field)));
        Matrix links = script.matrix("dcline");
        for (int row = 0; links != null && row < links.rows; row++) {
            if (links.columns <= DC_STATUS || links.get(row, DC_STATUS) != 0) {
                throw refusal("dcline", row, "DC lines are not modelled. Replace it by a load and a generator.");
            }
        }
        return draft;
    }

    /** Gives each row of a matrix its name, if the case has a list of them. */
    private void name(String what, Matrix matrix, BiConsumer<Integer, String> keep) {
        List<String> names = script.names(what + "_name");
        if (names != null && names.size() == matrix.rows) {
            IntStream.range(0, matrix.rows)
                    .forEach(row -> keep.accept(row, names.get(row).strip()));
        } else if (names != null) {
            draft.remarks.add(what + "_name is left out, as it is not a plain list with one name for each " + what);
        }
    }

    private static String branchPlace(int row) {
        return "branch row " + (row + 1);
    }

    private Matrix matrix(String name, int lastColumn) {
        Matrix matrix = script.matrix(name);
        if (matrix == null) {
            throw new InputException(source + ": mpc." + name + " is never set. A MATPOWER case needs baseMVA, bus, gen"
                    + " and branch; check that the file is whole.");
        }
        if (matrix.rows > 0 && matrix.columns <= lastColumn) {
            throw new InputException(source + ": mpc." + name + " has " + matrix.columns
                    + " columns. It needs at least " + (lastColumn + 1) + ", in the order of MATPOWER's CASEFORMAT.");
        }
        Limit.ROWS.check(matrix.rows, source);
        return matrix;
    }

    private void addBus(Matrix buses, int row) {
        String bus = id(buses, row, BUS_I, "bus");
        double code = buses.get(row, BUS_TYPE);
        if (!(code >= 1 && code <= Type.values().length && code == Math.rint(code))) {
            throw refusal("bus", row, "the type of bus " + bus + " must be 1, 2, 3 or 4.");
        }
        Type type = Type.values()[(int) code - 1];
        if (types.put(bus, type) != null) {
            throw refusal("bus", row, "bus " + bus + " is a duplicate. Give each bus its own number.");
        }
        if (type == Type.ISOLATED) {
            draft.remarks.add(
                    "isolated buses (type 4) are left out, with their loads and branches", draft.names.busLabel(bus));
            return;
        }
        draft.bus(bus, buses.get(row, BASE_KV) > 0 ? buses.get(row, BASE_KV) : Double.NaN);
        draft.load(bus, buses.get(row, PD) * KW_PER_MW, buses.get(row, QD) * KW_PER_MW);
        if (buses.get(row, GS) != 0 || buses.get(row, BS) != 0) {
            draft.shunt(bus, new Admittance(buses.get(row, GS), buses.get(row, BS)).times(KW_PER_MW));
        }
    }

    /**
     * As in MATPOWER's {@code bustypes}, a bus with no generator in service is a PQ bus, and the first PV bus feeds if
     * no slack is left. Where MATPOWER would find no source at all, the types stay. Returns the buses with a generator.
     */
    private Set<String> settleTypes(Matrix generators) {
        Set<String> powered = new HashSet<>();
        for (int row = 0; row < generators.rows; row++) {
            String bus = knownId(generators, row, GEN_BUS, "gen");
            if (inService(generators, row, GEN_STATUS, "gen")) {
                powered.add(bus);
            }
        }
        List<String> slacks = ofType(Type.SLACK);
        if (slacks.stream().noneMatch(powered::contains)) {
            String first = ofType(Type.PV).stream()
                    .filter(powered::contains)
                    .findFirst()
                    .orElse(null);
            if (first == null && slacks.isEmpty()) {
                throw new InputException(
                        source + ": there is no slack bus. Give the bus that feeds the network type 3.");
            } else if (first == null) {
                return powered;
            }
            types.put(first, Type.SLACK);
            draft.remarks.add(
                    "no slack bus has a generator in service, so the first PV bus feeds, as in MATPOWER",
                    "bus " + draft.names.busLabel(first));
        }
        for (String bus : slacks) {
            if (!powered.contains(bus)) {
                types.put(bus, Type.PQ);
                draft.remarks.add(
                        "a slack bus with no generator in service does not feed, as in MATPOWER",
                        "bus " + draft.names.busLabel(bus));
            }
        }
        return powered;
    }

    private List<String> ofType(Type type) {
        return types.keySet().stream().filter(bus -> types.get(bus) == type).toList();
    }

    /** Most cases hold a placeholder in Pmax, so it is not applied. It is reported unless ratings are tighter. */
    private void reportSourceLimits(Matrix generators) {
        Map<String, Double> most = new LinkedHashMap<>();
        for (int row = 0; row < generators.rows && generators.columns > PMAX; row++) {
            String bus = id(generators, row, GEN_BUS, "gen");
            if (types.get(bus) == Type.SLACK && generators.get(row, GEN_STATUS) > 0) {
                most.merge(bus, generators.get(row, PMAX) * KW_PER_MW, Double::sum);
            }
        }
        most.forEach((bus, kw) -> {
            if (kw > 0 && kw < ratingsAt.getOrDefault(bus, 0.0)) {
                draft.remarks.add(
                        "a source's Pmax is not applied, as in runpf, so answers may exceed it",
                        String.format(Locale.ROOT, "%.0f kW at bus %s", kw, bus));
            }
        });
    }

    private void addGenerators(Matrix generators) {
        for (int row = 0; row < generators.rows; row++) {
            String bus = knownId(generators, row, GEN_BUS, "gen");
            Type type = types.get(bus);
            if (!inService(generators, row, GEN_STATUS, "gen") || type == Type.ISOLATED) {
                continue;
            }
            double voltage = generators.get(row, VG);
            if (type == Type.SLACK) {
                draft.root(bus, voltage);
                continue;
            }
            double reactive = type == Type.PV ? 0 : generators.get(row, QG) * KW_PER_MW;
            draft.generation(bus, generators.get(row, PG) * KW_PER_MW, reactive);
            if (type == Type.PV) {
                draft.holdVoltage(
                        bus, voltage, generators.get(row, QMIN) * KW_PER_MW, generators.get(row, QMAX) * KW_PER_MW);
            }
        }
    }

    private void addBranch(Matrix branches, int row, double baseKva) {
        String from = knownId(branches, row, F_BUS, "branch");
        String to = knownId(branches, row, T_BUS, "branch");
        if (!inService(branches, row, BR_STATUS, "branch") || !draft.has(from) || !draft.has(to)) {
            return;
        }
        if (branches.get(row, BR_STATUS) != 1) {
            throw refusal("branch", row, "MATPOWER multiplies a branch's admittance by its status. Write 1 or 0.");
        }
        if (branches.columns > ANGMAX
                && (limitsAngle(branches.get(row, ANGMIN)) || limitsAngle(branches.get(row, ANGMAX)))) {
            draft.remarks.add("limits on angle differences are not applied, as in runpf", "branch row " + (row + 1));
        }
        Admittance half = new Admittance(0, branches.get(row, BR_B) * baseKva / 2);
        double rateA = branches.get(row, RATE_A);
        double rating = rateA == 0 ? Double.POSITIVE_INFINITY : rateA * KW_PER_MW;
        ratingsAt.merge(from, rating, Double::sum);
        ratingsAt.merge(to, rating, Double::sum);
        double tap = branches.get(row, TAP);
        String place = branchPlace(row);
        if (tap != 0 || Math.abs(draft.kv(from) - draft.kv(to)) > 0) {
            draft.names.markTransformer(place);
        }
        draft.branch(
                new Branch(
                        new Branch.End(from, half, rating),
                        new Branch.End(to, half, rating),
                        branches.get(row, BR_R) / baseKva,
                        branches.get(row, BR_X) / baseKva,
                        tap == 0 ? 1 : tap,
                        place),
                branches.get(row, SHIFT));
    }

    /** Zero, or a full turn or more, is MATPOWER's way to give no limit. */
    private static boolean limitsAngle(double degrees) {
        return degrees != 0 && Math.abs(degrees) < 360;
    }

    private boolean inService(Matrix matrix, int row, int column, String name) {
        if (Double.isNaN(matrix.get(row, column))) {
            throw refusal(name, row, "the status is NaN. Write 1 for in service or 0 for out.");
        }
        return matrix.get(row, column) > 0;
    }

    private String knownId(Matrix matrix, int row, int column, String name) {
        String bus = id(matrix, row, column, name);
        if (!types.containsKey(bus)) {
            throw refusal(name, row, "unknown bus " + bus + ". Add it to mpc.bus, or correct the number.");
        }
        return bus;
    }

    private String id(Matrix matrix, int row, int column, String name) {
        double number = matrix.get(row, column);
        if (!(number >= 0 && number == (double) (long) number)) {
            throw refusal(name, row, "the bus number " + number + " is not a whole number of 0 or more. Correct it.");
        }
        return Long.toString((long) number);
    }

    private InputException refusal(String name, int row, String why) {
        return new InputException(source + ", " + name + " row " + (row + 1) + ": " + why);
    }
}
