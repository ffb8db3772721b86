"""Compares gridcone with pandapower, on its bundled radial networks and on any files that are named.

Each network's base-load voltages must agree. Then each protocol's allocation goes back into pandapower as loads, where it
must respect every voltage and loading limit and touch one.
"""

import argparse
import copy
import sys
import tempfile
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import pandapower as pp
import pandapower.networks as bundled
from peers import gridcone, largest_difference, report, voltages

Network = Any

# Per unit of voltage, and as a share of a rating.
VOLTAGE_TOLERANCE = 1e-5
LOADING_TOLERANCE = 1e-4
MISMATCH_MVA = 1e-8
# Where the base load is already near or past 0.9 or 1.1, the limit is put this far beyond it.
HEADROOM = 0.02


def every_element() -> Network:
    """The elements and switch states that the bundled networks lack."""
    net = pp.create_empty_network(f_hz=60, sn_mva=7)
    for index, kv in {
        3: 110,
        4: 110,
        10: 20,
        11: 20,
        12: 20,
        13: 20,
        14: 20,
        15: 20,
        16: 20,
        20: 10,
        30: 0.4,
    }.items():
        pp.create_bus(net, kv, index=index)
    for index, kv in {17: 20, 18: 20, 19: 20, 21: 20, 31: 0.4}.items():
        pp.create_bus(net, kv, index=index, in_service=index != 17)
    pp.create_ext_grid(net, 3, vm_pu=1.02)
    pp.create_switch(net, 3, 4, "b")
    pp.create_transformer3w(
        net,
        4,
        10,
        20,
        "63/25/38 MVA 110/20/10 kV",
        tap_pos=-2,
        tap_changer_type="Ratio",
    )
    for first, second in [(10, 11), (11, 12), (12, 10)]:
        pp.create_switch(net, first, second, "b")
    cable = partial(pp.create_line, net, std_type="NA2XS2Y 1x185 RM/25 12/20 kV")
    cable(11, 13, 2.0, df=0.8)
    cable(13, 12, 3.0, parallel=2)
    cable(13, 14, 4.0)
    cable(14, 17, 5.0)
    cable(14, 10, 1.0, in_service=False)
    pp.create_switch(net, 10, cable(14, 10, 6.0), "l", closed=False)
    pp.create_switch(net, 14, 15, "b", z_ohm=0.3)
    pp.create_switch(net, 14, 18, "b", closed=False)
    cable(18, 19, 1.0)
    pp.create_impedance(net, 15, 16, 0.01, 0.03, 10, bf_pu=0.002, bt_pu=0.004)
    cable(13, 21, 6.0)
    kiosk = partial(
        pp.create_transformer_from_parameters,
        net,
        16,
        sn_mva=0.4,
        vn_hv_kv=20.5,
        vn_lv_kv=0.42,
    )
    losses = {"vkr_percent": 1.2, "vk_percent": 5, "pfe_kw": 1.5, "i0_percent": 1.1}
    tap = {
        "tap_side": "lv",
        "tap_neutral": 1,
        "tap_pos": 0,
        "tap_step_percent": 2,
        "tap_changer_type": "Ratio",
    }
    kiosk(30, parallel=2, tap_step_degree=20, **losses, **tap)
    pp.create_switch(net, 31, kiosk(31, **losses), "t", closed=False)
    for bus, mw in {
        13: 2,
        14: 1,
        17: 1,
        19: 1,
        20: 8,
        21: 0.5,
        30: 0.3,
        31: 0.1,
    }.items():
        pp.create_load(net, bus, mw, mw / 3, scaling=0.9)
    pp.create_load(net, 14, 50, in_service=False)
    pp.create_sgen(net, 14, 0.5, -0.1, scaling=0.5)
    pp.create_gen(net, 21, 0.6, vm_pu=1.02)
    pp.create_gen(net, 20, 2, vm_pu=1.03)
    pp.create_storage(net, 15, -0.2, 1)
    pp.create_motor(net, 30, 0.05, 0.85, efficiency_percent=92, loading_percent=80)
    pp.create_shunt(net, 14, -0.3, 0.002, vn_kv=21, step=2, max_step=3)
    pp.create_ward(net, 16, 0.1, 0.05, 0.1, 0.02)
    pp.create_asymmetric_load(net, 30, p_a_mw=0.01, p_b_mw=0.02, q_c_mvar=0.005)
    return net


def with_options(**options: Any) -> Network:
    """Every element, with the columns that stored options bring into play."""
    net = every_element()
    net.line["temperature_degree_celsius"] = 70.0
    net.gen["max_p_mw"] = [0.4, 1.0]
    net.gen["min_q_mvar"] = [-0.05, -30.0]
    net.gen["max_q_mvar"] = [0.05, 30.0]
    net.sgen["max_p_mw"] = 0.3
    net.sgen["min_q_mvar"] = -0.02
    net.trafo3w["pfe_kw"] = 90.0
    pp.set_user_pf_options(net, **options)
    return net


