package org.gridcone.backend.mosek;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.gridcone.conic.ConeType;
import org.jspecify.annotations.Nullable;

/**
 * The few calls of Mosek's Fusion API that gridcone makes, typed. All reflection is here. Every member is looked up at
 * construction by name and parameter types, so an unsuitable Mosek is refused at once, by the name of what it lacks.
 * The PSD domain alone is looked up when it is used, since no problem needs it by default.
 */
final class Fusion {
    private final ClassLoader loader;
    private final Constructor<?> newModel;
    private final Map<ConeType, Method> coneDomains = new EnumMap<>(ConeType.class);
    private final Method version;
    private final Method dispose;
    private final Method variable;
    private final Method linearConstraint;
    private final Method coneConstraint;
    private final Method objective;
    private final Method solve;
    private final Method accept;
    private final Method primalStatus;
    private final Method dualStatus;
    private final Method intInfo;
    private final Method doubleInfo;
    private final Method setDouble;
    private final Method setInt;
    private final Method setString;
    private final Method sparse;
    private final Method zeros;
    private final Method multiply;
    private final Method subtract;
    private final Method dot;
    private final Method reshape;
    private final Method unbounded;
    private final Method equalsTo;
    private final Method greaterThan;
    private final Method level;
    private final Method dual;
    private final Object minimize;
    private final Object anything;

    Fusion(ClassLoader loader) throws MosekException {
        this.loader = loader;
        try {
            Class<?> model = type("Model");
            Class<?> expression = type("Expression");
            Class<?> expr = type("Expr");
            Class<?> matrix = type("Matrix");
            Class<?> domain = type("Domain");
            Class<?> linear = type("LinearDomain");
            newModel = model.getConstructor();
            version = method(model, "getVersion");
            dispose = method(model, "dispose");
            variable = method(model, "variable", String.class, int.class, linear);
            linearConstraint = method(model, "constraint", expression, linear);
            coneConstraint = method(model, "constraint", String.class, expression, type("ConeDomain"));
            objective = method(model, "objective", type("ObjectiveSense"), expression);
            solve = method(model, "solve");
            accept = method(model, "acceptedSolutionStatus", type("AccSolutionStatus"));
            primalStatus = method(model, "getPrimalSolutionStatus");
            dualStatus = method(model, "getDualSolutionStatus");
            intInfo = method(model, "getSolverIntInfo", String.class);
            doubleInfo = method(model, "getSolverDoubleInfo", String.class);
            setDouble = method(model, "setSolverParam", String.class, double.class);
            setInt = method(model, "setSolverParam", String.class, int.class);
            setString = method(model, "setSolverParam", String.class, String.class);
            sparse = method(matrix, "sparse", int.class, int.class, int[].class, int[].class, double[].class);
            zeros = method(matrix, "sparse", int.class, int.class);
            multiply = method(expr, "mul", matrix, expression);
            subtract = method(expr, "sub", expression, double[].class);
            dot = method(expr, "dot", double[].class, expression);
            reshape = method(expr, "reshape", expression, int.class, int.class);
            unbounded = method(domain, "unbounded");
            equalsTo = method(domain, "equalsTo", double.class);
            greaterThan = method(domain, "greaterThan", double.class);
            coneDomains.put(ConeType.SECOND_ORDER, method(domain, "inQCone"));
            coneDomains.put(ConeType.ROTATED_SECOND_ORDER, method(domain, "inRotatedQCone"));
            coneDomains.put(ConeType.EXPONENTIAL, method(domain, "inPExpCone"));
            level = method(type("Variable"), "level");
            dual = method(type("Constraint"), "dual");
            minimize = type("ObjectiveSense").getField("Minimize").get(null);
            anything = type("AccSolutionStatus").getField("Anything").get(null);
        } catch (ReflectiveOperationException e) {
            throw new MosekException(
                    "this Mosek lacks " + e.getMessage()
                            + ". gridcone is written for Mosek 10 and 11; install one of those",
                    e);
        } catch (LinkageError e) {
            throw MosekException.of(e);
        }
    }

