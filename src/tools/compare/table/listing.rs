//! Each row by itself: whose result it is, and what part that plays.

use crate::comparison::Part;
use crate::layout::role::Role;
use crate::study::reading::{Named, Observation, Range, Read, Row, Rows};
use crate::table::header::folded;
use crate::tools::compare::renamings::Renamings;

pub struct Listed<'a> {
    pub row: Row<'a>,
    pub lab: String,
    /// The name in the table, if the laboratory has been renamed since.
    pub former_name: Option<String>,
    /// None for a published reference value.
    pub part: Option<Part>,
    /// With at least one value.
    pub found: Observation,
}

/// What two results of one laboratory in one comparison at one temperature have in common.
#[derive(PartialEq, Eq, Hash)]
pub struct Identity {
    lab: String,
    buffer: Option<String>,
    comparison: Option<String>,
    celsius_bits: Option<u64>,
}

/// What a row's cell says of its part.
#[derive(Clone, Copy, PartialEq)]
enum Stated {
    Part(Part),
    Reference,
    Unknown,
}

pub fn all<'a>(rows: &'a Rows<'a>, renamings: &Renamings) -> Read<Vec<Listed<'a>>> {
    let mut results = Vec::new();
    for row in rows.iter() {
        let is_left_out = !row.is_included() || stated_part(&row) == Stated::Part(Part::Excluded);
        let read = if is_left_out {
            row.or_passed_over(|| one(row, renamings))
        } else {
            one(row, renamings).ok()
        };
        results.extend(read.flatten());
    }

    rows.reader.sound()?;
    Ok(results)
}

impl Listed<'_> {
    pub fn is_excluded(&self) -> bool {
        self.part == Some(Part::Excluded)
    }

    pub fn identity(&self) -> Identity {
        let row = &self.row;

        // A faulty temperature is reported when its row is added.
        let celsius = row
            .rows
            .reader
            .attempt(|| row.number(Role::Temperature, Range::Any));

        Identity {
            lab: self.lab.to_lowercase(),
            buffer: row.key().map(|buffer| buffer.to_lowercase()),
            comparison: row.text(Role::Comparison).map(str::to_lowercase),
            celsius_bits: celsius.ok().flatten().map(f64::to_bits),
        }
    }
}

/// None for a row to pass over.
fn one<'a>(row: Row<'a>, renamings: &Renamings) -> Read<Option<Listed<'a>>> {
    let stated = stated_part(&row);
    let named = if stated == Stated::Reference {
        Some(Named {
            name: String::new(),
            is_reference: true,
        })
    } else {
        row.laboratory()?
    };
    let Some(Named { name, is_reference }) = named else {
        return Ok(None);
    };

    let part = if is_reference {
        None
    } else {
        part(&row, stated)?
    };
    let found = row.observation()?;
    if found.bound.is_some() {
        let column = row.value_columns()[0];
        return Err(row.reject(column, "is a limit, and a comparison needs a value."));
    }
    if found.values.is_empty() {
        row.rows.reader.remark(format!(
            "There is no value in {}, so it was passed over.",
            row.name()
        ));
        return Ok(None);
    }

    let lab = renamings.latest(&name).to_owned();
    let former_name = (lab != name).then_some(name);
    Ok(Some(Listed {
        row,
        lab,
        former_name,
        part,
        found,
    }))
}

/// None for a published reference value.
fn part(row: &Row, stated: Stated) -> Read<Option<Part>> {
    match stated {
        Stated::Reference => Ok(None),
        Stated::Part(part) if row.is_included() => Ok(Some(part)),
        Stated::Part(_) => Ok(Some(Part::Excluded)),
        Stated::Unknown => Err(row.reject_as(
            Role::Part,
            "is not a role. Leave it empty, or write excluded, anchor or reference.",
        )),
    }
}

fn stated_part(row: &Row) -> Stated {
    const ANCHOR: [&str; 7] = [
        "anchor", "link", "linking", "ancora", "ancla", "ancre", "anker",
    ];

    let word = row.text(Role::Part).map(folded).unwrap_or_default();
    if word.is_empty() || word.starts_with("inclu") || word.starts_with("particip") {
        Stated::Part(Part::Included)
    } else if word.starts_with("exclu") || word.starts_with("ausgeschl") {
        Stated::Part(Part::Excluded)
    } else if ANCHOR.contains(&word.as_str()) {
        Stated::Part(Part::Anchor)
    } else if word.starts_with("referen") || word == "kcrv" {
        Stated::Reference
    } else {
        Stated::Unknown
    }
}
