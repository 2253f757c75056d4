//! From the settings and the table of results to reference values and degrees of equivalence.

use super::description::COMPARED;
use super::fields::{LEAVE_ONE_OUT, UNCERTAINTY, VERSUS_LEAVE_ONE_OUT, WORST_UNCERTAINTY};
use super::method::{Basics, Methods};
use super::renamings::Renamings;
use super::results::Results;
use super::survey::Survey;
use super::views::Views;
use super::{advice, model_advice, refusal, suggestion, table};
use crate::comparison::Network;
use crate::comparison::evaluation::Evaluation;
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
        mut first,
        second,
        has_slow_rows,
        effort,
    } = Methods::read(reader, network, basics);
    let views = Views::read(reader, &table)?;
    let suggestions = suggestion::make(reader, network);
    first.guidance[views.bilateral_group].pairs = views.pairs(network);

    if effort.is_some() {
        check_size(reader, network)?;
    }
    refusal::check_leaving_out(reader, &first, &LEAVE_ONE_OUT)?;
    if let Some(second) = &second {
        refusal::check_leaving_out(reader, second, &VERSUS_LEAVE_ONE_OUT)?;
    }
    reader.sound()?;

    // The calculation
    let by = |method, preface| {
        Evaluation::new(network, method)
            .map_err(|error| refusal::of(reader, network, &error, preface))
    };
    let evaluation = by(first, "")?;
    let versus = second.map(|method| by(method, "Second method: "));

    // Results
    let mut results = Results {
        marked: table.marked_labs(),
        versus: versus.transpose()?,
        survey: Survey::new(network, &evaluation, has_slow_rows),
        network: table.network,
        extras: table.extras,
        evaluation,
        suggestions,
        effort: None,
        views,
    };
    results.effort = effort.filter(|_| results.draws());

    advice::give(reader, &results);
    model_advice::give(reader, &results);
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
