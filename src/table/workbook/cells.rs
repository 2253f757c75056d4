//! Gathers a sheet's cells, and makes a table of them as the user sees them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use calamine::{Data, ExcelDateTime};

use super::format::shown_digits;
use super::survey::{Block, Position, RichCell, Run, Survey, column_letters};
use crate::table::cells::Table;
use crate::table::error::Error;
use crate::table::limits::{MOST_BYTES, MOST_CELLS, check_size};
use crate::table::markup;
use crate::table::number::{self, Mark};
use crate::table::time::{SECONDS_IN_DAY, clock_text};
use crate::table::wording::listed;

#[derive(Default)]
pub struct Cells {
    by_position: BTreeMap<Position, Cell>,
    bytes: usize,
    /// Counts each time a cell is written, so that overlapping merges cannot go on without end.
    written: usize,
}

#[derive(Clone)]
struct Cell {
    text: String,
    /// Stored as a number, not as text.
    is_number: bool,
}

impl Cells {
    pub fn add(&mut self, position: Position, data: &Data) -> Result<(), Error> {
        let text = match data {
            Data::Empty => return Ok(()),
            Data::Float(value) => shown_digits(*value),
            Data::DateTime(moment) => moment_text(moment),
            Data::DurationIso(duration) => duration_text(duration),
            other => other.to_string(),
        };

        let is_number = matches!(data, Data::Float(_));
        self.put(position, Cell { text, is_number })
    }

    pub fn into_table(mut self, survey: &Survey) -> Result<Table, Error> {
        for formula in &survey.formulas {
            self.put_text(formula.position, format!("={}", formula.text))?;
        }
        let footnotes = self.raise(&survey.raised)?;

        let extent = self.checked_extent()?;
        for &merge in &survey.merges {
            self.spread(merge, extent.last)?;
        }
        let warnings = self.hidden(survey);

        let mut table = Table::new(self.into_rows(extent))?;
        table.warnings = warnings;
        if !footnotes.is_empty() {
            let cells = listed(footnotes);
            let note = format!("Raised marks were taken as footnotes in {cells}.");
            table.notes.push(note);
        }
        Ok(table)
    }

    fn put(&mut self, position: Position, cell: Cell) -> Result<(), Error> {
        self.bytes += cell.text.len();
        self.written += 1;
        self.by_position.insert(position, cell);

        if self.bytes > 2 * MOST_BYTES {
            Err(Error::UnpacksTooLarge)
        } else if self.by_position.len() > MOST_CELLS || self.written > 2 * MOST_CELLS {
            Err(Error::TooManyCells)
        } else {
            Ok(())
        }
    }

    fn put_text(&mut self, position: Position, text: String) -> Result<(), Error> {
        let is_number = false;
        self.put(position, Cell { text, is_number })
    }

    /// Keeps raised text raised, but takes a footnote's mark off a number. Gives the cells that had
    /// one.
    fn raise(&mut self, raised: &[RichCell]) -> Result<Vec<String>, Error> {
        let mut footnotes = Vec::new();
        for RichCell { position, runs } in raised {
            let text = match number_before_footnote(runs) {
                Some(number) => {
                    footnotes.push(format!("{} ({})", position.reference(), number.trim()));
                    number
                }
                None => runs.iter().map(printed).collect(),
            };
            self.put_text(*position, text)?;
        }
        Ok(footnotes)
    }

    /// The block that holds every cell, if it is within the limits.
    fn checked_extent(&self) -> Result<Block, Error> {
        let mut positions = self.by_position.keys();
        let mut first = *positions.next().ok_or(Error::Empty)?;
        let mut last = first;

        // They come row by row.
        for position in positions {
            first.column = first.column.min(position.column);
            last.column = last.column.max(position.column);
            last.row = position.row;
        }

        match check_size(last.row - first.row + 1, last.column - first.column + 1) {
            Ok(()) => Ok(Block { first, last }),
            // So wide a sheet more likely has a stray cell than too many rows.
            Err(_) if last.column > first.column + 100 => Err(Error::TooManyCells),
            Err(error) => Err(error),
        }
    }

