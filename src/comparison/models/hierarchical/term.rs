//! The density of a residual r = x − μ, as a sum of terms that each have a closed form.
//!
//! ```text
//! normal:       φ(r/s)/s
//! Laplace:      (A₊ + A₋)/2b,  A± = exp(σ²/2b² ∓ r/b) Φ(±r/σ − σ/b)
//! skew-normal:  2 φ(z) Φ(az)/s,  z = (r − location)/s
//! ```
//!
//! The second is a Laplace effect of scale b plus a normal error σ. Each term is split into an
//! exponent and a factor of moderate size, so that no outlier makes a density underflow.

use crate::stats::normal_tail::{self, NORMAL_HEIGHT};
use crate::stats::square;

/// A term this far below the largest, in logarithms, adds nothing.
const NEGLIGIBLE: f64 = 14.0;

#[derive(Clone, Copy)]
pub struct Term {
    /// The part of the result's mixture that it belongs to.
    pub part: usize,
    /// Of its weight and its constant.
    log_height: f64,
    per_scale: f64,
    form: Form,
}

#[derive(Clone, Copy)]
enum Form {
    Normal,
    /// With σ/b.
    Laplace {
        ratio: f64,
    },
    SkewNormal {
        location: f64,
        slant: f64,
    },
}

/// Which part of a result's mixture a term belongs to, with the logarithm of the term's weight.
#[derive(Clone, Copy)]
pub struct Share {
    pub part: usize,
    pub log_weight: f64,
}

impl Term {
    pub fn normal(share: Share, sd: f64) -> Self {
        Self::new(share, NORMAL_HEIGHT / sd, sd, Form::Normal)
    }

    pub fn laplace(share: Share, sigma: f64, scale: f64) -> Self {
        let ratio = sigma / scale;
        Self::new(share, 0.5 / scale, sigma, Form::Laplace { ratio })
    }

    pub fn skew_normal(share: Share, location: f64, scale: f64, slant: f64) -> Self {
        let form = Form::SkewNormal { location, slant };
        Self::new(share, 2.0 * NORMAL_HEIGHT / scale, scale, form)
    }

    fn new(share: Share, height: f64, scale: f64, form: Form) -> Self {
        Self {
            part: share.part,
            log_height: share.log_weight + libm::log(height),
            per_scale: 1.0 / scale,
            form,
        }
    }

    #[inline]
    fn exponent(&self, residual: f64) -> f64 {
        let falling = match self.form {
            Form::Normal => 0.5 * square(residual * self.per_scale),
            Form::Laplace { ratio } => {
                let z = residual.abs() * self.per_scale;
                let nearer = z.min(ratio);
                nearer * (z - 0.5 * nearer)
            }
            Form::SkewNormal { location, slant } => {
                let z = (residual - location) * self.per_scale;
                0.5 * (square(z) + square((slant * z).min(0.0)))
            }
        };
        self.log_height - falling
    }

    #[inline]
    fn factor(&self, residual: f64) -> f64 {
        match self.form {
            Form::Normal => 1.0,
            Form::Laplace { ratio } => {
                let z = residual.abs() * self.per_scale;
                let near = normal_tail::scaled((z - ratio).abs());
                let far = normal_tail::scaled(z + ratio);
                if z < ratio {
                    near + far
                } else {
                    1.0 + (far - near) * libm::exp(-0.5 * square(z - ratio))
                }
            }
            Form::SkewNormal { location, slant } => {
                let z = slant * (residual - location) * self.per_scale;
                if z < 0.0 {
                    normal_tail::scaled(-z)
                } else {
                    normal_tail::below(z)
                }
            }
        }
    }
}

pub fn log_density(terms: &[Term], residual: f64) -> f64 {
    if let [only] = terms {
        return only.exponent(residual) + libm::log(only.factor(residual));
    }

    let mut sum = 0.0;
    let largest = for_each_size(terms, residual, |_, size| sum += size);
    largest + libm::log(sum)
}

/// Sets each of `parts` to its probability, given the residual.
pub fn weigh_parts(terms: &[Term], residual: f64, parts: &mut [f64]) {
    parts.fill(0.0);
    for_each_size(terms, residual, |term, size| parts[term.part] += size);

    let total: f64 = parts.iter().sum();
    for part in parts {
        *part /= total;
    }
}

/// Gives `take` each term that counts, over the exponential of the largest exponent. Returns that
/// exponent.
#[inline]
fn for_each_size(terms: &[Term], residual: f64, mut take: impl FnMut(&Term, f64)) -> f64 {
    let mut largest = f64::NEG_INFINITY;
    for term in terms {
        let exponent = term.exponent(residual);
        if exponent > largest {
            largest = exponent;
        }
    }

    for term in terms {
        let below = term.exponent(residual) - largest;
        if below > -NEGLIGIBLE {
            take(term, libm::exp(below) * term.factor(residual));
        }
    }
    largest
}
