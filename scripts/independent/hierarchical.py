"""The hierarchical models on one fixed grid, with degrees of equivalence drawn from its nodes."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import special, stats
from tables import Numbers

DRAWS = 4_000_000

# Of residuals, given τ and σ.
Density = Callable[[Numbers, Numbers, float], Numbers]
# So many effects of standard deviation 1.
Effects = Callable[[np.random.Generator, int], Numbers]


@dataclass(frozen=True)
class Form:
    """One distribution of the effects, with its prior weight."""

    weight: float
    density: Density
    effects: Effects


@dataclass(frozen=True)
class Data:
    x: Numbers
    u: Numbers
    dof: Numbers


@dataclass(frozen=True)
class Grid:
    """In median uncertainties: μ reaches sinh(mean_reach), and τ exp(log_taus)."""

    mean_reach: float = 6.0
    means: int = 601
    log_taus: tuple[float, float] = (-10.0, 7.0)
    taus: int = 171


@dataclass(frozen=True)
class Draws:
    """The first two results' errors and fresh effects go with each μ."""

    mean: Numbers
    effects: Numbers
    errors: Numbers


def gauss() -> list[Form]:
    def density(r: Numbers, tau: Numbers, sigma: float) -> Numbers:
        return np.asarray(stats.norm.pdf(r, scale=np.hypot(tau, sigma)))

    return [Form(1, density, lambda generator, count: generator.normal(size=count))]


def laplace() -> list[Form]:
    def density(r: Numbers, tau: Numbers, sigma: float) -> Numbers:
        ratio = tau / np.sqrt(2) / sigma
        return np.asarray(sum(stats.exponnorm.pdf(side * r, ratio, scale=sigma) for side in (1, -1)) / 2)

    return [Form(1, density, lambda generator, count: generator.laplace(scale=np.sqrt(0.5), size=count))]


def skew() -> list[Form]:
    nodes, weights = np.polynomial.legendre.leggauss(7)
    etas = 3 * (70 / 3) ** ((nodes + 1) / 2)
    of_etas = weights * etas * stats.gamma.pdf(etas, 3, scale=4)
    alphas = np.sinh(np.linspace(-3.6, 3.6, 17))
    of_alphas = np.hypot(1, alphas) * stats.norm.pdf(alphas, scale=4)

    pairs = product(zip(alphas, of_alphas, strict=True), zip(etas, of_etas, strict=True))
    return [skew_form(alpha, eta, first * second) for (alpha, first), (eta, second) in pairs]


def skew_form(alpha: float, eta: float, weight: float) -> Form:
    delta = alpha / np.hypot(1, alpha)
    b = np.sqrt(eta / np.pi) * special.gamma((eta - 1) / 2) / special.gamma(eta / 2)
    omega = (eta / (eta - 2) - (b * delta) ** 2) ** -0.5
    chi_squared = stats.chi2(eta, scale=1 / eta)
    gs = np.geomspace(chi_squared.ppf(1e-6), chi_squared.isf(1e-6), 16)
    of_gs = gs * chi_squared.pdf(gs) / (gs * chi_squared.pdf(gs)).sum()

    def density(r: Numbers, tau: Numbers, sigma: float) -> Numbers:
        total = np.zeros(())
        for g, share in zip(gs, of_gs, strict=True):
            own = tau * omega / np.sqrt(g)
            scale = np.hypot(own, sigma)
            z = (r + tau * omega * b * delta) / scale
            slant = delta * own / np.sqrt(scale**2 - (delta * own) ** 2)
            total = total + share * np.exp(-(z**2) / 2) * special.ndtr(slant * z) / scale
        return total

    def effects(generator: np.random.Generator, count: int) -> Numbers:
        slanted = stats.skewnorm.rvs(alpha, size=count, random_state=generator)
        return np.asarray(omega * (slanted / np.sqrt(generator.chisquare(eta, count) / eta) - b * delta))

    return Form(weight, density, effects)


