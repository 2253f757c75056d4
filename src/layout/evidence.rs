//! What a column's cells say of it, whatever its header.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use super::heading::temperature;
use crate::table::header::folded;
use crate::table::number::{self, Addition, Number};
use crate::table::quantity::{Quantity, is_limit_in_words};

/// Filled cells looked at.
const SAMPLE: usize = 1000;
/// The whole numbers that may be years.
const YEARS: Range<u32> = 1950..2100;

#[derive(Clone, Debug, Default)]
pub struct Evidence {
    /// How many cells hold something, and how many different things, among the first thousand.
    pub filled: usize,
    pub distinct: usize,
    pub is_numeric: bool,
    /// Digits only, as codes and counters are.
    pub is_whole: bool,
    pub is_counter: bool,
    pub is_date: bool,
}

impl Evidence {
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let cells: Vec<&str> = cells
            .filter(|cell| !number::is_missing(cell) && !is_limit_in_words(cell))
            .take(SAMPLE)
            .collect();
        let are_compact_dates = cells.len() > 2 && cells.iter().all(|cell| is_compact_date(cell));

        Self {
            filled: cells.len(),
            distinct: cells.iter().collect::<HashSet<_>>().len(),
            is_numeric: are_mostly(&cells, looks_numeric),
            is_whole: cells.iter().all(|cell| is_digits(cell)),
            is_counter: is_counter(&cells),
            is_date: are_mostly(&cells, is_date) || are_compact_dates,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.filled == 0
    }

    pub fn is_text(&self) -> bool {
        !self.is_empty() && !self.is_numeric && !self.is_date
    }

    pub fn is_constant(&self) -> bool {
        self.filled > 2 && self.distinct == 1
    }

    /// Whether these could be measured values.
    pub fn is_measured(&self) -> bool {
        self.is_numeric && !self.is_counter && !self.is_date && !self.is_constant()
    }
}

/// The number in a cell, whatever else it holds. None for a limit.
pub fn number_in(cell: &str) -> Option<Number> {
    let number = number::read_alone(Quantity::of(cell).digits).ok()??;
    (number.addition != Some(Addition::Bound)).then_some(number)
}

/// A number, or a slip in typing one.
pub fn looks_numeric(cell: &str) -> bool {
    let is_formula = cell.starts_with('=') && cell.len() > 1;
    if matches!(number::read_alone(cell), Ok(Some(_))) || is_infinity(cell) || is_formula {
        // A line drawn with "=" is no formula.
        return !cell.starts_with("==");
    }

    let digits = cell.chars().filter(char::is_ascii_digit).count();
    let is_slip = cell.starts_with(|c: char| c.is_ascii_digit())
        && 2 * digits >= cell.len()
        && !is_date(cell);
    (is_slip || Quantity::is_certain(cell)) && temperature::split(cell).is_none()
}

pub fn is_infinity(cell: &str) -> bool {
    cell.len() < 10
        && ["∞", "inf", "infinity", "infinite", "infinito", "infini"]
            .contains(&folded(cell).as_str())
}

pub fn is_digits(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// "03/02/2021", "2021-02-03 14:00", "3.2.21", "3 Feb 2021" or "14:05".
pub fn is_date(cell: &str) -> bool {
    let first_word = cell.split(['T', ' ']).next().unwrap_or(cell);
    let is_numeric_date = ['/', '-', '.']
        .into_iter()
        .any(|separator| is_day_month_year(first_word, separator));
    is_numeric_date || is_time(first_word) || is_date_with_month_name(cell)
}

pub fn is_year(text: &str) -> bool {
    text.parse().is_ok_and(|year| YEARS.contains(&year))
}

fn are_mostly(cells: &[&str], fits: fn(&str) -> bool) -> bool {
    let fitting = cells.iter().filter(|cell| fits(cell)).count();
    2 * fitting >= cells.len().max(1)
}

fn is_time(text: &str) -> bool {
    text.contains(':')
        && text
            .split(':')
            .all(|part| is_digits(part) && part.len() <= 2)
}

fn is_date_with_month_name(text: &str) -> bool {
    let parts: Vec<&str> = text.split([' ', '-', '/']).take(4).collect();
    let [day, month, year] = parts[..] else {
        return false;
    };

    let is_name = month.len() >= 3 && month.starts_with(char::is_alphabetic);
    is_digits(day) && day.len() <= 2 && is_name && is_digits(year)
}

/// In any order. The month has two digits at most, which "1.234.567" has not.
fn is_day_month_year(text: &str, separator: char) -> bool {
    let parts: Vec<&str> = text.split(separator).take(4).collect();
    parts.len() == 3 && parts.iter().all(|part| is_digits(part)) && parts[1].len() <= 2
}

/// "20210203".
fn is_compact_date(cell: &str) -> bool {
    let Ok(date) = cell.parse::<u32>() else {
        return false;
    };

    let year = date / 10_000;
    let month = date / 100 % 100;
    let day = date % 100;
    YEARS.contains(&year) && (1..=12).contains(&month) && (1..=31).contains(&day)
}

/// Every whole number from 0 or 1 up to some end: once each and in order, or again and again.
fn is_counter(cells: &[&str]) -> bool {
    let counts: Result<Vec<usize>, _> = cells.iter().map(|cell| cell.parse()).collect();
    let Ok(counts) = counts else { return false };

    let distinct: BTreeSet<usize> = counts.iter().copied().collect();
    let (Some(&first), Some(&last)) = (distinct.first(), distinct.last()) else {
        return false;
    };

    let has_no_gap = first <= 1 && last - first + 1 == distinct.len();
    let is_regular = counts.is_sorted() || 2 * distinct.len() <= counts.len();
    counts.len() > 2 && distinct.len() > 1 && has_no_gap && is_regular
}
