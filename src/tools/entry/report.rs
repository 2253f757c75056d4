//! An entry as its participant sees it before it is sent.

use super::evaluate::{Component, Entry};
use crate::report::table::{Cell, Table, row};
use crate::report::{Report, format};
use crate::tools::round::answer::Answer;

pub fn of(entry: &Entry) -> Report {
    let mut report = Report::default();
    report
        .answers
        .push(format!("The entry of {} is ready to send.", entry.lab));

    let mut blocks = vec![readings(&entry.answers).into()];
    if !entry.components.is_empty() {
        blocks.push(components(&entry.components).into());
    }
    report.open("What it holds", blocks);
    report
}

fn readings(answers: &[Answer]) -> Table {
    let mut table = Table::new("Readings", &["Measurand", "Readings", "Mean", "U"]);
    for answer in answers {
        let readings: Vec<String> = answer.readings.iter().copied().map(format::plain).collect();
        table.push(row![
            &answer.measurand,
            readings.join("; "),
            Cell::significant(answer.mean(), 5),
            answer.uncertainty.map(|own| Cell::plain(own.expanded())),
        ]);
    }
    table.pruned()
}

fn components(components: &[Component]) -> Table {
    let mut table = Table::new("Components", &["Component", "Measurand", "Contribution"]);
    for Component {
        measurand,
        declared,
    } in components
    {
        let contribution = Cell::uncertainty(declared.recomputed());
        table.push(row![&declared.source, measurand, contribution]);
    }
    table.pruned()
}