class Posterior:
    """The axes of its masses are the form, μ and τ."""

    def __init__(self, data: Data, forms: list[Form], grid: Grid, has_flat_prior: bool = True) -> None:
        self.data = data
        self.forms = forms
        self.unit = float(np.median(data.u))
        stretched = np.linspace(-grid.mean_reach, grid.mean_reach, grid.means)
        self.means = np.median(data.x) + self.unit * np.sinh(stretched)
        self.taus = self.unit * np.exp(np.linspace(*grid.log_taus, grid.taus))

        of_means = np.cosh(stretched)
        if not has_flat_prior:
            of_means *= stats.t.pdf(self.means, 3, data.x.mean(), data.x.std(ddof=1) / np.sqrt(3))
        of_taus = self.taus * stats.halfcauchy.pdf(self.taus, scale=1.4826 * stats.median_abs_deviation(data.x))

        masses = np.array([form.weight * np.outer(of_means, of_taus) * self.likelihood(form) for form in forms])
        self.masses: Numbers = masses / masses.sum()

    def sigmas(self, lab: int) -> tuple[Numbers, Numbers]:
        """What a result's σ may be, and the weight of each before the value is seen."""
        u, dof = self.data.u[lab], self.data.dof[lab]
        if np.isinf(dof):
            return np.array([u]), np.ones(1)

        sigmas = u * np.exp(np.arange(-2, 9, 0.25))
        ratio = dof * (u / sigmas) ** 2
        return sigmas, ratio * stats.chi2.pdf(ratio, dof) * sigmas * stats.halfcauchy.pdf(sigmas, scale=self.unit)

    def by_sigma(self, form: Form, lab: int) -> Numbers:
        residuals = (self.data.x[lab] - self.means)[:, None]
        parts = zip(*self.sigmas(lab), strict=True)
        return np.array([weight * form.density(residuals, self.taus, sigma) for sigma, weight in parts])

    def likelihood(self, form: Form) -> Numbers:
        return np.asarray(np.prod([self.by_sigma(form, lab).sum(0) for lab in range(len(self.data.x))], axis=0))

    def mean(self) -> float:
        return float(self.masses.sum((0, 2)) @ self.means)

    def sd(self) -> float:
        return float(np.sqrt(self.masses.sum((0, 2)) @ (self.means - self.mean()) ** 2))

    def mean_quantile(self, probability: float) -> float:
        return quantile(self.means, self.masses.sum((0, 2)), probability)

    def tau_median(self) -> float:
        return float(np.exp(quantile(np.log(self.taus), self.masses.sum((0, 1)), 0.5)))

    def draws(self, generator: np.random.Generator) -> Draws:
        means, effects, errors = [], [], []
        for form, masses in zip(self.forms, self.masses, strict=True):
            count = round(DRAWS * masses.sum())
            nodes = generator.choice(masses.size, count, p=masses.ravel() / masses.sum())

            means.append(self.means[nodes // len(self.taus)])
            effects.append([self.taus[nodes % len(self.taus)] * form.effects(generator, count) for _ in range(2)])
            errors.append([self.errors(form, lab, nodes.astype(np.intp), generator) for lab in range(2)])
        return Draws(np.concatenate(means), np.concatenate(effects, axis=1), np.concatenate(errors, axis=1))

    def errors(
        self, form: Form, lab: int, nodes: np.typing.NDArray[np.intp], generator: np.random.Generator
    ) -> Numbers:
        sigmas, _ = self.sigmas(lab)
        chosen = np.zeros(len(nodes), dtype=np.intp)
        if len(sigmas) > 1:
            below = self.by_sigma(form, lab).reshape(len(sigmas), -1).cumsum(0)
            level = generator.random(len(nodes)) * below[-1, nodes]
            for row in below[:-1]:
                chosen += row[nodes] < level
        return generator.normal(0, sigmas[chosen])


def quantile(places: Numbers, masses: Numbers, probability: float) -> float:
    return float(np.interp(probability, masses.cumsum() - masses / 2, places))
