package mosek.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mosek.fusion.Affine.Entry;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;

/** A model, solved on SCS. The static fields let a test plant a fault and see what the model was asked. */
public final class Model {
    /** "", "no-library", "no-licence", "flipped-dual" or "huge-coefficient". */
    public static volatile String fault = "";

    public static volatile Map<String, Object> lastParameters = Map.of();
    public static volatile int lastConstraints;
    public static volatile double lastTolerance;
    public static final AtomicInteger SOLVES = new AtomicInteger();
    public static final AtomicInteger MATRICES = new AtomicInteger();
    public static final AtomicInteger UNDISPOSED = new AtomicInteger();

    /** An interior-point iteration does the work of many of SCS's. */
    private static final int SCS_ITERATIONS_PER_ITERATION = 250;

    private static final Set<String> DOUBLE_KEYS = Set.of(
            "intpntCoTolPfeas",
            "intpntCoTolDfeas",
            "intpntCoTolRelGap",
            "intpntCoTolInfeas",
            "intpntCoTolMuRed",
            "intpntTolPfeas",
            "intpntTolDfeas",
            "intpntTolRelGap",
            "intpntTolInfeas",
            "optimizerMaxTime");
    private static final Set<String> INT_KEYS = Set.of("intpntMaxIterations", "numThreads", "log");
    private static final Map<String, String> STRING_VALUES = Map.of("optimizer", "intpnt", "intpntBasis", "never");

    private final Map<String, Object> parameters = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private final List<ConeType> coneTypes = new ArrayList<>();
    private final List<List<Entry>> coneRows = new ArrayList<>();
    private int variables;
    private int rows;
    private int constraints;
    private Entry cost = Entry.ZERO;
    private AccSolutionStatus accepted = AccSolutionStatus.Optimal;
    private ConicSolution solution;

    public Model() {
        if (fault.equals("no-library")) {
            throw new UnsatisfiedLinkError("no mosekjava11_0 in java.library.path");
        }
        UNDISPOSED.incrementAndGet();
    }

    public static String getVersion() {
        return "stand-in, not Mosek";
    }

    public void dispose() {
        solution = null;
        UNDISPOSED.decrementAndGet();
    }

    public void setSolverParam(String key, double value) {
        set(key, value, DOUBLE_KEYS.contains(key) && value >= 0);
    }

    public void setSolverParam(String key, int value) {
        set(key, value, INT_KEYS.contains(key) && value >= 0);
    }

    /** Text is converted to the parameter's type. */
    public void setSolverParam(String key, String value) {
        try {
            if (DOUBLE_KEYS.contains(key)) {
                setSolverParam(key, Double.parseDouble(value));
            } else if (INT_KEYS.contains(key)) {
                setSolverParam(key, Integer.parseInt(value));
            } else {
                set(key, value, value.equals(STRING_VALUES.get(key)));
            }
        } catch (NumberFormatException notANumber) {
            set(key, value, false);
        }
    }

    private void set(String key, Object value, boolean valid) {
        if (!valid) {
            throw new ParameterError(key + " cannot be " + value);
        }
        parameters.put(key, value);
    }

    public Variable variable(String name, int size, LinearDomain domain) {
        Affine.require(names.add(name) && size > 0 && domain.kind() == LinearDomain.Kind.FREE, "variable");
        int first = variables;
        List<Entry> units = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            units.add(new Entry(Map.of(variables++, 1.0), 0));
        }
        class Free extends Affine implements Variable {
            Free() {
                super(units, size);
            }

