package org.gridcone.verify;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.jspecify.annotations.Nullable;

/**
 * An immutable solution with its verdict; only the {@link Verifier} makes one. Buses and lines are numbered as in the
 * {@link Feeder}, and powers are in its unit.
 *
 * <p>Voltages, losses and loadings are those of a power flow with the allocated powers, or the solver's own if the point
 * breaks the relaxation's equations or that flow does not exist. Blocks, rank ratios and phantom losses are always the solver's.
 */
public final class Allocation {
    private final Scenario scenario;
    private final int[] vehicles;
    private final RelaxedSolution solution;
    private final double objective;
    private final BranchFlows state;
    private final double[] rankRatio;
    private final double[] phantomLoss;
    private final double[] loading;
    private final Verification verification;
    private final Provenance provenance;
    private final @Nullable Allocation relaxation;

    Allocation(
            Scenario scenario,
            int[] vehicles,
            RelaxedSolution solution,
            double objective,
            BranchFlows state,
            double[] rankRatio,
            double[] phantomLoss,
            Verification verification,
            Provenance provenance) {
        this.scenario = scenario;
        this.vehicles = vehicles;
        this.solution = solution;
        this.objective = objective;
        this.state = state;
        this.rankRatio = rankRatio;
        this.phantomLoss = phantomLoss;
        this.verification = verification;
        this.provenance = provenance;
        relaxation = null;
        loading = new double[vehicles.length];
        for (CurrentLimit limit : scenario.feeder().currentLimits()) {
            loading[limit.line()] = Math.max(loading[limit.line()], state.loading(limit));
        }
    }

    private Allocation(Allocation local, Allocation relaxation) {
        scenario = local.scenario;
        vehicles = local.vehicles;
        solution = local.solution;
        objective = local.objective;
        state = local.state;
        rankRatio = local.rankRatio;
        phantomLoss = local.phantomLoss;
        loading = local.loading;
        verification = local.verification;
        provenance = local.provenance;
        this.relaxation = relaxation;
    }

    /**
     * This allocation with a {@link #bound}.
     *
     * @throws IllegalArgumentException unless the other is an {@code inexact} answer, proved optimal, to the same question
     */
    public Allocation boundedBy(Allocation inexact) {
        if (inexact.verdict() != Verdict.INEXACT
                || inexact.verification.gap().isEmpty()
                || !inexact.scenario.equals(scenario)
                || !Arrays.equals(inexact.vehicles, vehicles)) {
            throw new IllegalArgumentException("only an inexact optimum of the same problem is a bound");
        }
        return new Allocation(this, inexact);
    }

    /** The objective that no deliverable powers exceed, if this was recovered from a solved relaxation. */
    public OptionalDouble bound() {
        if (relaxation == null) {
            return OptionalDouble.empty();
        }
        double gap = relaxation.verification.gap().orElseThrow();
        return OptionalDouble.of(relaxation.objective + gap * relaxation.objectiveScale());
    }

    /**
     * The share of the {@link #bound} that these powers fall short of: in the total under max-flow, in the vehicles'
     * geometric mean under fairness, and otherwise in the equal share.
     */
    public OptionalDouble gapToBound() {
        if (relaxation == null) {
            return OptionalDouble.empty();
        }
        double shortfall = Math.max(0, bound().orElseThrow() - objective) / relaxation.objectiveScale();
        return OptionalDouble.of(scenario.objective() == Objective.PROPORTIONAL ? -Math.expm1(-shortfall) : shortfall);
    }

    /** What a relative gap is relative to. */
    private double objectiveScale() {
        return switch (scenario.objective()) {
            case PROPORTIONAL ->
                IntStream.range(0, vehicles.length)
                        .mapToDouble(j -> power(j) > 0 ? vehicles[j] : 0)
                        .sum();
            case MAX_FLOW, EQUAL_SHARE -> objective;
        };
    }

    public Scenario scenario() {
        return scenario;
    }

    public Feeder feeder() {
        return scenario.feeder();
    }

    public Demand demand() {
        return Demand.of(feeder(), vehicles);
    }

    public Verdict verdict() {
        return verification.verdict();
    }