    private Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName("mosek.fusion." + name, false, loader);
    }

    private static Method method(Class<?> owner, String name, Class<?>... parameters) throws NoSuchMethodException {
        try {
            return owner.getMethod(name, parameters);
        } catch (NoSuchMethodException e) {
            String types = Arrays.stream(parameters).map(Class::getSimpleName).collect(Collectors.joining(", "));
            throw new NoSuchMethodException(owner.getName() + "." + name + "(" + types + ")");
        }
    }

    /** Mosek's vectorised matrices are packed as ours are. */
    private Method semidefinite() throws MosekException {
        try {
            return method(type("Domain"), "inSVecPSDCone");
        } catch (ReflectiveOperationException e) {
            throw new MosekException("this Mosek lacks " + e.getMessage() + ". Leave out --blocks psd", e);
        }
    }

    private static Object call(Method method, @Nullable Object target, Object... arguments) throws MosekException {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw failure(e);
        }
    }

    private static MosekException failure(Throwable e) {
        return MosekException.of(e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e);
    }

    String version() throws MosekException {
        return String.valueOf(call(version, null));
    }

    Model newModel() throws MosekException {
        try {
            return new Model(newModel.newInstance());
        } catch (ReflectiveOperationException | LinkageError e) {
            throw failure(e);
        }
    }

    /** A vector of free variables. */
    record Variable(Object handle, int size) {}

    /** One block of rows. */
    record Constraint(Object handle) {}

    /** A Fusion model, for one thread. Closing it frees its native memory. */
    final class Model implements AutoCloseable {
        private final Object handle;
        private int cones;

        private Model(Object handle) {
            this.handle = handle;
        }

        void set(String key, double value) throws MosekException {
            call(setDouble, handle, key, value);
        }

        void set(String key, int value) throws MosekException {
            call(setInt, handle, key, value);
        }

        void set(String key, String value) throws MosekException {
            call(setString, handle, key, value);
        }

        /** Adds the variables, with the objective of minimising costs'x. */
        Variable minimize(double[] costs) throws MosekException {
            Object x = call(variable, handle, "x", costs.length, call(unbounded, null));
            call(objective, handle, minimize, call(dot, null, costs, x));
            return new Variable(x, costs.length);
        }

        Constraint constrain(Variable x, RowBlock block) throws MosekException {
            RowBlock.Terms terms = block.terms();
            Object matrix = terms.values.length == 0
                    ? call(zeros, null, block.rows(), x.size())
                    : call(sparse, null, block.rows(), x.size(), terms.rows, terms.columns, terms.values);
            Object slack = call(subtract, null, call(multiply, null, matrix, x.handle()), terms.subtrahend);
            Method cone = block.type() == ConeType.PSD ? semidefinite() : coneDomains.get(block.type());
            if (cone == null) {
                Object domain = call(block.type() == ConeType.ZERO ? equalsTo : greaterThan, null, 0.0);
                return new Constraint(call(linearConstraint, handle, slack, domain));
            }
            // Each row of a matrix-shaped expression is one cone.
            Object stacked = call(reshape, null, slack, block.rows() / block.coneSize(), block.coneSize());
            return new Constraint(call(coneConstraint, handle, "cones" + cones++, stacked, call(cone, null)));
        }

        /** Afterwards any solution that is not "Undefined" can be read. */
        void solve() throws MosekException {
            call(accept, handle, anything);
            call(solve, handle);
        }

        /** The name of a SolutionStatus. */
        String primalStatus() throws MosekException {
            return call(primalStatus, handle).toString();
        }

        /** The name of a SolutionStatus. */
        String dualStatus() throws MosekException {
            return call(dualStatus, handle).toString();
        }

        int intInfo(String key) throws MosekException {
            return ((Number) call(intInfo, handle, key)).intValue();
        }

        double doubleInfo(String key) throws MosekException {
            return ((Number) call(doubleInfo, handle, key)).doubleValue();
        }

        double[] level(Variable x) throws MosekException {
            return (double[]) call(level, x.handle());
        }

        double[] dual(Constraint constraint) throws MosekException {
            return (double[]) call(dual, constraint.handle());
        }

        @Override
        public void close() throws MosekException {
            call(dispose, handle);
        }
    }
}
