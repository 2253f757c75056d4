"""Budgets whose distributions are known in closed form."""

from collections.abc import Iterator

import numpy as np
from scipy import stats
from tables import Value


def values() -> Iterator[Value]:
    yield from degrees_of_freedom()
    yield from shapes()


def degrees_of_freedom() -> Iterator[Value]:
    """y = a + b + c, with a from five readings, u(b) = 0.2 with ν = 3, and u(c) = 0.1 with ν = 9."""
    a = float(stats.sem([10.1, 10.4, 9.8, 10.0, 10.3])) ** 2
    b = 0.2**2
    c = 0.1**2
    yield from coverage("separate", a + b + c, a**2 / 4 + b**2 / 3 + c**2 / 9)

    # With r(b, c) = 0.6 the two are one term, with the lesser ν.
    joint = b + c + 2 * 0.6 * 0.2 * 0.1
    yield from coverage("correlated", a + joint, a**2 / 4 + joint**2 / 3)


def coverage(key: str, variance: float, denominator: float) -> Iterator[Value]:
    dof = variance**2 / denominator
    yield Value(f"{key} u", np.sqrt(variance), 7)
    yield Value(f"{key} dof", dof, 5)
    yield Value(f"{key} k", float(stats.t.ppf(0.975, dof)), 5)


def shapes() -> Iterator[Value]:
    """The 97.5 % points, for u = 1."""
    yield Value("normal", float(stats.norm.ppf(0.975)), 3)
    yield Value("rectangular", float(stats.uniform.ppf(0.975, -(3**0.5), 2 * 3**0.5)), 3)
    yield Value("triangular", float(stats.triang.ppf(0.975, 0.5, -(6**0.5), 2 * 6**0.5)), 3)
    yield Value("arcsine", float(stats.arcsine.ppf(0.975, -(2**0.5), 2 * 2**0.5)), 3)
    yield Value("t", float(stats.t.ppf(0.975, 5)), 3)

    # The square of a standard normal is χ² with one degree of freedom, whose density only falls.
    yield Value("square symmetric", float(stats.chi2.ppf(0.975, 1)), 2)
    yield Value("square shortest", float(stats.chi2.ppf(0.95, 1)), 2)

    # A Gaussian copula with r = 0.7 gives two rectangles Spearman's correlation.
    drawn = 6 / np.pi * np.arcsin(0.7 / 2)
    yield Value("copula u", np.sqrt(2 - 2 * drawn), 3)
