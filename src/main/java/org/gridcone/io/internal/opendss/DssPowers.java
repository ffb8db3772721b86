package org.gridcone.io.internal.opendss;

import org.gridcone.feeder.Admittance;
import org.gridcone.io.internal.network.Bases;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.opendss.DssElement.Property;
import org.gridcone.io.internal.text.Limit;

/** What OpenDSS's loads, generators and shunts draw in a snapshot. The initial values are OpenDSS's defaults. */
final class DssPowers {
    private static final double DEFAULT_POWER_FACTOR = 0.88;

    /** The generator model that holds its voltage. */
    private static final int HOLDS_VOLTAGE = 3;

    private DssPowers() {}

    /** Whichever of kW, kvar, kVA, XfkVA and kWh came last decides how a load is given. */
    static void addLoad(DssElement load, double multiplier, Draft draft) {
        double real = 10;
        double reactive = 0;
        double powerFactor = DEFAULT_POWER_FACTOR;
        String basis = "kw";
        for (Property property : load.properties) {
            switch (property.name()) {
                case "pf" -> powerFactor = powerFactor(load, property);
                case "kw" -> real = load.number(property);
                case "kvar" -> reactive = load.number(property);
                // At the power factor so far: a later one changes only the kvar.
                case "xfkva", "allocationfactor" ->
                    real = load.number("xfkva", 0) * load.number("allocationfactor", 0.5) * Math.abs(powerFactor);
                case "" -> {
                    real = switch (basis) {
                        case "kva" -> load.number("kva", 0) * Math.abs(powerFactor);

                        case "kwh", "cfactor" ->
                            load.number("kwh", 0) / (24 * load.number("kwhdays", 30)) * load.number("cfactor", 4);
                        default -> real;
                    };
                    if (basis.equals("kvar")) {
                        powerFactor = powerFactor(real, reactive, powerFactor);
                    } else {
                        reactive = real * Bases.reactivePerReal(powerFactor);
                    }
                }
                default -> {}
            }
            basis = switch (property.name()) {
                case "kw", "kvar", "kva", "xfkva", "allocationfactor", "kwh", "cfactor" -> property.name();
                default -> basis;
            };
        }
        draft.remarks.add("loads draw their nominal power at every voltage; OpenDSS's do so only in model 1, between"
                + " their Vminpu and Vmaxpu");
        noteShapes(load, draft);
        double factor =
                load.text("status").startsWith("f") || load.text("status").startsWith("e") ? 1 : multiplier;
        draft.load(load.bus("bus1"), real * factor, reactive * factor);
    }

    static void addGenerator(DssElement generator, double multiplier, Draft draft) {
        double real = 1000;
        double reactive = 60;
        double powerFactor = DEFAULT_POWER_FACTOR;
        for (Property property : generator.properties) {
            if (property.name().equals("kvar")) {
                reactive = generator.number(property);
                powerFactor = powerFactor(real, reactive, powerFactor);
            } else if (property.name().equals("kw") || property.name().equals("pf")) {
                real = property.name().equals("kw") ? generator.number(property) : real;
                powerFactor = property.name().equals("pf") ? powerFactor(generator, property) : powerFactor;
                reactive = real * Bases.reactivePerReal(powerFactor);
            }
        }
        noteShapes(generator, draft);
        String bus = generator.bus("bus1");
        double factor = generator.text("status").startsWith("f") ? 1 : multiplier;
        boolean holds = generator.number("model", 1) == HOLDS_VOLTAGE;
        draft.generation(bus, real * factor, holds ? 0 : reactive * factor);
        if (holds) {
            draft.holdVoltage(
                    bus,
                    generator.number("vpu", 1) * generator.ratedKv() / draft.kv(bus),
                    generator.number("minkvar", -2 * Math.abs(reactive)),
                    generator.number("maxkvar", 2 * Math.abs(reactive)));
        }
    }

    static void addPanels(DssElement system, Draft draft) {
        double kva = system.number("kva", 500);
        double peak = system.number("pmpp", 500);
        double sunlit = peak * system.number("irradiance", 1);
        boolean on = sunlit >= kva * system.number("%cutout", 20) / 100;
        double real = on ? Math.min(sunlit, peak * system.number("%pmpp", 100) / 100) : 0;
        Property setting = system.last("pf", "kvar");
        double reactive = setting == null
                ? 0
                : setting.name().equals("pf")
                        ? real * Bases.reactivePerReal(powerFactor(system, setting))
                        : system.number(setting);
        // The inverter gives reactive power first.
        reactive = Math.max(-kva, Math.min(kva, reactive));
        real = Math.min(real, Math.sqrt(kva * kva - reactive * reactive));
        Property unread = system.last("effcurve", "p-tcurve", "wattpriority", "pfpriority", "kvarmax", "kvarmaxabs");
        if (unread != null) {
            draft.remarks.add("the curves, priorities and kvar limits of PV systems are left out", system.label);
        }
        noteShapes(system, draft);
        draft.generation(system.bus("bus1"), real, reactive);
    }

    static void addCapacitor(DssElement capacitor, Draft draft) {
        capacitor.refuseAny("Give its size as kvar and kV.", "cuf", "cmatrix");
        if (capacitor.last("r", "xl", "harm") != null) {
            draft.remarks.add("the reactors in capacitor banks are left out", capacitor.label);
        }
        Property sizes = capacitor.last("kvar");
        Property switched = capacitor.last("states");
        double[] kvar = sizes == null ? new double[] {1200} : capacitor.numbers(sizes);
        double[] states = switched == null ? new double[0] : capacitor.numbers(switched);
        // A single size is shared among the steps.
        int steps = kvar.length > 1
                ? kvar.length
                : (int) Math.max(1, Math.min(capacitor.number("numsteps", 1), Limit.PROPERTIES.most));
        double on = 0;
        for (int step = 0; step < steps; step++) {
            on += step < states.length && states[step] == 0 ? 0 : kvar.length > 1 ? kvar[step] : kvar[0] / steps;
        }
        addShunt(capacitor, on, draft);
    }

    static void addShuntReactor(DssElement reactor, Draft draft) {
        // One from a neutral to earth carries no balanced current.
        if (!reactor.text("bus1").matches("[^.]*+\\.([4-9]|\\d\\d++)")) {
            reactor.refuseAny(
                    "Give a shunt's size as kvar and kV.", "r", "x", "z", "z1", "lmh", "rmatrix", "xmatrix", "rp");
            addShunt(reactor, -reactor.number("kvar", 100), draft);
        }
    }

    private static void addShunt(DssElement element, double kvar, Draft draft) {
        String bus = element.bus("bus1");
        double level = draft.kv(bus) / element.ratedKv();
        draft.shunt(bus, new Admittance(0, kvar * level * level));
    }

    private static void noteShapes(DssElement element, Draft draft) {
        if (element.last("yearly", "daily", "duty") != null) {
            draft.remarks.add("load shapes are left out, so powers are those of a snapshot solution");
        }
    }

    private static double powerFactor(DssElement element, Property property) {
        double value = element.number(property);
        if (value == 0 || Math.abs(value) > 1) {
            throw element.refusal(
                    "the power factor is " + value + ". Give one above 0 and at most 1, negative to lead.");
        }
        return value;
    }

    private static double powerFactor(double real, double reactive, double fallback) {
        return real == 0 ? fallback : Math.copySign(real / Math.hypot(real, reactive), real * reactive);
    }
}
