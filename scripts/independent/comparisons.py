"""Key comparisons: reference values, degrees of equivalence, links, verdicts and capability."""

from collections.abc import Iterator
from dataclasses import dataclass

import estimators
import numpy as np
from estimators import cochran_q, dersimonian_laird
from scipy import optimize, stats
from tables import Numbers, Row, Value, column, read

DRAWS = 2_000_000
SEED = 1


@dataclass(frozen=True)
class Results:
    labs: list[str]
    x: Numbers
    u: Numbers

    @classmethod
    def of(cls, rows: list[Row], value: str = "Value") -> "Results":
        return cls([row["Laboratory"] for row in rows], column(rows, value), column(rows, "u"))

    def only(self, *labs: str) -> "Results":
        kept = [self.labs.index(lab) for lab in labs]
        return Results(list(labs), self.x[kept], self.u[kept])

    def without(self, lab: str) -> "Results":
        return self.only(*(other for other in self.labs if other != lab))

    def drawn(self, generator: np.random.Generator) -> Numbers:
        return generator.normal(self.x, self.u, (DRAWS, len(self.x)))


def values() -> Iterator[Value]:
    rows = [row for row in read("compare/examples/ccqm-k17.csv") if row["t (°C)"] == "25"]
    k17 = Results.of(rows, "pH")

    yield from reference_values(k17)
    yield from formulas(k17)
    yield from pbmc(k17)
    yield from random_effects("random-effects", k17, "PTB", dof=None)
    rows = read("compare/validation/few-readings.csv")
    yield from random_effects("few-readings", Results.of(rows), "A", column(rows, "dof"))
    yield from links()
    yield from link_of_k19()
    yield from verdicts(k17)
    yield from capability()


def reference_values(k17: Results) -> Iterator[Value]:
    for key, estimator in estimators.BY_KEY.items():
        found = estimator(k17.x, k17.u)
        yield Value(f"{key} value", float(found.value), 8)
        yield Value(f"{key} u", float(found.u), 8)
        if found.tau:
            yield Value(f"{key} tau", float(found.tau), 8)
        yield Value(f"{key} U", correlated_u(key, k17, found), 8)

    two_maxima = Results.of(read("compare/validation/two-maxima.csv"))
    yield Value("two-maxima value", float(estimators.reml(two_maxima.x, two_maxima.u).value), 7)


def correlated_u(key: str, k17: Results, found: estimators.Estimate) -> float:
    """For PTB. These results scatter so widely that no least variance comes into play."""
    variances = k17.u**2 + found.tau**2
    own = variances[k17.labs.index("PTB")]

    if key == "median":
        share = 0.0
    elif key in ("mean", "mean-pooled"):
        share = 1 / len(variances)
    else:
        share = 1 / own / (1 / variances).sum()
    return float(2 * np.sqrt((1 - 2 * share) * own + found.u**2))


def formulas(k17: Results) -> Iterator[Value]:
    """For PTB."""
    ptb = k17.only("PTB")
    u = ptb.u[0]
    fit = dersimonian_laird(k17.x, k17.u)
    yield Value("independent U", 2 * np.hypot(u, fit.u), 8)

    others = k17.without("PTB")
    fit = dersimonian_laird(others.x, others.u)
    yield Value("left-out d", float(ptb.x[0] - fit.value), 8)
    yield Value("left-out U", float(2 * np.sqrt(u**2 + fit.tau**2 + fit.u**2)), 8)


def pbmc(k17: Results) -> Iterator[Value]:
    x = k17.drawn(np.random.default_rng(SEED))
    d = x[:, k17.labs.index("PTB")] - dersimonian_laird(x, k17.u).value
    yield from of_draws("pbmc", d)


def of_draws(key: str, d: Numbers) -> Iterator[Value]:
    low, middle, high = np.quantile(d, [0.025, 0.5, 0.975])
    yield Value(f"{key} d", middle, 5)
    yield Value(f"{key} U", max(middle - low, high - middle), 5)


def random_effects(key: str, results: Results, lab: str, dof: Numbers | None) -> Iterator[Value]:
    generator = np.random.default_rng(SEED)
    tau_squared = drawn_tau_squared(results, generator)
    centre = dersimonian_laird(results.x, results.u).value
    x = generator.normal(centre, np.sqrt(tau_squared[:, None] + results.u**2))
    u = results.u if dof is None else results.u * np.sqrt(dof / generator.chisquare(dof, x.shape))

    refitted = dersimonian_laird(x, u).value
    d = x[:, results.labs.index(lab)] - refitted
    yield Value(f"{key} u", refitted.std(), 6)
    yield Value(f"{key} U", np.quantile(abs(d - d.mean()), 0.95), 5)


