//! A glass electrode calibrated with two or more standards. Readings are in mV or in displayed pH.
//!
//! ```text
//! reading = a + b (pH(S) + α(S) δ₁), the least-squares line through the standards S
//! pH(X)   = 7 + ((reading(X) − a)/b − 7) (T + δ₁)/(T + δ₂) − α(X) δ₂ + δ(electrode)
//! ```
//!
//! X is the sample, α a solution's dpH/dT, and δ₁ and δ₂ the errors of the temperature T at
//! calibration and of the sample. δ(electrode) is the liquid junction and any lack of fit.

use super::constants::{Constants, ZERO_CELSIUS};
use crate::language::tr;
use crate::stats::line::Line;
use crate::stats::{Measured, sample, square};
use crate::uncertainty::budget::Budget;
use crate::uncertainty::correlation::{Correlations, Pair};
use crate::uncertainty::number::Coefficients;
use crate::uncertainty::recorder::Recorder;
use crate::uncertainty::{Component, Error, Input, Model, Shape};

/// Where the lines of an ordinary electrode at different temperatures cross.
const ISOPOTENTIAL_PH: f64 = 7.0;

#[derive(Clone, Debug)]
pub struct Standard {
    pub certified: Measured,
    /// dpH/dT, per K.
    pub temperature_coefficient: f64,
    pub readings: Vec<f64>,
}

#[derive(Clone, Debug, Default)]
pub struct Calibration {
    pub standards: Vec<Standard>,
    /// Between any two certificates.
    pub correlation: f64,
    pub sample: Vec<f64>,
    pub in_millivolts: bool,
    /// The display's last digit.
    pub resolution: f64,
    /// The standard deviation of one reading, for solutions that were read once or always alike.
    pub repeatability: f64,
    /// The largest change of a reading between calibration and measurement.
    pub drift: f64,
    pub celsius: f64,
    /// How far the temperature of any solution may lie from `celsius`, in K.
    pub temperature_limit: f64,
    pub sample_temperature_coefficient: f64,
    /// The standard uncertainty from the residual liquid junction potential, in pH.
    pub junction: f64,
}

pub struct Measurement {
    pub model: Model,
    pub budget: Budget,
    /// The readings against the certified pH.
    pub line: Line,
    /// The slope over the ideal one.
    pub efficiency: f64,
    /// The pH at which the electrode gives 0 mV, or the meter shows 7.
    pub zero_point: f64,
    /// What the scatter about the line adds to the result.
    pub lack_of_fit: Option<Component>,
}

impl Calibration {
    /// The readings against the certified pH. None unless the standards differ in both.
    pub fn line(&self) -> Option<Line> {
        let mut certified = Vec::new();
        let mut means = Vec::new();
        for standard in &self.standards {
            certified.push(standard.certified.value);
            means.push(sample::mean(&standard.readings));
        }

        Line::fit(&certified, &means).filter(|line| line.slope.abs() > 1e-9)
    }

    /// Reads the sample off this calibration's [`Self::line`].
    pub fn measure(&self, line: Line) -> Result<Measurement, Error> {
        let model = self.model(&line)?;
        let neutral_reading = if self.in_millivolts {
            0.0
        } else {
            ISOPOTENTIAL_PH
        };

        Ok(Measurement {
            budget: Budget::of(&model)?,
            model,
            efficiency: line.slope / self.ideal_slope(),
            zero_point: (neutral_reading - line.intercept) / line.slope,
            lack_of_fit: self.lack_of_fit(&line),
            line,
        })
    }

    fn ideal_slope(&self) -> f64 {
        if self.in_millivolts {
            -1000.0 * Constants::SI.nernst_slope(self.celsius)
        } else {
            1.0
        }
    }

