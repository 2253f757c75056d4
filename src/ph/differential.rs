//! Secondary pH: a buffer against a primary standard S of the same nominal composition, in the cell
//! Pt | H₂ | S ¦ buffer | H₂ | Pt.
//!
//! ```text
//! pH    = pH(S) − mean(ΔE)/k
//! u²    = u²(pH(S)) + (s²(ΔE)/n + u²(E) + uⱼ²)/k²
//! ```
//!
//! ΔE is the potential of the buffer's electrode against the standard's, k the Nernst slope, and uⱼ
//! the uncertainty of the liquid junction. Source: Baucke 1994, from its abstract (second-hand).

use super::constants::Constants;
use crate::stats::{Measured, root_sum_of_squares, sample};

/// Of |ΔE|: the limit of the junction's potential.
const JUNCTION_SHARE: f64 = 0.1;

pub struct Differential {
    pub standard: Measured,
    /// In volts, as are the next four.
    pub readings: Vec<f64>,
    pub mean: f64,
    pub u_mean: f64,
    pub u_potential: f64,
    pub u_junction: f64,
    pub nernst_slope: f64,
}

/// What the analyst states, in volts.
#[derive(Clone, Copy)]
pub struct Stated {
    pub u_potential: f64,
    /// None stands for a rectangle of a tenth of ΔE.
    pub u_junction: Option<f64>,
}

impl Differential {
    pub fn of(standard: Measured, celsius: f64, readings: Vec<f64>, stated: Stated) -> Self {
        let mean = sample::mean(&readings);
        let usual_junction = JUNCTION_SHARE * mean.abs() / 3_f64.sqrt();

        Self {
            standard,
            mean,
            u_mean: sample::standard_error(&readings),
            u_potential: stated.u_potential,
            u_junction: stated.u_junction.unwrap_or(usual_junction),
            nernst_slope: Constants::SI.nernst_slope(celsius),
            readings,
        }
    }

    /// The buffer's pH less the standard's.
    pub fn difference(&self) -> f64 {
        -self.mean / self.nernst_slope
    }

    pub fn ph(&self) -> Measured {
        let in_volts = root_sum_of_squares([self.u_mean, self.u_potential, self.u_junction]);
        let u = root_sum_of_squares([self.standard.u, in_volts / self.nernst_slope]);
        Measured::new(self.standard.value + self.difference(), u)
    }
}