    public Verification verification() {
        return verification;
    }

    /** The solver's status, or {@code OPTIMAL} if it stopped just short of its tolerance and the verifier has proof. */
    public Outcome status() {
        return provenance.status() == Outcome.INACCURATE && verdict().isVerified()
                ? Outcome.OPTIMAL
                : provenance.status();
    }

    public Provenance provenance() {
        return provenance;
    }

    public int vehicles(int bus) {
        return vehicles[bus];
    }

    /** The power of a bus's vehicles together. */
    public double power(int bus) {
        return solution.power[bus];
    }

    public double power(String busId) {
        return power(feeder().indexOf(busId));
    }

    /** The voltage magnitude, per unit of the bus's own nominal voltage. */
    public double voltage(int bus) {
        return state.voltage(feeder(), bus);
    }

    public double voltage(String busId) {
        return voltage(feeder().indexOf(busId));
    }

    /** The power of all vehicles. */
    public double totalPower() {
        return Arrays.stream(solution.power).sum();
    }

    /** The real power lost in lines and transformers, the base load's share included. */
    public double losses() {
        return state.losses(feeder());
    }

    /**
     * The value maximised: {@code Σ w log p}, {@code Σ p}, or the least power of any vehicle. Buses with no headroom are
     * left out, and with no other vehicles it is 0.
     */
    public double objective() {
        return objective;
    }

    /** A line's current as a share of its rating; 0 if it has none. */
    public double loading(int line) {
        return loading[line];
    }

    /** {@code |λ₂| / λ₁} of a line's block. */
    public double rankRatio(int line) {
        return rankRatio[line];
    }

    /** {@code |Z| (ℓ − ℓ_true)}: the apparent power that a line's block loses and no real line would. */
    public double phantomLoss(int line) {
        return phantomLoss[line];
    }

    /** A line's block, in voltages referred to the root's side of any tap. */
    public Block block(int line) {
        return block(feeder(), scenario.physics(), solution.flows, line);
    }

    /** A copy of the point and multipliers as the solver returned them. */
    public RelaxedSolution relaxedSolution() {
        RelaxedSolution copy = new RelaxedSolution(feeder());
        copy.copyFrom(solution);
        return copy;
    }

    /** The buses at or below their lower voltage limit, in the order of their ids; a held root is never listed. */
    public List<Integer> busesAtLowerLimit() {
        return matching(j -> !feeder().isHeld(j) && referred(j) <= feeder().minVoltage(j) + Tolerances.BINDING);
    }

    /** The buses at or above their upper voltage limit. */
    public List<Integer> busesAtUpperLimit() {
        return matching(j -> !feeder().isHeld(j) && referred(j) >= feeder().maxVoltage(j) - Tolerances.BINDING);
    }

    /** The buses whose vehicles all charge at full power. */
    public List<Integer> busesAtChargerLimit() {
        return matching(j -> vehicles[j] > 0 && power(j) >= scenario.busLimit(vehicles[j]) * (1 - Tolerances.BINDING));
    }

    /** The lines at or above their rating. */
    public List<Integer> linesAtRating() {
        return matching(j -> loading[j] >= 1 - Tolerances.BINDING);
    }

    private List<Integer> matching(IntPredicate test) {
        return Arrays.stream(feeder().busesById()).filter(test).boxed().toList();
    }

    private double referred(int bus) {
        return Math.sqrt(state.voltageSquared[bus]);
    }

    /** {@code Re W_ij = (v_i + v_j − |Z|² ℓ) / 2}, which keeps the line's loss, and {@code Im W_ij = X P − R Q}. */
    static Block block(Feeder feeder, Physics physics, BranchFlows flows, int line) {
        double parent = flows.voltageSquared[feeder.parent(line)];
        double own = flows.voltageSquared[line];
        double z = feeder.impedance(line);
        double turning = feeder.reactance(line) * flows.real[line] - feeder.resistance(line) * flows.reactive[line];
        return new Block(
                parent,
                own,
                (parent + own - z * z * flows.currentSquared[line]) / 2,
                physics == Physics.AC ? turning : 0);
    }
}
