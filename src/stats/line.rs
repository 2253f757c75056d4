//! The ordinary least-squares straight line through N points.
//!
//! ```text
//! slope     = Σ(x − x̄)(y − ȳ) / Σ(x − x̄)²
//! intercept = ȳ − slope · x̄
//! ```

use super::distribution::coverage_factor_95;
use super::{sample, square};

#[derive(Clone, Debug)]
pub struct Line {
    pub intercept: f64,
    pub slope: f64,
    pub residuals: Vec<f64>,
    x: Vec<f64>,
    mean_x: f64,
    /// Σ(x − x̄)².
    spread_x: f64,
}

impl Line {
    /// None unless the points have at least two different x.
    pub fn fit(x: &[f64], y: &[f64]) -> Option<Self> {
        if x.iter().all(|&other| other == x[0]) {
            return None;
        }

        let mean_x = sample::mean(x);
        let mean_y = sample::mean(y);
        let points = x.iter().zip(y);

        let spread_x: f64 = x.iter().map(|x| square(x - mean_x)).sum();
        let products: f64 = points
            .clone()
            .map(|(x, y)| (x - mean_x) * (y - mean_y))
            .sum();
        let slope = products / spread_x;

        Some(Self {
            intercept: mean_y - slope * mean_x,
            slope,
            residuals: points
                .map(|(x, y)| y - mean_y - slope * (x - mean_x))
                .collect(),
            x: x.to_vec(),
            mean_x,
            spread_x,
        })
    }

    pub fn at(&self, x: f64) -> f64 {
        self.intercept + self.slope * x
    }

    /// N − 2.
    pub fn dof(&self) -> usize {
        self.x.len() - 2
    }

    /// s, the residual standard deviation. Two points leave none.
    pub fn scatter(&self) -> Option<f64> {
        if self.dof() == 0 {
            return None;
        }
        Some((self.residual_squares() / self.dof() as f64).sqrt())
    }

    /// s √(1/N + x̄²/Σ(x − x̄)²) (CCQM-K17 final report, eq. 10).
    pub fn u_intercept(&self) -> Option<f64> {
        Some(self.scatter()? * self.leverage(0.0).sqrt())
    }

    /// s / √Σ(x − x̄)².
    pub fn u_slope(&self) -> Option<f64> {
        Some(self.scatter()? / self.spread_x.sqrt())
    }

    /// By Student's t with N − 2 degrees of freedom, at 5 %.
    pub fn has_significant_slope(&self) -> bool {
        self.u_slope()
            .is_some_and(|u| self.slope.abs() > coverage_factor_95(self.dof() as f64) * u)
    }

    /// Each residual in units of the scatter of the other points: Student's t with N − 3 degrees of
    /// freedom. The scatter is taken as at least `resolution`, or rounding alone would make
    /// outliers.
    pub fn studentised_residuals(&self, resolution: f64) -> Vec<f64> {
        let all_squares = self.residual_squares();

        let mut studentised = Vec::new();
        for (&x, &residual) in self.x.iter().zip(&self.residuals) {
            let freedom = 1.0 - self.leverage(x);
            if self.dof() < 2 || freedom < 1e-6 {
                studentised.push(0.0);
                continue;
            }

            let other_squares = all_squares - square(residual) / freedom;
            let variance = (other_squares / (self.dof() - 1) as f64).max(square(resolution));
            studentised.push(residual / (variance * freedom).sqrt());
        }
        studentised
    }

    /// The variance of the line at `x`, in units of s².
    pub fn leverage(&self, x: f64) -> f64 {
        1.0 / self.x.len() as f64 + square(x - self.mean_x) / self.spread_x
    }

    fn residual_squares(&self) -> f64 {
        self.residuals.iter().map(|r| r * r).sum()
    }
}
