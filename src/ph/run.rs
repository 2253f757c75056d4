//! From the cells of a run to E⁰, pa⁰ and pH (CCQM-K17 final report, §4 and §6).
//!
//! ```text
//! E⁰  = the mean of the acid cells' E⁰
//! pa⁰ = the intercept of the least-squares line of the buffer cells' pa on m(Cl)
//! pH  = pa⁰ + lg γ(Cl)
//! ```
//!
//! Each cell's E⁰ or pa is first moved to its group's temperature.

use super::activity::{
    acid_activity_coefficient, debye_huckel_a, lg_chloride_activity_coefficient,
};
use super::cell::{Apparatus, Reading, literature_standard_potential};
use crate::stats::{Measured, sample};
use crate::uncertainty::number::{Coefficients, Number, mean};

/// Cells this close, in K, are at one temperature.
pub const SAME_TEMPERATURE: f64 = 0.5;
/// The molality at which protocols state γ±.
pub const PROTOCOL_MOLALITY: f64 = 0.01;

pub struct Run {
    pub apparatus: Apparatus,
    pub cells: Vec<Reading>,
    /// For each cell, what an extrapolation to time zero adds to its u(E).
    pub u_time_zero: Vec<f64>,
    pub groups: Vec<Group>,
    pub stated: Stated,
}

/// One buffer at one temperature, or acid cells alone. It has acid cells or an entered E⁰.
#[derive(Clone, Debug, Default)]
pub struct Group {
    pub celsius: f64,
    /// Positions among the run's cells.
    pub acid: Vec<usize>,
    pub buffer: Vec<usize>,
    pub ionic_strength: Option<f64>,
    pub dpa_dt: Option<f64>,
    pub entered_e0: Option<Measured>,
    pub entered_gamma: Option<f64>,
    pub entered_a: Option<f64>,
}

/// What a cell is filled with.
#[derive(Clone, Copy, PartialEq)]
pub enum Solution {
    Acid,
    Buffer,
}

/// Standard uncertainties as the analyst states them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stated {
    pub acid: CellUncertainty,
    pub buffer: CellUncertainty,
    pub temperature: f64,
    pub pressure: f64,
    pub gamma: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct CellUncertainty {
    pub potential: f64,
    pub molality: f64,
    /// None stands for the standard deviation of the acid cells' E⁰.
    pub electrode: Option<f64>,
}

/// Every stage of one group's calculation.
#[derive(Clone, Debug)]
pub struct Chain<N> {
    /// Each acid cell's E⁰ at the group's temperature.
    pub e0_of_cells: Vec<N>,
    pub e0: N,
    pub pa_of_cells: Vec<N>,
    /// Its intercept is pa⁰.
    pub line: Option<Coefficients<N>>,
    pub ph: Option<N>,
}

/// What a group's chain takes besides its cells.
pub struct Shared<N> {
    pub celsius: N,
    /// γ± over the formula's.
    pub gamma_ratio: N,
    /// The entered E⁰, or else what to add to the acid cells' mean.
    pub e0_term: N,
}

impl Run {
    pub fn values(&self, group: &Group) -> Chain<f64> {
        let shared = Shared {
            celsius: group.celsius,
            gamma_ratio: group.gamma_ratio(),
            e0_term: group.entered_e0.map_or(0.0, |e0| e0.value),
        };
        self.chain(group, &self.cells, shared)
    }

