//! The organiser's view of a round.

use super::{
    across, answer, audit, distribution, figures, items, methods, overview, precision, rounds,
    scores, targets,
};
use crate::report::{Block, Report, format};
use crate::tools::round::scores::Kind;
use crate::tools::score::results::{Measurand, Results};

pub fn of(results: &Results) -> Report {
    let measurands = &results.measurands;
    let mut report = Report::default();
    report.give_first_answers(measurands.iter().map(answer::of));
    report.open("At a glance", overview::blocks(results));

    let with_results = measurands.iter().filter(|own| !own.labs.is_empty());
    for (position, measurand) in with_results.enumerate() {
        let title = format::titled("Scores", &measurand.name);
        report.in_series(position, title, of_measurand(results, measurand));
    }

    report.open("Assigned values", vec![targets::table(results).into()]);
    report.folded("By method", of_each(results, methods::blocks));
    report.folded("Precision", of_each(results, precision::blocks));
    report.folded("Across measurands", across::blocks(results));

    if let Some(history) = &results.history {
        let limits = results.method.limits;
        report.open("Over rounds", rounds::of_laboratories(history, limits));
        report.folded(
            "Every laboratory's course",
            vec![rounds::scores_table(history).into()],
        );
        report.folded("The scheme's spread", rounds::of_scheme(history));
    }

    report.folded("Homogeneity and stability", of_items(results));
    report.folded("Audit of uncertainty", of_audits(results));
    report.explain(steps(results));
    report
}

fn of_measurand(results: &Results, measurand: &Measurand) -> Vec<Block> {
    let limits = results.method.limits;
    let mut blocks = vec![
        figures::results(measurand).into(),
        scores::table(measurand, &results.swaps).into(),
    ];

    let further = [
        figures::bars(measurand, Kind::ZPrime, limits),
        figures::bars(measurand, Kind::En, limits),
        distribution::histogram(measurand),
    ];
    blocks.extend(further.into_iter().flatten().map(Block::from));
    blocks
}

fn of_each(results: &Results, blocks: fn(&Measurand) -> Vec<Block>) -> Vec<Block> {
    results.measurands.iter().flat_map(blocks).collect()
}

fn of_items(results: &Results) -> Vec<Block> {
    let mut blocks = items::tables(results);
    if results.measurands.iter().any(|own| own.items.is_some()) {
        let step = items::criteria().source("ISO 13528, Annex B (second-hand)");
        blocks.push(step.second_hand().into());
    }
    blocks
}

fn of_audits(results: &Results) -> Vec<Block> {
    let mut blocks = audit::blocks(results);
    if !results.audits.is_empty() {
        let step = audit::step().line("To class a component otherwise, look under Method.");
        blocks.push(step.into());
    }
    blocks
}

fn steps(results: &Results) -> Vec<Block> {
    let mut blocks = of_first_result(results);

    let measurands = &results.measurands;
    if measurands
        .iter()
        .any(|own| !own.analysis.methods.is_empty())
    {
        blocks.push(methods::step().into());
    }
    if measurands
        .iter()
        .any(|own| own.analysis.replication.is_some())
    {
        let step = precision::step().source("ISO 5725-2, §7; ISO 13528, Annex C (second-hand)");
        blocks.push(step.second_hand().into());
    }
    if results.history.is_some() {
        blocks.push(rounds::step().into());
    }
    blocks
}

fn of_first_result(results: &Results) -> Vec<Block> {
    for measurand in &results.measurands {
        for lab in measurand.labs.keys() {
            let Some(standing) = measurand.standing(lab) else {
                continue;
            };

            let whose = format::titled(lab, &measurand.name);
            let mut blocks = vec![
                Block::text(format!("The numbers are those of {whose}.")),
                targets::step(results.method, measurand).into(),
            ];
            blocks.extend(standing.steps(results.method.limits));
            return blocks;
        }
    }
    Vec::new()
}
