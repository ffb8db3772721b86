package org.gridcone.io.internal.pandapower;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.pandapower.Frame.Element;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;

/** The options of {@code runpp} that a file stores. Each is applied, refused, known to change no result, or reported. */
final class PandapowerOptions {
    /** They steer the iteration, or matter only with an option that is refused. A stored run_control runs nothing. */
    private static final Set<String> INERT =
            Set.of(("algorithm check_connectivity copy_constraints_to_ppc init init_results init_va_degree init_vm_pu"
                            + " lightsim2grid max_iteration numba only_v_results permc_spec recycle run_control"
                            + " tdpf_delay_s tdpf_update_r_theta tolerance_mva use_umfpack v_debug")
                    .split(" ", -1));

    /** Whether a transformer's magnetising branch is split between its ends, not placed in the middle. */
    final boolean piModel;
    /** Where a three-winding transformer has that branch: on a side, or at the star point. */
    final String lossSide;

    final double switchROverX;
    final boolean neglectOpenBranches;
    final boolean lineTemperature;
    final boolean phaseShifts;
    final boolean voltageDependentLoads;
    final boolean realLimits;
    final boolean reactiveLimits;
    /** How far a voltage-controlled generator may pass its reactive limits, in Mvar. */
    final double reactiveMargin;

    private final String source;
    private final Map<String, String> unread;

    PandapowerOptions(String source, PandapowerFile file, Remarks remarks) {
        this.source = source;
        unread = new LinkedHashMap<>(file.powerFlowOptions());
        piModel = choice("trafo_model", "t", "pi").equals("pi");
        lossSide = choice("trafo3w_losses", "hv", "mv", "lv", "star");
        switchROverX = number("switch_rx_ratio", 2);
        neglectOpenBranches = flag("neglect_open_switch_branches", false);
        lineTemperature = flag("consider_line_temperature", false);
        phaseShifts = unread.remove("calculate_voltage_angles", "auto") || flag("calculate_voltage_angles", true);
        voltageDependentLoads = flag("voltage_depend_loads", true);
        realLimits = flag("enforce_p_lims", false);
        reactiveLimits = flag("enforce_q_lims", false);
        reactiveMargin = number("delta", number("delta_q", 0));
        refuseWhatIsNotModelled(file);
        unread.keySet().stream()
                .filter(name -> !INERT.contains(name))
                .forEach(name -> remarks.add(
                        "stored options that pandapower 3.5's runpp does not have are left out",
                        TextFiles.quote(name)));
    }

    private void refuseWhatIsNotModelled(PandapowerFile file) {
        choice("mode", "pf");
        if (!flag("ac", true)) {
            throw refusal("ac", "asks for a DC power flow, which has no voltages to keep within limits");
        }
        boolean transformers = !file.table("trafo").inService().isEmpty()
                || !file.table("trafo3w").inService().isEmpty();
        if (choice("trafo_loading", "current", "power").equals("power") && transformers) {
            throw refusal("trafo_loading", "rates transformers by power, and gridcone rates them by current");
        }
        if (flag("tdpf", false)) {
            for (Element line : file.table("line").inService()) {
                if (line.flag("tdpf")) {
                    throw refusal(
                            "tdpf",
                            "makes the resistance of " + line.described()
                                    + " follow its current, which is not modelled;"
                                    + " consider_line_temperature gives it a fixed temperature");
                }
            }
        }
        if (flag("distributed_slack", false)) {
            for (Element generator : file.table("gen").inService()) {
                if (!generator.flag("slack") && generator.flag("slack_weight")) {
                    throw refusal(
                            "distributed_slack",
                            "makes " + generator.described()
                                    + " share the load with the source, which is not modelled");
                }
            }
        }
    }

    /** The first of the values is the default. */
    private String choice(String name, String... values) {
        String stored = unread.remove(name);
        String value = stored == null ? values[0] : stored.toLowerCase(Locale.ROOT);
        if (!List.of(values).contains(value)) {
            throw refusal(name, "is " + TextFiles.quote(value) + ", not " + String.join(" or ", values));
        }
        return value;
    }

    private boolean flag(String name, boolean usual) {
        String stored = unread.remove(name);
        if (stored == null) {
            return usual;
        }
        return switch (stored.toLowerCase(Locale.ROOT)) {
            case "true", "1", "1.0" -> true;
            case "false", "0", "0.0", "null" -> false;
            default -> throw refusal(name, "is " + TextFiles.quote(stored) + ", not true or false");
        };
    }

    private double number(String name, double usual) {
        String stored = unread.remove(name);
        if (stored == null) {
            return usual;
        }
        double value = Numerals.plain(stored);
        if (!(value >= 0 && Double.isFinite(value))) {
            throw refusal(name, "is " + TextFiles.quote(stored) + ", not a number of zero or more");
        }
        return value;
    }

    private InputException refusal(String name, String why) {
        return new InputException(source + ", user_pf_options: " + name + " " + why
                + ". Change or delete it in net.user_pf_options, and save the network again.");
    }
}