            @Override
            public double[] level() throws SolutionError {
                requireAccepted(getPrimalSolutionStatus());
                return Arrays.copyOfRange(solution.x(), first, first + size);
            }
        }
        return new Free();
    }

    public void objective(ObjectiveSense sense, Expression expression) {
        cost = Entry.ZERO.plus(
                sense == ObjectiveSense.Minimize ? 1 : -1,
                Affine.vector(expression, 1).get(0));
    }

    public Constraint constraint(Expression expression, LinearDomain domain) {
        List<Entry> entries = ((Affine) expression)
                .entries.stream().map(entry -> entry.minus(domain.bound())).toList();
        ConeType type = domain.kind() == LinearDomain.Kind.EQUAL ? ConeType.ZERO : ConeType.NONNEGATIVE;
        return add(type, new Affine(entries, entries.size()), cone -> cone);
    }

    public Constraint constraint(String name, Expression expression, ConeDomain domain) {
        Affine.require(names.add(name), "constraint name");
        Affine affine = (Affine) expression;
        return switch (domain) {
            case QUADRATIC -> add(ConeType.SECOND_ORDER, affine, cone -> cone);
            case ROTATED -> add(ConeType.SECOND_ORDER, affine, Model::rotate);
            case EXPONENTIAL ->
                add(ConeType.EXPONENTIAL, affine, cone -> List.of(cone.get(2), cone.get(1), cone.get(0)));
            case SEMIDEFINITE -> {
                MATRICES.addAndGet(affine.entries.size() / affine.width);
                yield add(
                        ConeType.SECOND_ORDER,
                        affine,
                        cone -> rotate(Semidefinite.toRotated(cone)),
                        y -> Semidefinite.fromRotated(rotate(y)));
            }
        };
    }

    private static List<Entry> rotate(List<Entry> cone) {
        double half = Math.sqrt(0.5);
        List<Entry> rotated = new ArrayList<>(cone);
        rotated.set(0, Entry.ZERO.plus(half, cone.get(0)).plus(half, cone.get(1)));
        rotated.set(1, Entry.ZERO.plus(half, cone.get(0)).plus(-half, cone.get(1)));
        return rotated;
    }

    /** A map to SCS's convention that is orthogonal and its own inverse also brings the multipliers back. */
    private Constraint add(ConeType type, Affine affine, UnaryOperator<List<Entry>> toScs) {
        return add(type, affine, toScs, toScs);
    }

    private Constraint add(
            ConeType type, Affine affine, UnaryOperator<List<Entry>> toScs, UnaryOperator<List<Entry>> fromScs) {
        int first = rows;
        for (int at = 0; at < affine.entries.size(); at += affine.width) {
            coneTypes.add(type);
            coneRows.add(toScs.apply(affine.entries.subList(at, at + affine.width)));
        }
        int width = coneRows.get(coneRows.size() - 1).size();
        int size = affine.entries.size() / affine.width * width;
        rows += size;
        constraints++;
        return () -> {
            requireAccepted(getDualSolutionStatus());
            List<Entry> y = Arrays.stream(solution.y(), first, first + size)
                    .mapToObj(v -> new Entry(Map.of(), v))
                    .toList();
            List<Entry> back = new ArrayList<>();
            for (int at = 0; at < size; at += width) {
                back.addAll(fromScs.apply(y.subList(at, at + width)));
            }
            double sign = fault.equals("flipped-dual") ? -1 : 1;
            return back.stream().mapToDouble(entry -> sign * entry.constant()).toArray();
        };
    }

    public void acceptedSolutionStatus(AccSolutionStatus status) {
        accepted = status;
    }

    private void requireAccepted(SolutionStatus status) throws SolutionError {
        if (status == SolutionStatus.Undefined
                || (accepted != AccSolutionStatus.Anything && status != SolutionStatus.Optimal)) {
            throw new SolutionError("the solution's status is " + status);
        }
    }

    public void solve() {
        SOLVES.incrementAndGet();
        lastParameters = Map.copyOf(parameters);
        lastConstraints = constraints;
        if (fault.equals("no-licence")) {
            throw new OptimizeError("rescode.err_missing_license_file(1008): License cannot be located.");
        }
        if (fault.equals("huge-coefficient")) {
            throw new OptimizeError("a coefficient is too large");
        }
        ConicProblem.Builder builder = ConicProblem.builder();
        for (int variable = 0; variable < variables; variable++) {
            builder.variable(cost.terms().getOrDefault(variable, 0.0));
        }
        for (int i = 0; i < coneTypes.size(); i++) {
            builder.cone(coneTypes.get(i), coneRows.get(i).size());
            for (Entry entry : coneRows.get(i)) {
                builder.row(entry.constant());
                entry.terms().forEach(builder::term);
            }
        }
        solution = Backends.solve(Backends.named("scs"), builder.build(), settings());
    }

    private SolverSettings settings() {
        long iterations = (int) parameters.getOrDefault("intpntMaxIterations", 400);
        // The first few are taken at face value, so that a low limit bites as it would in Mosek.
        long scsIterations = iterations < 10 ? iterations : iterations * SCS_ITERATIONS_PER_ITERATION;
        // Mosek has one family of tolerances for linear problems and another for conic ones.
        boolean linear = coneTypes.stream().allMatch(type -> type == ConeType.ZERO || type == ConeType.NONNEGATIVE);
        String family = linear ? "intpntTol" : "intpntCoTol";
        double tolerance = Stream.of("Pfeas", "Dfeas", "RelGap")
                .mapToDouble(name -> (double) parameters.getOrDefault(family + name, 1e-8))
                .min()
                .orElseThrow();
        lastTolerance = tolerance;
        SolverSettings settings = SolverSettings.DEFAULT
                .withTolerance(tolerance)
                .withMaxIterations((int) Math.min(scsIterations, Integer.MAX_VALUE));
        Object seconds = parameters.get("optimizerMaxTime");
        return seconds == null ? settings : settings.withTimeLimit((double) seconds);
    }

    public SolutionStatus getPrimalSolutionStatus() {
        return status(Status.UNBOUNDED, solution == null ? null : solution.x());
    }

    public SolutionStatus getDualSolutionStatus() {
        return status(Status.INFEASIBLE, solution == null ? null : solution.y());
    }

    private SolutionStatus status(Status certifies, double[] vector) {
        if (vector == null || Double.isNaN(vector[0])) {
            return SolutionStatus.Undefined;
        }
        if (solution.status() == certifies) {
            return SolutionStatus.Certificate;
        }
        return solution.status() == Status.OPTIMAL ? SolutionStatus.Optimal : SolutionStatus.Unknown;
    }

    public int getSolverIntInfo(String key) {
        return switch (key) {
            case "intpntIter" ->
                (solution.iterations() + SCS_ITERATIONS_PER_ITERATION - 1) / SCS_ITERATIONS_PER_ITERATION;
            case "optimizeResponse" ->
                switch (solution.status()) {
                    case ITERATION_LIMIT -> 100_000;
                    case TIME_LIMIT -> 100_001;
                    case INACCURATE -> 100_006;
                    default -> 0;
                };
            default -> throw new ParameterError("no such information item: " + key);
        };
    }

    public double getSolverDoubleInfo(String key) {
        if (!key.equals("optimizerTime")) {
            throw new ParameterError("no such information item: " + key);
        }
        return (solution.setupNanos() + solution.solveNanos()) / 1e9;
    }
}
