package org.gridcone.backend.mosek;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gridcone.backend.internal.LazyBackend;
import org.gridcone.conic.Availability;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Residuals;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.jspecify.annotations.Nullable;

/** Mosek's interior-point optimizer, through Fusion. It cannot start warm. */
public final class MosekBackend extends LazyBackend {
    private static final Set<ConeType> CONES = Set.of(
            ConeType.ZERO,
            ConeType.NONNEGATIVE,
            ConeType.SECOND_ORDER,
            ConeType.ROTATED_SECOND_ORDER,
            ConeType.EXPONENTIAL,
            ConeType.PSD);
    /** Far above any solver's error on the probe, and far below that of a wrong convention. */
    private static final double PROBE_TOLERANCE = 1e-4;

    private final @Nullable MosekJar jar;
    private @Nullable Fusion fusion;

    public MosekBackend() {
        this(null);
    }

    MosekBackend(@Nullable MosekJar jar) {
        this.jar = jar;
    }

    @Override
    public String name() {
        return "mosek";
    }

    @Override
    public Set<ConeType> cones() {
        return CONES;
    }

    /**
     * Mosek checks its licence only when it solves. The probe also uses every cone that is sent by default, and checks the answer, so a
     * Mosek that gridcone misunderstands is never chosen.
     */
    @Override
    protected Availability load() {
        try {
            Fusion bound = new Fusion((jar != null ? jar : MosekJar.onThisMachine()).open());
            ConicProblem probe = probe();
            ConicSolution answer = MosekSolve.run(bound, probe, SolverSettings.DEFAULT);
            Residuals residuals = Residuals.of(probe, answer);
            if (!(residuals.worst() <= PROBE_TOLERANCE)) {
                return Availability.missing(
                        "Mosek " + bound.version() + " gave a wrong answer to a small test problem (" + answer.status()
                                + ", " + residuals + "). Use --backend scs, and report this as a fault in gridcone");
            }
            fusion = bound;
            return Availability.of(bound.version());
        } catch (MosekException e) {
            return Availability.missing(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            return Availability.missing(String.valueOf(MosekException.of(e).getMessage()));
        }
    }

    /** Those cones, each with one variable that the objective presses against it. */
    private static ConicProblem probe() {
        ConicProblem.Builder builder = ConicProblem.builder();
        builder.cone(ConeType.ZERO, 1).row(-1);
        builder.term(builder.variable(1), 1).cone(ConeType.NONNEGATIVE, 1).row(-2);
        builder.term(builder.variable(1), 1);
        for (ConeType type :
                new ConeType[] {ConeType.SECOND_ORDER, ConeType.ROTATED_SECOND_ORDER, ConeType.EXPONENTIAL}) {
            // Twice, which shows along which axis Fusion stacks cones.
            for (int copy = 1; copy <= 2; copy++) {
                builder.cone(type, 3).row(0);
                builder.term(builder.variable(type == ConeType.EXPONENTIAL ? -1 : 1), 1)
                        .row(copy);
                builder.row(3);
            }
        }
        return builder.build();
    }

    @Override
    public void checkOptions(Map<String, String> options) {
        requireAvailable();
        try (Fusion.Model model = Objects.requireNonNull(fusion).newModel()) {
            Parameters.setOwn(model, options);
        } catch (MosekException e) {
            throw new BackendUnavailableException(name(), String.valueOf(e.getMessage()));
        }
    }

    @Override
    public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
        requireAvailable();
        if (problem.a().nonzeros() == 0
                || !problem.cones().stream().map(Cone::type).allMatch(CONES::contains)) {
            return Backends.solve(this, problem, settings);
        }
        try {
            return MosekSolve.run(Objects.requireNonNull(fusion), problem, settings);
        } catch (MosekException e) {
            if (e.isAboutTheProblem()) {
                return ConicSolution.without(Status.FAILED, problem);
            }
            throw new BackendUnavailableException(name(), String.valueOf(e.getMessage()));
        }
    }
}
