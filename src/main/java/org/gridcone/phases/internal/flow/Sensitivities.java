package org.gridcone.phases.internal.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.phases.internal.model.Block;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Conductor;
import org.gridcone.phases.internal.model.Folding;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.Network;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Phasor;
import org.gridcone.phases.internal.model.Site;

/** How each limit's {@link Limit#excess} moves with the sites' kW, to first order at one flow. Each answer costs O(n). */
public final class Sensitivities {
    private final PhaseModel model;
    private final Network network;
    private final double[] state;
    private final double[] legPowers;
    private final Jacobian jacobian;

    Sensitivities(PhaseModel model, double[] state, double[] legPowers, Jacobian jacobian) {
        this.model = model;
        this.state = state;
        network = model.network();
        this.legPowers = legPowers;
        this.jacobian = jacobian;
    }

    /** The derivative of one limit's excess by each site's kW. */
    public double[] of(Limit limit) {
        return prices(List.of(limit), new double[] {1});
    }

    /** The derivative of {@code Σ weight · excess} by each site's kW. */
    public double[] prices(List<Limit> limits, double[] weights) {
        double[] adjoint = jacobian.solveTransposed(gradient(model.folding(), limits, weights));
        double[] prices = new double[model.sites().size()];
        for (int site = 0; site < prices.length; site++) {
            for (Site.Share share : model.sites().get(site).shares()) {
                Phasor voltage = share.leg().voltage();
                int shift = network.blocks().get(voltage.block()).size();
                double re = voltage.re(state);
                double im = voltage.im(state);
                for (int t = 0; t < voltage.terms(); t++) {
                    int at = voltage.at(t) + shift;
                    prices[site] += share.part()
                            * voltage.coefficientRe(t)
                            * (adjoint[at] * re + adjoint[at + 1] * im)
                            / (re * re + im * im);
                }
            }
        }
        return prices;
    }

    /**
     * By element, the derivative of {@code Σ weight · excess} by the share of a second such element in parallel, which
     * draws that share of the first one's currents from their nodes.
     */
    public Map<String, Double> byElement(List<Limit> limits, double[] weights) {
        Folding whole = Folding.none(network);
        double[] adjoint =
                new Jacobian(whole).factor(state, legPowers).solveTransposed(gradient(whole, limits, weights));
        int[] balanceAt = new int[state.length];
        for (Block block : network.blocks()) {
            for (int k = 0; k < block.size(); k++) {
                balanceAt[block.at() + k] = block.currentAt() + k;
            }
        }
        Map<String, Double> derivatives = new HashMap<>();
        for (Conductor conductor : network.conductors()) {
            Bus bus = network.buses().get(conductor.bus());
            for (Bus.Node node : bus.nodes()) {
                if (node.number() == conductor.node()) {
                    int at = balanceAt[node.at()];
                    Phasor current = conductor.current();
                    double perAmpere = adjoint[at] * current.re(state) + adjoint[at + 1] * current.im(state);
                    derivatives.merge(conductor.element(), perAmpere * bus.baseVolts() / 1000, Double::sum);
                }
            }
        }
        return derivatives;
    }

    private double[] gradient(Folding folding, List<Limit> limits, double[] weights) {
        double[] gradient = new double[state.length];
        for (int i = 0; i < weights.length; i++) {
            Phasor phasor = limits.get(i).phasor();
            double magnitude = weights[i] == 0 ? 0 : phasor.magnitude(state);
            if (magnitude > 0) {
                double factor = weights[i]
                        * limits.get(i).kind().sign()
                        / (magnitude * limits.get(i).unit());
                folding.fold(phasor).addGradient(factor * phasor.re(state), factor * phasor.im(state), gradient, 0);
            }
        }
        return gradient;
    }

    /** Each limit's excess after the sites' kW change by this much, with the phasors moving in straight lines. */
    public double[] excessAfter(List<Limit> limits, double[] changeKw) {
        double[] moved = step(changeKw);
        for (int k = 0; k < moved.length; k++) {
            moved[k] += state[k];
        }
        return limits.stream()
                .mapToDouble(limit -> limit.excess(limit.value(moved)))
                .toArray();
    }

    /** The multiple of this change at which the first limit that holds now is met, with phasors in straight lines. */
    public double reach(List<Limit> limits, double[] changeKw) {
        double[] step = step(changeKw);
        double reach = Double.POSITIVE_INFINITY;
        for (Limit limit : limits) {
            // The least positive root of |q + t dq|² = bound², as a t² + 2 b t + c = 0.
            Phasor phasor = limit.phasor();
            double re = phasor.changeRe(step);
            double im = phasor.changeIm(step);
            double a = re * re + im * im;
            double b = re * phasor.re(state) + im * phasor.im(state);
            double c = Math.pow(phasor.magnitude(state), 2) - Math.pow(limit.bound() * limit.unit(), 2);
            int sign = limit.kind().sign();
            double root = -c / (b + sign * Math.sqrt(b * b - a * c));
            if (sign * c < 0 && root > 0) {
                reach = Math.min(reach, root);
            }
        }
        return reach;
    }

    private double[] step(double[] changeKw) {
        double[] right = new double[state.length];
        for (int site = 0; site < changeKw.length; site++) {
            for (Site.Share share : model.sites().get(site).shares()) {
                PhaseFlow.addCurrent(network, share.leg(), state, share.part() * changeKw[site], 0, right);
            }
        }
        double[] step = jacobian.solve(right);
        model.folding().unfold(step);
        return step;
    }
}
