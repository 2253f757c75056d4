//! Reference values and degrees of equivalence by formula.

mod deviation;
mod propagated;
mod root;
mod successor;

pub use deviation::Formula;
pub use propagated::{InRoot, Propagated};

use super::error::Error;
use super::links::Links;
use super::method::Method;
use super::network::Network;
use super::treatment::Treatment;

/// One element for each group of the network. It is None while a fit that it needs is awaited.
pub fn propagate(
    network: &Network,
    links: &Links,
    method: &Method,
    treatments: &[Treatment],
) -> Result<Vec<Option<Propagated>>, Error> {
    let mut done = vec![None; network.groups.len()];
    for &group in &links.order {
        done[group] = match &links.ties[group] {
            None => root::evaluate(network, group, method, &treatments[group])?,
            Some(tie) => {
                let earlier = successor::Earlier {
                    treatments,
                    done: &done,
                };
                successor::evaluate(network, group, tie, method, earlier)?
            }
        };
    }
    Ok(done)
}
