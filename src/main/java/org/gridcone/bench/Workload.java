package org.gridcone.bench;

import java.util.Optional;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Protocol;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.SolverSettings;
import org.gridcone.io.CbfProblem;
import org.jspecify.annotations.Nullable;

/** Numbered problems that every entrant is given alike. */
public abstract sealed class Workload permits FeederWorkload, ConicWorkload {
    /** Solves and times a problem by its number, which may be any integer. */
    interface Timer {
        Attempt time(int problem);
    }

    final Subject subject;
    final int problems;

    Workload(Subject subject, int problems) {
        if (problems < 1) {
            throw new IllegalArgumentException("a workload needs at least one problem, not " + problems);
        }
        this.subject = subject;
        this.problems = problems;
    }

    /** Demands on a feeder: this one every time or, if it is null, those of {@link Demand#random}. */
    public static Workload of(
            Gridcone gridcone, Protocol protocol, int problems, long seed, int mostVehicles, @Nullable Demand fixed) {
        return new FeederWorkload(gridcone, protocol, problems, seed, mostVehicles, fixed);
    }

    /** One conic problem, solved this many times. */
    public static Workload of(String name, ConicProblem problem, int repeats) {
        return of(name, problem, false, repeats);
    }

    /** The same for a problem that may stand for a maximisation, whose objective is then reported with its sign turned. */
    public static Workload of(String name, ConicProblem problem, boolean maximises, int repeats) {
        return new ConicWorkload(name, new CbfProblem(problem, maximises), repeats);
    }

    /** Empty if the entrant does not apply. */
    abstract Optional<Timer> prepare(Entrant entrant, SolverSettings limits);
}
