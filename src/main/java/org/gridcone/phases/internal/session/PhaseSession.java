package org.gridcone.phases.internal.session;

import org.gridcone.allocation.Objective;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.newton.NewtonSolver;
import org.gridcone.phases.internal.problem.Budget;
import org.gridcone.phases.internal.problem.PhaseSolver;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.jspecify.annotations.Nullable;

/**
 * Solves and verifies demand after demand. A solve that finds no answer returns a result that says why; only bad input,
 * such as a site that nothing bounds, throws. One thread at a time may use a session.
 */
public final class PhaseSession {
    private final Objective objective;
    private final double chargerKw;
    private final PhaseSolver solver;
    private final Budget budget;
    private PhaseModel model;
    private PhaseVerifier verifier;
    private @Nullable PhaseResult accepted;

    /** With the Newton solver and its default budget. The charger limit is infinite if there is none. */
    public PhaseSession(PhaseModel model, Objective objective, double chargerKw) {
        this(model, objective, chargerKw, new NewtonSolver(), Budget.DEFAULT);
    }

    public PhaseSession(PhaseModel model, Objective objective, double chargerKw, PhaseSolver solver, Budget budget) {
        this.model = model;
        this.objective = objective;
        this.chargerKw = chargerKw;
        this.solver = solver;
        this.budget = budget;
        verifier = new PhaseVerifier(model);
    }

    public PhaseModel model() {
        return model;
    }

    /** Goes on with a changed copy of the model, as when a load profile moves on. A warm start carries over. */
    public void use(PhaseModel changed) {
        model = changed;
        verifier = new PhaseVerifier(changed);
    }

    /** Solves from a cold start and verifies. Vehicles are counted by site. */
    public PhaseResult solve(int[] vehicles) {
        return solve(vehicles, false);
    }

    /** As {@link #solve}, but tries the last accepted answer as a start first. */
    public PhaseResult solveWarm(int[] vehicles) {
        return solve(vehicles, accepted != null);
    }

    /** The kW of a site's vehicles together in the last solve, which must have been verified. */
    public double power(int site) {
        if (accepted == null) {
            throw new IllegalStateException("the last solve was not accepted, or there has been none");
        }
        return accepted.power(site);
    }

    private PhaseResult solve(int[] vehicles, boolean warm) {
        accepted = null;
        Problem problem = new Problem(model, objective, chargerKw, vehicles);
        Unbounded.refuse(problem);
        Attempts attempts = new Attempts(problem, solver, verifier, budget);
        PhaseResult result = warm ? attempts.warm() : attempts.cold();
        accepted = result.isVerified() ? result : null;
        return result;
    }
}
