package org.gridcone.phases.internal.flow;

import java.util.Arrays;
import java.util.Optional;
import org.gridcone.phases.internal.model.Block;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Network;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Phasor;

/**
 * The power flow that a circuit reaches as its powers rise together from none. Each stride is solved by Newton's method,
 * in O(n) a step, and is halved unless the steps shrink fast and the determinant keeps its sign. So the flow never
 * jumps to a low-voltage branch.
 */
public final class PhaseFlow {
    /** The first step of a stride moves no leg's voltage by more than this share: well short of another branch. */
    private static final double FIRST_STEP = 0.3;

    /** Each later step is at most this share of the one before. At the point of collapse itself it is a half. */
    private static final double CONTRACTION = 0.45;

    /** Convergence is quadratic, so after a step this small only rounding is left. */
    private static final double SETTLED = 1e-9;

    /** A stride of less than this share of the way means that the voltage collapses. */
    private static final double LEAST_STRIDE = 1e-6;

    /** A flow, with the factors of its last Newton step, which moved it by no more than {@link #SETTLED}. */
    public record Factored(FlowState flow, Sensitivities sensitivities) {}

    private final PhaseModel model;
    private final Jacobian jacobian;
    private final double[] right;
    private final double[] step;

    private PhaseFlow(PhaseModel model) {
        this.model = model;
        jacobian = new Jacobian(model.folding());
        right = new double[model.network().stateLength()];
        step = new double[right.length];
    }

    /** The flow with no vehicles; empty if the voltage collapses. */
    public static Optional<FlowState> baseLoad(PhaseModel model) {
        return solve(model, new double[model.sites().size()]);
    }

    /** The flow with these kW at each site; empty if the voltage collapses on the way, or a power is not finite. */
    public static Optional<FlowState> solve(PhaseModel model, double[] siteKw) {
        return solveFactored(model, siteKw).map(Factored::flow);
    }

    /** As {@link #solve}, for a caller that will ask for sensitivities. */
    public static Optional<Factored> solveFactored(PhaseModel model, double[] siteKw) {
        Network network = model.network();
        return new PhaseFlow(model)
                .follow(network.noLoad(), new double[2 * network.legs().size()], siteKw);
    }

    /** The flow that is reached from another as the sites' powers move to these. */
    public static Optional<FlowState> solveFrom(FlowState start, double[] siteKw) {
        return new PhaseFlow(start.model())
                .follow(start.vector(), start.model().legPowers(start.siteKw()), siteKw)
                .map(Factored::flow);
    }

    private Optional<Factored> follow(double[] start, double[] from, double[] siteKw) {
        double[] to = model.legPowers(siteKw);
        double[] state = start;
        double reached = 0;
        double stride = 1;
        while (reached < 1) {
            double next = Math.min(1, reached + stride);
            double[] trial = state.clone();
            if (settles(trial, next == 1 ? to : between(from, to, next))) {
                state = trial;
                stride = 1.5 * (next - reached);
                reached = next;
            } else {
                stride = (next - reached) / 2;
                if (stride < LEAST_STRIDE) {
                    return Optional.empty();
                }
            }
        }
        model.folding().unfold(state);
        return Optional.of(new Factored(
                new FlowState(model, siteKw.clone(), state), new Sensitivities(model, state, to, jacobian)));
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] powers = new double[to.length];
        Arrays.setAll(powers, k -> (1 - share) * from[k] + share * to[k]);
        return powers;
    }

    private boolean settles(double[] state, double[] powers) {
        double allowed = FIRST_STEP;
        while (true) {
            for (Block block : model.folding().blocks()) {
                Arrays.fill(step, block.at(), block.currentAt() + block.size(), 0);
            }
            jacobian.factor(state, powers).solve(shortfall(model, state, powers, right), step);
            double moved = 0;
            for (Leg leg : model.folding().legs()) {
                if (powers[2 * leg.index()] != 0 || powers[2 * leg.index() + 1] != 0) {
                    moved = Math.max(
                            moved, leg.voltage().magnitude(step) / leg.voltage().magnitude(state));
                }
            }
            if (!(moved <= Math.max(allowed, SETTLED)) || !jacobian.isUpright()) {
                return false;
            }
            for (Block block : model.folding().blocks()) {
                for (int k = block.at(); k < block.currentAt() + block.size(); k++) {
                    state[k] += step[k];
                }
            }
            if (moved <= SETTLED) {
                return true;
            }
            allowed = CONTRACTION * moved;
        }
    }

    /** Writes the right side less the left of each kept {@link Block}'s equations into {@code right}, and returns it. */
    static double[] shortfall(PhaseModel model, double[] state, double[] powers, double[] right) {
        for (Block block : model.folding().blocks()) {
            for (int k = 0; k < block.size(); k++) {
                right[block.at() + k] = block.emf().get(k, 0) - state[block.at() + k];
                right[block.currentAt() + k] = -state[block.currentAt() + k];
            }
            block.gain().apply(1, state, block.parentAt(), right, block.at());
            block.impedance().apply(-1, state, block.currentAt(), right, block.at());
            block.shunt().apply(1, state, block.at(), right, block.currentAt());
            block.draw().apply(1, state, block.currentAt(), right, block.parentCurrentAt());
        }
        for (Leg leg : model.folding().legs()) {
            addCurrent(model.network(), leg, state, powers[2 * leg.index()], powers[2 * leg.index() + 1], right);
        }
        return right;
    }

    /** Adds the current {@code conj(s/u)} of a leg to the balances of its nodes. */
    static void addCurrent(Network network, Leg leg, double[] state, double kw, double kvar, double[] right) {
        if (kw != 0 || kvar != 0) {
            Phasor voltage = leg.voltage();
            double re = voltage.re(state);
            double im = voltage.im(state);
            double square = re * re + im * im;
            int shift = network.blocks().get(voltage.block()).size();
            voltage.addGradient((kw * re + kvar * im) / square, (kw * im - kvar * re) / square, right, shift);
        }
    }
}
