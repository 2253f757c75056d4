//! A calibration, and the sample's pH by it.

use crate::ph::electrode::{Calibration, Measurement};
use crate::stats::Measured;

pub struct Results {
    pub calibration: Calibration,
    pub measurement: Measurement,
    pub k: f64,
}

impl Results {
    pub fn ph(&self) -> Measured {
        self.measurement.budget.result
    }

    /// Of the readings.
    pub fn unit(&self) -> &'static str {
        if self.calibration.in_millivolts {
            "mV"
        } else {
            "pH"
        }
    }
}
