//! Consensus models: estimators that bring their own interval and their own U(d).
//!
//! A [`Request`] says which model to fit to which results, and a [`Fit`] is what comes of it. The
//! weighted median is drawn by Monte Carlo. The others are sums without any sampling noise, which
//! are made at once or, if they are long, as a task for the workers.

mod fit;
mod fitting;
mod hierarchical;
mod linear_pool;
mod request;
pub mod weighted_median;

pub use fit::{Curve, Fit, Posteriors, Widths};
pub use fitting::{Finished, Fitting};
pub use request::{Effect, MeanPrior, Model, Obstacle, Priors, Request, Wanted};