def substation() -> Network:
    """A 20 kV source, a transformer and a cable, with a load at each end."""
    net = pp.create_empty_network()
    pp.create_buses(net, 3, [20, 0.4, 0.4])
    pp.create_ext_grid(net, 0, vm_pu=1.02)
    pp.create_transformer(net, 0, 1, "0.25 MVA 20/0.4 kV")
    pp.create_line(net, 1, 2, 0.2, "NAYY 4x150 SE")
    pp.create_loads(net, [0, 2], [0.01, 0.03], [0.004, 0.01])
    return net


def import_limit(column: str, most: float) -> Network:
    net = substation()
    net.ext_grid[column] = most
    return net


def rated_switch() -> Network:
    net = substation()
    pp.create_switch(net, 1, 0, "l", in_ka=0.16)
    return net


def impedance_load() -> Network:
    net = substation()
    net.load.loc[1, ["const_z_p_percent", "const_z_q_percent"]] = [60.0, 100.0]
    # pandapower averages the shares of a bus's loads, so the vehicles get a bus of their own.
    pp.create_line(net, 2, pp.create_bus(net, 0.4), 0.1, "NAYY 4x150 SE")
    return net


def unlike_circuits() -> Network:
    """A cable beside an overhead line, and two unlike transformers."""
    net = pp.create_empty_network()
    pp.create_buses(net, 3, [110, 20, 20])
    pp.create_ext_grid(net, 0)
    for kind in ("25 MVA 110/20 kV", "40 MVA 110/20 kV"):
        pp.create_transformer(net, 0, 1, kind, tap_pos=-2, tap_changer_type="Ratio")
    pp.create_line(net, 1, 2, 9, "NA2XS2Y 1x95 RM/25 12/20 kV")
    pp.create_line(net, 2, 1, 8, "94-AL1/15-ST1A 20.0")
    pp.create_load(net, 2, 2, 1)
    return net


STORED_OPTIONS: list[dict[str, Any]] = [
    {"trafo_model": "pi", "switch_rx_ratio": 0.5},
    {"neglect_open_switch_branches": True},
    {"consider_line_temperature": True},
    {"enforce_q_lims": True, "enforce_p_lims": True},
    {"enforce_q_lims": True, "delta_q": 0.02},
    {"trafo3w_losses": "mv"},
    {"trafo3w_losses": "lv"},
    {"trafo3w_losses": "star"},
]


def radial_schutterwald() -> Network:
    net = bundled.lv_schutterwald()
    net.line.loc[8293, "in_service"] = False
    return net


NETWORKS: dict[str, Callable[[], Network]] = {
    "case33bw": bundled.case33bw,
    "cigre_mv": bundled.create_cigre_network_mv,
    "cigre_mv with all DER": partial(bundled.create_cigre_network_mv, with_der="all"),
    "cigre_lv": bundled.create_cigre_network_lv,
    "dickert": partial(
        bundled.create_dickert_lv_network, "long", "C&OHL", "multiple", "average"
    ),
    "example_simple": bundled.example_simple,
    "four_loads_with_branches_out": bundled.four_loads_with_branches_out,
    "ieee_european_lv": bundled.ieee_european_lv_asymmetric,
    "kerber_dorfnetz": bundled.create_kerber_dorfnetz,
    "kerber_landnetz_freileitung_1": bundled.create_kerber_landnetz_freileitung_1,
    "kerber_vorstadtnetz_kabel_1": bundled.create_kerber_vorstadtnetz_kabel_1,
    "lv_schutterwald with its one loop opened": radial_schutterwald,
    "mv_oberrhein": bundled.mv_oberrhein,
    "mv_oberrhein generating": partial(bundled.mv_oberrhein, "generation"),
    "mv_oberrhein with substations": partial(
        bundled.mv_oberrhein, include_substations=True
    ),
    "simple_four_bus_system": bundled.simple_four_bus_system,
    "simple_mv_open_ring": bundled.simple_mv_open_ring_net,
    "synthetic_village_1": partial(
        bundled.create_synthetic_voltage_control_lv_network, "village_1"
    ),
    "every element": every_element,
    **{f"stored {each}": partial(with_options, **each) for each in STORED_OPTIONS},
    "a limit on import": partial(import_limit, "max_p_mw", 0.1),
    "a limit on reactive import": partial(import_limit, "max_q_mvar", 0.018),
    "a rated switch": rated_switch,
    "a load of constant impedance": impedance_load,
    "unlike parallel circuits": unlike_circuits,
}


