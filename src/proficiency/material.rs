//! What the bottles of a reference material, and its storage, add to its uncertainty.
//!
//! ```text
//! u(bb)   = max(s(L), s(r)/√n̄ · (2/(p(n̄ − 1)))^¼)
//! u(stab) = shelf life · u(slope)
//! ```
//!
//! s(r), s(L) and n̄ are those of [`Precision`], with p bottles for its laboratories. The slope is
//! that of all readings on time. Source: ISO 33405, as eCerto has it (second-hand).

use super::precision::{Precision, Readings};
use crate::stats::line::Line;
use crate::stats::sample;

pub enum BetweenBottles {
    Replicated {
        precision: Precision,
        /// What the study's repeatability could hide.
        hidden: f64,
    },
    /// With one reading of each, their scatter holds the repeatability too, and bounds s(L).
    ReadOnce { scatter: f64 },
}

pub struct Stability {
    pub line: Line,
    pub u_slope: f64,
}

impl BetweenBottles {
    /// Of each bottle's readings. None for fewer than two bottles.
    pub fn of(bottles: &[&[f64]]) -> Option<Self> {
        let readings: Vec<Readings> = bottles.iter().map(|own| Readings::of(own)).collect();

        let Some(precision) = Precision::of(&readings) else {
            let means: Vec<f64> = readings.iter().map(|own| own.mean).collect();
            return (means.len() > 1).then(|| Self::ReadOnce {
                scatter: sample::standard_deviation(&means),
            });
        };

        let replicates = precision.mean_count;
        let dof = bottles.len() as f64 * (replicates - 1.0);
        let hidden = precision.repeatability / replicates.sqrt() * (2.0 / dof).sqrt().sqrt();
        Some(Self::Replicated { precision, hidden })
    }

    pub fn u(&self) -> f64 {
        match self {
            Self::Replicated { precision, hidden } => precision.between.max(*hidden),
            Self::ReadOnce { scatter } => *scatter,
        }
    }
}

impl Stability {
    /// None without three readings, and two different times.
    pub fn of(times: &[f64], values: &[f64]) -> Option<Self> {
        let line = Line::fit(times, values)?;
        Some(Self {
            u_slope: line.u_slope()?,
            line,
        })
    }

    /// `shelf_life` is in the unit of the times.
    pub fn u(&self, shelf_life: f64) -> f64 {
        shelf_life * self.u_slope
    }
}
