//! The sum over μ, for one τ and one form of the effects.
//!
//! Each row has nodes of its own, about its own peak, because μ may be a thousand times better
//! known at a small τ than at a large one.

use super::data::{Data, log_half_cauchy};
use super::effects::Form;
use super::term;
use crate::stats::lattice::Cell;
use crate::stats::quadrature::{Masses, Stretch, Summed};
use crate::stats::square;

/// In the peak's standard deviations: the nodes are even up to about here.
const EVEN_REACH: f64 = 3.0;

/// Between nodes at the peak, in its standard deviations.
const STEP: f64 = 0.3;

/// Nodes and rows end where the logarithm of their mass has fallen by this.
pub const DEPTH: f64 = 12.0;

const MOST_PEAK_STEPS: usize = 60;

pub struct Row {
    pub tau: f64,
    pub form: Form,
    pub stretch: Stretch,
    pub masses: Masses,
    pub mean: f64,
    pub variance: f64,
    log_mass: f64,
    log_moment: f64,
}

/// Of a log density.
#[derive(Clone, Copy)]
struct Peak {
    place: f64,
    height: f64,
    width: f64,
}

impl Row {
    pub fn new(data: &Data, tau: f64, form: Form) -> Self {
        let terms = form.terms(tau, data);
        let log_density = |mean: f64| {
            let each = terms.iter().zip(&data.members);
            let logs = each.map(|(terms, member)| term::log_density(terms, member.x - mean));
            logs.sum::<f64>() + data.log_prior_of_mean(mean)
        };

        let peak = Peak::first_guess(data, tau, &log_density).climbed(&log_density);
        let stretch = Stretch {
            centre: peak.place,
            scale: EVEN_REACH * peak.width,
            step: STEP / EVEN_REACH / data.fineness,
        };
        let Summed { masses, log_total } = stretch.sum(log_density, DEPTH * data.fineness);

        let mut shift = 0.0;
        let mut squares = 0.0;
        for (node, mass) in masses.nodes() {
            let offset = stretch.place(node) - peak.place;
            shift += mass * offset;
            squares += mass * square(offset);
        }

        let mean = peak.place + shift;
        let variance = squares - square(shift);
        let log_mass = log_total + log_half_cauchy(tau, data.tau_median) + form.log_prior();
        let moment = if data.has_variance {
            variance + square(mean)
        } else {
            1.0
        };

        Self {
            tau,
            form,
            stretch,
            masses,
            mean,
            variance,
            log_mass,
            log_moment: log_mass + libm::log(moment),
        }
    }

    pub fn share_below(&self, mean: f64) -> f64 {
        self.masses.share_below(self.stretch.node(mean))
    }

    /// Between the nodes at the peak.
    pub fn spacing(&self) -> f64 {
        self.stretch.scale * self.stretch.step
    }
}

impl Cell for Row {
    fn log_mass(&self) -> f64 {
        self.log_mass
    }

    fn log_moment(&self) -> f64 {
        self.log_moment
    }

    fn shift_to(&self, other: &Self) -> f64 {
        (other.mean - self.mean).abs() / self.variance.sqrt()
    }
}

impl Peak {
    /// Heavy tails can give a row several peaks, of which only the majority's has any mass. So the
    /// weighted mean competes with the median, which is at 0, and with the heaviest result.
    fn first_guess(data: &Data, tau: f64, log_density: &impl Fn(f64) -> f64) -> Self {
        let mut weight = 0.0;
        let mut moment = 0.0;
        let mut heaviest = &data.members[0];
        for member in &data.members {
            let w = 1.0 / (square(member.u) + square(tau));
            weight += w;
            moment += w * member.x;
            if member.u < heaviest.u {
                heaviest = member;
            }
        }

        let [first, others @ ..] = [moment / weight, 0.0, heaviest.x].map(|place| Self {
            place,
            height: log_density(place),
            width: weight.recip().sqrt(),
        });
        others.into_iter().fold(first, Self::higher)
    }

    /// Moves uphill in growing strides, and then fits its width to a parabola through three points.
    fn climbed(mut self, log_density: &impl Fn(f64) -> f64) -> Self {
        for _ in 0..MOST_PEAK_STEPS {
            let [below, above] = [-self.width, self.width].map(|offset| Self {
                place: self.place + offset,
                height: log_density(self.place + offset),
                width: 2.0 * self.width,
            });

            let higher = below.higher(above);
            if higher.height > self.height {
                self = higher;
                continue;
            }

            // A normal density falls by ½ in one standard deviation.
            let fall = self.height - (below.height + above.height) / 2.0;
            let is_fitted = (0.2..1.2).contains(&fall);
            let width = self.width / (2.0 * fall).sqrt().clamp(0.4, 3.0);
            if is_fitted {
                let shift = self.width * (above.height - below.height) / (4.0 * fall);
                let place = self.place + shift;
                return Self {
                    place,
                    width,
                    ..self
                };
            }
            self.width = width;
        }
        self
    }

    fn higher(self, other: Self) -> Self {
        if other.height > self.height {
            other
        } else {
            self
        }
    }
}
