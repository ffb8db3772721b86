package org.gridcone.io.internal.opendss;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of OpenDSS element that are read. Each has its properties in OpenDSS's order, on which values by position
 * and abbreviations depend.
 */
enum DssClass {
    VSOURCE("bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 scantype sequence bus2"
            + " z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model puzideal spectrum basefreq enabled like"),
    LINECODE("nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps emergamps faultrate pctperm"
            + " repair kron rg xg rho neutral b1 b0 seasons ratings linetype like"),
    LINE("bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho geometry units"
            + " spacing wires earthmodel cncables tscables b1 b0 seasons ratings linetype normamps emergamps faultrate"
            + " pctperm repair basefreq enabled like"),
    XFMRCODE("phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt xscarray thermal n m"
            + " flrise hsrise %loadloss %noloadloss normhkva emerghkva maxtap mintap numtaps %imag ppm_antifloat %rs"
            + " x12 x13 x23 rdcohms seasons ratings like"),
    TRANSFORMER("phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht xlt xscarray"
            + " thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva sub maxtap mintap numtaps subname"
            + " %imag ppm_antifloat %rs bank xfmrcode xrconst x12 x13 x23 leadlag wdgcurrents core rdcohms seasons"
            + " ratings normamps emergamps faultrate pctperm repair basefreq enabled like"),
    REGCONTROL(
            "transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg revband revr revx tapdelay"
                    + " debugtrace maxtapchange inversetime tapwinding vlimit ptphase revthreshold revdelay revneutral eventlog"
                    + " remoteptratio tapnum reset ldc_z rev_z cogen basefreq enabled like"),
    LOAD("phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class vminpu vmaxpu vminnorm"
            + " vminemerg xfkva allocationfactor kva %mean %stddev cvrwatts cvrvars kwh kwhdays cfactor cvrcurve numcust"
            + " zipv %seriesrl relweight vlowpu puxharm xrharm spectrum basefreq enabled like"),
    CAPACITOR("bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states normamps emergamps faultrate pctperm"
            + " repair basefreq enabled like"),
    REACTOR("bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve lmh normamps"
            + " emergamps faultrate pctperm repair basefreq enabled like"),
    GENERATOR("phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty dispmode dispvalue conn status class vpu"
            + " maxkvar minkvar pvfactor forceon kva mva xd xdp xdpp h d usermodel userdata shaftmodel shaftdata"
            + " dutystart debugtrace balanced xrdp usefuel fuelkwh %fuel %reserve refuel dynamiceq dynout spectrum"
            + " basefreq enabled like rneut xneut"),
    PVSYSTEM("phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout effcurve p-tcurve %r %x"
            + " model vminpu vmaxpu balanced limitcurrent yearly daily duty tyearly tdaily tduty class usermodel"
            + " userdata debugtrace varfollowinverter dutystart wattpriority pfpriority %pminnovars %pminkvarmax kvarmax"
            + " kvarmaxabs kvdc kp pitol safevoltage safemode dynamiceq dynout controlmode amplimit amplimitgain"
            + " spectrum basefreq enabled like"),
    SWTCONTROL("switchedobj switchedterm action lock delay normal state reset basefreq enabled like"),
    /** Any other kind. Its properties are kept as they are written. */
    OTHER("");

    /** Kinds that change no power flow at one instant. */
    static final Set<String> PASSIVE = Set.of(
            "loadshape",
            "tshape",
            "priceshape",
            "xycurve",
            "growthshape",
            "tcc_curve",
            "spectrum",
            "wiredata",
            "cndata",
            "tsdata",
            "linespacing",
            "linegeometry",
            "monitor",
            "energymeter",
            "sensor",
            "dynamicexp");

    /** Kinds that act only when something changes or trips. */
    static final Set<String> CONTROLS = Set.of(
            "capcontrol",
            "invcontrol",
            "expcontrol",
            "storagecontroller",
            "gendispatcher",
            "fuse",
            "relay",
            "recloser");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> properties;

    DssClass(String properties) {
        this.properties = List.of(properties.split(" ", -1));
    }

    static DssClass named(String kind) {
        for (DssClass known : values()) {
            if (known.name().toLowerCase(Locale.ROOT).equals(kind)) {
                return known;
            }
        }
        return OTHER;
    }

    /** The property with this name or abbreviation, or for an empty name the one after the previous; null if none. */
    @Nullable
    String property(String name, String previous) {
        if (this == OTHER) {
            return name;
        }
        int index = name.isEmpty() ? properties.indexOf(previous) + 1 : properties.indexOf(name);
        if (index < 0) {
            return properties.stream()
                    .filter(full -> full.startsWith(name))
                    .findFirst()
                    .orElse(null);
        }
        return index < properties.size() ? properties.get(index) : null;
    }
}