def solve(net: Network) -> dict[str, float]:
    """The voltages of the supplied buses."""
    # pandapower cannot solve a line of no length; a tenth of a millimetre changes nothing that is compared.
    net.line["length_km"] = net.line.length_km.clip(lower=1e-7)
    # It takes the tolerance per unit of sn_mva, and at each bus, so that errors add up along a feeder.
    pp.runpp(
        net, tolerance_mva=MISMATCH_MVA / net.sn_mva, max_iteration=50, numba=False
    )
    return {
        str(bus): float(voltage) for bus, voltage in net.res_bus.vm_pu.dropna().items()
    }


def highest_loading(net: Network) -> float:
    """As a share of what is allowed."""
    shares = [0.0]
    for kind in ("line", "trafo", "trafo3w"):
        allowed = net[kind].get("max_loading_percent")
        allowed = 100 if allowed is None else allowed.replace(0, 100).fillna(100)
        shares.extend((net["res_" + kind].loading_percent / allowed).dropna())
    shares.extend(net.res_switch.loading_percent.dropna() / 100)
    for column in ("p_mw", "q_mvar"):
        if "max_" + column in net.ext_grid:
            most = net.ext_grid["max_" + column]
            shares.extend((net.res_ext_grid[column] / most)[most > 0].dropna())
    return max(shares)


def with_charging(base: Network, allocation: dict[str, Any]) -> Network:
    """The solved network with the vehicles as loads, and its generators fixed at their output as gridcone fixes them."""
    net = copy.deepcopy(base)
    for index in net.gen.index[net.gen.in_service & ~net.gen.slack]:
        pp.create_sgen(
            net, net.gen.bus[index], net.res_gen.p_mw[index], net.res_gen.q_mvar[index]
        )
        net.gen.loc[index, "in_service"] = False
    charging = [bus for bus in allocation["buses"] if bus["power"] > 0]
    pp.create_loads(
        net,
        [int(bus["id"]) for bus in charging],
        [bus["power"] / 1000 for bus in charging],
    )
    return net


def sites(net: Network) -> list[str]:
    """The buses with loads; or those without, where pandapower would make the vehicles vary with voltage too."""
    if net.load.filter(like="const_").any(axis=None):
        supplied = set(net.res_bus.vm_pu.dropna().index)
        free = supplied - set(net.load.bus) - set(net.ext_grid.bus)
        return ["--sites", ",".join(map(str, sorted(free)))]
    return ["--sites", "loads"] if net.load.p_mw.any() else []


def check_allocation(base: Network, file: Path, protocol: str, backend: str) -> bool:
    low = min(0.9, float(base.res_bus.vm_pu.min()) - HEADROOM)
    high = max(1.1, float(base.res_bus.vm_pu.max()) + HEADROOM)
    rated = highest_loading(base) < 1
    options = [
        "--protocol",
        protocol,
        "--backend",
        backend,
        "--vmin",
        repr(low),
        "--vmax",
        repr(high),
    ]
    options += sites(base)
    options += [] if rated else ["--no-ratings"]
    try:
        allocation = gridcone("solve", file, *options)
    except RuntimeError as failure:
        return report(False, f"  {protocol}: {str(failure).splitlines()[-1]}")
    net = with_charging(base, allocation)
    theirs = solve(net)
    voltage_room = min(min(theirs.values()) - low, high - max(theirs.values()))
    loading_room = 1 - highest_loading(net) if rated else 1
    respected = (
        voltage_room >= -VOLTAGE_TOLERANCE and loading_room >= -LOADING_TOLERANCE
    )
    touched = voltage_room <= VOLTAGE_TOLERANCE or loading_room <= LOADING_TOLERANCE
    agrees = largest_difference(voltages(allocation), theirs) <= VOLTAGE_TOLERANCE
    return report(
        respected and touched and agrees,
        f"  {protocol}: {allocation['totalPower']:.1f} kW, {allocation['verification']['verdict']};"
        f" room left in voltage {voltage_room:.1e}, in loading {loading_room:.1e}",
    )


def check(name: str, file: Path, backend: str) -> bool:
    net = pp.from_json(str(file))
    theirs = solve(net)
    ours = voltages(gridcone("flow", file))
    difference = largest_difference(ours, theirs)
    same_buses = {bus for bus in ours if bus.isdigit()} == set(theirs)
    flows = report(
        same_buses and difference <= VOLTAGE_TOLERANCE,
        f"{name}: {len(theirs)} buses, within {difference:.1e}",
    )
    allocations = [
        check_allocation(net, file, protocol, backend)
        for protocol in ("proportional", "max-flow")
    ]
    return flows and all(allocations)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        help="pandapower JSON files, in place of the bundled networks",
    )
    parser.add_argument("--backend", default="auto")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    results = [check(file.name, file, arguments.backend) for file in arguments.files]
    with tempfile.TemporaryDirectory() as folder:
        for name, create in ({} if arguments.files else NETWORKS).items():
            file = Path(folder) / "network.json"
            pp.to_json(create(), str(file))
            results.append(check(name, file, arguments.backend))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
