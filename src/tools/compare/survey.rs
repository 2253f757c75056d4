//! The consensus models' rows in each root's table of all estimators.
//!
//! The quick ones are summed whenever that table is made. The others are left to the workers, and
//! only on request.

use crate::comparison::Network;
use crate::comparison::estimators::{self, Estimator};
use crate::comparison::evaluation::Evaluation;
use crate::comparison::models::{Finished, Fit, Fitting, Obstacle, Request, Wanted};
use crate::comparison::treatment::Treatment;
use crate::stats::simulation::Sampler;
use crate::stats::task::Task;

/// In densities: what the quick rows of all groups may need together, which is a few milliseconds.
const COST_AT_ONCE: f64 = 2.5e5;

#[derive(Clone)]
pub struct Survey {
    /// Of the models that are not in use.
    rows: Vec<Row>,
    /// Whether the slow rows are wanted.
    pub is_requested: bool,
}

/// What stands in a row.
pub enum Finding {
    Fitted(Box<Fit>),
    Hindered(Obstacle),
    NotRequested,
    Awaited,
}

#[derive(Clone)]
struct Row {
    group: usize,
    estimator: &'static Estimator,
    fitting: Fitting,
    is_slow: bool,
}

impl Survey {
    pub fn new(network: &Network, evaluation: &Evaluation, is_requested: bool) -> Self {
        let mut rows = Vec::new();
        for &estimator in estimators::ALL {
            rows.extend(rows_of(estimator, network, evaluation));
        }

        // An estimator is quick in all groups or in none, and the cheapest come first.
        let mut by_estimator = Vec::from_iter(rows.chunk_by_mut(|a, b| a.estimator == b.estimator));
        by_estimator.sort_by_cached_key(|rows| cost(rows) as u64);

        let mut spent = 0.0;
        for own in by_estimator {
            spent += cost(own);
            for row in own {
                row.is_slow = spent > COST_AT_ONCE;
            }
        }
        Self { rows, is_requested }
    }

    pub fn tasks(&self) -> impl Iterator<Item = Box<dyn Task>> {
        self.requested().filter_map(|row| row.fitting.task())
    }

    pub fn samplers(&self) -> impl Iterator<Item = Box<dyn Sampler>> {
        self.requested().filter_map(|row| row.fitting.sampler())
    }

    /// Takes what came of its tasks and samplers, if it is there.
    pub fn take_fits(&mut self, finished: &mut Finished) {
        for row in &mut self.rows {
            if self.is_requested && row.needs_workers() {
                row.fitting.take(finished);
            }
        }
    }

    /// None unless the estimator is a model that the group does not use.
    pub fn finding(&self, group: usize, estimator: &Estimator) -> Option<Finding> {
        let mut rows = self.rows.iter();
        let row = rows.find(|row| row.group == group && row.estimator == estimator)?;
        if let Some(obstacle) = row.fitting.request.obstacle() {
            return Some(Finding::Hindered(obstacle));
        }

        let mut fitting = row.fitting.clone();
        if !row.is_slow {
            fitting.sum_now();
        }

        Some(match fitting.fit {
            Some(fit) => Finding::Fitted(Box::new(fit)),
            None if self.is_requested => Finding::Awaited,
            None => Finding::NotRequested,
        })
    }

    fn requested(&self) -> impl Iterator<Item = &Row> {
        let rows = self.rows.iter();
        rows.filter(|row| self.is_requested && row.needs_workers())
    }
}

impl Row {
    fn needs_workers(&self) -> bool {
        self.is_slow && self.fitting.request.obstacle().is_none()
    }
}

/// None unless it is a model.
fn rows_of(estimator: &'static Estimator, network: &Network, evaluation: &Evaluation) -> Vec<Row> {
    let Some(model) = estimator.model() else {
        return Vec::new();
    };

    let lacks_it = |own: &Treatment| own.members.len() > 1 && own.estimator != estimator;
    let roots = evaluation.links.root_groups();
    let groups = roots.filter(|&group| lacks_it(&evaluation.treatments[group]));

    let rows = groups.map(|group| Row {
        group,
        estimator,
        fitting: Fitting::new(Request {
            model,
            entries: network.groups[group].entries.clone(),
            priors: evaluation.method.guidance(group).priors,
            wanted: Wanted::Reference,
        }),
        is_slow: true,
    });
    rows.collect()
}

/// Infinite for a model that is drawn.
fn cost(rows: &[Row]) -> f64 {
    let each = rows.iter().map(|row| row.fitting.cost());
    each.map(|cost| cost.unwrap_or(f64::INFINITY)).sum()
}
