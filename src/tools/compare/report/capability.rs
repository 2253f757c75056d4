//! Summaries over temperatures and buffers, after Duewer et al. 2014.

use super::dots_and_bars::{self, DEGREE_COLUMNS, Dot, Series};
use crate::comparison::capability::{ByLab, Capability};
use crate::report::Block;
use crate::report::table::{Table, row};
use crate::tools::compare::results::Results;

pub fn blocks(results: &Results, capability: &Capability) -> Vec<Block> {
    let mut all = Vec::new();
    for (buffer, degrees) in &capability.by_buffer {
        all.push(series(
            results,
            buffer.as_deref().unwrap_or("All temperatures"),
            degrees,
        ));
    }

    let mut title = "Capability over temperatures";
    if all.len() > 1 {
        title = "Capability over temperatures and buffers";
        all.push(series(results, "All buffers", &capability.overall));
    }

    let caption = "How far each laboratory's past results lay from their reference values, with a \
                   95 % interval that does not shrink with more results. It is no prediction of \
                   the next result.";
    vec![
        dots_and_bars::figure(title, caption, &all).into(),
        table(title, &all).into(),
    ]
}

fn series(results: &Results, name: &str, degrees: &ByLab) -> Series {
    let dots = degrees.iter().map(|(lab, &degree)| Dot {
        label: results.lab_label(lab),
        degree,
        with_tau: None,
        is_hollow: false,
    });
    Series {
        name: name.into(),
        dots: dots.collect(),
    }
}

fn table(title: &str, all: &[Series]) -> Table {
    let mut columns = vec!["Laboratory", "Over"];
    columns.extend(DEGREE_COLUMNS);
    let mut table = Table::new(title, &columns);

    // The series over all buffers comes first.
    for series in all.iter().rev() {
        for dot in &series.dots {
            let mut row = row![&dot.label, &series.name];
            row.extend(dots_and_bars::cells(Some(dot.degree)));
            table.push(row);
        }
    }
    table.pruned()
}
