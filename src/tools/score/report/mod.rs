//! The report of a proficiency test.

mod across;
mod answer;
mod audit;
mod distribution;
mod figures;
mod items;
mod scores;
mod sheets;
mod targets;

pub use sheets::sheets;

use super::results::{Measurand, Results};
use crate::proficiency::scores::Limits;
use crate::report::{Block, Report, format};
use crate::tools::round::scores::Kind;

pub fn of(results: &Results) -> Report {
    let mut report = Report::default();
    report.give_first_answers(results.measurands.iter().map(answer::of));

    let with_results = results
        .measurands
        .iter()
        .filter(|measurand| !measurand.labs.is_empty());
    for (position, measurand) in with_results.enumerate() {
        let title = format::titled("Scores", &measurand.name);
        report.in_series(
            position,
            title,
            of_measurand(measurand, results.method.limits),
        );
    }

    report.open("Assigned values", vec![targets::table(results).into()]);
    report.folded("Across measurands", across::blocks(results));
    report.folded("Homogeneity and stability", items::blocks(results));
    report.folded("Audit of uncertainty", audit::blocks(results));
    report.explain(steps(results));
    report
}

fn of_measurand(measurand: &Measurand, limits: Limits) -> Vec<Block> {
    let mut blocks = vec![
        figures::results(measurand).into(),
        scores::table(measurand).into(),
    ];

    let further = [
        figures::bars(measurand, Kind::ZPrime, limits),
        figures::bars(measurand, Kind::En, limits),
        distribution::histogram(measurand),
    ];
    blocks.extend(further.into_iter().flatten().map(Block::from));
    blocks
}

/// For the first result that was scored.
fn steps(results: &Results) -> Vec<Block> {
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
