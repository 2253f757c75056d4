//! One method applied to a network: what it leaves to the workers, and the degrees of equivalence
//! once they have done it.

use super::capability::{self, Capability, Counted};
use super::degree::Degree;
use super::error::Error;
use super::estimators::Estimate;
use super::links::Links;
use super::method::{Method, Uncertainty};
use super::models::{Finished, Fit, Fitting};
use super::network::Network;
use super::pbmc::{Drawn, Pbmc};
use super::propagation::{Formula, Propagated, propagate};
use super::random_effects::RandomEffects;
use super::treatment::{self, Treatment};
use crate::stats::Interval;
use crate::stats::percentiles::Distribution;
use crate::stats::simulation::Sampler;
use crate::stats::task::Task;

/// In densities: sums that need no more than this in all are made at once, in about 30 ms.
const COST_AT_ONCE: f64 = 1e6;

#[derive(Clone)]
pub struct Evaluation {
    pub method: Method,
    pub links: Links,
    /// For each group.
    pub treatments: Vec<Treatment>,
    /// For each group; none while a fit that it needs is awaited.
    pub groups: Vec<Option<Propagated>>,
    pub counted: Counted,
}

/// Everything that depends on the kind of uncertainty.
pub struct Equivalence {
    /// For each group. Only the random-effects bootstrap changes them from the propagated ones.
    pub estimates: Vec<Estimate>,
    /// For each group and entry; none for an anchor.
    pub degrees: Vec<Vec<Option<Degree>>>,
    pub capability: Capability,
    /// For each group.
    pub spreads: Vec<Spreads>,
}

/// PBMC's 95 % intervals, where it draws them.
#[derive(Clone, Copy, Default)]
pub struct Spreads {
    /// Of the included results' standard deviation.
    pub s: Option<Interval>,
    pub tau: Option<Interval>,
}

/// What PBMC gave.
struct Draws {
    /// Of d, for each group and entry.
    deviations: Vec<Vec<Option<Distribution>>>,
    spreads: Vec<Spreads>,
}

impl Evaluation {
    pub fn new(network: &Network, method: Method) -> Result<Self, Error> {
        let links = Links::of(network, method.link)?;
        let mut treatments = treatment::of(network, &links, &method)?;

        let costs = fittings(&mut treatments).filter_map(|fitting| fitting.cost());
        if costs.sum::<f64>() <= COST_AT_ONCE {
            fittings(&mut treatments).for_each(Fitting::sum_now);
        }

        Ok(Self {
            groups: propagate(network, &links, &method, &treatments)?,
            counted: capability::counted_results(network)?,
            method,
            links,
            treatments,
        })
    }

    pub fn uses(&self, uncertainty: Uncertainty) -> bool {
        let mut all = self.treatments.iter();
        all.any(|treatment| treatment.uncertainty == uncertainty)
    }

    /// Whether there are any samplers.
    pub fn draws(&self) -> bool {
        self.uses(Uncertainty::Pbmc)
            || self.uses(Uncertainty::RandomEffects)
            || self.fittings().any(|fitting| fitting.sampler().is_some())
    }

    pub fn awaits_fits(&self) -> bool {
        self.groups.iter().any(Option::is_none)
    }

    /// The sums that are too long to make at once.
    pub fn tasks(&self) -> impl Iterator<Item = Box<dyn Task>> {
        self.fittings().filter_map(Fitting::task)
    }

    /// What Monte Carlo must draw; nothing if every U(d) is a formula or a sum.
    pub fn samplers(&self, network: &Network) -> Vec<Box<dyn Sampler>> {
        let mut samplers = Vec::from_iter(self.fittings().filter_map(Fitting::sampler));
        if self.uses(Uncertainty::Pbmc) {
            samplers.push(Box::new(self.pbmc(network)));
        }

        for group in self.bootstrapped() {
            samplers.push(Box::new(self.bootstrap(network, group)));
        }
        samplers
    }

    /// Takes the fits that were awaited, and evaluates what depends on them.
    pub fn take_fits(&mut self, network: &Network, finished: &mut Finished) {
        for fitting in fittings(&mut self.treatments) {
            fitting.take(finished);
        }

        // No fit can bring a fault to light that `new` has not met.
        if let Ok(groups) = propagate(network, &self.links, &self.method, &self.treatments) {
            self.groups = groups;
        }
    }

