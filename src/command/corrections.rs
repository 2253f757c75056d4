//! The flags that correct how a table is read. Each value may begin with the key of a further table
//! and a colon.

mod flag;
mod names;

use clap::ArgMatches;
pub use flag::{Flag, arguments};
use names::{assignment, columns_named, named};
pub use names::{line_of, name_of};

use crate::layout::change::{Change, Layout};
use crate::layout::kind::TableKind;
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::study::Tool;
use crate::table::number;
use crate::table::unit::Unit;
use crate::table::wording::{listed, quoted};

/// The flags that were given for one of a tool's tables.
pub struct Corrections<'a> {
    pub given: &'a ArgMatches,
    pub tool: &'a Tool,
    pub kind: &'a TableKind,
}

impl Corrections<'_> {
    pub fn sheet(&self) -> Option<&str> {
        self.values(Flag::Sheet).pop()
    }

    pub fn layout(&self) -> Result<Option<Layout>, String> {
        let Some(text) = self.values(Flag::Layout).pop() else {
            return Ok(None);
        };

        match named(text) {
            Some(layout) => Ok(Some(layout)),
            None => Err(format!(
                "--layout {text}: the layouts are long, side-by-side and across."
            )),
        }
    }

    /// Whether any flag is for this table.
    pub fn are_given(&self) -> bool {
        Flag::ALL
            .into_iter()
            .any(|flag| !self.values(flag).is_empty())
    }

    pub fn apply(&self, sheet: &mut Sheet) -> Result<(), String> {
        let mut chosen = Vec::new();
        for flag in Flag::ALL {
            for text in self.values(flag) {
                let changes = self
                    .changes(flag, text, sheet)
                    .map_err(|cause| format!("--{} {text}: {cause}", flag.name()))?;
                for change in changes {
                    if let Change::Role { column, .. } = change {
                        chosen.push(column);
                    }
                    change.apply(sheet);
                }
            }
        }

        self.displace_guesses(sheet, &chosen);
        Ok(())
    }

    fn values(&self, flag: Flag) -> Vec<&str> {
        let tables = self.tool.tables;
        let given = self
            .given
            .try_get_many::<String>(flag.name())
            .ok()
            .flatten();

        let mut values = Vec::new();
        for text in given.into_iter().flatten() {
            let prefixed = text
                .split_once(':')
                .filter(|(key, _)| tables.iter().any(|kind| kind.key == *key));
            let (key, value) = prefixed.unwrap_or((tables[0].key, text));
            if key == self.kind.key {
                values.push(value);
            }
        }
        values
    }

    fn changes(&self, flag: Flag, text: &str, sheet: &Sheet) -> Result<Vec<Change>, String> {
        let mut changes = Vec::new();
        match flag {
            // These take effect as the table is read in.
            Flag::Sheet | Flag::Layout => {}
            Flag::Recheck => changes.push(Change::Check),
            Flag::Cell => changes.push(self.cell(text, sheet)?),
            Flag::FillDown => {
                for column in columns_named(text, sheet)? {
                    changes.push(Change::FillDown { column });
                }
            }
            Flag::Column => {
                let (columns, role) = assignment(text, sheet)?;
                let role = self.role(role)?;
                for column in columns {
                    changes.push(Change::Role { column, role });
                }
            }
            Flag::Measurand => {
                let (columns, name) = assignment(text, sheet)?;
                for column in columns {
                    let name = name.to_owned();
                    changes.push(Change::Measurand { column, name });
                }
            }
            Flag::Unit => {
                let (columns, symbol) = assignment(text, sheet)?;
                for column in columns {
                    let unit = Some(unit(sheet.columns[column].role, symbol)?);
                    changes.push(Change::Unit { column, unit });
                }
            }
            Flag::Factor => {
                let (columns, number) = assignment(text, sheet)?;
                let factor = factor(number)?;
                for column in columns {
                    changes.push(Change::Factor { column, factor });
                }
            }
            Flag::Decimal => {
                let mark = named(text).ok_or("the marks are point, comma and either.")?;
                changes.push(Change::Decimal(Some(mark)));
            }
            Flag::NotReported => changes.push(Change::NotReported(text.into())),
            Flag::Accept => {
                let unknown = "there is no such check. A refusal names the one that made it.";
                changes.push(Change::Accept(named(text).ok_or(unknown)?));
            }
        }
        Ok(changes)
    }

    fn role(&self, text: &str) -> Result<Role, String> {
        let offered = [self.kind.roles, &[Role::Ignored]].concat();
        if let Some(role) = named(text)
            && offered.contains(&role)
        {
            return Ok(role);
        }

        let names: Vec<String> = offered.iter().map(name_of).collect();
        Err(format!(
            "{} is not a role in this table. Its roles are: {}.",
            quoted(text),
            names.join(", ")
        ))
    }

    fn cell(&self, text: &str, sheet: &Sheet) -> Result<Change, String> {
        let (line, rest) = text
            .split_once(':')
            .ok_or("it should read LINE:COLUMN=TEXT.")?;
        let row = (0..sheet.rows.len()).find(|&row| line_of(sheet, row).to_string() == line);
        let row = row.ok_or(format!("the table has no data in line {line}."))?;

        match assignment(rest, sheet) {
            Ok((columns, text)) => Ok(Change::Cell {
                row,
                column: columns[0],
                text: text.into(),
            }),
            // What names no column may name a role.
            Err(no_such_column) => {
                let (role, text) = rest.split_once('=').ok_or(&no_such_column)?;
                let role = self.role(role).map_err(|_| no_such_column)?;
                let text = text.to_owned();
                Ok(Change::Put { row, role, text })
            }
        }
    }

    /// A role that stands once goes from the column that was guessed to the one that the user
    /// named.
    fn displace_guesses(&self, sheet: &mut Sheet, chosen: &[usize]) {
        for &column in chosen {
            let winner = sheet.columns[column].clone();
            if self.kind.may_repeat(winner.role) {
                continue;
            }

            for (index, other) in sheet.columns.iter_mut().enumerate() {
                if other.role == winner.role
                    && other.group() == winner.group()
                    && !chosen.contains(&index)
                {
                    other.role = Role::Ignored;
                }
            }
        }
    }
}

fn unit(role: Role, symbol: &str) -> Result<Unit, String> {
    let allowed = role.units();
    if allowed.is_empty() {
        return Err("the unit of this column is only a label.".into());
    }
    if let Some(&unit) = allowed.iter().find(|unit| unit.is_written(symbol)) {
        return Ok(unit);
    }

    let symbols = listed(allowed.iter().map(|unit| unit.symbol()));
    Err(format!("the column's units are {symbols}."))
}

fn factor(text: &str) -> Result<f64, String> {
    match number::plain(text) {
        Some(factor) if factor > 0.0 => Ok(factor),
        _ => Err("the factor must be a positive number.".into()),
    }
}
