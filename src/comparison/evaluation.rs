//! One method applied to a network: what to draw, and the degrees of equivalence once it is drawn.

use super::capability::{self, Capability, Counted};
use super::degree::Degree;
use super::error::Error;
use super::links::Links;
use super::method::{Method, Uncertainty};
use super::network::Network;
use super::pbmc::{Drawn, Pbmc};
use super::propagation::{Formula, Propagated, propagate};
use super::random_effects::RandomEffects;
use crate::stats::percentiles::Distribution;
use crate::stats::simulation::Sampler;
use crate::stats::tally::Output;
use crate::stats::{Interval, Measured};

pub struct Evaluation {
    pub method: Method,
    pub links: Links,
    pub groups: Vec<Propagated>,
    pub counted: Counted,
}

/// Everything that depends on the kind of uncertainty.
pub struct Equivalence {
    /// For each group. Only the random-effects bootstrap changes them from the propagated ones.
    pub references: Vec<Measured>,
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

impl Evaluation {
    pub fn new(network: &Network, method: Method) -> Result<Self, Error> {
        let links = Links::of(network, method.link)?;
        let groups = propagate(network, &links, &method)?;
        let counted = capability::counted_results(network)?;

        Ok(Self {
            method,
            links,
            groups,
            counted,
        })
    }

    /// What Monte Carlo must draw; nothing if the method is a formula.
    pub fn samplers(&self, network: &Network) -> Vec<Box<dyn Sampler>> {
        let mut samplers: Vec<Box<dyn Sampler>> = Vec::new();
        match self.method.uncertainty {
            Uncertainty::Independent | Uncertainty::Correlated => {}
            Uncertainty::Pbmc => samplers.push(Box::new(self.pbmc(network))),
            Uncertainty::RandomEffects => {
                for group in self.links.root_groups() {
                    samplers.push(Box::new(self.bootstrap(network, group)));
                }
            }
        }
        samplers
    }

    /// Takes the outputs of [`Self::samplers`] from `outputs`. None if they are needed and missing.
    pub fn equivalence<'a>(
        &self,
        network: &Network,
        outputs: &mut impl Iterator<Item = &'a Output>,
        draws: f64,
    ) -> Option<Equivalence> {
        match self.method.uncertainty {
            Uncertainty::Independent => Some(self.by_formula(Formula::Independent)),
            Uncertainty::Correlated => Some(self.by_formula(Formula::Correlated)),
            Uncertainty::Pbmc => self.by_pbmc(network, outputs, draws),
            Uncertainty::RandomEffects => self.by_bootstraps(network, outputs, draws),
        }
    }

    fn by_formula(&self, formula: Formula) -> Equivalence {
        let degrees = self.degrees(formula);
        Equivalence {
            references: self.references(),
            capability: Capability::by_formula(&self.counted, &degrees),
            degrees,
            spreads: self.no_spreads(),
        }
    }

    fn by_pbmc<'a>(
        &self,
        network: &Network,
        outputs: &mut impl Iterator<Item = &'a Output>,
        draws: f64,
    ) -> Option<Equivalence> {
        let form = self.method.interval;
        let mut degrees = none_for_each_entry(network);
        let mut drawn = none_for_each_entry(network);
        let mut spreads = self.no_spreads();

        for what in self.pbmc(network).drawn {
            let distribution = outputs.next()?.distribution()?;
            match what {
                Drawn::Variance { group } => spreads[group].s = Some(root_interval(&distribution)),
                Drawn::TauSquared { group } => {
                    spreads[group].tau = Some(root_interval(&distribution))
                }
                Drawn::Deviation(id) => {
                    let degree = Degree::of_draws(&[distribution.weighing(1.0)], form, draws);
                    degrees[id.group][id.entry] = Some(degree);
                    drawn[id.group][id.entry] = Some(distribution);
                }
            }
        }

        Some(Equivalence {
            references: self.references(),
            degrees,
            capability: Capability::by_draws(&self.counted, &drawn, form, draws),
            spreads,
        })
    }

    /// The bootstrap covers roots. Successors keep the correlated formula.
    fn by_bootstraps<'a>(
        &self,
        network: &Network,
        outputs: &mut impl Iterator<Item = &'a Output>,
        draws: f64,
    ) -> Option<Equivalence> {
        let mut references = self.references();
        let mut degrees = self.degrees(Formula::Correlated);

        for group in self.links.root_groups() {
            let found = self.bootstrap(network, group).read(outputs, draws)?;
            references[group].u = found.u_reference;
            degrees[group] = found.degrees;
        }

        Some(Equivalence {
            references,
            capability: Capability::by_formula(&self.counted, &degrees),
            degrees,
            spreads: self.no_spreads(),
        })
    }

    fn pbmc(&self, network: &Network) -> Pbmc {
        Pbmc::new(network, &self.links, &self.method, &self.groups)
    }

    fn bootstrap(&self, network: &Network, group: usize) -> RandomEffects {
        RandomEffects::new(&network.groups[group], &self.groups[group])
    }

    fn references(&self) -> Vec<Measured> {
        self.groups
            .iter()
            .map(|group| group.estimate.reference)
            .collect()
    }

    fn degrees(&self, formula: Formula) -> Vec<Vec<Option<Degree>>> {
        self.groups
            .iter()
            .map(|group| group.degrees(formula))
            .collect()
    }

    fn no_spreads(&self) -> Vec<Spreads> {
        vec![Spreads::default(); self.groups.len()]
    }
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
