//! From the settings and the table of results to reference values and degrees of equivalence.

use super::description::COMPARED;
use super::fields::{UNCERTAINTY, WORST_UNCERTAINTY};
use super::method::{Basics, Methods};
use super::renamings::Renamings;
use super::results::Results;
use super::views::Views;
use super::{advice, table};
use crate::comparison::evaluation::Evaluation;
use crate::comparison::{Method, Network};
use crate::study::reading::{Read, Reader, Rows, Scope};

/// Each result's histogram takes 13 kB in every worker.
const MOST_RESULTS_DRAWN: usize = 10_000;

pub fn evaluate(reader: &Reader) -> Read<Results> {
    // Settings
    let basics = Basics::read(reader);
    reader.declare_codes();
    let renamings = Renamings::read(reader);
    let fills_in = reader.flag(&WORST_UNCERTAINTY);

    // The table, and the settings that depend on it
    let rows = Rows::required(reader, &COMPARED)?;
    let table = table::read(&rows, &renamings, fills_in)?;
    let network = &table.network;

    let Methods {
        first,
        second,
        effort,
    } = Methods::read(reader, network, basics);
    if effort.is_some() {
        check_size(reader, network)?;
    }
    reader.sound()?;

    // The calculation
    let evaluation = reader.accept(Evaluation::new(network, first))?;
    let versus = second
        .map(|method| by_second_method(reader, network, method))
        .transpose()?;

    // Results
    let results = Results {
        marked: table.marked_labs(),
        views: Views::read(reader, &table)?,
        network: table.network,
        extras: table.extras,
        evaluation,
        versus,
        effort,
    };
    advice::give(reader, &results);
    Ok(results)
}

fn check_size(reader: &Reader, network: &Network) -> Read<()> {
    let count: usize = network.groups.iter().map(|group| group.entries.len()).sum();
    if count > MOST_RESULTS_DRAWN {
        let cause = "Monte Carlo is limited to 10 000 results in one study. Choose a formula, or \
                     split the study.";
        return Err(reader.object(&UNCERTAINTY.field, Scope::Study, cause));
    }
    Ok(())
}

fn by_second_method(reader: &Reader, network: &Network, method: Method) -> Read<Evaluation> {
    Evaluation::new(network, method)
        .map_err(|error| reader.refuse(format!("Second method: {error}")))
}
