//! Which bilateral degrees and which diagnostic the pilot wants to see.

use super::fields::*;
use super::table::Contents;
use crate::comparison::Network;
use crate::study::reading::{Range, Read, Reader, Scope};

/// Above this many laboratories, a matrix of all pairs is unreadable.
const MOST_IN_MATRIX: usize = 40;

#[derive(Clone)]
pub struct Views {
    pub bilateral_group: usize,
    /// In a group too large for all pairs, the one entry to compare with all others.
    pub bilateral_entry: Option<usize>,
    pub diagnostic: Option<Diagnostic>,
}

#[derive(Clone)]
pub struct Diagnostic {
    pub column: Column,
    pub against: Against,
    pub limit: Option<f64>,
}

#[derive(Clone)]
pub struct Column {
    pub name: String,
    /// Among an entry's diagnostics.
    pub position: usize,
}

#[derive(Clone)]
pub enum Against {
    Laboratory,
    Deviation,
    Column(Column),
}

impl Views {
    pub fn read(reader: &Reader, table: &Contents) -> Read<Self> {
        let network = &table.network;
        let groups = 0..network.groups.len();
        let names: Vec<String> = groups
            .map(|group| network.short_group_name(group))
            .collect();
        let bilateral_group = reader.pick(&BILATERAL_GROUP, 0, &names);

        let entries = &network.groups[bilateral_group].entries;
        let labs: Vec<String> = entries.iter().map(|entry| entry.lab.clone()).collect();
        let bilateral_entry =
            (labs.len() > MOST_IN_MATRIX).then(|| reader.pick(&BILATERAL_LAB, 0, &labs));

        let diagnostic = Diagnostic::read(reader, &table.diagnostics)?;
        Ok(Self {
            bilateral_group,
            bilateral_entry,
            diagnostic,
        })
    }

    /// The positions of the entries in each bilateral degree, without the mirrored ones.
    pub fn pairs(&self, network: &Network) -> Vec<[usize; 2]> {
        let count = network.groups[self.bilateral_group].entries.len();
        let mut pairs = Vec::new();

        if let Some(first) = self.bilateral_entry {
            let others = (0..count).filter(|&second| second != first);
            pairs.extend(others.map(|second| [first, second]));
        } else {
            for first in 0..count {
                pairs.extend((first + 1..count).map(|second| [first, second]));
            }
        }
        pairs
    }
}

impl Diagnostic {
    /// None if the table has no diagnostic column.
    fn read(reader: &Reader, names: &[String]) -> Read<Option<Self>> {
        if names.is_empty() {
            return Ok(None);
        }
        let column = Column::at(reader.pick(&DIAGNOSTIC, 0, names), names);

        let mut axes = vec![Against::Laboratory, Against::Deviation];
        axes.extend((0..names.len()).map(|position| Against::Column(Column::at(position, names))));
        let axis_names: Vec<String> = axes.iter().map(Against::name).collect();
        let against = axes.swap_remove(reader.pick(&DIAGNOSTIC_AGAINST, 0, &axis_names));

        let limit = reader.number(
            &DIAGNOSTIC_LIMIT,
            Scope::named(&column.name),
            Range::Positive,
        )?;
        Ok(Some(Self {
            column,
            against,
            limit,
        }))
    }
}

impl Column {
    fn at(position: usize, names: &[String]) -> Self {
        Self {
            name: names[position].clone(),
            position,
        }
    }
}

impl Against {
    fn name(&self) -> String {
        match self {
            Self::Laboratory => "Laboratory".into(),
            Self::Deviation => "Degree of equivalence".into(),
            Self::Column(column) => column.name.clone(),
        }
    }
}
