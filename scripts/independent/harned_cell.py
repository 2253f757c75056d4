"""Primary pH, from the cells' readings to its uncertainty."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import constants, stats
from tables import Numbers, Row, Value, column, combined, read

ZERO_CELSIUS = 273.15
SI = constants.R / constants.value("Faraday constant")
CODATA_2006 = 8.314472 / 96485.3399

# The phosphate example's apparatus, in V, K, Pa and mol/kg.
U_POTENTIAL = 2e-5
U_TEMPERATURE = 0.008
U_PRESSURE = 3.0
U_ACID = 1e-5
U_CHLORIDE = 2.2e-6


@dataclass(frozen=True)
class Cells:
    t: Numbers
    m: Numbers
    e: Numbers
    p: Numbers

    @classmethod
    def of(cls, rows: list[Row], m: Numbers | None = None) -> "Cells":
        molalities = column(rows, "m (mol/kg)") if m is None else m
        return cls(column(rows, "t (°C)"), molalities, column(rows, "E (V)"), column(rows, "p (Pa)"))

    def only(self, index: int) -> "Cells":
        return Cells(self.t[[index]], self.m[[index]], self.e[[index]], self.p[[index]])

    def averaged(self) -> "Cells":
        return Cells(*(values.mean(keepdims=True) for values in (self.t, self.m, self.e, self.p)))

    def off_by(self, t: float = 0, m: Numbers | float = 0, e: Numbers | float = 0, p: float = 0) -> "Cells":
        return Cells(self.t + t, self.m + m, self.e + e, self.p + p)


@dataclass(frozen=True)
class Run:
    """One buffer at one temperature."""

    acid: Cells
    buffer: Cells
    ionic_strength: float
    depth_in_metres: float = 0.0
    r_over_f: float = SI
    dpa_dt: float = 0.0

    def nernst(self, t: Numbers) -> Numbers:
        return np.asarray(self.r_over_f * np.log(10) * (t + ZERO_CELSIUS))

    def corrected(self, cells: Cells) -> Numbers:
        hydrogen = cells.p - vapour_pressure(cells.t) + 0.4 * density(cells.t) * 9.80665 * self.depth_in_metres
        return cells.e + self.nernst(cells.t) / 2 * np.log10(101325 / hydrogen)

    def e0_of(self, acid: Cells) -> Numbers:
        return self.corrected(acid) + 2 * self.nernst(acid.t) * np.log10(acid.m * gamma(acid.m, acid.t))

    def pa_of(self, buffer: Cells, e0: Numbers | float) -> Numbers:
        return (self.corrected(buffer) - e0) / self.nernst(buffer.t) + np.log10(buffer.m)

    def e0(self, t: Numbers) -> Numbers:
        return np.asarray((self.e0_of(self.acid) - literature_e0(self.acid.t)).mean() + literature_e0(t))

    def line(self) -> "Line":
        t = self.buffer.t
        pa = self.pa_of(self.buffer, self.e0(t)) + self.dpa_dt * (t.mean() - t)
        fit = stats.linregress(self.buffer.m, pa)
        return Line(float(fit.intercept), float(fit.slope), float(fit.intercept_stderr))

    def ph(self) -> float:
        root = np.sqrt(self.ionic_strength)
        a = debye_huckel(self.buffer.averaged().t)[0]
        return float(self.line().intercept - a * root / (1 + 1.5 * root))

    def electrode_variation(self) -> float:
        return float(self.e0_of(self.acid).std(ddof=1))


@dataclass(frozen=True)
class Line:
    intercept: float
    slope: float
    u_intercept: float


def values() -> Iterator[Value]:
    rows = read("ph/examples/harned-phosphate.csv")
    for celsius in (15, 25, 37):
        here = [row for row in rows if float(row["t (°C)"]) == celsius]
        acid = Cells.of([row for row in here if row["Solution"] == "HCl"])
        buffer = Cells.of([row for row in here if row["Solution"] != "HCl"])
        run = Run(acid, buffer, ionic_strength=0.1, depth_in_metres=0.04)

        yield Value(f"e0 {celsius}", run.e0(buffer.t)[0], 8)
        yield Value(f"pa0 {celsius}", run.line().intercept, 7)
        yield Value(f"ph {celsius}", run.ph(), 7)
        if celsius == 25:
            yield from conventional(run)
            yield from full(run)

    yield Value("weighed pa0", weighed(58.4428, 2165, waters=10).line().intercept, 7)
    as_in_k19 = replace(weighed(74.5513, 1984, waters=0), r_over_f=CODATA_2006)
    yield Value("weighed-otherwise pa0", as_in_k19.line().intercept, 7)

    yield from logged("mean")
    yield from logged("time-zero")


def conventional_u(run: Run, u_time_zero: float = 0) -> tuple[float, float]:
    """Of E⁰ and of pH."""
    u_potential = np.hypot(U_POTENTIAL, run.electrode_variation())
    acid = run.acid.averaged()
    u_e0 = combined(
        lambda errors: run.e0_of(acid.off_by(*errors))[0],
        np.array([U_TEMPERATURE, U_ACID, u_potential, U_PRESSURE]),
    )

    cell = run.buffer.only(int(run.buffer.m.argmin()))
    u_pa = combined(
        lambda errors: run.pa_of(cell.off_by(*errors[:4]), run.e0(cell.t) + errors[4])[0],
        np.array([U_TEMPERATURE, U_CHLORIDE, np.hypot(u_potential, u_time_zero), U_PRESSURE, u_e0]),
    )
    return u_e0, float(np.hypot(u_pa, run.line().u_intercept))


def conventional(run: Run) -> Iterator[Value]:
    u_e0, u_ph = conventional_u(run)

    yield Value("slope", run.line().slope, 5)
    yield Value("u-intercept", run.line().u_intercept, 8)
    yield Value("u-e0", u_e0, 9)
    yield Value("conventional u", u_ph, 8)


def full(run: Run) -> Iterator[Value]:
    common = combined(lambda errors: with_common_errors(run, *errors), np.array([U_TEMPERATURE, U_PRESSURE, U_ACID]))

    of_acid = run.electrode_variation() / np.sqrt(len(run.acid.e)) / run.nernst(run.buffer.t)[0]
    yield Value("residuals u", np.sqrt(common**2 + of_acid**2 + run.line().u_intercept ** 2), 8)

    u_potential = np.hypot(U_POTENTIAL, run.electrode_variation())
    of_acid = combined(lambda e: replace(run, acid=run.acid.off_by(e=e)).ph(), np.full_like(run.acid.e, u_potential))
    each = np.ones_like(run.buffer.e)
    of_buffer = combined(lambda e: replace(run, buffer=run.buffer.off_by(e=e)).ph(), each * u_potential)
    of_chloride = combined(lambda m: replace(run, buffer=run.buffer.off_by(m=m)).ph(), each * U_CHLORIDE)
    yield Value("stated u", float(np.linalg.norm([common, of_acid, of_buffer, of_chloride])), 8)


def with_common_errors(run: Run, t: float, p: float, m: float) -> float:
    return replace(run, acid=run.acid.off_by(t=t, p=p, m=m), buffer=run.buffer.off_by(t=t, p=p)).ph()


def weighed(molar_mass: float, salt_density: float, waters: int) -> Run:
    """Borate in a drifting bath. The recipe is that of CCQM-K19.1."""
    rows = read("ph/validation/weighed.csv")
    buffer = [row for row in rows if row["Solution"] != "HCl"]

    water_fraction = (44273.3 + 190.395 / 381.37 * waters * 18.01528) / (44273.3 + 190.395)
    salt = column(buffer, "Salt mass (g)") / (1 - 1.2 / salt_density)
    solution = column(buffer, "Buffer mass (g)") / (1 - 1.2 / 1000)
    m = 1000 * salt / molar_mass / (solution * water_fraction)

    acid = Cells.of([row for row in rows if row["Solution"] == "HCl"])
    return Run(acid, Cells.of(buffer, m), ionic_strength=0.02, dpa_dt=-0.0082)


def logged(reading: str) -> Iterator[Value]:
    """The carbonate example. Its headers end in the molality and the unit, and four of acid come first."""
    rows = [row for row in read("ph/examples/logged-carbonate.csv") if float(row["Time (min)"]) >= 70]
    minutes, t, p = (column(rows, name) for name in ("Time (min)", "t (°C)", "p (Pa)"))
    headers = list(rows[0])[3:]
    m = np.array([float(header.split()[-2]) for header in headers])

    conditions = Cells(t, t, np.zeros_like(t), p)
    apparatus = Run(conditions, conditions, ionic_strength=0.1, depth_in_metres=0.04)
    corrected = [column(rows, header) + apparatus.corrected(conditions) for header in headers]
    lines = [stats.linregress(minutes, potentials) for potentials in corrected]

    e = np.mean(corrected, axis=1)
    if reading == "time-zero":
        e[4:] = [line.intercept for line in lines[4:]]
    e -= apparatus.corrected(conditions.averaged())

    columns = (np.full_like(m, t.mean()), m, e, np.full_like(m, p.mean()))
    run = replace(apparatus, acid=Cells(*(own[:4] for own in columns)), buffer=Cells(*(own[4:] for own in columns)))
    of_least_chloride = max(line.intercept_stderr for line in lines[4:6])
    _, u_ph = conventional_u(run, of_least_chloride if reading == "time-zero" else 0)

    yield Value(f"{reading} ph", run.ph(), 7)
    yield Value(f"{reading} u_ph", u_ph, 8)


def vapour_pressure(t: Numbers) -> Numbers:
    reduced = (t + ZERO_CELSIUS) / 647.096
    factors = np.array([-7.85951783, 1.84408259, -11.7866497, 22.6807411, -15.9618719, 1.80122502])
    powers = np.array([1, 1.5, 3, 3.5, 4, 7.5])
    return np.asarray(22064000 * np.exp(((1 - reduced)[:, None] ** powers) @ factors / reduced))


def density(t: Numbers) -> Numbers:
    return 999.974950 * (1 - (t - 3.983035) ** 2 * (t + 301.797) / (522528.9 * (t + 69.34881)))


def debye_huckel(t: Numbers) -> Numbers:
    permittivity = 87.740 - 0.40008 * t + 9.398e-4 * t**2 - 1.410e-6 * t**3
    return 1.82481e6 * np.sqrt(density(t) / 1000) / (permittivity * (t + ZERO_CELSIUS)) ** 1.5


def gamma(m: Numbers, t: Numbers) -> Numbers:
    kelvin = t + ZERO_CELSIUS
    beta_0 = 1.2859 - 2.1197e-3 * kelvin - 142.5877 / kelvin
    beta_1 = -4.4474 + 8.425698e-3 * kelvin + 665.7882 / kelvin
    c = -0.305156 + 5.16e-4 * kelvin + 45.52154 / kelvin

    s = np.sqrt(m)
    long_range = -debye_huckel(t) * np.log(10) / 3 * (s / (1 + 1.2 * s) + 2 / 1.2 * np.log(1 + 1.2 * s))
    short_range = 2 * beta_0 * m + beta_1 / 2 * (1 - (1 + 2 * s - 2 * m) * np.exp(-2 * s)) + 1.5 * c * m**2
    return np.asarray(np.exp(long_range + short_range))


def literature_e0(t: Numbers) -> Numbers:
    return 0.23659 - 4.8564e-4 * t - 3.4205e-6 * t**2 + 5.869e-9 * t**3
