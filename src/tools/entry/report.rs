//! An entry as its participant sees it before it is sent.

use super::contents::{Component, Entry};
use crate::language::{tr, translate};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, format};
use crate::tools::round::fields::METHOD;

pub fn of(entry: &Entry) -> Report {
    let mut report = Report::default();
    report
        .answers
        .push(tr!("The entry of {lab} is ready to send.", lab = entry.lab));

    let mut blocks = vec![readings(entry).into()];
    if let Some(method) = &entry.method {
        let place = translate(METHOD.label);
        blocks.push(Block::text(tr!("{place}: {text}", place, text = method)));
    }
    if !entry.components.is_empty() {
        blocks.push(components(&entry.components).into());
    }
    report.open(tr!("What it holds"), blocks);
    report
}

fn readings(entry: &Entry) -> Table {
    let mut table = Table::new(
        tr!("Readings"),
        &[tr!("Sample"), tr!("Readings"), tr!("Mean"), "U", "°C"],
    );
    for answer in &entry.answers {
        let readings: Vec<String> = answer.readings.iter().copied().map(format::plain).collect();
        table.push(row![
            &answer.measurand,
            readings.join("; "),
            Cell::significant(answer.mean(), 5),
            answer.uncertainty.map(|own| Cell::plain(own.expanded())),
            entry
                .temperatures
                .get(&answer.measurand)
                .copied()
                .map(Cell::plain),
        ]);
    }
    table.pruned()
}

fn components(components: &[Component]) -> Table {
    let mut table = Table::new(
        tr!("Components"),
        &[tr!("Component"), tr!("Sample"), tr!("Contribution")],
    );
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
