package org.gridcone.io.internal.opendss.balanced;

import java.util.ArrayList;
import java.util.List;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.opendss.snapshot.Levels;
import org.gridcone.io.internal.opendss.snapshot.Part;

/** The transformers between the same buses, with any regulator controls. In a balanced model they share one tap. */
final class Bank {
    /** Per unit; a ten-thousandth of a regulator's step. */
    private static final double SETTLED = 6e-7;

    final List<Unit> units = new ArrayList<>();
    final List<Part> controls = new ArrayList<>();

    /** Whether its controls are of the plain kind that {@link #regulate} follows. Others keep the engine's taps. */
    boolean isRegulated() {
        return !controls.isEmpty()
                && units.get(0).taps.length == 2
                && controls.stream()
                        .noneMatch(control -> control.has("bus")
                                || control.value("ldc_z") != 0
                                || control.value("tapwinding") != control.value("winding"));
    }

    boolean isSinglePhase() {
        return units.stream().allMatch(unit -> unit.part.phases() == 1);
    }

    /** Gives single-phase units, which stand on different phases, the mean of their taps. */
    void start(boolean regulates) {
        units.forEach(unit -> unit.takeTaps("taps"));
        if (regulates && isRegulated()) {
            units.forEach(unit -> unit.takeTaps("written taps"));
        }
        for (int side = 0; side < units.get(0).taps.length && isSinglePhase(); side++) {
            int winding = side;
            setTap(side, units.stream().mapToDouble(unit -> unit.taps[winding]).sum() / units.size());
        }
    }

    /** Moves the tap to where the controls would see their set voltage, and tells whether it has moved. */
    boolean regulate(Feeder feeder, BranchFlows flows) {
        Unit unit = units.get(0);
        if (!isRegulated() || !feeder.contains(unit.part.bus(0))) {
            return false;
        }
        int side = controls.get(0).value("winding") == 1 ? 0 : 1;
        int bus = feeder.indexOf(unit.part.bus(side));
        if (feeder.parent(bus) != feeder.indexOf(unit.part.bus(1 - side))) {
            // It watches the winding on the source's side.
            controls.clear();
            start(false);
            return true;
        }
        double phaseVolts =
                1000 * flows.voltage(feeder, bus) * feeder.nominalKv(bus).orElseThrow() / Math.sqrt(3);
        boolean toNeutral = Levels.isToNeutral(unit.part, side);
        int phases = toNeutral
                ? Math.min(
                        3, units.stream().mapToInt(each -> each.part.phases()).sum())
                : 3;
        Complex amperes = new Complex(flows.real[bus], -flows.reactive[bus]).times(1000 / (phases * phaseVolts));
        double factor = 0;
        for (Part control : controls) {
            // The line-drop compensator's R and X are in volts at the current transformer's rating.
            Complex drop = new Complex(control.value("r"), control.value("x"))
                    .times(amperes)
                    .times(1 / control.value("ctprim"));
            double measured = phaseVolts * (toNeutral ? 1 : Math.sqrt(3)) / control.value("ptratio");
            double seen = Math.hypot(measured - drop.re(), drop.im());
            factor += (1 + (control.value("vreg") - seen) / measured) / controls.size();
        }
        double tap = Math.max(
                unit.part.value("mintap", side), Math.min(unit.part.value("maxtap", side), unit.taps[side] * factor));
        if (Math.abs(tap - unit.taps[side]) <= SETTLED) {
            return false;
        }
        setTap(side, tap);
        return true;
    }

    private void setTap(int side, double tap) {
        units.forEach(unit -> unit.taps[side] = tap);
    }
}
