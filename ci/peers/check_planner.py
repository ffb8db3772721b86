"""Holds the fleet and the upgrades of `capacity` to pandapower, on bundled networks or on the files that are named.

The best placement must keep every limit there. The random fleet must fit about as often as is claimed, in placements
that are drawn here. Each upgrade is built by pandapower's own `parallel`, and its power must then just touch a limit.
"""

import argparse
import copy
import random
import sys
import tempfile
import warnings
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandapower as pp
from check_pandapower import (
    NETWORKS,
    VOLTAGE_TOLERANCE,
    Network,
    highest_loading,
    solve,
    with_charging,
)
from peers import gridcone, report

BUNDLED = ("kerber_dorfnetz", "mv_oberrhein")
CHARGER_KW = 11
LOW, HIGH = 0.9, 1.1

# Of 150 placements that each fit with a chance of 95%, fewer than 134 do so once in a thousand times.
PLACEMENTS = 150
LEAST_FITTING = 134


def room(base: Network, kw: Mapping[str, float]) -> float:
    """The least room under any limit, per unit or as a share of a rating."""
    buses = [{"id": bus, "power": power} for bus, power in kw.items()]
    net = with_charging(base, {"buses": buses})
    voltages = solve(net).values()
    return min(min(voltages) - LOW, HIGH - max(voltages), 1 - highest_loading(net))


def doubled(base: Network, ends: set[int]) -> Network:
    net = copy.deepcopy(base)
    for table, one, other in (
        (net.line, "from_bus", "to_bus"),
        (net.trafo, "hv_bus", "lv_bus"),
    ):
        table.loc[table[one].isin(ends) & table[other].isin(ends), "parallel"] *= 2
    return net


def check_fleet(net: Network, sites: list[str], fleet: dict[str, Any]) -> bool:
    placed = {site["id"]: site["vehicles"] * CHARGER_KW for site in fleet["placement"]}
    left = room(net, placed)
    best = report(
        left >= -VOLTAGE_TOLERANCE
        and sum(placed.values()) == fleet["best"] * CHARGER_KW,
        f"  best: {fleet['best']} vehicles of at most {fleet['bound']}; room left {left:.1e}",
    )
    draws = random.Random(1)
    fitting = 0
    for _ in range(PLACEMENTS):
        vehicles = Counter(draws.choices(sites, k=fleet["random"]))
        kw = {site: count * CHARGER_KW for site, count in vehicles.items()}
        fitting += room(net, kw) >= 0
    # That all of them fit is as rare, once in two thousand times.
    at_random = report(
        LEAST_FITTING <= fitting < PLACEMENTS,
        f"  random: {fleet['random']} vehicles fit in {fitting} of {PLACEMENTS} placements",
    )
    return best and at_random


def check_upgrade(
    net: Network, sites: list[str], total: float, upgrade: dict[str, Any]
) -> bool:
    each = (total + upgrade["gain"]) / len(sites)
    ends = {int(upgrade["from"]), int(upgrade["to"])}
    left = room(doubled(net, ends), dict.fromkeys(sites, each))
    return report(
        abs(left) <= VOLTAGE_TOLERANCE,
        f"  doubling {upgrade['from']}-{upgrade['to']}: {upgrade['gain']:.1f} kW more; room left {left:.1e}",
    )


def check(name: str, file: Path) -> bool:
    net = pp.from_json(str(file))
    solve(net)
    options = f"--sites loads --charger-kw {CHARGER_KW} --vmin {LOW} --vmax {HIGH}"
    answer = gridcone("capacity", file, *options.split())
    sites = [site["id"] for site in answer["hosting"]["alone"]]
    results = [
        report(bool(answer["upgrades"]), f"{name}: {len(sites)} sites"),
        check_fleet(net, sites, answer["hosting"]["fleet"]),
    ]
    results += [
        check_upgrade(net, sites, answer["totalPower"], upgrade)
        for upgrade in answer["upgrades"]
    ]
    return all(results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="pandapower JSON files")
    files = parser.parse_args().files
    warnings.simplefilter("ignore")
    results = [check(file.name, file) for file in files]
    with tempfile.TemporaryDirectory() as folder:
        for name in () if files else BUNDLED:
            file = Path(folder) / "network.json"
            pp.to_json(NETWORKS[name](), str(file))
            results.append(check(name, file))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
