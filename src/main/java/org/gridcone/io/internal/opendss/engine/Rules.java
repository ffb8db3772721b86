package org.gridcone.io.internal.opendss.engine;

import java.util.Set;

/**
 * What of a script reaches the engine, by the full names in DSS C-API 0.14.5. Another version has other names, and is
 * not loaded.
 */
final class Rules {
    static final String VERSION = "0.14.5";

    /** Commands that change only the circuit in memory. {@link Script} treats some more by name, and refuses the rest. */
    static final Set<String> RUN = words("select enable disable open close reset calcvoltagebases setkvbase buildy init"
            + " makebuslist reprocessbuses setloadandgenkv reconductor reduce remove");

    /** Commands that solve, and so may move a control. They are run while the mode is a snapshot. */
    static final Set<String> SOLVING = words(
            "allocateloads _initsnap _solvenocontrol _samplecontrols _docontrolactions" + " _solvedirect _solvepflow");

    /** Commands that write a file or open a window. */
    static final Set<String> OUTPUT =
            words("save show plot dump export fileedit formedit alignfile top di_plot comparecases"
                    + " yearlycurves visualize closedi _showcontrolqueue cvrtloadshapes vdiff exportoverloads exportvviolations"
                    + " distribute panel help about comhelp");

    /** Commands that step through time, or make a study of their own. */
    static final Set<String> STUDIES = words("next capacity updatestorage finishtimestep cleanup pstcalc relcalc");

    /** Commands that only report or draw, and so change no power flow. */
    static final Set<String> IDLE =
            words("// quit sample get voltages currents powers seqvoltages seqcurrents seqpowers"
                    + " losses phaselosses cktlosses totals classes userclasses zsc zsc10 zsc012 zscrefresh ysc puvoltages varvalues"
                    + " varnames variable interpolate rotate summary addbusmarker clearbusmarkers uuids nodediff nodelist"
                    + " calcincmatrix calcincmatrix_o refine_buslevels calclaplacian allpceatbus allpdeatbus totalpowers giscoords"
                    + " wait");

    /** Options of {@code Set} that bear on a snapshot. The others concern files, drawings, threads and studies. */
    static final Set<String> OPTIONS = words(
            "type element class object terminal bus hour sec time year frequency tolerance"
                    + " maxiterations miniterations maxcontroliter loadmodel loadmult genmult %growth allowduplicates zonelock"
                    + " voltagebases algorithm controlmode allocationfactors cfactors numallociterations pricesignal basefrequency"
                    + " defaultbasefrequency earthmodel neglectloady longlinecorrection %normal keeplist reduceoption keepload zmag");

    /** Properties that name a library to load. */
    static final Set<String> LIBRARIES = words("usermodel shaftmodel dynadll");

    /** Properties that matter only to such a library, or to how a file is read. */
    static final Set<String> UNUSED = words("userdata shaftdata dynadata memorymapping");

    /** Classes whose {@code Action} works a switch. In the others it may write a file. */
    static final Set<String> SWITCHES = words("swtcontrol relay recloser fuse");

    /** Properties that name a file of numbers. */
    static final Set<String> FILES = words("csvfile sngfile dblfile pqcsvfile");

    /** What opens an array that stands in a file, as in {@code mult=(file=day.csv)}. */
    static final Set<String> ARRAY_FILES = words("file sngfile dblfile");

    /** Classes of values over time or frequency, which a snapshot does not look up. */
    static final Set<String> SHAPES = words("loadshape tshape priceshape spectrum");

    private Rules() {}

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
