//! What tells the cells of a run apart.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use crate::layout::change::Change;
use crate::layout::role::Role;
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Read, Rows, Scope};
use crate::tools::ph::fields::{UNLABELLED, Unlabelled};
use crate::tools::ph::readings::{Circumstances, Entry};
use crate::tools::ph::solutions::is_acid;

/// More cells than this are hardly filled from one weighing of chloride.
const MOST_OF_ONE_MOLALITY: usize = 8;

/// Fewer rows under one label may be cells that were filled from one flask.
const FEWEST_READINGS: usize = 4;
const MOST_OFFERED: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Labels {
    /// Each row is a cell.
    None,
    In(Role),
    /// Each cell has a column.
    Headers,
    /// The analyst has said that each molality is one cell.
    Molalities,
}

impl Labels {
    pub fn of(rows: &Rows, circumstances: &Circumstances, entries: &[Entry]) -> Read<Self> {
        let is_timed = circumstances.times.is_some();

        if circumstances.fillings.is_some() {
            Ok(Self::Headers)
        } else if rows.is_used(Role::Cell) {
            Ok(Self::In(Role::Cell))
        } else if is_timed && rows.is_used(Role::Electrode) {
            Ok(Self::In(Role::Electrode))
        } else {
            without_labels(rows, entries, is_timed)
        }
    }

    /// None for a row that is a cell by itself.
    pub fn label<'a>(self, entry: &Entry<'a>) -> Option<&'a str> {
        match self {
            Self::None => None,
            Self::In(role) => entry.row.text(role),
            Self::Headers => Some(&entry.row.group().name),
            Self::Molalities => Some(""),
        }
    }

    /// A reading without its label would count as a cell, and make the uncertainty too small.
    pub fn require(self, entries: &[&Entry]) {
        let Self::In(role) = self else { return };

        for entry in entries.iter().filter(|entry| self.label(entry).is_none()) {
            entry.row.lacks(
                role,
                "other readings name their cell, and this one does not.",
            );
        }
    }
}

/// It takes rows that are alike to raise the question.
fn without_labels(rows: &Rows, entries: &[Entry], is_timed: bool) -> Read<Labels> {
    let alike = most_alike(entries, is_timed);
    let columns = label_columns(rows, &alike);

    let doubt = if is_timed && alike.len() > 1 {
        "The table has times, and no column names the cells."
    } else if alike.len() > MOST_OF_ONE_MOLALITY
        || columns.iter().any(|&own| names_cells(own, entries, &alike))
    {
        "Many rows have one buffer, molality and temperature, and no column names the cells."
    } else {
        return Ok(Labels::None);
    };

    // A table that was stored before this was asked keeps its results.
    let is_question = is_timed || (!columns.is_empty() && !rows.sheet.unchecked);
    let answers = answers(rows, &columns);
    match rows.reader.choice(&UNLABELLED, Scope::Study) {
        Some(Unlabelled::OneCell) => Ok(Labels::Molalities),
        Some(Unlabelled::Separate) => Ok(Labels::None),
        None if is_question => {
            let message = format!(
                "{doubt} Are rows of one solution and molality readings of one cell? Counted as \
                 separate cells, they would make the uncertainty too small."
            );
            Err(rows.reader.ask(Place::Study, message, answers))
        }
        None => {
            rows.reader.warn(format!(
                "{doubt} Each counts as a cell; if they are repeated readings, the uncertainty is \
                 too small."
            ));
            for answer in answers {
                rows.reader.suggest(answer);
            }
            Ok(Labels::None)
        }
    }
}

/// The largest set of rows with one solution, molality and whole degree. One acid fills many
/// cells, so without times only a buffer's count.
fn most_alike<'a>(entries: &'a [Entry<'a>], is_timed: bool) -> Vec<&'a Entry<'a>> {
    let mut sets: IndexMap<_, Vec<&Entry>> = IndexMap::new();

    for entry in entries
        .iter()
        .filter(|entry| is_timed || !is_acid(entry.solution))
    {
        let reading = entry.reading;
        let key = (
            entry.solution,
            reading.molality.to_bits(),
            reading.celsius.round() as i32,
        );
        sets.entry(key).or_default().push(entry);
    }
    sets.into_values().max_by_key(Vec::len).unwrap_or_default()
}

/// The columns whose entries repeat among these rows, as labels would.
fn label_columns(rows: &Rows, alike: &[&Entry]) -> Vec<usize> {
    let electrodes = rows.groups.shared(Role::Electrode).iter().copied();
    let mut columns: Vec<usize> = electrodes.chain(rows.groups.unused()).collect();

    columns.retain(|&column| {
        let labels: HashSet<&str> = alike.iter().map(|entry| entry.row.cell(column)).collect();
        !labels.contains("") && 2 * labels.len() <= alike.len()
    });
    columns.truncate(MOST_OFFERED);
    columns
}

/// Whether each of its entries goes with one molality of one solution, and has several readings.
fn names_cells(column: usize, entries: &[Entry], alike: &[&Entry]) -> bool {
    let labels: HashSet<&str> = alike.iter().map(|entry| entry.row.cell(column)).collect();

    let mut fillings = HashMap::new();
    FEWEST_READINGS * labels.len() <= alike.len()
        && entries.iter().all(|entry| {
            let own = (entry.solution, entry.reading.molality.to_bits());
            *fillings.entry(entry.row.cell(column)).or_insert(own) == own
        })
}

fn answers(rows: &Rows, columns: &[usize]) -> Vec<Action> {
    let mut answers = Vec::new();

    for &column in columns {
        let label = format!("The cells are named in {}", rows.sheet.column_name(column));
        let role = Role::Cell;
        answers.push(Action::in_table(
            label,
            rows.kind.key,
            [Change::Role { column, role }],
        ));
    }
    for option in &UNLABELLED.options[1..] {
        answers.push(Action::setting(
            option.label,
            &[(UNLABELLED.field.key, option.key)],
        ));
    }
    answers
}
