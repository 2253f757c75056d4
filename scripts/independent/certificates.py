"""A buffer's certified pH, from the two examples."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from scipy import constants, stats
from tables import Value, column, read

MICROVOLTS_PER_PH = 1e6 * constants.R * 298.15 * np.log(10) / constants.value("Faraday constant")
SHELF_LIFE = 18
U_POTENTIAL = 2


def values() -> Iterator[Value]:
    yield from primary()
    yield from secondary()


def primary() -> Iterator[Value]:
    rows = read("certify/examples/bottles.csv")
    u_bb = between_bottles([[float(cell) for cell in list(row.values())[1:] if cell] for row in rows])

    rows = read("certify/examples/storage.csv")
    readings = np.concatenate([column(rows, "Rep 1"), column(rows, "Rep 2")])
    u_stab = SHELF_LIFE * stats.linregress(np.tile(column(rows, "Month"), 2), readings).stderr

    u_char = column(read("certify/examples/values.csv"), "u")[0]
    yield Value("primary u_bb", u_bb, 9)
    yield Value("primary u_stab", u_stab, 9)
    yield Value("primary expanded_u", 2 * float(np.linalg.norm([u_char, u_bb, u_stab])), 8)


def secondary() -> Iterator[Value]:
    standard = read("certify/examples/standard.csv")[0]
    rows = [row for row in read("certify/examples/differential.csv") if row["t (°C)"] == "25"]
    differences = column(rows, "ΔE (µV)")

    u_junction = 0.1 * abs(differences.mean()) / np.sqrt(3)
    u_cell = np.linalg.norm([stats.sem(differences), U_POTENTIAL, u_junction]) / MICROVOLTS_PER_PH
    yield Value("secondary value", float(standard["pH"]) - differences.mean() / MICROVOLTS_PER_PH, 8)
    yield Value("secondary u_char", float(np.hypot(float(standard["U (k = 2)"]) / 2, u_cell)), 9)

    bottles = defaultdict(list)
    for row in read("certify/examples/bottles-by-cell.csv"):
        bottles[row["Bottle"]].append(float(row["ΔE (µV)"]) / MICROVOLTS_PER_PH)
    yield Value("secondary u_bb", between_bottles(list(bottles.values())), 9)


def between_bottles(bottles: list[list[float]]) -> float:
    counts = np.array([len(bottle) for bottle in bottles])
    within = sum(np.var(bottle) * len(bottle) for bottle in bottles) / (counts - 1).sum()
    among = stats.f_oneway(*bottles).statistic * within

    n = (counts.sum() - (counts**2).sum() / counts.sum()) / (len(bottles) - 1)
    hidden = np.sqrt(within / n) * (2 / (len(bottles) * (n - 1))) ** 0.25
    return float(max(np.sqrt(max(0, among - within) / n), hidden))
