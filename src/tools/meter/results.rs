//! A calibration, and the sample's pH by it.

use crate::language::tr;
use crate::ph::electrode::{Calibration, Measurement};
use crate::stats::Measured;
use crate::study::source::Component;

pub struct Results {
    pub calibration: Calibration,
    pub measurement: Measurement,
    pub k: f64,
}

impl Results {
    pub fn ph(&self) -> Measured {
        self.measurement.budget.result
    }

    /// Independent, as an audit adds them up. The certificates may be correlated, so they go as
    /// one.
    pub fn components(&self) -> Vec<Component> {
        let Measurement { model, budget, .. } = &self.measurement;

        // The certificates are the model's first inputs.
        let certificates = self.calibration.standards.len();
        let mut of_certificates = budget.contributions.clone();
        of_certificates[certificates..].fill(0.0);
        let mut components = vec![Component {
            source: tr!("Reference solutions").into(),
            u: model.correlations.combine(&of_certificates),
            sensitivity: 1.0,
            dof: None,
        }];

        for line in budget.lines(model).skip(certificates) {
            if line.contribution() != 0.0 {
                let dof = line.component.dof;
                components.push(Component {
                    source: line.source(),
                    u: line.component.u,
                    sensitivity: line.sensitivity,
                    dof: dof.is_finite().then_some(dof),
                });
            }
        }
        components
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