    /// Takes the draws that follow those of the fits. None if anything is still missing.
    pub fn equivalence(&self, network: &Network, finished: &mut Finished) -> Option<Equivalence> {
        let Draws {
            deviations,
            spreads,
        } = self.read_pbmc(network, finished)?;
        let mut bootstraps = Vec::new();
        for group in self.bootstrapped() {
            let bootstrap = self.bootstrap(network, group);
            bootstraps.push((
                group,
                bootstrap.read(&mut finished.outputs, finished.draws)?,
            ));
        }

        let mut estimates = Vec::new();
        let mut degrees = Vec::new();
        for (group, drawn) in deviations.iter().enumerate() {
            estimates.push(self.groups[group].as_ref()?.estimate);
            degrees.push(self.degrees(group, drawn, finished.draws)?);
        }

        for (group, found) in bootstraps {
            estimates[group].reference.u = found.u_reference;
            estimates[group].interval = Some(found.interval);
            degrees[group] = found.degrees;
        }

        let capability = if self.pools_draws() {
            let form = self.method.interval;
            Capability::by_draws(&self.counted, &deviations, form, finished.draws)
        } else {
            Capability::by_formula(&self.counted, &degrees)
        };
        Some(Equivalence {
            estimates,
            degrees,
            capability,
            spreads,
        })
    }

    /// Whether capability is read from PBMC's draws, which needs those of every group.
    pub fn pools_draws(&self) -> bool {
        let mut all = self.treatments.iter();
        all.all(|treatment| treatment.uncertainty == Uncertainty::Pbmc)
    }

    /// The random-effects bootstrap's are put in afterwards.
    fn degrees(
        &self,
        group: usize,
        drawn: &[Option<Distribution>],
        draws: f64,
    ) -> Option<Vec<Option<Degree>>> {
        let propagated = self.groups[group].as_ref()?;
        let treatment = &self.treatments[group];

        Some(match treatment.uncertainty {
            Uncertainty::Independent => propagated.degrees(Formula::Independent),
            Uncertainty::Correlated => propagated.degrees(Formula::Correlated),
            Uncertainty::RandomEffects => Vec::new(),
            Uncertainty::OfModel => of_model(propagated, treatment.fit()?),
            Uncertainty::Pbmc => {
                let parts = drawn.iter().map(|own| Some([own.as_ref()?.weighing(1.0)]));
                let form = self.method.interval;
                parts
                    .map(|parts| Some(Degree::of_draws(&parts?, form, draws)))
                    .collect()
            }
        })
    }

    fn read_pbmc(&self, network: &Network, finished: &mut Finished) -> Option<Draws> {
        let mut deviations = none_for_each_entry(network);
        let mut spreads = vec![Spreads::default(); self.groups.len()];

        for what in self.pbmc(network).drawn {
            let distribution = finished.outputs.next()?.distribution()?;
            match what {
                Drawn::Variance { group } => spreads[group].s = Some(root_interval(&distribution)),
                Drawn::TauSquared { group } => {
                    spreads[group].tau = Some(root_interval(&distribution));
                }
                Drawn::Deviation(id) => deviations[id.group][id.entry] = Some(distribution),
            }
        }

        Some(Draws {
            deviations,
            spreads,
        })
    }

    fn fittings(&self) -> impl Iterator<Item = &Fitting> {
        let all = self.treatments.iter();
        all.filter_map(|treatment| treatment.fitting.as_ref())
    }

    fn bootstrapped(&self) -> impl Iterator<Item = usize> {
        let roots = self.links.root_groups();
        roots.filter(|&group| self.treatments[group].uncertainty == Uncertainty::RandomEffects)
    }

    fn pbmc(&self, network: &Network) -> Pbmc {
        let Self { links, method, .. } = self;
        Pbmc::new(network, links, method, &self.treatments, &self.groups)
    }

    fn bootstrap(&self, network: &Network, group: usize) -> RandomEffects {
        RandomEffects::new(&network.groups[group], &self.treatments[group])
    }
}

fn fittings(treatments: &mut [Treatment]) -> impl Iterator<Item = &mut Fitting> {
    let all = treatments.iter_mut();
    all.filter_map(|treatment| treatment.fitting.as_mut())
}

fn of_model(propagated: &Propagated, fit: &Fit) -> Vec<Option<Degree>> {
    let mut degrees = Vec::new();
    for (deviation, widths) in propagated.deviations.iter().zip(&fit.widths) {
        degrees.push(deviation.map(|deviation| Degree {
            sampling_error: widths.sampling_error,
            ..Degree::symmetric(deviation.d, widths.own)
        }));
    }
    degrees
}

fn none_for_each_entry<T: Clone>(network: &Network) -> Vec<Vec<Option<T>>> {
    network
        .groups
        .iter()
        .map(|group| vec![None; group.entries.len()])
        .collect()
}

/// The 95 % interval of a standard deviation, from the draws of its square.
fn root_interval(variance: &Distribution) -> Interval {
    let low = variance.quantile(0.025).max(0.0);
    let high = variance.quantile(0.975).max(0.0);
    Interval::new(low.sqrt(), high.sqrt())
}