    /// Inputs are recorded in the order of the budget's rows, the certificates first.
    fn model(&self, line: &Line) -> Result<Model, Error> {
        let recorder = Recorder::default();
        let certified = recorder.inputs(self.certificates());
        let delta_1 = recorder.input(self.temperature_error(tr!("Temperature at calibration")));
        let delta_2 = recorder.input(self.temperature_error(tr!("Temperature of the sample")));

        let mut ph = Vec::new();
        for (&certified, standard) in certified.iter().zip(&self.standards) {
            ph.push(certified + delta_1 * standard.temperature_coefficient);
        }
        let readings = recorder.inputs(self.readings_of_standards());
        let Coefficients { intercept, slope } = Coefficients::fit(&ph, &readings);

        let predicted = (recorder.input(self.reading_of_sample()) - intercept) / slope;
        let kelvin = self.celsius + ZERO_CELSIUS;
        let from_neutral = (predicted - ISOPOTENTIAL_PH) * (delta_1 + kelvin) / (delta_2 + kelvin);
        let at_temperature =
            from_neutral + ISOPOTENTIAL_PH - delta_2 * self.sample_temperature_coefficient;
        let result = at_temperature + recorder.input(self.electrode_error(line));

        let mut model = recorder.model(&[result]);
        model.correlations = Correlations::new(self.pairs_of_certificates(), &model.inputs)?;
        Ok(model)
    }

    fn certificates(&self) -> Vec<Input> {
        let mut inputs = Vec::new();
        for (number, standard) in (1..).zip(&self.standards) {
            let Measured { value, u } = standard.certified;
            let components = vec![Component::normal(tr!("certificate"), u)];
            inputs.push(Input::new(
                tr!("Standard {number}", number),
                "pH",
                value,
                components,
            ));
        }
        inputs
    }

    fn pairs_of_certificates(&self) -> Vec<Pair> {
        let r = self.correlation;

        let mut pairs = Vec::new();
        for second in 0..self.standards.len() {
            pairs.extend((0..second).map(|first| Pair { first, second, r }));
        }
        pairs
    }

    fn temperature_error(&self, name: &str) -> Input {
        let limit = Component::within("", Shape::Rectangular, self.temperature_limit);
        Input::new(name, "K", 0.0, vec![limit])
    }

    fn readings_of_standards(&self) -> Vec<Input> {
        let mut inputs = Vec::new();
        for (number, standard) in (1..).zip(&self.standards) {
            inputs.push(self.reading(tr!("Reading {number}", number), &standard.readings));
        }
        inputs
    }

    fn reading_of_sample(&self) -> Input {
        let drift = Component::within(tr!("electrode drift"), Shape::Rectangular, self.drift);

        let mut reading = self.reading(tr!("Sample reading").into(), &self.sample);
        reading.components.push(drift);
        reading
    }

    fn reading(&self, name: String, readings: &[f64]) -> Input {
        let repeatability = if sample::are_identical(readings) {
            let of_mean = self.repeatability / (readings.len() as f64).sqrt();
            Component::normal(tr!("repeatability"), of_mean)
        } else {
            let dof = (readings.len() - 1) as f64;
            Component::student(tr!("repeatability"), sample::standard_error(readings), dof)
        };
        let resolution =
            Component::within(tr!("resolution"), Shape::Rectangular, self.resolution / 2.0);

        let unit = if self.in_millivolts { "mV" } else { "pH" };
        Input::new(
            name,
            unit,
            sample::mean(readings),
            vec![repeatability, resolution],
        )
    }

    fn electrode_error(&self, line: &Line) -> Input {
        let mut components = vec![Component::normal(tr!("liquid junction"), self.junction)];
        components.extend(self.lack_of_fit(line));
        Input::new(tr!("Electrode"), "pH", 0.0, components)
    }

    /// The scatter about the line that the readings and certificates do not explain, as it bears on
    /// the sample. Two standards leave none.
    fn lack_of_fit(&self, line: &Line) -> Option<Component> {
        let scatter = line.scatter()? / line.slope;

        let mut explained = Vec::new();
        for (reading, standard) in self.readings_of_standards().iter().zip(&self.standards) {
            let of_certificate = (1.0 - self.correlation) * standard.certified.variance();
            explained.push(square(reading.u() / line.slope) + of_certificate);
        }
        let excess = (square(scatter) - sample::mean(&explained)).max(0.0);

        let ph = (sample::mean(&self.sample) - line.intercept) / line.slope;
        let u = (excess * (1.0 + line.leverage(ph))).sqrt();
        Some(Component::student(tr!("lack of fit"), u, line.dof() as f64))
    }
}
