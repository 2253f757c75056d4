"""The two jobs that Harned is timed against, in vectorised NumPy on one thread. Prints their median seconds as JSON."""

import csv
import json
import os
import statistics
import timeit
from collections.abc import Callable

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from numpy.typing import NDArray

DRAWS = 1_000_000
BLOCK = 5_000
Floats = NDArray[np.float64]


def k17_at_25_celsius() -> tuple[Floats, Floats]:
    with open("src/tools/compare/examples/ccqm-k17.csv", encoding="utf-8") as file:
        results = np.array([(float(row[2]), float(row[3])) for row in csv.reader(file) if row[1] == "25"])
    return results[:, 0] - results[:, 0].mean(), results[:, 1]


def dersimonian_laird(drawn: Floats, variances: Floats, fixed: Floats, room: Floats) -> Floats:
    """A result that is left out has an infinite variance, and so no weight. That spares a copy of the others."""
    total = fixed.sum()
    excess = fixed @ np.square(drawn, out=room) - (fixed @ drawn) ** 2 / total - (np.count_nonzero(fixed) - 1)
    tau_squared = np.maximum(excess / (total - fixed @ fixed / total), 0)

    weights = np.reciprocal(np.add(variances[:, None], tau_squared, out=room), out=room)
    return np.asarray(np.einsum("ij,ij->j", weights, drawn) / (np.ones(len(fixed)) @ weights))


def pbmc() -> Floats:
    values, uncertainties = k17_at_25_celsius()
    generator = np.random.default_rng(1)
    without_each = np.where(np.eye(len(values), dtype=bool), np.inf, uncertainties**2)

    deviations = np.empty((len(values), DRAWS))
    room = np.empty((len(values), BLOCK))
    for block in np.split(deviations, DRAWS // BLOCK, axis=1):
        drawn = values[:, None] + uncertainties[:, None] * generator.standard_normal(block.shape)
        for lab, variances in enumerate(without_each):
            block[lab] = drawn[lab] - dersimonian_laird(drawn, variances, 1 / variances, room)
    return np.asarray(np.quantile(deviations, [0.025, 0.5, 0.975], axis=1, overwrite_input=True))


def quam_a2() -> Floats:
    generator = np.random.default_rng(1)

    def within(value: float, limit: float) -> Floats:
        return generator.uniform(value - limit, value + limit, DRAWS)

    mass = within(60.5450, 0.00015) - within(60.1562, 0.00015)
    molar_mass = 8 * within(12.0107, 8e-4) + 5 * within(1.00794, 7e-5) + 4 * within(15.9994, 3e-4)
    molar_mass += within(39.0983, 1e-4)
    volume = generator.triangular(18.61, 18.64, 18.67, DRAWS) + generator.normal(0, 0.006, DRAWS)
    drawn = np.sort(generator.normal(1000, 0.5, DRAWS) * mass * within(1, 0.0005) / (molar_mass * volume))
    outside = DRAWS // 20
    start = int(np.argmin(drawn[-outside:] - drawn[:outside]))
    return np.array([drawn.mean(), drawn.std(), *drawn[[outside // 2, -outside // 2, start, start - outside]]])


def seconds(job: Callable[[], Floats]) -> float:
    return statistics.median(timeit.repeat(job, number=1, repeat=5))


print(json.dumps({"pbmc": seconds(pbmc), "budget": seconds(quam_a2)}))
