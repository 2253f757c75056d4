"""Key comparisons by the consensus models, and the tests of the decision tree."""

from collections.abc import Iterator
from itertools import combinations, product

import hierarchical
import numpy as np
from estimators import cochran_q, dersimonian_laird
from hierarchical import Data, Grid, Posterior
from scipy import stats
from tables import Numbers, Row, Value, column, read

DRAWS = 2_000_000
SEED = 1


def values() -> Iterator[Value]:
    k17 = data([row for row in read("compare/examples/ccqm-k17.csv") if row["t (°C)"] == "25"], "pH")
    few = data(read("compare/validation/few-readings.csv"))
    many = data(read("compare/validation/many-results.csv"))
    outlier = data(read("compare/validation/far-outlier.csv"))

    yield from posterior("gauss", Posterior(k17, hierarchical.gauss(), Grid()))
    yield from posterior("laplace", Posterior(k17, hierarchical.laplace(), Grid()))
    yield from posterior("skew", Posterior(k17, hierarchical.skew(), Grid(3.4, 121, (-0.6, 3.6), 43)))
    yield from posterior("tree-prior", Posterior(k17, hierarchical.gauss(), Grid(), has_flat_prior=False))
    yield from posterior("few-gauss", Posterior(few, hierarchical.gauss(), Grid()))
    yield from posterior("outlier", Posterior(outlier, hierarchical.gauss(), Grid(10, 801, (-10, 11), 141)))

    yield from weighted_median("laplace-median", few)
    yield from weighted_median("resampled-median", many)
    yield from linear_pool("pool", many)
    yield from knapp_hartung(k17)
    yield from tests("k17-tree", k17)
    yield from tests("many-tree", many)
    yield Value("subset size", largest_subset(k17), 0)


def data(rows: list[Row], value: str = "Value") -> Data:
    dof = column(rows, "dof") if "dof" in rows[0] else np.full(len(rows), np.inf)
    return Data(column(rows, value), column(rows, "u"), dof)


def summary(key: str, value: float, u: float, low: float, high: float) -> Iterator[Value]:
    for name, number in (("value", value), ("u", u), ("from", low), ("to", high)):
        yield Value(f"{key} {name}", number, 6)


def expanded(key: str, errors: Numbers) -> Value:
    return Value(key, float(np.quantile(abs(errors), 0.95)), 6)


def posterior(key: str, found: Posterior) -> Iterator[Value]:
    yield from summary(key, found.mean(), found.sd(), found.mean_quantile(0.025), found.mean_quantile(0.975))
    yield Value(f"{key} tau", found.tau_median(), 6)

    drawn = found.draws(np.random.default_rng(SEED))
    without_tau = found.mean() - drawn.mean + drawn.errors[1]
    yield expanded(f"{key} U", without_tau + drawn.effects[1])
    yield expanded(f"{key} U-without-tau", without_tau)
    yield expanded(f"{key} bilateral", drawn.effects[0] - drawn.effects[1] + drawn.errors[0] - drawn.errors[1])


def weighted_medians(x: Numbers, weights: Numbers) -> Numbers:
    """Of each row."""
    order = x.argsort(-1)
    ascending = np.take_along_axis(x, order, -1)
    shares = np.take_along_axis(weights, order, -1).cumsum(-1) / weights.sum(-1, keepdims=True)

    reaching, passing = ((shares > 0.5 + margin).argmax(-1)[:, None] for margin in (-1e-13, 1e-13))
    return (np.take_along_axis(ascending, reaching, -1) + np.take_along_axis(ascending, passing, -1))[:, 0] / 2


def weighted_median(key: str, results: Data) -> Iterator[Value]:
    generator = np.random.default_rng(SEED)
    x, u, dof = results.x, results.u, results.dof
    shape = (DRAWS // 2, len(x))

    if len(set(x)) >= 15:
        chosen = generator.integers(len(x), size=shape)
        drawn = weighted_medians(x[chosen], u[chosen] ** -2)
    else:
        scales = np.sqrt(2) * (dof + 1) * u / generator.chisquare(2 * dof + 2, shape)
        drawn = weighted_medians(generator.laplace(x, scales), scales**-2)

    value = float(weighted_medians(x[None], u[None] ** -2)[0])
    low, high = np.quantile(drawn, [0.025, 0.975])
    yield from summary(key, value, float(np.quantile(abs(drawn - value), 0.6827)), low, high)
    yield expanded(f"{key} U", value - drawn + generator.normal(0, u[1], len(drawn)))


def linear_pool(key: str, results: Data) -> Iterator[Value]:
    generator = np.random.default_rng(SEED)
    x, dof = results.x, results.dof
    scales = results.u * np.sqrt((dof - 2) / dof)

    chosen = np.arange(4 * DRAWS) % len(x)
    pool = x[chosen] + scales[chosen] * generator.standard_t(dof[chosen])
    low, high = np.quantile(pool, [0.025, 0.975])
    yield from summary(key, float(pool.mean()), float(pool.std()), low, high)
    yield expanded(f"{key} U", scales[1] * generator.standard_t(dof[1], len(pool)) - (pool - pool.mean()))


def knapp_hartung(results: Data) -> Iterator[Value]:
    x, u = results.x, results.u
    fit = dersimonian_laird(x, u)
    widened = float(fit.u * np.sqrt(max(1, float(cochran_q(x, u, float(fit.tau) ** 2)) / (len(x) - 1))))
    low, high = stats.t.interval(0.95, len(x) - 1, float(fit.value), widened)
    yield from summary("knapp-hartung", float(fit.value), widened, float(low), float(high))

    variances = u**2 + fit.tau**2
    share = 1 / variances[1] / (1 / variances).sum()
    yield Value("knapp-hartung U", float(2 * np.sqrt((1 - 2 * share) * variances[1] + widened**2)), 6)


def tests(key: str, results: Data) -> Iterator[Value]:
    x, u = results.x, results.u
    yield Value(f"{key} consistency", float(stats.chi2.sf(cochran_q(x, u), len(x) - 1)), 6)
    yield Value(f"{key} normality", float(stats.shapiro((x - np.median(x)) / u).pvalue), 5)

    flipped = np.array(list(product((1, -1), repeat=len(x)))) * (x - x.mean())
    centred = flipped - np.median(flipped, axis=1, keepdims=True)
    sizes = abs(centred.mean(1)) / abs(centred).mean(1)
    yield Value(f"{key} symmetry", float((sizes >= sizes[0] * (1 - 1e-9)).mean()), 6)


def largest_subset(results: Data) -> int:
    for size in range(len(results.x), 1, -1):
        for subset in map(list, combinations(range(len(results.x)), size)):
            if cochran_q(results.x[subset], results.u[subset]) < stats.chi2.ppf(0.95, size - 1):
                return size
    return 0
