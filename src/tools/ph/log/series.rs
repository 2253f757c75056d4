//! The log of one solution at one temperature, and the potential that it gives each cell.

use std::ops::Range;

use super::axis::TimeAxis;
use crate::stats::line::Line;
use crate::stats::{Interval, sample};
use crate::study::edit::Action;

/// On the time axis. A typed end of the window is rounded, to the second or to ten digits.
const ROUNDING_IN_HOURS: f64 = 0.5 / 3600.0;

pub struct Series {
    /// Also the scope of its settings.
    pub name: String,
    /// None without times.
    pub axis: Option<TimeAxis>,
    pub window: Interval,
    pub traces: Vec<Trace>,
    /// Its cells' potentials are their lines' intercepts.
    pub is_taken_to_time_zero: bool,
    /// The ways to another window.
    pub choices: Vec<Action>,
}

/// One cell's readings, in order of time.
pub struct Trace {
    pub label: String,
    pub molality: f64,
    /// On the series' axis; without one, they count the readings.
    pub times: Vec<f64>,
    /// Each corrected with its own pressure.
    pub potentials: Vec<f64>,
    /// The readings within the window. There is at least one.
    pub counted: Range<usize>,
    /// Through those. None without two different times.
    pub line: Option<Line>,
    /// What counts as the cell's corrected potential.
    pub potential: f64,
    pub is_left_out: bool,
}

impl Trace {
    pub fn counted_times(&self) -> &[f64] {
        &self.times[self.counted.clone()]
    }

    pub fn counted_potentials(&self) -> &[f64] {
        &self.potentials[self.counted.clone()]
    }

    pub fn drifts(&self) -> bool {
        self.line.as_ref().is_some_and(Line::has_significant_slope)
    }

    /// What the line changes by from the first reading that counts to the last, in volts.
    pub fn change(&self) -> f64 {
        let span = sample::extent(self.counted_times().iter().copied()).width();
        self.line.as_ref().map_or(0.0, |line| line.slope * span)
    }
}

/// Of these sorted times.
pub fn within(times: &[f64], window: Interval, axis: Option<TimeAxis>) -> Range<usize> {
    let hour = axis.and_then(|axis| axis.hour());
    let margin = hour.map_or(1e-9, |hour| hour * ROUNDING_IN_HOURS);

    let start = times.partition_point(|&time| time < window.low - margin);
    let end = times.partition_point(|&time| time <= window.high + margin);
    start..end
}
