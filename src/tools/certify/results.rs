//! A buffer's certified values, and the studies behind them.

use indexmap::IndexMap;

use crate::layout::measurand::{nearest_tenth, temperature_label};
use crate::ph::differential::Differential;
use crate::proficiency::material::{BetweenBottles, Stability};
use crate::report::format;
use crate::stats::{Measured, root_sum_of_squares, rounded};
use crate::table::time::TimeUnit;

pub const COVERAGE_FACTOR: f64 = 2.0;

/// The numbers, without the certificate's texts.
pub struct Certification {
    /// At least one.
    pub values: Vec<Certified>,
    pub bottles: Vec<BottleStudy>,
    pub storage: Option<Storage>,
}

/// At one temperature.
pub struct Certified {
    pub characterised: Characterised,
    /// Positions among the studies. None where there is none.
    pub bottles: Option<usize>,
    pub storage: Option<usize>,
    pub u_bb: Option<f64>,
    pub u_stab: Option<f64>,
}

pub struct Characterised {
    /// None if it was not given.
    pub celsius: Option<f64>,
    pub ph: Measured,
    /// None for a primary pH.
    pub differential: Option<Differential>,
}

pub struct BottleStudy {
    pub celsius: Option<f64>,
    /// They are ΔpH from a differential cell, and not pH.
    pub are_differences: bool,
    pub readings: IndexMap<String, Vec<f64>>,
    pub between: BetweenBottles,
}

pub struct Storage {
    pub studies: Vec<StorageStudy>,
    pub shelf_life: f64,
    /// Of that and of the times. None if the table names none.
    pub unit: Option<TimeUnit>,
}

pub struct StorageStudy {
    pub celsius: Option<f64>,
    pub are_differences: bool,
    pub times: Vec<f64>,
    pub values: Vec<f64>,
    pub stability: Stability,
}

impl Certification {
    pub fn is_secondary(&self) -> bool {
        self.values[0].characterised.differential.is_some()
    }

    /// Those that serve a certified value, and in which the pH changes significantly.
    pub fn unstable_studies(&self) -> Vec<&StorageStudy> {
        let mut unstable = Vec::new();

        for (position, study) in self.storage.iter().flat_map(|own| &own.studies).enumerate() {
            let is_used = self
                .values
                .iter()
                .any(|value| value.storage == Some(position));
            if is_used && study.stability.line.has_significant_slope() {
                unstable.push(study);
            }
        }
        unstable
    }
}

impl Certified {
    pub fn ph(&self) -> Measured {
        let Measured { value, u } = self.characterised.ph;
        let parts = [u, self.u_bb.unwrap_or(0.0), self.u_stab.unwrap_or(0.0)];
        Measured::new(value, root_sum_of_squares(parts))
    }

    pub fn expanded(&self) -> f64 {
        COVERAGE_FACTOR * self.ph().u
    }
}

impl Storage {
    /// "24 months".
    pub fn span(&self, amount: f64) -> String {
        let number = format::plain(rounded(amount, 4));

        match self.unit {
            Some(unit) if amount == 1.0 => format!("1 {}", unit.singular()),
            Some(unit) => format!("{number} {}", unit.name()),
            None => format!("{number} of the table's units of time"),
        }
    }

    /// "per month".
    pub fn rate(&self) -> String {
        format!(
            "per {}",
            self.unit.map_or("unit of time", TimeUnit::singular)
        )
    }
}

/// " at 25 °C", or nothing. A hundredth of a kelvin shows where it is not a round tenth.
pub fn at(celsius: Option<f64>) -> String {
    match celsius {
        Some(own) if (own - nearest_tenth(own)).abs() < 0.005 => {
            format!(" at {}", temperature_label(own))
        }
        Some(own) => format!(" at {own:.2} °C"),
        None => String::new(),
    }
}
