//! The rows summed over ln τ and, in the skew model, over the effects' slant and tails.

use super::data::Data;
use super::effects::Form;
use super::row::{DEPTH, Row};
use super::skew::Shape;
use crate::comparison::models::request::Effect;
use crate::stats::lattice::{self, Axis, Cell, Lattice};
use crate::stats::quadrature::Masses;
use crate::stats::{Interval, root, sample, square};

/// In ln τ: how far the lattice may reach beyond every scale that the results have.
const TAU_MARGIN: f64 = 13.0;

/// The weight that may be left out of percentiles, in all.
const NEGLIGIBLE: f64 = 3e-5;

pub struct Posterior {
    /// Those of one form stand together.
    pub rows: Vec<Weighted>,
    pub mean: f64,
    pub sd: f64,
    /// Node k is at ln τ = k · `tau_step`.
    taus: Masses,
    tau_step: f64,
}

pub struct Weighted {
    pub weight: f64,
    pub row: Row,
}

impl Posterior {
    pub fn of(data: &Data, effect: Effect, progress: &dyn Fn(f64)) -> Self {
        let Lattice { step, cells } = match effect {
            Effect::Gauss => over_tau(data, Form::Gauss, progress),
            Effect::Laplace => over_tau(data, Form::Laplace, progress),
            Effect::Skew => over_tau_and_shape(data, progress),
        };

        let highest = sample::extent(cells.iter().map(|(_, row)| row.log_mass())).high;
        let mass = |row: &Row| libm::exp(row.log_mass() - highest);
        let total: f64 = cells.iter().map(|(_, row)| mass(row)).sum();

        // The cells come in the order of τ.
        let first = cells[0].0;
        let mut taus = vec![0.0; (cells[cells.len() - 1].0 - first) as usize + 1];
        let mut rows = Vec::new();
        for (number, row) in cells {
            let weight = mass(&row) / total;
            taus[(number - first) as usize] += weight;
            rows.push(Weighted { weight, row });
        }

        let mean = expectation(&rows, |row| row.mean);
        let variance = expectation(&rows, |row| row.variance + square(row.mean - mean));
        let least_weight = NEGLIGIBLE / rows.len() as f64;
        rows.retain(|each| each.weight > least_weight);
        rows.sort_by_key(|each| each.row.form.order());

        Self {
            rows,
            mean,
            sd: variance.sqrt(),
            taus: Masses::new(first, taus),
            tau_step: step,
        }
    }

    /// Of μ.
    pub fn share_below(&self, mean: f64) -> f64 {
        expectation(&self.rows, |row| row.share_below(mean))
    }

    /// Of μ.
    pub fn quantile(&self, probability: f64) -> f64 {
        let excess = |mean| self.share_below(mean) - probability;
        root::of_rising(excess, self.mean, self.typical_width())
    }

    /// The distance from its mean that μ stays within with this probability.
    pub fn distance_with(&self, probability: f64) -> f64 {
        let within =
            |size: f64| self.share_below(self.mean + size) - self.share_below(self.mean - size);
        root::size_with(within, probability, self.typical_width())
    }

    pub fn share_of_taus_below(&self, tau: f64) -> f64 {
        self.taus.share_below(libm::log(tau) / self.tau_step)
    }

    pub fn tau_quantile(&self, probability: f64) -> f64 {
        root::size_with(|tau| self.share_of_taus_below(tau), probability, 1.0)
    }

    /// Unlike the standard deviation, it is not swayed by far tails.
    pub fn typical_width(&self) -> f64 {
        libm::exp(expectation(&self.rows, |row| 0.5 * libm::log(row.variance)))
    }
}

fn over_tau(data: &Data, form: Form, progress: &dyn Fn(f64)) -> Lattice<Row> {
    let mut row_at = |[log_tau]: [f64; 1]| Row::new(data, libm::exp(log_tau), form);

    let axes = [axis(data, 1.0, 0.3, tau_range(data))];
    lattice::sum(axes, DEPTH * data.fineness, &mut row_at, progress)
}

fn over_tau_and_shape(data: &Data, progress: &dyn Fn(f64)) -> Lattice<Row> {
    let mut row_at = |[log_tau, slant, dof]: [f64; 3]| {
        let form = Form::Skew(Shape::at(slant, dof));
        Row::new(data, libm::exp(log_tau), form)
    };

    let axes = [
        axis(data, 0.7, 0.5, tau_range(data)),
        axis(data, 0.5, 1.0, Interval::new(-5.0, 5.0)),
        axis(data, 0.6, 1.0, Interval::new(-4.0, 5.0)),
    ];
    lattice::sum(axes, DEPTH * data.fineness, &mut row_at, progress)
}

fn axis(data: &Data, step: f64, sharpest: f64, range: Interval) -> Axis {
    Axis {
        step: step / data.fineness,
        sharpest: sharpest / square(data.fineness),
        range,
    }
}

/// Of ln τ.
fn tau_range(data: &Data) -> Interval {
    let uncertainties = data.members.iter().map(|member| member.u);
    let scales = sample::extent(uncertainties.chain([data.tau_median]));

    Interval::new(
        libm::log(scales.low) - TAU_MARGIN,
        libm::log(scales.high.max(data.range)) + TAU_MARGIN,
    )
}

fn expectation(rows: &[Weighted], of: impl Fn(&Row) -> f64) -> f64 {
    rows.iter().map(|each| each.weight * of(&each.row)).sum()
}
