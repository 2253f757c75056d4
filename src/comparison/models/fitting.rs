//! A model on its way from a request to a fit.

use std::slice;

use serde_bytes::ByteBuf;

use super::fit::Fit;
use super::request::{Model, Request};
use super::weighted_median::Bootstrap;
use super::{hierarchical, linear_pool};
use crate::stats::simulation::Sampler;
use crate::stats::tally::{Output, Tally};
use crate::stats::task::Task;

#[derive(Clone, Debug)]
pub struct Fitting {
    pub request: Request,
    pub fit: Option<Fit>,
}

/// What the workers have finished. It is taken out in the order in which it was asked for.
pub struct Finished<'a> {
    pub outputs: slice::Iter<'a, Output>,
    pub draws: f64,
    solved: slice::Iter<'a, ByteBuf>,
}

/// A request for a model that is summed.
struct Sum(Request);

impl<'a> Finished<'a> {
    pub fn of(tally: Option<&'a Tally>) -> Self {
        Self {
            outputs: tally.map_or(&[][..], |tally| &tally.outputs).iter(),
            draws: tally.map_or(0.0, |tally| f64::from(tally.draws)),
            solved: tally.map_or(&[][..], |tally| &tally.solved).iter(),
        }
    }
}

impl Fitting {
    /// The request must have no obstacle.
    pub fn new(request: Request) -> Self {
        Self { request, fit: None }
    }

    /// Roughly, how many densities its sum needs. None if there is no sum left to make.
    pub fn cost(&self) -> Option<f64> {
        if self.fit.is_some() {
            return None;
        }

        match self.request.model {
            Model::Hierarchical(effect) => Some(hierarchical::cost(&self.request, effect)),
            Model::LinearPool => Some(linear_pool::cost(&self.request)),
            Model::WeightedMedian => None,
        }
    }

    /// Does nothing for a model that is drawn.
    pub fn sum_now(&mut self) {
        if self.fit.is_none() {
            self.fit = sum(&self.request, &|_share| {});
        }
    }

    pub fn task(&self) -> Option<Box<dyn Task>> {
        self.cost()?;
        Some(Box::new(Sum(self.request.clone())))
    }

    pub fn sampler(&self) -> Option<Box<dyn Sampler>> {
        Some(Box::new(self.bootstrap()?))
    }

    /// Takes what came of [`Self::task`] or [`Self::sampler`], if it is there.
    pub fn take(&mut self, finished: &mut Finished) {
        if let Some(bootstrap) = self.bootstrap() {
            self.fit = bootstrap.read(&mut finished.outputs, finished.draws);
        } else if self.fit.is_none()
            && let Some(bytes) = finished.solved.next()
        {
            self.fit = postcard::from_bytes(bytes).unwrap_or_default();
        }
    }

    fn bootstrap(&self) -> Option<Bootstrap> {
        (self.request.model == Model::WeightedMedian).then(|| Bootstrap::new(&self.request))
    }
}

impl Task for Sum {
    fn run(&self, progress: &dyn Fn(f64)) -> Vec<u8> {
        postcard::to_allocvec(&sum(&self.0, progress)).unwrap_or_default()
    }
}

/// None for a model that is drawn.
fn sum(request: &Request, progress: &dyn Fn(f64)) -> Option<Fit> {
    match request.model {
        Model::Hierarchical(effect) => Some(hierarchical::fit(request, effect, progress)),
        Model::LinearPool => Some(linear_pool::fit(request, progress)),
        Model::WeightedMedian => None,
    }
}
