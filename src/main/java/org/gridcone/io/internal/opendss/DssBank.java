package org.gridcone.io.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.opendss.DssTransformer.Winding;
import org.gridcone.io.internal.text.Remarks;

/** The transformers between two buses, with any regulator controls. In a balanced model they share one tap. */
final class DssBank {
    /** Per unit; a ten-thousandth of a regulator's step. */
    private static final double SETTLED = 6e-7;

    final List<DssTransformer> units = new ArrayList<>();
    final List<DssElement> controls = new ArrayList<>();

    /** Gives single-phase units, which stand on different phases, the mean of their taps. */
    void balanceTaps(Remarks remarks) {
        if (units.stream().anyMatch(unit -> unit.phases != 1)) {
            return;
        }
        remarks.add(
                "single-phase transformers between two buses act as one, at their mean tap",
                units.get(0).element.label);
        for (int side = 0; side < 2; side++) {
            List<Winding> windings = windings(side);
            double mean = windings.stream().mapToDouble(winding -> winding.tap).sum() / windings.size();
            windings.forEach(winding -> winding.tap = mean);
        }
    }

    /** Moves the tap to where the controls would see their set voltage, and tells whether it has moved. */
    boolean regulate(Feeder feeder, BranchFlows flows) {
        DssTransformer unit = units.get(0);
        if (controls.isEmpty() || !feeder.contains(unit.bus(0))) {
            return false;
        }
        int side = controls.get(0).number("winding", 1) == 1 ? 0 : 1;
        int bus = feeder.indexOf(unit.bus(side));
        if (feeder.parent(bus) != feeder.indexOf(unit.bus(1 - side))) {
            throw controls.get(0).refusal("it watches the winding on the source's side. " + DssReader.FIX_TAPS);
        }
        double phaseVolts =
                1000 * flows.voltage(feeder, bus) * feeder.nominalKv(bus).orElseThrow() / Math.sqrt(3);
        boolean toNeutral = unit.isToNeutral(side);
        int phases = toNeutral
                ? Math.min(3, units.stream().mapToInt(each -> each.phases).sum())
                : 3;
        Complex amperes = new Complex(flows.real[bus], -flows.reactive[bus]).times(1000 / (phases * phaseVolts));
        double factor = 0;
        for (DssElement control : controls) {
            // The line-drop compensator's R and X are in volts at the current transformer's rating.
            Complex drop = new Complex(control.number("r", 0), control.number("x", 0))
                    .times(amperes)
                    .times(1 / control.number("ctprim", 300));
            double measured = phaseVolts * (toNeutral ? 1 : Math.sqrt(3)) / control.number("ptratio", 60);
            double seen = Math.hypot(measured - drop.re(), drop.im());
            factor += (1 + (control.number("vreg", 120) - seen) / measured) / controls.size();
        }
        Winding winding = unit.windings.get(side);
        double tap = Math.max(winding.minTap, Math.min(winding.maxTap, winding.tap * factor));
        if (Math.abs(tap - winding.tap) <= SETTLED) {
            return false;
        }
        windings(side).forEach(each -> each.tap = tap);
        return true;
    }

    private List<Winding> windings(int side) {
        return units.stream().map(unit -> unit.windings.get(side)).toList();
    }
}
