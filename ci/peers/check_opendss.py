"""Compares gridcone with OpenDSS, on the tests' circuits or on the master files that are named.

A named circuit is solved by OpenDSS twice: with every load spread over three phases at constant power, which gridcone must
match, and as it is written, which shows what the balanced equivalent misses. OpenDSS runs every command in it.
"""

import argparse
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import mean

from dss import DSS
from peers import ROOT, gridcone, largest_difference, report, voltages

# Per unit.
BALANCED_TOLERANCE = 1e-5
CIRCUITS = {
    "balanced.dss": BALANCED_TOLERANCE,
    # Its laterals load the phases almost equally, and its regulators stop within a band of 2e-4.
    "regulated.dss": 5e-4,
}


def load(master: Path, folder: Path) -> None:
    """Compiles a copy, since OpenDSS writes beside a script. A snapshot needs none of the files of load shapes."""
    shutil.copytree(
        master.parent, folder, dirs_exist_ok=True, copy_function=shutil.copyfile
    )
    for file in folder.iterdir():
        if file.suffix.lower() in {".dss", ".txt"}:
            file.write_bytes(
                re.sub(
                    rb"(?i)mult=\(file=[^)]*\)", b"npts=1 mult=(1)", file.read_bytes()
                )
            )
    DSS.AllowEditor = False
    DSS.AllowChangeDir = False
    DSS.Text.Command = "Clear"
    DSS.Text.Command = "Set DefaultBaseFrequency=60"
    DSS.Text.Command = f'Compile "{folder / master.name}"'


def phase_voltages() -> dict[str, list[float]]:
    circuit = DSS.ActiveCircuit
    DSS.Text.Command = "Solve Tolerance=1e-10 MaxIterations=200"
    if not circuit.Solution.Converged:
        raise RuntimeError("OpenDSS did not converge")
    buses: dict[str, list[float]] = {}
    for node, voltage in zip(circuit.AllNodeNames, circuit.AllBusVmagPu, strict=True):
        buses.setdefault(node.split(".")[0], []).append(float(voltage))
    return buses


def balance_loads() -> None:
    circuit = DSS.ActiveCircuit
    for name in circuit.Loads.AllNames:
        circuit.SetActiveElement("Load." + name)
        bus = circuit.ActiveCktElement.BusNames[0].split(".")[0]
        circuit.SetActiveBus(bus)
        kv = circuit.ActiveBus.kVBase * 3**0.5
        DSS.Text.Command = f"Edit Load.{name} phases=3 conn=wye bus1={bus} kv={kv} model=1 vminpu=0.5 vmaxpu=1.5"


def compare(
    ours: dict[str, float],
    phases: dict[str, list[float]],
    pick: Callable[[list[float]], float],
) -> float:
    return largest_difference(ours, {bus: pick(each) for bus, each in phases.items()})


def worst_phase(ours: dict[str, float], phases: dict[str, list[float]]) -> float:
    return max(compare(ours, phases, min), compare(ours, phases, max))


def check_fixture(name: str, tolerance: float, folder: Path) -> bool:
    master = ROOT / "src/test/resources/org/gridcone/io" / name
    load(master, folder)
    ours = voltages(gridcone("flow", master, "--phases=balanced"))
    difference = worst_phase(ours, phase_voltages())
    return report(difference <= tolerance, f"{name}: within {difference:.1e}")


def check_circuit(master: Path, folder: Path) -> bool:
    ours = voltages(gridcone("flow", master, "--phases=balanced"))
    load(master, folder)
    unbalanced = phase_voltages()
    balance_loads()
    difference = worst_phase(ours, phase_voltages())
    return report(
        difference <= BALANCED_TOLERANCE,
        f"{master.name}: {len(unbalanced)} buses, within {difference:.1e} with loads balanced. As written:"
        f" {compare(ours, unbalanced, mean):.1e} from the mean of the phases, {worst_phase(ours, unbalanced):.1e} from"
        f" the worst; lowest voltage {min(map(min, unbalanced.values())):.4f} against {min(ours.values()):.4f}",
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "masters",
        nargs="*",
        type=Path,
        help="circuits whose lines all have three phases",
    )
    masters = [master.resolve() for master in parser.parse_args().masters]
    with tempfile.TemporaryDirectory() as scratch:
        results = [
            check_circuit(master, Path(scratch) / str(i))
            for i, master in enumerate(masters)
        ]
        if not masters:
            results = [
                check_fixture(name, tolerance, Path(scratch) / name)
                for name, tolerance in CIRCUITS.items()
            ]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
