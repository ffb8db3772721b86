package org.gridcone.io.internal.pandapower;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridcone.io.internal.pandapower.Frame.Element;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;

/** The tables and columns of pandapower 2 and 3. Whatever else a file holds is reported. */
final class PandapowerSchema {
    private static final String EVERYWHERE = "name type std_type zone geo in_service";
    private static final String UNIT = "bus p_mw q_mvar sn_mva scaling controllable";
    private static final String LIMITS = "min_p_mw max_p_mw min_q_mvar max_q_mvar";
    private static final String CURVE = "id_q_capability_characteristic reactive_capability_curve curve_style";
    private static final String PHASES = "bus p_a_mw p_b_mw p_c_mw q_a_mvar q_b_mvar q_c_mvar sn_mva sn_a_mva sn_b_mva"
            + " sn_c_mva scaling current_source";
    private static final String TAP = "tap_side tap_neutral tap_min tap_max tap_step_percent tap_step_degree tap_pos"
            + " tap_changer_type tap_phase_shifter tap_dependency_table";
    private static final String TRANSFORMER = TAP + " hv_bus lv_bus vn_hv_kv vn_lv_kv pfe_kw i0_percent df"
            + " max_loading_percent vector_group id_characteristic_table tap_dependent_impedance";

    /**
     * The tables that are read, each with its columns. A column that the reader does not ask for has no part in a
     * balanced power flow or its limits: it serves short circuits, zero sequence, dispatch or description.
     */
    private static final Map<String, Set<String>> COLUMNS = Map.ofEntries(
            table("bus", "vn_kv min_vm_pu max_vm_pu"),
            table("switch", "bus element et closed z_ohm in_ka"),
            table(
                    "ext_grid",
                    LIMITS,
                    "bus vm_pu va_degree slack_weight controllable s_sc_max_mva s_sc_min_mva rx_max rx_min r0x0_max"
                            + " x0x_max r0x0_min x0x_min"),
            table(
                    "gen",
                    UNIT,
                    LIMITS,
                    CURVE,
                    "vm_pu min_vm_pu max_vm_pu slack slack_weight vn_kv xdss_pu rdss_ohm rdss_pu cos_phi pg_percent"
                            + " power_station_trafo"),
            table("sgen", UNIT, LIMITS, CURVE, "k rx current_source generator_type lrc_pu max_ik_ka kappa"),
            table(
                    "load",
                    UNIT,
                    LIMITS,
                    "const_z_percent const_i_percent const_z_p_percent const_i_p_percent const_z_q_percent"
                            + " const_i_q_percent"),
            table("storage", UNIT, LIMITS, "soc_percent min_e_mwh max_e_mwh"),
            table("asymmetric_load", PHASES),
            table("asymmetric_sgen", PHASES),
            table(
                    "motor",
                    "bus pn_mech_mw cos_phi cos_phi_n efficiency_percent efficiency_n_percent loading_percent scaling"
                            + " lrc_pu rx vn_kv"),
            table("ward", "bus ps_mw qs_mvar pz_mw qz_mvar"),
            table("shunt", "bus p_mw q_mvar vn_kv step max_step step_dependency_table id_characteristic_table"),
            table(
                    "line",
                    "from_bus to_bus length_km r_ohm_per_km x_ohm_per_km c_nf_per_km g_us_per_km max_i_ka df parallel"
                            + " max_loading_percent alpha temperature_degree_celsius r0_ohm_per_km x0_ohm_per_km"
                            + " c0_nf_per_km g0_us_per_km endtemp_degree tdpf wind_speed_m_per_s wind_angle_degree"
                            + " conductor_outer_diameter_m air_temperature_degree_celsius emissivity"
                            + " reference_temperature_degree_celsius solar_radiation_w_per_sq_m solar_absorptivity"
                            + " r_theta_kelvin_per_mw mc_joule_per_m_k"),
            table(
                    "impedance",
                    "from_bus to_bus sn_mva rft_pu xft_pu rtf_pu xtf_pu gf_pu bf_pu gt_pu bt_pu rft0_pu xft0_pu"
                            + " rtf0_pu xtf0_pu gf0_pu bf0_pu gt0_pu bt0_pu"),
            table(
                    "trafo",
                    TRANSFORMER,
                    TAP.replace("tap_", "tap2_"),
                    "sn_mva vk_percent vkr_percent shift_degree parallel leakage_resistance_ratio_hv"
                            + " leakage_reactance_ratio_hv vk0_percent vkr0_percent mag0_percent mag0_rx"
                            + " si0_hv_partial oltc power_station_unit xn_ohm pt_percent"),
            table(
                    "trafo3w",
                    TRANSFORMER,
                    "mv_bus vn_mv_kv sn_hv_mva sn_mv_mva sn_lv_mva vk_hv_percent vk_mv_percent vk_lv_percent"
                            + " vkr_hv_percent vkr_mv_percent vkr_lv_percent shift_mv_degree shift_lv_degree"
                            + " tap_at_star_point loss_side vk0_hv_percent vk0_mv_percent vk0_lv_percent"
                            + " vkr0_hv_percent vkr0_mv_percent vkr0_lv_percent"));

    private static final List<String> UNSUPPORTED =
            words("xward dcline svc ssc tcsc vsc b2b_vsc bi_vsc vsc_stacked vsc_bipolar line_dc");

    /** Tables that no power flow reads, or only for an element that is refused. */
    private static final List<String> INERT = words("measurement pwl_cost poly_cost group output_writer characteristic"
            + " trafo_characteristic_table trafo_characteristic_spline shunt_characteristic_table"
            + " shunt_characteristic_spline q_capability_curve_table q_capability_characteristic");

    private PandapowerSchema() {}

    private static Map.Entry<String, Set<String>> table(String name, String... columns) {
        return entry(name, Set.copyOf(words(EVERYWHERE + " " + String.join(" ", columns))));
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    /** Refuses the elements that are not modelled, and reports all else that is not read. */
    static void check(PandapowerFile file, Remarks remarks) {
        for (String name : UNSUPPORTED) {
            List<Element> live = file.table(name).inService();
            if (!live.isEmpty()) {
                throw live.get(0)
                        .refusal("this kind of element is not modelled. Take it out of service, or replace it by a load"
                                + " or a static generator at its power-flow result.");
            }
        }
        for (String name : file.namesWithRows()) {
            Set<String> known = COLUMNS.get(name);
            if (known != null) {
                file.table(name).columnsWithNumbers().stream()
                        .filter(column -> !known.contains(column))
                        .forEach(column -> remarks.add(
                                "columns that are not pandapower's own are left out",
                                TextFiles.quote(name + "." + column)));
            } else if (name.equals("controller")) {
                remarks.add("controllers are not run, so taps and set points stay as they were saved");
            } else if (!INERT.contains(name)) {
                remarks.add("tables that are not understood are left out", TextFiles.quote(name));
            }
        }
    }
}
