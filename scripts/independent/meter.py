"""A glass electrode with three standards that do not lie on one line."""

from collections.abc import Iterator

import numpy as np
from scipy import stats
from tables import Numbers, Value, contributions

CERTIFIED = np.array([4.005, 6.865, 9.180])
U_CERTIFIED = 0.005
COEFFICIENTS = np.array([0.0012, -0.0028, -0.0082])
STANDARDS = np.array([[4.06, 4.07, 4.06], [6.83, 6.84, 6.85], [9.17, 9.16, 9.16]])
SAMPLE = np.array([8.12, 8.14, 8.13, 8.11])
RESOLUTION = 0.01
DRIFT = 0.02
TEMPERATURE_LIMIT = 0.5
JUNCTION = 0.004
KELVIN = 298.15


def values() -> Iterator[Value]:
    rounding = RESOLUTION**2 / 12
    u_standards = np.sqrt(stats.sem(STANDARDS, axis=1) ** 2 + rounding)
    u_sample = np.sqrt(stats.sem(SAMPLE) ** 2 + rounding + DRIFT**2 / 3)
    u = np.concatenate([[U_CERTIFIED] * 3, u_standards, [u_sample], [TEMPERATURE_LIMIT / 3**0.5] * 2])
    variance = (contributions(ph, u) ** 2).sum() + JUNCTION**2 + lack_of_fit(u_standards)

    line = stats.linregress(CERTIFIED, STANDARDS.mean(axis=1))
    yield Value("ph", ph(np.zeros_like(u)), 7)
    yield Value("u", np.sqrt(variance), 7)
    yield Value("slope", 100 * line.slope, 5)
    yield Value("zero-point", (7 - line.intercept) / line.slope, 7)


def ph(errors: Numbers) -> float:
    """The errors are those of the certificates, the standards' readings, the sample's, and the two temperatures."""
    at_calibration, of_sample = errors[7:]
    standards = CERTIFIED + errors[:3] + COEFFICIENTS * at_calibration
    line = stats.linregress(standards, STANDARDS.mean(axis=1) + errors[3:6])

    read_off = (SAMPLE.mean() + errors[6] - line.intercept) / line.slope
    return float(7 + (read_off - 7) * (KELVIN + at_calibration) / (KELVIN + of_sample))


def lack_of_fit(u_standards: Numbers) -> float:
    """The variance about the line that readings and certificates leave unexplained, predicted at the sample."""
    means = STANDARDS.mean(axis=1)
    line = stats.linregress(CERTIFIED, means)
    residuals = (means - line.intercept) / line.slope - CERTIFIED
    excess = (residuals**2).sum() / (len(means) - 2) - ((u_standards / line.slope) ** 2).mean() - U_CERTIFIED**2

    centred = CERTIFIED - CERTIFIED.mean()
    leverage = 1 / len(means) + (ph(np.zeros(9)) - CERTIFIED.mean()) ** 2 / (centred**2).sum()
    return float(excess * (1 + leverage))
