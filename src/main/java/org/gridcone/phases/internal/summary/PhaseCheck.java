package org.gridcone.phases.internal.summary;

import java.util.Optional;
import org.gridcone.allocation.Objective;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.verify.PhaseVerifier;

/**
 * Whether the powers that a balanced equivalent gave also keep the limits phase by phase.
 *
 * @param strain empty if the circuit has no model of each phase
 * @param finding a clause: the voltage and loading that matter most, or why there is no such model
 */
public record PhaseCheck(Optional<Strain> strain, String finding) {

    /** Runs a power flow with these kW. Vehicles and powers are by site of the model. */
    public static PhaseCheck of(PhaseModel model, int[] vehicles, double[] siteKw) {
        Problem problem = new Problem(model, Objective.MAX_FLOW, Double.POSITIVE_INFINITY, vehicles);
        Strain strain = new Strain(new PhaseVerifier(model).deliver(problem, siteKw), new PhaseNames(model.network()));
        return new PhaseCheck(Optional.of(strain), strain.describe());
    }

    /** For a circuit that the model of each phase refused with this message. */
    public static PhaseCheck impossible(String refusal) {
        return new PhaseCheck(Optional.empty(), refusal.replaceFirst("\\.$", ""));
    }

    public boolean holds() {
        return strain.filter(found -> found.delivery().holds()).isPresent();
    }

    /** Whether a limit was found to break. */
    public boolean fails() {
        return strain.isPresent() && !holds();
    }

    /** A sentence. */
    public String headline() {
        return strain.isEmpty()
                ? "This balanced answer could not be checked phase by phase."
                : holds()
                        ? "This balanced answer also holds phase by phase."
                        : "This balanced answer does not hold phase by phase.";
    }

    /** The sentences that follow the headline. */
    public String detail() {
        return strain.isEmpty()
                ? finding + "."
                : "On the real phases, " + finding + "." + (holds() ? "" : " For powers that hold, use --phases each.");
    }
}
