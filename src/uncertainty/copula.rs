//! Draws correlated inputs through a Gaussian copula.
//!
//! The inputs get correlated normal scores Lz, with L the Cholesky factor of their correlations and
//! z independent. An input's components get normal scores that are independent of each other and
//! sum, weighted by their shares of u, to the input's score. Each score then becomes the quantile
//! of its component's own distribution at the same probability.

use std::f64::consts::PI;

use super::batch::WIDTH;
use super::input::{Component, Input, Shape};
use super::model::Model;
use crate::stats::distribution::{normal_cdf, student_quantile};
use crate::stats::random::Stream;

/// Points per unit of z in a [`StudentTable`], and its reach in z.
const TABLE_DENSITY: f64 = 32.0;
const TABLE_REACH: f64 = 6.0;

pub struct Copula {
    student_tables: Vec<StudentTable>,
}

impl Copula {
    pub fn new(model: &Model) -> Self {
        let mut copula = Self {
            student_tables: Vec::new(),
        };

        for &member in &model.correlations.members {
            for component in &model.inputs[member].components {
                if component.is_student() && copula.student_table(component).is_none() {
                    copula.student_tables.push(StudentTable::new(component.dof));
                }
            }
        }
        copula
    }

    /// Adds its errors to each correlated input's row of [`WIDTH`] draws.
    pub fn draw(&self, model: &Model, stream: &mut Stream, rows: &mut [f64]) {
        let correlations = &model.correlations;
        let mut independent = vec![0.0; correlations.members.len() * WIDTH];
        stream.fill_normal(&mut independent);

        for (&member, weights) in correlations.members.iter().zip(&correlations.factor) {
            let mut scores = [0.0; WIDTH];
            for (weight, z) in weights.iter().zip(independent.chunks(WIDTH)) {
                for (score, z) in scores.iter_mut().zip(z) {
                    *score += weight * z;
                }
            }

            let row = &mut rows[member * WIDTH..][..WIDTH];
            self.add_errors(&model.inputs[member], &scores, stream, row);
        }
    }

    fn add_errors(&self, input: &Input, scores: &[f64], stream: &mut Stream, draws: &mut [f64]) {
        if input.u() == 0.0 {
            return;
        }
        let shares: Vec<f64> = input
            .components
            .iter()
            .map(|component| component.u / input.u())
            .collect();

        let mut own = vec![0.0; shares.len()];
        for (draw, score) in draws.iter_mut().zip(scores) {
            if shares.len() > 1 {
                stream.fill_normal(&mut own);
            }

            // Their weighted sum is replaced by the input's score.
            let along: f64 = shares
                .iter()
                .zip(&own)
                .map(|(share, own)| share * own)
                .sum();
            for (position, component) in input.components.iter().enumerate() {
                let z = own[position] + shares[position] * (score - along);
                *draw += component.u * self.quantile(component, z);
            }
        }
    }

    /// In units of the component's u, at the probability of the normal score `z`.
    pub fn quantile(&self, component: &Component, z: f64) -> f64 {
        let half_width = component.shape.divisor();
        let size = match component.shape {
            Shape::Rectangular => (1.0 - 2.0 * tail(z)) * half_width,
            Shape::Triangular => (1.0 - (2.0 * tail(z)).sqrt()) * half_width,
            Shape::Arcsine => libm::cos(PI * tail(z)) * half_width,
            Shape::Normal => self
                .student_table(component)
                .map_or(z, |table| table.at(z.abs())),
        };
        size.copysign(z)
    }

    fn student_table(&self, component: &Component) -> Option<&StudentTable> {
        self.student_tables
            .iter()
            .find(|table| table.dof == component.dof)
    }
}

/// The probability of a normal score beyond `z`, on its side.
fn tail(z: f64) -> f64 {
    normal_cdf(-z.abs())
}

/// Turns a normal score into Student's t, whose quantile is too slow to find for each draw.
struct StudentTable {
    dof: f64,
    /// asinh(t), which is nearly straight between the points.
    points: Vec<f64>,
}

impl StudentTable {
    fn new(dof: f64) -> Self {
        let mut points = Vec::new();
        for point in 0..=(TABLE_REACH * TABLE_DENSITY) as u32 {
            let probability = normal_cdf(f64::from(point) / TABLE_DENSITY);
            points.push(libm::asinh(student_quantile(probability, dof)));
        }
        Self { dof, points }
    }

    /// For a `z` that is not negative.
    fn at(&self, z: f64) -> f64 {
        let position = z * TABLE_DENSITY;
        let below = (position as usize).min(self.points.len() - 2);

        let rise = self.points[below + 1] - self.points[below];
        libm::sinh(self.points[below] + rise * (position - below as f64))
    }
}
