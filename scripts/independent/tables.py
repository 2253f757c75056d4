"""The tables that Harned reads too, and the values that go back to it."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

TOOLS = Path(__file__).resolve().parents[2] / "src" / "tools"

Numbers = NDArray[np.float64]
Row = dict[str, str]


@dataclass(frozen=True)
class Value:
    """Harned must agree within half a unit of the last decimal, unless its check allows for Monte Carlo."""

    key: str
    number: float
    decimals: int

    def line(self) -> str:
        digits = f"{self.number:.{self.decimals}f}".replace("-", "−")
        return f"{self.key}\t{digits}\n"


def read(path: str) -> list[Row]:
    with (TOOLS / path).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def column(rows: list[Row], name: str) -> Numbers:
    return np.array([float(row[name]) for row in rows])


def contributions(model: Callable[[Numbers], float], u: Numbers) -> Numbers:
    """What each input's u adds to a model of the inputs' errors, by central differences."""
    return np.array([(model(step) - model(-step)) / 0.2 for step in np.diag(0.1 * u)])


def combined(model: Callable[[Numbers], float], u: Numbers) -> float:
    return float(np.linalg.norm(contributions(model, u)))
