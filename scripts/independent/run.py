"""Writes the validation record's independent values, or with --check compares them with those in the source.

They are worked out from the formulas in docs/methods.md with NumPy and SciPy, and share no code with Harned.
"""

import sys
from collections.abc import Callable, Iterator
from itertools import chain

import budgets
import certificates
import comparisons
import consensus
import harned_cell
import meter
import precision
import rounds
from tables import TOOLS, Value

CALCULATIONS: dict[str, Callable[[], Iterator[Value]]] = {
    "ph": harned_cell.values,
    "certify": certificates.values,
    "compare": lambda: chain(comparisons.values(), consensus.values()),
    "score": lambda: chain(rounds.values(), precision.values()),
    "budget": budgets.values,
    "meter": meter.values,
}
HEADING = "# Written by scripts/independent/run.py. Do not edit.\n"


def main() -> None:
    for tool, calculate in CALCULATIONS.items():
        path = TOOLS / tool / "validation" / "independent.tsv"
        text = HEADING + "".join(value.line() for value in calculate())

        if "--check" not in sys.argv:
            path.write_text(text, encoding="utf-8")
        elif path.read_text(encoding="utf-8") != text:
            sys.exit(f"{path} is not what scripts/independent/run.py gives.")


if __name__ == "__main__":
    main()
