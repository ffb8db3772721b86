"""Prints the table of every solver, in Markdown, from the folder that 'gridcone bench --out' wrote."""

import csv
import json
import sys
from collections import defaultdict
from pathlib import Path
from statistics import median

Solve = dict[str, str]


def median_ms(solves: list[Solve], *columns: str) -> str:
    """The median over the verified solves of the sum of these columns, to about two digits."""
    times = [sum(float(solve[column]) for column in columns) for solve in solves if solve["grade"] == "verified"]
    if not times:
        return "none"
    millis = median(times) / 1000
    return "0" if millis == 0 else f"{millis:.0f}" if millis >= 10 else f"{float(f'{millis:.2g}'):g}"


def row(cells: list[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def main(folder: Path) -> None:
    run = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    solves: dict[str, list[Solve]] = defaultdict(list)
    with (folder / "solves.csv").open(newline="", encoding="utf-8") as file:
        for solve in csv.DictReader(file):
            solves[solve["entrant"]].append(solve)
    workloads = list(dict.fromkeys((result["network"], result["protocol"]) for result in run["results"]))

    headings = ["Backend", "Version", "Blocks", "Verified"]
    headings += [f"`{network}`, {protocol}" for network, protocol in workloads] + ["Solver's own", "Crossing"]
    print(row(headings))
    print("|---" * len(headings) + "|")
    for entrant, result in {result["entrant"]: result for result in run["results"]}.items():
        own, backend = solves[entrant], result["backend"]
        verified = sum(solve["grade"] == "verified" for solve in own)
        blocks = "rank one" if backend == "tree" else "PSD" if result["blocks"] == "psd" else "second-order"
        cells = [f"`{backend}`", run["versions"][backend].split()[-1], blocks, f"{verified} of {len(own)}"]
        for workload in workloads:
            cells.append(median_ms([s for s in own if (s["network"], s["protocol"]) == workload], "micros"))
        print(row([*cells, median_ms(own, "setupMicros", "solveMicros"), median_ms(own, "crossingMicros")]))
    settings, machine = run["settings"], run["machine"]
    print(
        f"\nTimes are medians in milliseconds over the verified answers, cold, on {settings['problems']} random demands"
        f" for each feeder and protocol,\nwith {settings['time-limit']:g} s allowed for each."
        f" {machine['processor']}, {machine['cores']} cores."
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