    /// A merged cell holds for all its rows. Text across columns stays in the first, as a title or
    /// a spanning header.
    fn spread(&mut self, merge: Block, limit: Position) -> Result<(), Error> {
        let Some(cell) = self.by_position.get(&merge.first).cloned() else {
            return Ok(());
        };
        let last_column = if cell.is_number {
            merge.last.column.min(limit.column)
        } else {
            merge.first.column
        };

        for row in merge.first.row..=merge.last.row.min(limit.row) {
            for column in merge.first.column..=last_column {
                self.put(Position { row, column }, cell.clone())?;
            }
        }
        Ok(())
    }

    /// Warnings of the hidden rows and columns that hold something.
    fn hidden(&self, survey: &Survey) -> Vec<String> {
        let mut warnings = Vec::new();

        let used_rows = self.by_position.keys().map(|position| position.row);
        let rows = among(used_rows, &survey.hidden_rows);
        if !rows.is_empty() {
            let numbers = listed(rows.iter().map(|row| row + 1));
            warnings.push(format!(
                "The sheet has hidden rows ({numbers}). They were read like the others: \
                 leave them out if they do not count."
            ));
        }

        let used_columns = self.by_position.keys().map(|position| position.column);
        let columns = among(used_columns, &survey.hidden_columns);
        if !columns.is_empty() {
            let letters = listed(columns.into_iter().map(column_letters));
            warnings.push(format!(
                "The sheet has hidden columns ({letters}). They were read like the others: \
                 check their roles."
            ));
        }
        warnings
    }

    /// By line. True numbers take the decimal mark of those stored as text, so that the table has
    /// one.
    fn into_rows(self, block: Block) -> BTreeMap<usize, Vec<String>> {
        let typed = self
            .by_position
            .values()
            .filter(|cell| !cell.is_number)
            .map(|cell| cell.text.as_str());
        let uses_commas = number::common_mark(typed) == Some(Mark::Comma);
        let left = block.first.column;

        let mut rows: BTreeMap<usize, Vec<String>> = BTreeMap::new();
        for (position, cell) in self.by_position {
            let may_be_code = position.column == left && left < block.last.column;
            let takes_comma = cell.is_number && uses_commas && !may_be_code;

            let cells = rows.entry(position.row + 1).or_default();
            cells.resize(position.column - left, String::new());
            cells.push(if takes_comma {
                cell.text.replace('.', ",")
            } else {
                cell.text
            });
        }
        rows
    }
}

/// The number, if all that follows it is raised. After "10", raised text is a power.
fn number_before_footnote(runs: &[Run]) -> Option<String> {
    let level_count = runs.iter().take_while(|run| !run.is_raised).count();
    let (level, rest) = runs.split_at(level_count);
    let text: String = level.iter().map(|run| run.text.as_str()).collect();

    let ends_raised = rest.iter().all(|run| run.is_raised);
    let is_number = number::plain(&text).is_some() && text.trim() != "10";
    (ends_raised && is_number).then_some(text)
}

fn printed(run: &Run) -> String {
    if run.is_raised {
        markup::raised(&run.text)
    } else {
        run.text.clone()
    }
}

/// Those of `used` that lie in one of `ranges`.
fn among(used: impl Iterator<Item = usize>, ranges: &[Range<usize>]) -> BTreeSet<usize> {
    if ranges.is_empty() {
        return BTreeSet::new();
    }

    let used: BTreeSet<usize> = used.collect();
    ranges
        .iter()
        .filter(|range| !range.is_empty())
        .flat_map(|range| used.range(range.clone()))
        .copied()
        .collect()
}

/// A date, a clock time or both, as far as the cell has them. A duration looks like a clock time.
fn moment_text(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    if days >= 0.0 && (moment.is_duration() || days < 1.0) {
        return clock_text(days * SECONDS_IN_DAY);
    }

    let (year, month, day, ..) = moment.to_ymd_hms_milli();
    let date = format!("{year}-{month:02}-{day:02}");
    if days.fract() <= 0.0 {
        return date;
    }
    format!("{date} {}", clock_text(days.fract() * SECONDS_IN_DAY))
}

/// "14:05:30" for OpenDocument's "PT14H05M30S".
fn duration_text(duration: &str) -> String {
    match duration
        .strip_prefix("PT")
        .and_then(|rest| rest.strip_suffix('S'))
    {
        Some(parts) => parts.replace(['H', 'M'], ":"),
        None => duration.into(),
    }
}
