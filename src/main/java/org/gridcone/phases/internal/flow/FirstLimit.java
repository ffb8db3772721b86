package org.gridcone.phases.internal.flow;

import java.util.List;
import java.util.Optional;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.Network;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Phasor;
import org.gridcone.phases.internal.model.Site;

/**
 * Where one site's power, rising alone, meets a limit. It is a claim for the verifier to judge.
 *
 * @param multiplier the kW gained for each unit of the limit's excess that is allowed
 */
public record FirstLimit(double kw, Limit limit, double multiplier) {
    /** Convergence is quadratic, so after a change of the power by this share only rounding is left. */
    private static final double SETTLED = 1e-7;

    /** More steps than this mean that the point is near collapse, which a solver handles better. */
    private static final int MOST_STEPS = 12;

    /**
     * Newton's method on the power flow, in which each step also moves the power to the first limit in its way. It is empty
     * if that does not settle.
     *
     * @param base the flow with no vehicles
     */
    public static Optional<FirstLimit> of(FlowState base, int site, List<Limit> limits) {
        PhaseModel model = base.model();
        Network network = model.network();
        double[] state = base.vector();
        double[] kw = base.siteKw();
        Jacobian jacobian = new Jacobian(model.folding());
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] powers = model.legPowers(kw);
            jacobian.factor(state, powers);
            double[] drawn = new double[state.length];
            for (Site.Share share : model.sites().get(site).shares()) {
                PhaseFlow.addCurrent(network, share.leg(), state, share.part(), 0, drawn);
            }
            double[] perKw = jacobian.solve(drawn);
            add(1, jacobian.solve(PhaseFlow.shortfall(model, state, powers, new double[state.length])), state);
            model.folding().unfold(perKw);
            model.folding().unfold(state);
            FirstLimit next = null;
            for (Limit limit : limits) {
                FirstLimit met = ahead(limit, state, perKw);
                next = met.kw < (next == null ? Double.POSITIVE_INFINITY : next.kw) ? met : next;
            }
            if (next == null || !jacobian.isUpright() || !(kw[site] + next.kw > 0)) {
                break;
            }
            add(next.kw, perKw, state);
            kw[site] += next.kw;
            if (Math.abs(next.kw) <= SETTLED * kw[site]) {
                return Optional.of(new FirstLimit(kw[site], next.limit, next.multiplier));
            }
        }
        return Optional.empty();
    }

    /** The further kW at which a phasor that moves in a straight line passes its limit; not a number if it never does. */
    private static FirstLimit ahead(Limit limit, double[] state, double[] perKw) {
        // A root of |q + t dq|² = bound², written as a t² + 2 b t + c = 0. There a t + b = ± √(b² − a c).
        Phasor phasor = limit.phasor();
        double re = phasor.re(state);
        double im = phasor.im(state);
        double changeRe = phasor.changeRe(perKw);
        double changeIm = phasor.changeIm(perKw);
        double bound = limit.bound() * limit.unit();
        double a = changeRe * changeRe + changeIm * changeIm;
        double b = changeRe * re + changeIm * im;
        double c = re * re + im * im - bound * bound;
        double root = Math.sqrt(b * b - a * c);
        int sign = limit.kind().sign();
        double more = sign * b > 0 ? -c / (b + sign * root) : sign > 0 ? (root - b) / a : Double.NaN;
        return new FirstLimit(more, limit, bound * limit.unit() / root);
    }

    private static void add(double factor, double[] step, double[] state) {
        for (int k = 0; k < state.length; k++) {
            state[k] += factor * step[k];
        }
    }
}