def drawn_tau_squared(results: Results, generator: np.random.Generator) -> Numbers:
    """Through a gamma distribution with the mean and variance of Cochran's Q."""
    dof = len(results.x) - 1
    s1, s2, s3 = (float((results.u ** (-2 * power)).sum()) for power in (1, 2, 3))
    c = s1 - s2 / s1
    q = float(cochran_q(results.x, results.u))
    t = (q - dof) / c

    variance = 2 * dof + 4 * c * t + 2 * (s2 - 2 * s3 / s1 + s2**2 / s1**2) * t**2
    return np.maximum(0, (generator.gamma(q**2 / variance, variance / q, DRAWS) - dof) / c)


def links() -> Iterator[Value]:
    """For N, a newcomer in a successor whose anchors disagree."""
    rows = read("compare/validation/successor.csv")
    root = Results.of([row for row in rows if row["Comparison"] == "K"])
    successor = Results.of([row for row in rows if row["Comparison"] == "K.1"])
    anchors = successor.without("N")
    in_root = root.only(*anchors.labs)
    newcomer = successor.only("N")

    v_s = dersimonian_laird(anchors.x, anchors.u)
    v_r = dersimonian_laird(in_root.x, in_root.u)
    v_kc = dersimonian_laird(root.x, root.u)
    yield Value("capability d", float(newcomer.x[0] - v_s.value), 8)
    yield Value("capability U", 2 * np.hypot(newcomer.u[0], v_s.u), 8)

    u = np.sqrt(newcomer.u[0] ** 2 + v_s.u**2 + v_r.u**2 + v_kc.u**2)
    yield Value("national-standard d", float(newcomer.x[0] - v_s.value + v_r.value - v_kc.value), 8)
    yield Value("national-standard U", 2 * u, 8)

    limit = stats.t.ppf(0.975, len(root.x) - 1) * np.hypot(u, max(float(v_s.tau), float(v_kc.tau)))
    yield Value("successor limit", float(limit), 8)

    generator = np.random.default_rng(SEED)
    x_root = root.drawn(generator)
    x_anchors = x_root[:, [root.labs.index(lab) for lab in anchors.labs]]
    offset = dersimonian_laird(x_anchors, in_root.u).value - dersimonian_laird(x_root, root.u).value
    d = newcomer.drawn(generator)[:, 0] - dersimonian_laird(anchors.drawn(generator), anchors.u).value
    yield from of_draws("linked", d + offset)


def link_of_k19() -> Iterator[Value]:
    """By eq. 12 of the report."""
    rows = read("compare/examples/ccqm-k19.csv")
    for celsius in ("15", "25", "37"):
        here = [row for row in rows if row["t (°C)"] == celsius]
        reference = Results.of([row for row in here if row["Role"] == "reference"])
        anchors = Results.of([row for row in here if row["Role"] == "anchor"])
        others = Results.of([row for row in here if row["Comparison"] == "CCQM-K19.1" and not row["Role"]])

        shared = estimators.mean(anchors.x, anchors.u).u ** 2 + reference.u[0] ** 2
        for lab, u in zip(others.labs, others.u, strict=True):
            yield Value(f"k19.1 {lab} {celsius} °C", float(2 * np.sqrt(u**2 + shared)), 6)


def verdicts(k17: Results) -> Iterator[Value]:
    discrepant = 0
    for lab, x, u in zip(k17.labs, k17.x, k17.u, strict=True):
        others = k17.without(lab)
        fit = dersimonian_laird(others.x, others.u)
        limit = stats.t.ppf(0.975, len(others.x) - 1) * np.sqrt(u**2 + fit.tau**2 + fit.u**2)

        discrepant += abs(x - fit.value) > limit
        if lab in ("PTB", "CMI"):
            yield Value(f"limit {lab}", float(limit), 8)
    yield Value("discrepant", discrepant, 0)


def capability() -> Iterator[Value]:
    """For A, against published reference values, so that each d is normal."""
    rows = read("compare/validation/two-buffers.csv")
    own = Results.of([row for row in rows if row["Laboratory"] == "A"])
    references = [row for row in rows if row["Role"] == "reference"]
    d = own.x - column(references, "Value")
    u = np.hypot(own.u, column(references, "u"))

    # The first two rows are one buffer's.
    first_u = pooled_u(d[:2], u[:2])
    yield Value("over-temperatures U", 2 * first_u, 8)
    by_buffer = np.array([d[:2].mean(), d[2]])
    yield Value("over-buffers d", by_buffer.mean(), 8)
    yield Value("over-buffers U", 2 * pooled_u(by_buffer, np.array([first_u, u[2]])), 8)

    weights = np.array([0.25, 0.25, 0.5])
    low, middle, high = (mixture_quantile(p, weights, d, u) for p in (0.025, 0.5, 0.975))
    yield Value("pooled d", middle, 5)
    yield Value("pooled U", max(middle - low, high - middle), 5)


def pooled_u(d: Numbers, u: Numbers) -> float:
    return float(np.sqrt((u**2).mean() + d.var(ddof=1)))


def mixture_quantile(probability: float, weights: Numbers, means: Numbers, u: Numbers) -> float:
    return optimize.brentq(lambda x: float(weights @ stats.norm.cdf(x, means, u)) - probability, -1, 1)
