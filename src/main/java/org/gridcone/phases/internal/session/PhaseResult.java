package org.gridcone.phases.internal.session;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridcone.allocation.Outcome;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.problem.Answer;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.verify.DropOut;
import org.gridcone.phases.internal.verify.Judgement;
import org.gridcone.phases.internal.verify.Reading;
import org.gridcone.verify.Verdict;

/**
 * A solve and the verdict on it. Immutable. Its powers are an allocation only if it {@link #isVerified}.
 *
 * @param solver its name
 * @param answer with the iterations of every attempt. Its outcome is {@code INFEASIBLE} if the base load breaks a limit
 *     that no allocation was found to mend, and {@code UNPROVEN} if the optimum lies at voltage collapse
 * @param reason the verifier's clause if the outcome claims an optimum; otherwise the cause and the cure, to follow the
 *     circuit's name and a colon
 */
public record PhaseResult(
        Problem problem,
        String solver,
        Answer answer,
        Judgement judgement,
        String reason,
        long solveNanos,
        long verificationNanos) {

    public Outcome outcome() {
        return answer.outcome();
    }

    public Verdict verdict() {
        return judgement.verdict();
    }

    public boolean isVerified() {
        return outcome().claimsOptimum() && verdict().isVerified();
    }

    /** The kW of a site's vehicles together. */
    public double power(int site) {
        return answer.power(site);
    }

    /** A copy of the kW, by site. */
    public double[] powers() {
        return answer.siteKw();
    }

    public double totalPower() {
        return Arrays.stream(powers()).sum();
    }

    /** By limit name. With {@link #powers}, they are all that the verifier needs to judge the answer again. */
    public Map<String, Double> multipliers() {
        return answer.multipliers();
    }

    public int iterations() {
        return answer.iterations();
    }

    /** The verifier's power flow with these powers, if there is one. */
    public Optional<FlowState> state() {
        return judgement.delivery().flow();
    }

    /** The limits that the powers meet. */
    public List<Reading> binding() {
        return judgement.delivery().binding();
    }

    /** Worked out on each call, by up to 16 power flows. Empty if no site draws. */
    public Optional<DropOut> dropOut() {
        return state().flatMap(flow -> DropOut.of(problem, flow));
    }
}
