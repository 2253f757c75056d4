"""Reference values. The last axis runs over the laboratories, so that many draws go at once."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from scipy import optimize
from tables import Numbers


@dataclass(frozen=True)
class Estimate:
    value: Numbers
    u: Numbers
    tau: Numbers = field(default_factory=lambda: np.zeros(()))


def weighted(x: Numbers, u: Numbers, tau_squared: Numbers | float = 0.0) -> Estimate:
    dark = np.asarray(tau_squared, dtype=np.float64)
    w = 1 / (u**2 + dark[..., None])
    return Estimate((w * x).sum(-1) / w.sum(-1), w.sum(-1) ** -0.5, np.sqrt(dark))


def cochran_q(x: Numbers, u: Numbers, tau_squared: float = 0.0) -> Numbers:
    residuals = x - weighted(x, u, tau_squared).value[..., None]
    return np.asarray((residuals**2 / (u**2 + tau_squared)).sum(-1))


def weighted_birge(x: Numbers, u: Numbers) -> Estimate:
    plain = weighted(x, u)
    return Estimate(plain.value, plain.u * np.sqrt(cochran_q(x, u) / (len(x) - 1)))


def dersimonian_laird(x: Numbers, u: Numbers) -> Estimate:
    w = 1 / u**2
    excess = cochran_q(x, u) - (x.shape[-1] - 1)
    return weighted(x, u, np.maximum(0, excess / (w.sum(-1) - (w**2).sum(-1) / w.sum(-1))))


def mandel_paule(x: Numbers, u: Numbers) -> Estimate:
    tau = optimize.brentq(lambda tau: float(cochran_q(x, u, tau**2)) - (len(x) - 1), 0, np.ptp(x), xtol=1e-15)
    return weighted(x, u, tau**2)


def reml(x: Numbers, u: Numbers) -> Estimate:
    """Scans the whole likelihood before it closes in, since there may be several maxima."""
    grid = np.linspace(0, np.ptp(x), 20_001)
    best = int(np.argmin([restricted_deviance(tau, x, u) for tau in grid]))

    bounds = (grid[max(best - 1, 0)], grid[best + 1])
    found = optimize.minimize_scalar(
        restricted_deviance, bounds=bounds, args=(x, u), method="bounded", options={"xatol": 1e-13}
    )
    return weighted(x, u, found.x**2)


def restricted_deviance(tau: float, x: Numbers, u: Numbers) -> float:
    variances = u**2 + tau**2
    return float(np.log(variances).sum() + np.log((1 / variances).sum()) + cochran_q(x, u, tau**2))


def median(x: Numbers, _u: Numbers) -> Estimate:
    middle = np.median(x)
    return Estimate(np.asarray(middle), np.asarray(1.858 * np.median(abs(x - middle)) / np.sqrt(len(x) - 1)))


def mean(x: Numbers, _u: Numbers) -> Estimate:
    return Estimate(np.asarray(x.mean()), np.asarray(x.std(ddof=1) / np.sqrt(len(x))))


def mean_pooled(x: Numbers, u: Numbers) -> Estimate:
    return Estimate(np.asarray(x.mean()), np.asarray(np.sqrt((x.var(ddof=1) + (u**2).mean()) / len(x))))


BY_KEY: dict[str, Callable[[Numbers, Numbers], Estimate]] = {
    "dersimonian-laird": dersimonian_laird,
    "weighted-mean": weighted,
    "weighted-mean-birge": weighted_birge,
    "mandel-paule": mandel_paule,
    "reml": reml,
    "median": median,
    "mean": mean,
    "mean-pooled": mean_pooled,
}
