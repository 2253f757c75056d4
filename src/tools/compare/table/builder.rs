//! Sorts results into their comparisons and groups.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::contents::{Contents, Extras};
use super::diagnostics::DiagnosticColumns;
use super::imperfect::{self, WorstUncertainties};
use super::listing::Listed;
use crate::comparison::{Comparison, Entry, Group, Network};
use crate::layout::role::Role;
use crate::stats::Measured;
use crate::study::reading::{Range, Read, Row, Rows, quoted};

const MOST_LABS: usize = 500;

pub struct Builder {
    worst: WorstUncertainties,
    diagnostics: DiagnosticColumns,
    comparisons: IndexMap<ComparisonKey, Comparison>,
    groups: IndexMap<GroupKey, Gathered>,
    /// How each laboratory was first spelt, by its name in lower case.
    spellings: HashMap<String, String>,
}

/// In lower case.
#[derive(PartialEq, Eq, Hash)]
struct ComparisonKey {
    buffer: Option<String>,
    name: Option<String>,
}

#[derive(PartialEq, Eq, Hash)]
struct GroupKey {
    comparison: usize,
    celsius_bits: Option<u64>,
}

struct Gathered {
    group: Group,
    extras: Vec<Extras>,
    /// Where each laboratory's result stands, by its name in lower case; under None, the published
    /// reference value's.
    places: HashMap<Option<String>, String>,
}

impl Builder {
    pub fn new(rows: &Rows, worst: WorstUncertainties) -> Self {
        Self {
            worst,
            diagnostics: DiagnosticColumns::of(rows.sheet),
            comparisons: IndexMap::new(),
            groups: IndexMap::new(),
            spellings: HashMap::new(),
        }
    }

    pub fn group_count(&self) -> usize {
        self.groups.len()
    }

    pub fn add(&mut self, result: &Listed) -> Read<()> {
        let row = &result.row;
        let position = self.group_of(row)?;
        self.groups[position].claim_place(result)?;
        let lab = self.first_spelling(result);

        let mut marks = Vec::new();
        if let Some(name) = &result.former_name {
            marks.push(format!("reported as {name}"));
        }
        let value = result.found.values[0];
        let u = imperfect::uncertainty(result, &self.worst, &mut marks)?;

        let Gathered { group, extras, .. } = &mut self.groups[position];
        let Some(part) = result.part else {
            // The row is no laboratory's, but gives the published reference value.
            group.published = Some(Measured::new(value, u));
            return Ok(());
        };
        if group.entries.len() == MOST_LABS {
            return Err(row
                .rows
                .reader
                .refuse("One comparison at one temperature may have 500 laboratories at most."));
        }

        let shift = imperfect::temperature_shift(row, group.temperature, &mut marks);
        let corrected = row.number(Role::Corrected, Range::Any);
        let dof = row.dof()?;
        let shift = shift?;
        let corrected = corrected?;

        if let Some(value) = corrected {
            marks.push(format!(
                "the corrected value {value} counts for the reference"
            ));
        }

        group.entries.push(Entry {
            lab,
            reported: Measured::new(value + shift, u),
            corrected: corrected.map(|value| value + shift),
            dof,
            part,
        });
        extras.push(Extras {
            marks,
            bottle: row.text(Role::Bottle).map(String::from),
            diagnostics: self.diagnostics.values(row),
        });
        Ok(())
    }

    /// Without the groups whose only rows were passed over.
    pub fn finish(self) -> Contents {
        let mut groups = Vec::new();
        let mut extras = Vec::new();
        for gathered in self.groups.into_values() {
            if !gathered.group.entries.is_empty() || gathered.group.published.is_some() {
                groups.push(gathered.group);
                extras.push(gathered.extras);
            }
        }

        let comparisons = self.comparisons.into_values().collect();
        Contents {
            network: Network {
                comparisons,
                groups,
            },
            extras,
            diagnostics: self.diagnostics.names(),
        }
    }

    /// The position of the row's group, which is made if it is new.
    fn group_of(&mut self, row: &Row) -> Read<usize> {
        let temperature = if row.rows.is_used(Role::Temperature) {
            Some(row.required(Role::Temperature, Range::Any)?)
        } else {
            None
        };
        let comparison = self.comparison_of(row)?;

        let slot = self.groups.entry(GroupKey {
            comparison,
            celsius_bits: temperature.map(f64::to_bits),
        });
        let position = slot.index();
        slot.or_insert_with(|| Gathered {
            group: Group {
                comparison,
                temperature,
                published: None,
                entries: Vec::new(),
            },
            extras: Vec::new(),
            places: HashMap::new(),
        });
        Ok(position)
    }

    /// The same for its comparison.
    fn comparison_of(&mut self, row: &Row) -> Read<usize> {
        let buffer = row.key();
        if buffer.is_none() && row.rows.is_used(Role::Buffer) {
            return Err(row.lacks(Role::Buffer, "the buffer is missing."));
        }
        let name = row.text(Role::Comparison).map(String::from);
        if name.is_none() && row.rows.is_used(Role::Comparison) {
            return Err(row.lacks(Role::Comparison, "the comparison is missing."));
        }

        let slot = self.comparisons.entry(ComparisonKey {
            buffer: buffer.as_deref().map(str::to_lowercase),
            name: name.as_deref().map(str::to_lowercase),
        });
        let position = slot.index();
        let comparison = slot.or_insert(Comparison {
            buffer,
            name,
            ..Comparison::default()
        });

        take_year_and_root(comparison, row)?;
        Ok(position)
    }

    fn first_spelling(&mut self, result: &Listed) -> String {
        let lab = &result.lab;
        let first = self
            .spellings
            .entry(lab.to_lowercase())
            .or_insert_with(|| lab.clone());

        if first != lab {
            let remark = format!("{} was taken to be {}.", quoted(lab), quoted(first));
            result.row.rows.reader.remark(remark);
        }
        first.clone()
    }
}

impl Gathered {
    /// A laboratory has one result in a group, and a group one reference value.
    fn claim_place(&mut self, result: &Listed) -> Read<()> {
        let row = &result.row;
        let owner = result.part.map(|_| result.lab.to_lowercase());
        let Some(earlier) = self.places.insert(owner, row.place()) else {
            return Ok(());
        };

        let what = if result.part.is_some() {
            &result.lab
        } else {
            "the reference value"
        };
        let reason = format!(
            "{what} is listed twice in one comparison at one temperature, here and in {earlier}. \
             Keep one result."
        );
        Err(row.ask(row.column(Role::Lab).unwrap_or(0), &reason, row.leave_out()))
    }
}

/// Any of a comparison's rows may give them, but no two may differ.
fn take_year_and_root(comparison: &mut Comparison, row: &Row) -> Read<()> {
    if let Some(year) = row.number(Role::Year, Range::Any)?
        && *comparison.year.get_or_insert(year) != year
    {
        return Err(row.object(
            Role::Year,
            "an earlier row gives this comparison another year.",
        ));
    }

    if let Some(root) = row.text(Role::LinksTo)
        && comparison
            .links_to
            .get_or_insert_with(|| root.into())
            .to_lowercase()
            != root.to_lowercase()
    {
        return Err(row.object(
            Role::LinksTo,
            "an earlier row links this comparison to another.",
        ));
    }
    Ok(())
}
