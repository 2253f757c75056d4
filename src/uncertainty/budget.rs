//! First-order propagation of uncertainty.
//!
//! ```text
//! u²(y) = Σ (cᵢuᵢ)² + 2 Σ cᵢuᵢ cⱼuⱼ rᵢⱼ, the second sum over pairs of inputs
//! ```
//!
//! uᵢ is an input's standard uncertainty, cᵢ = ∂y/∂xᵢ its sensitivity, and rᵢⱼ a correlation.
//! Source: JCGM 100, §5 (second-hand).

use super::correlation::LARGEST_CONTRIBUTION;
use super::error::Error;
use super::input::{Component, Input, Shape};
use super::model::Model;
use super::welch_satterthwaite::{Terms, effective_dof};
use crate::stats::distribution::coverage_factor_95;
use crate::stats::{Interval, Measured, square};

#[derive(Clone, Debug)]
pub struct Budget {
    pub result: Measured,
    /// By Welch and Satterthwaite.
    pub dof: f64,
    /// Correlated inputs with finite degrees of freedom entered `dof` as one term.
    pub is_dof_approximate: bool,
    /// ∂y/∂x for each input.
    pub sensitivities: Vec<f64>,
    /// Sensitivity times u for each input.
    pub contributions: Vec<f64>,
}

/// A model with the budget of its first result.
pub struct Budgeted {
    pub model: Model,
    pub budget: Budget,
}

/// One component's row in a budget table.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub input: &'a Input,
    pub component: &'a Component,
    pub sensitivity: f64,
}

/// Standard uncertainties, if a component's limits had another shape.
pub struct Reshaped {
    pub component: f64,
    pub input: f64,
    pub result: f64,
}

impl Budget {
    /// Of the model's first result.
    pub fn of(model: &Model) -> Result<Self, Error> {
        let values = model.program.values(&model.input_values());
        Self::of_step(model, &values, model.program.outputs[0])
    }

    /// Of any steps of the model, such as intermediate results.
    pub fn of_steps(
        model: &Model,
        steps: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = Result<Self, Error>> {
        let values = model.program.values(&model.input_values());
        steps.map(move |step| Self::of_step(model, &values, step))
    }

    /// The 95 % interval, from Student's t.
    pub fn interval(&self) -> Interval {
        let k = coverage_factor_95(self.dof);
        let reach = k * self.result.u;
        Interval::new(self.result.value - reach, self.result.value + reach)
    }

    pub fn if_shaped(&self, model: &Model, line: Line, shape: Shape) -> Reshaped {
        let half_width = line.component.u * line.component.shape.divisor();
        let component = half_width / shape.divisor();

        let input_variance = square(line.input.u()) - square(line.component.u) + square(component);
        let input = input_variance.max(0.0).sqrt();

        let mut contributions = self.contributions.clone();
        for (contribution, other) in contributions.iter_mut().zip(&model.inputs) {
            if std::ptr::eq(other, line.input) {
                *contribution = line.sensitivity * input;
            }
        }

        Reshaped {
            component,
            input,
            result: model.correlations.combine(&contributions),
        }
    }

    pub fn lines<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = Line<'a>> {
        let inputs = model.inputs.iter().zip(&self.sensitivities);
        inputs.flat_map(|(input, &sensitivity)| {
            let components = input.components.iter();
            components.map(move |component| Line {
                input,
                component,
                sensitivity,
            })
        })
    }

    /// `values` are those of all the program's steps.
    fn of_step(model: &Model, values: &[f64], step: usize) -> Result<Self, Error> {
        if !values[..=step].iter().all(|value| value.is_finite()) {
            return Err(Error::NoValue);
        }
        let sensitivities = sensitivities(model, values, step)?;

        let inputs = sensitivities.iter().zip(&model.inputs);
        let contributions: Vec<f64> = inputs.map(|(c, input)| c * input.u()).collect();
        if !contributions
            .iter()
            .all(|contribution| contribution.abs() < LARGEST_CONTRIBUTION)
        {
            return Err(Error::NoValue);
        }

        let u = model.correlations.combine(&contributions);
        let Terms {
            all,
            is_approximate,
        } = Terms::of(model, &sensitivities, &contributions);

        Ok(Self {
            result: Measured::new(values[step], u),
            dof: effective_dof(u, all.into_iter()),
            is_dof_approximate: is_approximate,
            sensitivities,
            contributions,
        })
    }
}

impl Budgeted {
    pub fn of(model: Model) -> Result<Self, Error> {
        let budget = Budget::of(&model)?;
        Ok(Self { model, budget })
    }
}

impl Line<'_> {
    pub fn contribution(&self) -> f64 {
        self.sensitivity * self.component.u
    }

    /// "input: component", or the input's name alone.
    pub fn source(&self) -> String {
        if self.component.name.is_empty() {
            self.input.name.clone()
        } else {
            format!("{}: {}", self.input.name, self.component.name)
        }
    }
}

/// A constant needs no derivative, and gets 0 where it has none.
fn sensitivities(model: &Model, values: &[f64], step: usize) -> Result<Vec<f64>, Error> {
    let mut sensitivities = model.program.derivatives(values, step, model.inputs.len());

    for (sensitivity, input) in sensitivities.iter_mut().zip(&model.inputs) {
        if sensitivity.is_finite() {
            continue;
        }
        if input.u() > 0.0 {
            return Err(Error::NoDerivative(input.name.clone()));
        }
        *sensitivity = 0.0;
    }
    Ok(sensitivities)
}
