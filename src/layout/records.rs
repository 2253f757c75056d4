//! A sheet as its rules see it: who reported which numbers for which measurand. Cells that cannot
//! be read are passed over here; the tool that reads them says what is wrong.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};

use super::contrast::Series;
use super::evidence::number_in;
use super::group::Groups;
use super::heading::temperature;
use super::kind::TableKind;
use super::measurand::{Measurand, joined, nearest_tenth};
use super::role::Role;
use super::row_names::Kind;
use super::sheet::Sheet;
use crate::stats::sample;
use crate::table::number::{self, Addition, Mark, Number};
use crate::table::quantity::Quantity;

pub struct Records<'a> {
    pub sheet: &'a Sheet,
    pub kind: &'a TableKind,
    pub groups: Groups,
    /// The laboratories, items or inputs. In a table that names none, each row is one.
    pub names: IndexSet<String>,
    pub measurands: Vec<Reported>,
    /// The sheet's, which takes a pass over all its cells to find.
    pub mark: Option<Mark>,
}

/// The rows of one measurand that count.
pub struct Reported {
    pub measurand: Measurand,
    pub group: usize,
    /// By the position of their name.
    pub rows: IndexMap<usize, Vec<usize>>,
}

impl<'a> Records<'a> {
    pub fn of(sheet: &'a Sheet, kind: &'a TableKind) -> Self {
        let mut records = Self {
            sheet,
            kind,
            groups: Groups::of(sheet),
            names: IndexSet::new(),
            measurands: Vec::new(),
            mark: sheet.mark(),
        };

        let names = records.name_rows();
        for group in 0..records.groups.all.len() {
            records.gather(group, &names);
        }
        records
    }

    pub fn number(&self, row: usize, column: usize) -> Option<Number> {
        let digits = Quantity::of(self.sheet.text(row, column)).digits;
        let number = number::read(digits, self.mark)
            .or_else(|_| number::read_alone(digits))
            .ok()??;
        (number.addition != Some(Addition::Bound)).then_some(number)
    }

    /// Those of the row's cells in `columns` that can be read.
    pub fn numbers(&self, row: usize, columns: &[usize]) -> impl Iterator<Item = Number> {
        columns
            .iter()
            .filter_map(move |&column| self.number(row, column))
    }

    pub fn value_columns(&self, reported: &Reported) -> &[usize] {
        self.groups.values(reported.group)
    }

    /// Each name's mean over `columns`.
    pub fn series(&self, reported: &Reported, columns: &[usize]) -> Series {
        let mut series = Series::default();
        for rows in reported.rows.values() {
            let mut values = Vec::new();
            for &row in rows {
                for number in self.numbers(row, columns) {
                    series.note_place(number.last_place);
                    values.push(number.value);
                }
            }

            let mean = (!values.is_empty()).then(|| sample::mean(&values));
            series.readings.push(mean);
        }
        series
    }

    /// Each name's result.
    pub fn results(&self, reported: &Reported) -> Series {
        self.series(reported, self.value_columns(reported))
    }

    /// For each row, the position of its name; None for a summary, a reference value or a row that
    /// lacks its name.
    fn name_rows(&mut self) -> Vec<Option<usize>> {
        let sheet = self.sheet;
        let filled_column = sheet
            .column(self.kind.naming())
            .filter(|&column| sheet.cells(column).any(|cell| !cell.is_empty()));

        let mut positions = Vec::new();
        let Some(column) = filled_column else {
            for row in 0..sheet.rows.len() {
                let (position, _) = self.names.insert_full(sheet.place(row));
                positions.push(Some(position));
            }
            return positions;
        };

        // Names repeat, and telling a laboratory's from a summary's is slow.
        let mut known: HashMap<&str, Option<usize>> = HashMap::new();
        for name in sheet.cells(column) {
            let position = known.entry(name).or_insert_with(|| self.add_name(name));
            positions.push(*position);
        }
        positions
    }

    /// Its position, if it is a laboratory's.
    fn add_name(&mut self, name: &str) -> Option<usize> {
        if name.is_empty() || Kind::of(name) != Kind::Laboratory {
            return None;
        }
        let (position, _) = self.names.insert_full(name.to_owned());
        Some(position)
    }

    fn gather(&mut self, group: usize, names: &[Option<usize>]) {
        let mut found: IndexMap<String, Reported> = IndexMap::new();
        for row in self.groups.rows(group, self.sheet) {
            let Some(name) = names[row] else { continue };
            if !self.groups.includes(group, self.sheet, row) {
                continue;
            }

            let measurand = self.measurand_at(group, row);
            let comparison = self
                .groups
                .column(group, Role::Comparison)
                .map_or("", |column| self.sheet.text(row, column));
            let reported = found
                .entry(format!("{measurand}\n{comparison}"))
                .or_insert_with(|| Reported {
                    measurand,
                    group,
                    rows: IndexMap::new(),
                });
            reported.rows.entry(name).or_default().push(row);
        }
        self.measurands.extend(found.into_values());
    }

    fn measurand_at(&self, group: usize, row: usize) -> Measurand {
        let own = &self.groups.all[group].measurand;
        let key_columns = self.groups.columns(group, self.kind.key_role());
        let keys = key_columns
            .iter()
            .map(|&column| self.sheet.text(row, column));
        let celsius = own.celsius.or_else(|| self.temperature_at(group, row));

        Measurand {
            text: joined(keys.chain([own.text.as_str()])),
            celsius: celsius.map(nearest_tenth),
        }
    }

    fn temperature_at(&self, group: usize, row: usize) -> Option<f64> {
        let column = self.groups.column(group, Role::Temperature)?;
        let number = number_in(self.sheet.text(row, column))?;
        Some(temperature::bare(number.value))
    }
}

impl Reported {
    /// Whether most of its names have several rows.
    pub fn has_repeated_rows(&self) -> bool {
        let repeated = self.rows.values().filter(|rows| rows.len() > 1).count();
        2 * repeated >= self.rows.len().max(1)
    }

    /// " for Sample A", to stand within a sentence; nothing if it has no name.
    pub fn aside(&self) -> String {
        match self.measurand.to_string().as_str() {
            "" => String::new(),
            name => format!(" for {name}"),
        }
    }
}
