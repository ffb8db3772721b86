package org.gridcone.conic;

import java.util.List;
import org.gridcone.conic.internal.Registry;

/** Finds backends, and solves any problem on any of them. Safe on many threads. */
public final class Backends {
    private Backends() {}

    /** Every backend on the class path and on {@code GRIDCONE_CLASSPATH}, available or not. Loads no solver. */
    public static List<Backend> all() {
        return Registry.java();
    }

    /**
     * The available backend of this name, in any case. {@code exec:FILE}, {@code py:NAME} and {@code py:NAME@PYTHON}
     * start a program, so take no such name from a source that you would not let run one.
     *
     * @throws IllegalArgumentException if no backend has the name
     * @throws BackendUnavailableException if it cannot solve on this machine
     */
    public static Backend named(String name) {
        return requireAvailable(Registry.find(name).orElseThrow(() -> unknown(name)));
    }

    /**
     * Mosek when it is licensed, otherwise SCS.
     *
     * @throws BackendUnavailableException with SCS's reason, if neither is available
     */
    public static Backend automatic() {
        return automatic(all());
    }

    static Backend automatic(List<Backend> backends) {
        for (Backend backend : backends) {
            if (backend.name().equals("mosek") && backend.availability().available()) {
                return backend;
            }
        }
        return requireAvailable(backends.stream()
                .filter(backend -> backend.name().equals("scs"))
                .findFirst()
                .orElseThrow(() -> unknown("scs")));
    }

    /** Whether every cone of a type can be given to the backend, as it is or rewritten. */
    public static boolean supports(Backend backend, ConeType type) {
        return supports(backend, type, BlockForm.AUTO);
    }

    /** The same, with 2×2 blocks in this form. */
    public static boolean supports(Backend backend, ConeType type, BlockForm blocks) {
        return RewriteChain.find(type, backend.cones(), blocks).isPresent();
    }

    /**
     * The type in which the backend receives a cone of this type, with 2×2 blocks in this form.
     *
     * @throws IllegalArgumentException if there is none; the message says what to do
     */
    public static ConeType received(Backend backend, ConeType type, BlockForm blocks) {
        return Reformulation.chainFor(type, backend, blocks).to();
    }

    /**
     * Rewrites the problem into the backend's cones, solves it, and maps the point or certificate back.
     *
     * @throws IllegalArgumentException if the problem has a cone that the backend does not {@link #supports support}
     * @throws BackendUnavailableException if the backend cannot solve on this machine
     */
    public static ConicSolution solve(Backend backend, ConicProblem problem, SolverSettings settings) {
        return solve(backend, problem, settings, BlockForm.AUTO);
    }

    /** The same, with 2×2 blocks in this form. */
    public static ConicSolution solve(
            Backend backend, ConicProblem problem, SolverSettings settings, BlockForm blocks) {
        requireAvailable(backend);
        Reformulation reformulation;
        try {
            reformulation = new Reformulation(problem, backend, blocks);
        } catch (ArithmeticException overflow) {
            return ConicSolution.without(Status.FAILED, problem);
        }
        ConicSolution start = settings.warmStart(problem).orElse(null);
        SolverSettings mapped = start == null ? settings.cold() : settings.withWarmStart(reformulation.forward(start));
        return reformulation.backward(backend.solve(reformulation.problem(), mapped));
    }

    private static IllegalArgumentException unknown(String name) {
        return new IllegalArgumentException(
                "unknown backend '" + name + "'; the conic backends are " + Registry.choices());
    }

    private static Backend requireAvailable(Backend backend) {
        Availability availability = backend.availability();
        if (!availability.available()) {
            throw new BackendUnavailableException(backend.name(), availability.reason());
        }
        return backend;
    }
}
