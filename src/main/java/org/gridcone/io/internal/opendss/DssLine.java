package org.gridcone.io.internal.opendss;

import java.util.Locale;
import java.util.Map;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.io.internal.network.Bases;
import org.gridcone.io.internal.opendss.DssElement.Property;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;

/** The positive-sequence constants of an OpenDSS line or line code. The initial values are OpenDSS's defaults. */
final class DssLine {
    private static final Map<String, Double> METRES = Map.of(
            "mi", 1609.344, "kf", 304.8, "km", 1000.0, "m", 1.0, "me", 1.0, "ft", 0.3048, "in", 0.0254, "cm", 0.01,
            "mm", 0.001);

    private final DssElement element;
    private final double frequency;
    private int phases = 3;
    /** In ohms, or nanofarads, for a unit of length. */
    private double resistance = 0.058;

    private double reactance = 0.1206;
    private double capacitance = 3.4;
    private double baseFrequency;
    private double length = 1;
    /** The metres in the length's unit, and in that of the constants; NaN where none is stated. */
    private double lengthUnit = Double.NaN;

    private double constantsUnit = Double.NaN;
    private boolean hasCode;
    /** Whether the constants came through {@code Like}, which in OpenDSS does not copy their unit of length. */
    private boolean unitsLost;

    private double amperes = Double.POSITIVE_INFINITY;

    /** The codes that have been read already are in the map, and others are added to it. */
    DssLine(DssElement element, double frequency, Map<DssElement, DssLine> codes) {
        this.element = element;
        this.frequency = frequency;
        baseFrequency = frequency;
        element.refuseAny(
                "Give the line a LineCode; 'Show LineConstants' in OpenDSS writes them.",
                "geometry",
                "spacing",
                "wires",
                "cncables",
                "tscables");
        for (Property property : element.properties) {
            DssElement code = property.code();
            if (code != null) {
                copy(codes.computeIfAbsent(code, key -> new DssLine(key, frequency, Map.of())));
            } else if (setConstant(property)) {
                // In OpenDSS a constant on the line itself is per the length as written, whatever units came before.
                hasCode = false;
                lengthUnit = element.type == DssClass.LINE ? Double.NaN : lengthUnit;
                constantsUnit = Double.NaN;
            } else {
                set(property);
            }
        }
    }

    private void copy(DssLine code) {
        phases = code.phases;
        resistance = code.resistance;
        reactance = code.reactance;
        capacitance = code.capacitance;
        baseFrequency = code.baseFrequency;
        amperes = code.amperes;
        constantsUnit = code.lengthUnit;
        hasCode = true;
        unitsLost = false;
    }

    private boolean setConstant(Property property) {
        switch (property.name()) {
            case "r1" -> resistance = element.number(property);
            case "x1" -> reactance = element.number(property);
            case "c1" -> capacitance = element.number(property);
            case "b1" -> capacitance = 1000 * element.number(property) / (2 * Math.PI * baseFrequency);
            case "rmatrix" -> resistance = positiveSequence(property);
            case "xmatrix" -> reactance = positiveSequence(property);
            case "cmatrix" -> capacitance = positiveSequence(property);
            case "r0", "x0", "c0", "b0" -> {}
            case "switch" -> {
                if (!DssElement.isYes(property)) {
                    return false;
                }
                resistance = 1;
                reactance = 1;
                capacitance = 1.1;
                length = 0.001;
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void set(Property property) {
        switch (property.name()) {
            case "phases", "nphases" -> phases = (int) element.number(property);
            case "length" -> length = element.number(property);
            case "basefreq" -> baseFrequency = element.number(property);
            case "normamps" ->
                amperes = element.number(property) == 0 ? Double.POSITIVE_INFINITY : element.number(property);
            case "units" -> {
                lengthUnit = metres(property);
                constantsUnit = hasCode || !Double.isNaN(constantsUnit) ? constantsUnit : lengthUnit;
            }
            case "like" -> unitsLost = element.type == DssClass.LINE && hasCode;
            case "kron" -> {
                if (DssElement.isYes(property) && phases != 4) {
                    throw element.refusal("Kron reduction is read only for four wires. Give the reduced matrices.");
                }
            }
            default -> {}
        }
        if (phases < 1) {
            throw element.refusal("it must have at least one phase.");
        }
    }

    private double metres(Property property) {
        String unit = property.value().strip().toLowerCase(Locale.ROOT);
        Double metres = METRES.get(unit.substring(0, Math.min(2, unit.length())));
        if (metres == null && !unit.equals("none")) {
            throw element.refusal(
                    "the unit " + TextFiles.quote(unit) + " is not known. Use mi, kft, km, m, ft, in, cm, mm or none.");
        }
        return metres == null ? Double.NaN : metres;
    }

    /** The mean self term less the mean mutual term of the phases. A neutral carries no balanced current. */
    private double positiveSequence(Property property) {
        double[] values = element.numbers(property);
        boolean full = values.length == (long) phases * phases;
        if (!full && values.length != (long) phases * (phases + 1L) / 2) {
            throw element.refusal(property.name() + " has " + values.length + " values, which does not fit " + phases
                    + " phases. Give the number of phases before it.");
        }
        int n = Math.min(phases, 3);
        double self = 0;
        double mutual = 0;
        for (int i = 0; i < n; i++) {
            int row = full ? i * phases : i * (i + 1) / 2;
            self += values[row + i] / n;
            for (int j = 0; j < i; j++) {
                mutual += values[row + j] / (n * (n - 1) / 2.0);
            }
        }
        return self - mutual;
    }

    /** With n phases it is n/3 of a three-phase line, which keeps its voltage drop, losses and current for a given power. */
    Branch branch(double kv, Remarks remarks) {
        double share = Math.min(phases, 3) / 3.0;
        if (share < 1) {
            remarks.add(
                    "lines of one or two phases keep their voltage drop, but not the unbalance that they cause",
                    element.label);
        }
        if (amperes == Double.POSITIVE_INFINITY) {
            remarks.add("lines with no NormAmps have no rating", element.label);
        }
        double units = Double.isNaN(lengthUnit + constantsUnit) ? length : length * lengthUnit / constantsUnit;
        if (unitsLost && units != length) {
            throw element.refusal(
                    "Like copies a line's constants without their unit of length. Name its LineCode again.");
        }
        double perUnit = units / share / Bases.ohms(kv);
        Admittance half = new Admittance(0, Math.PI * frequency * capacitance * 1e-9 * units * share * Bases.ohms(kv));
        double rating = Bases.current(amperes, kv) * share;
        return new Branch(
                new Branch.End(element.bus("bus1"), half, rating),
                new Branch.End(element.bus("bus2"), half, rating),
                resistance * perUnit,
                reactance * frequency / baseFrequency * perUnit,
                1,
                element.label);
    }
}
