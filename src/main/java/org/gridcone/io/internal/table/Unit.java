package org.gridcone.io.internal.table;

import java.util.List;
import java.util.stream.Stream;

/** A unit that a table's heading can name, with its spellings as {@link Column#squash} leaves them. */
public enum Unit {
    /** The heading names none. */
    UNSTATED(Kind.UNSTATED, 1, ""),
    PER_UNIT(Kind.PER_UNIT, 1, "pu", "perunit"),
    OHM(Kind.IMPEDANCE, 1, "ohm"),
    MILLIOHM(Kind.IMPEDANCE, 1e-3, "mohm", "milliohm"),
    OHM_PER_KM(Kind.IMPEDANCE_PER_KM, 1, "ohmperkm", "ohmkm", "mohmperm"),
    MILLIOHM_PER_KM(Kind.IMPEDANCE_PER_KM, 1e-3, "mohmperkm"),
    OHM_PER_METRE(Kind.IMPEDANCE_PER_KM, 1e3, "ohmperm"),
    OHM_PER_MILE(Kind.IMPEDANCE_PER_KM, 1 / 1.609344, "ohmpermi", "ohmpermile"),
    OHM_PER_KILOFOOT(Kind.IMPEDANCE_PER_KM, 1 / 0.3048, "ohmperkft", "ohmper1000ft"),
    KM(Kind.LENGTH, 1, "km"),
    METRE(Kind.LENGTH, 1e-3, "m", "metre", "metres", "meter", "meters"),
    MILE(Kind.LENGTH, 1.609344, "mi", "mile", "miles"),
    KILOFOOT(Kind.LENGTH, 0.3048, "kft"),
    FOOT(Kind.LENGTH, 0.3048e-3, "ft", "feet"),
    WATT(Kind.REAL_POWER, 1e-3, "w"),
    KILOWATT(Kind.REAL_POWER, 1, "kw"),
    MEGAWATT(Kind.REAL_POWER, 1e3, "mw"),
    VAR(Kind.REACTIVE_POWER, 1e-3, "var"),
    KILOVAR(Kind.REACTIVE_POWER, 1, "kvar"),
    MEGAVAR(Kind.REACTIVE_POWER, 1e3, "mvar"),
    KVA(Kind.APPARENT_POWER, 1, "kva"),
    MVA(Kind.APPARENT_POWER, 1e3, "mva"),
    AMPERE(Kind.CURRENT, 1, "a", "amp", "amps", "ampere", "amperes"),
    KILOAMPERE(Kind.CURRENT, 1e3, "ka"),
    SIEMENS(Kind.ADMITTANCE, 1, "s", "siemens"),
    MICROSIEMENS(Kind.ADMITTANCE, 1e-6, "us", "microsiemens");

    /** What a unit measures. */
    public enum Kind {
        UNSTATED,
        PER_UNIT,
        IMPEDANCE,
        IMPEDANCE_PER_KM,
        LENGTH,
        REAL_POWER,
        REACTIVE_POWER,
        APPARENT_POWER,
        CURRENT,
        ADMITTANCE
    }

    public final Kind kind;
    /** Its size in ohms, km, kW, kvar, kVA, amperes or siemens. */
    public final double size;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<String> spellings;

    Unit(Kind kind, double size, String... spellings) {
        this.kind = kind;
        this.size = size;
        this.spellings = List.of(spellings);
    }

    static boolean isSpelling(String squashed) {
        return !squashed.isEmpty() && Stream.of(values()).anyMatch(unit -> unit.spellings.contains(squashed));
    }
}
