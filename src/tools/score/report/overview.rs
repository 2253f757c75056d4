//! All laboratories against all measurands.

use crate::proficiency::scores::{Score, Signal};
use crate::report::Block;
use crate::report::table::{Cell, Table};
use crate::tools::round::scores::{Kind, signal_word, tone, value_cell};
use crate::tools::score::results::{Measurand, Results};

/// More columns of scores would not fit across a page.
const MOST_COLUMNS: usize = 8;

/// One column of scores.
#[derive(Clone, Copy)]
struct Scored<'a> {
    measurand: &'a Measurand,
    kind: Kind,
}

/// None in a round of one measurand, whose own table says the same.
pub fn blocks(results: &Results) -> Vec<Block> {
    if results.measurands.len() < 2 {
        return Vec::new();
    }

    let mut columns = Vec::new();
    for measurand in &results.measurands {
        for kind in [Kind::ZPrime, Kind::En] {
            if measurand.signals(kind).next().is_some() {
                columns.push(Scored { measurand, kind });
            }
        }
    }

    let parts = columns.len().div_ceil(MOST_COLUMNS);
    let mut blocks = Vec::new();
    for (number, part) in (1..).zip(columns.chunks(MOST_COLUMNS)) {
        let mut title = String::from("All laboratories and measurands");
        if parts > 1 {
            title += &format!(", {number} of {parts}");
        }
        blocks.push(table(title, results, part).into());
    }
    blocks
}

/// With the shape of its signal, unless it is acceptable.
pub fn marked_cell(score: Score) -> Cell {
    Cell {
        tone: (score.signal != Signal::Acceptable).then(|| tone(score.signal)),
        ..value_cell(score)
    }
}

fn table(title: String, results: &Results, columns: &[Scored]) -> Table {
    let mut table = Table::new(title, &["Laboratory"]);
    for Scored { measurand, kind } in columns {
        let header = format!("{}\n{}", measurand.name, kind.symbol());
        table.columns.push(header);
    }
    table.columns.push("Worst signal".into());

    for lab in results.labs() {
        let scores = Vec::from_iter(columns.iter().map(|column| column.score_of(lab)));
        let worst = scores.iter().flatten().map(|score| score.signal).max();

        let mut row = vec![Cell::from(lab)];
        row.extend(scores.into_iter().map(|own| own.map(marked_cell).into()));
        row.push(match worst {
            Some(signal) => Cell::toned(tone(signal), signal_word(signal)),
            None => "not scored".into(),
        });
        table.push(row);
    }
    table
}

impl Scored<'_> {
    fn score_of(self, lab: &str) -> Option<Score> {
        self.kind.of(self.measurand.labs.get(lab)?.scores()?)
    }
}
