"""Proficiency tests: precision by ISO 5725-2, summaries by method, and scores over rounds."""

from collections.abc import Iterator

import numpy as np
from rounds import algorithm_a
from scipy import optimize, stats
from tables import Numbers, Value, column, read


def values() -> Iterator[Value]:
    labs = []
    for row in read("score/validation/replicates.csv"):
        labs.append(np.array([float(cell) for name, cell in row.items() if cell and name != "Laboratory"]))

    yield from precision(labs)
    yield from scrutiny(labs)
    yield from by_method()
    yield from over_rounds()


def precision(labs: list[Numbers]) -> Iterator[Value]:
    counts = np.array([len(lab) for lab in labs])
    within = sum(((lab - lab.mean()) ** 2).sum() for lab in labs) / (counts - 1).sum()
    between = float(stats.f_oneway(*labs).statistic) * within
    n_bar = (counts.sum() - (counts**2).sum() / counts.sum()) / (len(labs) - 1)

    yield Value("Repeatability", np.sqrt(within), 8)
    yield Value("Reproducibility", np.sqrt(within + (between - within) / n_bar), 8)


def scrutiny(labs: list[Numbers]) -> Iterator[Value]:
    h = stats.zscore([lab.mean() for lab in labs], ddof=1)
    s = np.array([lab.std(ddof=1) for lab in labs if len(lab) > 1])
    n = int(stats.mode([len(lab) for lab in labs if len(lab) > 1]).mode)

    yield Value("Algorithm S", algorithm_s(s, n - 1), 8)
    yield Value("Mandel's h of G", h[-1], 6)
    yield Value("Mandel's k of G", s[-1] / np.sqrt((s**2).mean()), 6)
    yield Value("Cochran", (s**2).max() / (s**2).sum(), 6)
    yield Value("Grubbs", abs(h).max(), 6)

    # From the beta distributions of the statistics themselves, and not from t and F.
    p, q = len(labs), len(s)
    distance = stats.beta(0.5, (p - 2) / 2)
    share = stats.beta((n - 1) / 2, (q - 1) * (n - 1) / 2)
    yield Value("1 % value of h", (p - 1) * np.sqrt(distance.isf(0.01) / p), 6)
    yield Value("1 % value of k", np.sqrt(q * share.isf(0.01)), 6)
    yield Value("1 % value of Cochran", float(share.isf(0.01 / q)), 6)
    yield Value("1 % value of Grubbs", (p - 1) * np.sqrt(distance.isf(0.01 / p) / p), 6)


def algorithm_s(s: Numbers, dof: int) -> float:
    """As the root of its equation, with the factor ξ by integration."""
    limit = stats.chi2.ppf(0.9, dof) / dof
    kept = stats.chi2(dof, scale=1 / dof).expect(ub=limit) + 0.1 * limit

    def excess(w: float) -> float:
        return float(np.minimum(s**2, limit * w**2).mean() / kept - w**2)

    return optimize.brentq(excess, s.min() / 10, 10 * s.max(), xtol=1e-14)


def by_method() -> Iterator[Value]:
    rows = read("score/validation/methods.csv")
    combined = column([row for row in rows if row["Electrode"] == "combined"], "pH")
    separate = column([row for row in rows if row["Electrode"] == "separate"], "pH")

    x_star, s_star = algorithm_a(combined, 1.483 * float(stats.median_abs_deviation(combined)))
    yield Value("Value of six results", x_star, 8)
    yield Value("u of six results", 1.25 * s_star / np.sqrt(len(combined)), 8)
    yield Value("Median of three", float(np.median(separate)), 8)


def over_rounds() -> Iterator[Value]:
    latest = (column(read("score/validation/methods.csv"), "pH")[0] - 6.865) / np.hypot(0.02, 0.003)
    scores = np.append(column(read("score/validation/history.csv"), "z′"), latest)

    yield Value("RSZ", scores.sum() / np.sqrt(len(scores)), 8)
    yield Value("SSZ", float(scores @ scores), 8)
