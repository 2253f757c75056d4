"""Proficiency tests: robust statistics, and the checks of the test items."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations, product

import numpy as np
from scipy import optimize, stats
from tables import Numbers, Value, column, read

SIGMA = 0.005


def values() -> Iterator[Value]:
    yield from consensus()
    yield from replicates()
    yield from items()


def consensus() -> Iterator[Value]:
    rows = read("score/validation/results.csv")
    x = column(rows, "pH")

    made = 1.483 * float(stats.median_abs_deviation(x))
    q = q_method([[Decimal(row["pH"])] for row in rows])
    x_star, s_star = algorithm_a(x, made)
    spreads = {
        "algorithm-a": s_star,
        "q": q,
        "qn": qn(x),
        "made": made,
        "niqr": 0.7413 * float(stats.iqr(x)),
        "sd": float(x.std(ddof=1)),
    }
    for key, spread in spreads.items():
        yield Value(f"{key} sigma", spread, 8)

    for key, value, spread in [
        ("algorithm-a", x_star, 1.25 * s_star),
        ("q-hampel", hampel(x, q), 1.25 * q),
        ("median", float(np.median(x)), 1.25 * made),
        ("mean", float(x.mean()), spreads["sd"]),
    ]:
        yield Value(f"{key} value", value, 8)
        yield Value(f"{key} u", spread / np.sqrt(len(x)), 8)


def replicates() -> Iterator[Value]:
    labs = []
    for row in read("score/validation/replicates.csv"):
        labs.append([Decimal(cell) for name, cell in row.items() if cell and name != "Laboratory"])
    yield Value("replicates sigma", q_method(labs), 8)


def algorithm_a(x: Numbers, made: float) -> tuple[float, float]:
    x_star = float(np.median(x))
    s_star = made
    for _ in range(10_000):
        clipped = np.clip(x, x_star - 1.5 * s_star, x_star + 1.5 * s_star)
        x_star = float(clipped.mean())
        s_star = 1.134 * float(clipped.std(ddof=1))
    return x_star, s_star


def q_method(labs: list[list[Decimal]]) -> float:
    weights: defaultdict[Decimal, float] = defaultdict(float, {Decimal(0): 0})
    for first, second in combinations(labs, 2):
        for x, y in product(first, second):
            weights[abs(x - y)] += 1 / (len(first) * len(second))

    jumps = sorted(weights)
    h = np.cumsum([weights[jump] for jump in jumps]) / sum(weights.values())
    g = np.concatenate([[0], (h[1:] + h[:-1]) / 2])

    quartile = np.interp(0.25 + 0.75 * h[0], g, [float(jump) for jump in jumps])
    return float(quartile / (np.sqrt(2) * stats.norm.ppf(0.625 + 0.375 * h[0])))


def qn(x: Numbers) -> float:
    """For an even number of results, above 12."""
    p = len(x)
    h = p // 2 + 1
    distance = sorted(abs(a - b) for a, b in combinations(x, 2))[h * (h - 1) // 2 - 1]
    return float(2.21914 * distance / (1 + (3.67561 + (1.9654 + (6.987 - 77 / p) / p) / p) / p))


def hampel(x: Numbers, s: float) -> float:
    middle = float(np.median(x))
    return optimize.brentq(lambda centre: psi((x - centre) / s).sum(), middle - s, middle + s, xtol=1e-14)


def psi(q: Numbers) -> Numbers:
    return np.sign(q) * np.interp(abs(q), [0, 1.5, 3, 4.5], [0, 1.5, 1.5, 0])


def items() -> Iterator[Value]:
    before = duplicates("score/validation/homogeneity.csv")
    g, m = before.shape
    within = before.var(axis=1, ddof=1).mean()
    between = float(stats.f_oneway(*before).statistic) * within
    s_s = np.sqrt((between - within) / m)

    f1 = stats.chi2.ppf(0.95, g - 1) / (g - 1)
    f2 = (stats.f.ppf(0.95, g - 1, g * (m - 1)) - 1) / m
    yield Value("s_s", s_s, 8)
    yield Value("homogeneity extended", np.sqrt(f1 * (0.3 * SIGMA) ** 2 + f2 * within), 8)
    yield Value("widened", np.hypot(SIGMA, s_s), 8)

    after = duplicates("score/validation/stability.csv")
    u = np.hypot(stats.sem(before.mean(axis=1)), stats.sem(after.mean(axis=1)))
    yield Value("stability", abs(after.mean() - before.mean()), 8)
    yield Value("stability extended", 0.3 * SIGMA + 2 * u, 8)


def duplicates(path: str) -> Numbers:
    rows = read(path)
    return np.column_stack([column(rows, "Replicate 1"), column(rows, "Replicate 2")])
