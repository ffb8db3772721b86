"""Checks that the output which a page shows is what its commands printed. ci/manual.sh calls it.

    shown_output.py PAGE FOLDER

FOLDER has printed.N for each `sh` block that was run, where N is the line on which the block opens. A `text` block
shows a stretch of what the `sh` block before it printed. In it, a line that is only `…` stands for any lines, and a `…`
within a line for any text, such as a time. Spacing does not count, and a decimal may be out by one in its last place.
"""

import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

GAP = "…"
DECIMAL = re.compile(r"(?<![\w.])(\d+\.\d+)(?![\w…]|\.\d)")


def roundings(number: str) -> str:
    """The pattern of a decimal and its two neighbours, since processors may round a solver's last digit differently."""
    value = Decimal(number)
    step = Decimal(1).scaleb(-len(number.partition(".")[2]))
    return (
        "(?:"
        + "|".join(
            re.escape(f"{near:f}") for near in (value, value - step, value + step)
        )
        + ")"
    )


def pattern(shown: str) -> re.Pattern[str]:
    parts = DECIMAL.split(" ".join(shown.split()))
    return re.compile(
        "".join(
            roundings(part) if k % 2 else re.escape(part).replace(GAP, ".*")
            for k, part in enumerate(parts)
        )
    )


def matching(shown: list[str], printed: list[str]) -> int:
    """How many of the lines shown were printed so, counted from the first."""
    anywhere = range(len(printed) + 1)
    places = list(anywhere)  # where the next line may stand
    for count, line in enumerate(shown):
        if line.strip() == GAP:
            places = list(anywhere[places[0] :])
            continue
        wanted = pattern(line)
        places = [
            k + 1
            for k in places
            if k < len(printed) and wanted.fullmatch(" ".join(printed[k].split()))
        ]
        if not places:
            return count
    return len(shown)


def blocks(page: Path) -> Iterator[tuple[int, str, list[str]]]:
    """Each fenced block: the line on which it opens, its language and its lines."""
    lines = page.read_text(encoding="utf-8").splitlines()
    fences = [k for k, line in enumerate(lines) if line.startswith("```")]
    for start, end in zip(fences[::2], fences[1::2]):
        yield start + 1, lines[start][3:], lines[start + 1 : end]


def main(page: Path, folder: Path) -> int:
    status = 0
    output = None
    for opens, language, shown in blocks(page):
        if language == "sh":
            file = folder / f"printed.{opens}"
            output = file.read_text(encoding="utf-8") if file.exists() else None
        elif language == "text" and output is not None:
            count = matching(shown, output.splitlines())
            if count < len(shown):
                print(
                    f"{output}\n{page}:{opens + count + 1}: the output above lacks: {shown[count]}",
                    file=sys.stderr,
                )
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
