//! The bins in which draws are counted. Counts add up in any order, so workers can share a run.
//!
//! Bins are equally wide within an octave of the distance from the centre and double from one
//! octave to the next, like floating-point numbers, whose bits give the bin. Coarse guard bins on
//! each side take whatever lies beyond. Exact zeros are counted apart, because medians and τ² put
//! real mass there.
//!
//! Each count has a slot: bin b has slot 2b above the centre and 2b + 1 below it, and the zeros
//! have the last.

use serde::{Deserialize, Serialize};

use super::sample::quantile_of_sorted;

/// The guard has four bins to an octave, for 32 octaves.
const GUARD_BITS: u32 = 2;
const GUARD_BINS: usize = 128;

/// Of an `f64`.
const FRACTION_BITS: u32 = 52;
const BITS_OF_ONE: u64 = 1.0_f64.to_bits();
/// What must be read from an output's draws.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Detail {
    /// The median and the 95 % interval, at the least cost.
    Percentiles,
    /// The whole distribution, its moments, and a count of the draws that are not numbers.
    Everything,
}

/// Where the bins of one output lie.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    pub centre: f64,
    /// The width of the first octave.
    width: f64,
    pub detail: Detail,
}

pub struct Bin {
    pub low: f64,
    pub high: f64,
    pub count: u32,
}

impl Grid {
    /// Fitted to a few pilot draws, so that the percentiles of interest fall in narrow bins.
    pub fn around(pilot: &[f64], detail: Detail) -> Self {
        let mut sorted: Vec<f64> = pilot.iter().copied().filter(|x| x.is_finite()).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        if sorted.is_empty() {
            sorted.push(0.0);
        }

        let centre = quantile_of_sorted(&sorted, 0.5);
        let wanted = match detail {
            Detail::Percentiles => span(&sorted, 0.025),
            Detail::Everything => span(&sorted, 0.25) / 4.0,
        };

        // Most draws, or all, may be equal.
        let widths = [wanted, span(&sorted, 0.0), centre.abs() * 1e-12];
        let width = widths.into_iter().find(|&width| width > 1e-290);
        Self {
            centre,
            width: width.unwrap_or(1e-12),
            detail,
        }
    }

    /// How many counts the grid needs.
    pub fn slots(&self) -> usize {
        self.zero_slot() + 1
    }

    /// Appends the slot of each of the finite `draws` to `found`.
    pub fn find_slots(&self, draws: &[f64], found: &mut Vec<u16>) {
        let dropped_bits = FRACTION_BITS - self.detail.bits();
        let fine_slots = 2 * self.detail.fine_bins() as u32;
        let per_width = 1.0 / self.width;

        let slot_of = |draw: f64| {
            let offset = (draw - self.centre) * per_width;
            let steps = (offset.abs() + 1.0).to_bits().wrapping_sub(BITS_OF_ONE);
            let is_below = offset.to_bits() >> 63;
            (((steps >> dropped_bits) << 1) | is_below) as u32
        };

        // Without a branch, so that it is vectorised. Nearly always it is right as it is.
        let start = found.len();
        let mut highest = 0;
        let mut has_zero = false;
        found.extend(draws.iter().map(|&draw| {
            let slot = slot_of(draw);
            highest = highest.max(slot);
            has_zero |= draw == 0.0;
            slot as u16
        }));

        if highest >= fine_slots || has_zero {
            for (slot, &draw) in found[start..].iter_mut().zip(draws) {
                if draw == 0.0 {
                    *slot = self.zero_slot() as u16;
                } else if slot_of(draw) >= fine_slots {
                    *slot = self.guard_slot(slot_of(draw)) as u16;
                }
            }
        }
    }

    /// The bins that hold draws, from the lowest to the highest.
    pub fn filled_bins(&self, counts: &[u32]) -> Vec<Bin> {
        let below = (0..self.bins()).rev().map(|bin| Bin {
            low: self.centre - self.inner_edge(bin + 1),
            high: self.centre - self.inner_edge(bin),
            count: counts[2 * bin + 1],
        });
        let above = (0..self.bins()).map(|bin| Bin {
            low: self.centre + self.inner_edge(bin),
            high: self.centre + self.inner_edge(bin + 1),
            count: counts[2 * bin],
        });

        below.chain(above).filter(|bin| bin.count > 0).collect()
    }

    /// How many draws were exactly zero.
    pub fn zeros(&self, counts: &[u32]) -> u32 {
        counts[self.zero_slot()]
    }

    /// For a draw beyond the fine bins.
    fn guard_slot(&self, slot: u32) -> usize {
        let fine_bins = self.detail.fine_bins();
        let beyond = (slot >> 1) as usize - fine_bins;
        let guard = (beyond >> (self.detail.bits() - GUARD_BITS)).min(GUARD_BINS - 1);
        2 * (fine_bins + guard) + (slot & 1) as usize
    }

    /// Bins on one side of the centre, the guard included.
    fn bins(&self) -> usize {
        self.detail.fine_bins() + GUARD_BINS
    }

    fn zero_slot(&self) -> usize {
        2 * self.bins()
    }

    /// The distance from the centre at which `bin` begins.
    fn inner_edge(&self, bin: usize) -> f64 {
        let fine = bin.min(self.detail.fine_bins());
        let fine_steps = (fine as u64) << (FRACTION_BITS - self.detail.bits());
        let guard_steps = ((bin - fine) as u64) << (FRACTION_BITS - GUARD_BITS);

        (f64::from_bits(BITS_OF_ONE + fine_steps + guard_steps) - 1.0) * self.width
    }
}

impl Detail {
    /// log₂ of the fine bins in an octave.
    fn bits(self) -> u32 {
        match self {
            Self::Percentiles => 9,
            Self::Everything => 10,
        }
    }

    /// On one side of the centre.
    fn fine_bins(self) -> usize {
        let octaves = match self {
            Self::Percentiles => 3,
            Self::Everything => 24,
        };
        octaves << self.bits()
    }
}

/// The width that is left without a share `tail` at each end.
fn span(sorted: &[f64], tail: f64) -> f64 {
    quantile_of_sorted(sorted, 1.0 - tail) - quantile_of_sorted(sorted, tail)
}
