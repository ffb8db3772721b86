package org.gridcone.conic;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;

/** Finds backends, and solves any problem on any of them. Safe on many threads. */
public final class Backends {
    private static final List<Backend> ALL = discover();

    private Backends() {}

    private static List<Backend> discover() {
        List<Backend> found = new ArrayList<>();
        for (Backend backend : ServiceLoader.load(Backend.class, Backend.class.getClassLoader())) {
            found.add(backend);
        }
        return List.copyOf(found);
    }

    /** Every backend on the class path, available or not. Loads no solver. */
    public static List<Backend> all() {
        return ALL;
    }

    /**
     * The available backend of this name, in any case.
     *
     * @throws IllegalArgumentException if no backend has the name
     * @throws BackendUnavailableException if it cannot solve on this machine
     */
    public static Backend named(String name) {
        return requireAvailable(find(ALL, name));
    }

    /**
     * Mosek when it is licensed, otherwise SCS.
     *
     * @throws BackendUnavailableException with SCS's reason, if neither is available
     */
    public static Backend automatic() {
        return automatic(ALL);
    }

    static Backend automatic(List<Backend> backends) {
        for (Backend backend : backends) {
            if (backend.name().equals("mosek") && backend.availability().available()) {
                return backend;
            }
        }
        return requireAvailable(find(backends, "scs"));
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

    private static Backend find(List<Backend> backends, String name) {
        List<String> names = new ArrayList<>();
        for (Backend backend : backends) {
            if (backend.name().equals(name.strip().toLowerCase(Locale.ROOT))) {
                return backend;
            }
            names.add(backend.name());
        }
        throw new IllegalArgumentException(
                "unknown backend '" + name + "'; the conic backends are " + String.join(", ", names));
    }

    private static Backend requireAvailable(Backend backend) {
        Availability availability = backend.availability();
        if (!availability.available()) {
            throw new BackendUnavailableException(backend.name(), availability.reason());
        }
        return backend;
    }
}
