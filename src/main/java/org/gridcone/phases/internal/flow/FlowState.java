package org.gridcone.phases.internal.flow;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Conductor;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;

/** The voltages and currents of a solved power flow. Immutable. */
public final class FlowState {
    private final PhaseModel model;
    private final double[] siteKw;
    private final double[] state;

    FlowState(PhaseModel model, double[] siteKw, double[] state) {
        this.model = model;
        this.siteKw = siteKw;
        this.state = state;
    }

    public PhaseModel model() {
        return model;
    }

    /** A copy of what each site draws. */
    public double[] siteKw() {
        return siteKw.clone();
    }

    /** A copy of the state, laid out as the model's blocks say. */
    public double[] vector() {
        return state.clone();
    }

    /** To ground, per unit of the bus's base. */
    public Complex phasor(Bus.Node node) {
        return new Complex(state[node.at()], state[node.at() + 1]);
    }

    /** To ground, per unit of the bus's base. */
    public double voltage(Bus.Node node) {
        return phasor(node).abs();
    }

    /** Per unit of the leg's nominal voltage. */
    public double voltage(Leg leg) {
        return leg.voltage().magnitude(state) / leg.nominal();
    }

    /** The lowest voltage across the legs that {@link PhaseModel#legsOfBus} gives; 0 at a bus with no supply. */
    public double lowestVoltage(int bus) {
        return model.legsOfBus(bus).stream().mapToDouble(this::voltage).min().orElse(0);
    }

    public double amperes(Conductor conductor) {
        return conductor.current().magnitude(state);
    }

    /** The current as a share of the rating; 0 if there is none. */
    public double loading(Conductor conductor) {
        return conductor.amperes() > 0 ? amperes(conductor) / conductor.amperes() : 0;
    }

    /** The kW and kvar that flow into the element through a conductor. */
    public Complex power(Conductor conductor) {
        Bus bus = model.network().buses().get(conductor.bus());
        for (Bus.Node node : bus.nodes()) {
            if (node.number() == conductor.node()) {
                Complex conjugate = new Complex(
                        conductor.current().re(state), -conductor.current().im(state));
                return phasor(node).multiply(conjugate).multiply(bus.baseVolts() / 1000);
            }
        }
        return Complex.ZERO;
    }

    /** The kW lost in each element, by name. A source's own impedance is not among them. */
    public Map<String, Double> losses() {
        Map<String, Double> losses = new LinkedHashMap<>();
        for (Conductor conductor : model.network().conductors()) {
            losses.merge(conductor.element(), power(conductor).getReal(), Double::sum);
        }
        return losses;
    }

    /** In kW. */
    public double totalLoss() {
        return losses().values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** The voltage per unit, or the current as a share of the rating. */
    public double value(Limit limit) {
        return limit.value(state);
    }

    /** By how much the limit is broken; negative while it holds. */
    public double excess(Limit limit) {
        return limit.excess(value(limit));
    }

    /** Factors the equations at this flow, in O(n). Keep the result to ask it several questions. */
    public Sensitivities sensitivities() {
        double[] powers = model.legPowers(siteKw);
        return new Sensitivities(model, state, powers, new Jacobian(model.folding()).factor(state, powers));
    }
}