    /// `readings` stand for [`Self::cells`]. The moves between temperatures use the cells as read.
    pub fn chain<N: Number>(
        &self,
        group: &Group,
        readings: &[Reading<N>],
        shared: Shared<N>,
    ) -> Chain<N> {
        let mut e0_of_cells = Vec::new();
        for &cell in &group.acid {
            let e0_there = self
                .apparatus
                .standard_potential(readings[cell], shared.gamma_ratio);
            e0_of_cells.push(e0_there - group.e0_move(self.cells[cell].celsius));
        }
        let e0 = match group.entered_e0 {
            Some(_) => shared.e0_term,
            None => mean(&e0_of_cells) + shared.e0_term,
        };

        let mut molalities = Vec::new();
        let mut pa_of_cells = Vec::new();
        for &cell in &group.buffer {
            let celsius = self.cells[cell].celsius;
            let e0_there = e0 + group.e0_move(celsius);
            let pa_there = self.apparatus.acidity_function(readings[cell], e0_there);

            molalities.push(readings[cell].molality);
            pa_of_cells.push(pa_there + group.pa_move(celsius));
        }

        let line = (!molalities.is_empty()).then(|| Coefficients::fit(&molalities, &pa_of_cells));
        let ph = line.and_then(|line| group.ph(line.intercept, shared.celsius));
        Chain {
            e0_of_cells,
            e0,
            pa_of_cells,
            line,
            ph,
        }
    }

    pub fn readings(&self, cells: &[usize]) -> Vec<Reading> {
        cells.iter().map(|&cell| self.cells[cell]).collect()
    }
}

impl Group {
    /// An entered γ± holds at 0.01 mol/kg and follows the formula's ratio to other molalities.
    pub fn gamma_ratio(&self) -> f64 {
        match self.entered_gamma {
            Some(gamma) => gamma / acid_activity_coefficient(PROTOCOL_MOLALITY, self.celsius),
            None => 1.0,
        }
    }

    pub fn debye_huckel_a(&self) -> f64 {
        self.entered_a
            .unwrap_or_else(|| debye_huckel_a(self.celsius))
    }

    /// What E⁰ gains from the group's temperature to `celsius`, along the literature curve.
    pub fn e0_move(&self, celsius: f64) -> f64 {
        literature_standard_potential(celsius) - literature_standard_potential(self.celsius)
    }

    /// What pa gains from `celsius` to the group's temperature.
    pub fn pa_move(&self, celsius: f64) -> f64 {
        self.dpa_dt.unwrap_or(0.0) * (self.celsius - celsius)
    }

    /// None without the ionic strength.
    fn ph<N: Number>(&self, pa0: N, celsius: N) -> Option<N> {
        let strength = self.ionic_strength?;
        Some(match self.entered_a {
            Some(a) => pa0 + lg_chloride_activity_coefficient(a, strength),
            None => pa0 + lg_chloride_activity_coefficient(debye_huckel_a(celsius), strength),
        })
    }
}

impl Stated {
    pub fn of_cells(&self, solution: Solution) -> CellUncertainty {
        match solution {
            Solution::Acid => self.acid,
            Solution::Buffer => self.buffer,
        }
    }
}

impl<N: Number> Chain<N> {
    pub fn pa0(&self) -> Option<N> {
        self.line.map(|line| line.intercept)
    }

    /// The furthest that the group gets: pH, pa⁰ or E⁰.
    pub fn result(&self) -> N {
        self.ph.or(self.pa0()).unwrap_or(self.e0)
    }
}

impl Chain<f64> {
    /// The standard deviation of the acid cells' E⁰.
    pub fn electrode_scatter(&self) -> f64 {
        if self.e0_of_cells.len() < 2 {
            return 0.0;
        }
        sample::standard_deviation(&self.e0_of_cells)
    }
}

/// Splits cells into sets that each span [`SAME_TEMPERATURE`] at most, each in the cells' own
/// order.
pub fn by_temperature(mut cells: Vec<usize>, celsius: impl Fn(usize) -> f64) -> Vec<Vec<usize>> {
    cells.sort_by(|&a, &b| celsius(a).total_cmp(&celsius(b)));

    let mut sets: Vec<Vec<usize>> = Vec::new();
    for cell in cells {
        match sets.last_mut() {
            Some(set) if celsius(cell) - celsius(set[0]) <= SAME_TEMPERATURE + 1e-9 => {
                set.push(cell)
            }
            _ => sets.push(vec![cell]),
        }
    }

    for set in &mut sets {
        set.sort_unstable();
    }
    sets
}
