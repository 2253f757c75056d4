//! Finds the unused columns that go with a systematic difference between rows that are averaged.

use std::cmp::Reverse;

use indexmap::IndexMap;

use super::contrast::{Contrast, Series};
use super::evidence::Evidence;
use super::kind::Subject;
use super::records::{Records, Reported};
use crate::stats::sample;

/// Measurands whose rows are looked at. A key of the whole table shows in the first ones.
const MOST_MEASURANDS: usize = 40;
/// Entries of a column that are compared.
const MOST_ENTRIES: usize = 500;

/// An unused column that goes with a difference.
pub struct Key {
    pub column: usize,
    pub contrast: Contrast,
    is_numeric: bool,
}

/// The surest first, and text before numbers.
pub fn candidates(records: &Records) -> Vec<Key> {
    let is_items = records.kind.subject == Subject::Items;
    if !is_items && !records.measurands.iter().any(Reported::has_repeated_rows) {
        return Vec::new();
    }

    let mut found = Vec::new();
    for column in records.groups.unused() {
        let evidence = Evidence::of(records.sheet.cells(column));
        let is_unshared = 2 * evidence.distinct > evidence.filled && records.names.len() > 1;
        if evidence.is_date || is_unshared {
            continue;
        }

        let is_between_items = is_items && evidence.is_text() && separates(records, column);
        let contrast = if is_between_items {
            Contrast::Differ
        } else {
            contrast_by(records, column)
        };
        if contrast > Contrast::Agree {
            found.push(Key {
                column,
                contrast,
                is_numeric: evidence.is_numeric,
            });
        }
    }

    found.sort_by_key(|key| (Reverse(key.contrast), key.is_numeric));
    found
}

/// Between the rows of one laboratory that differ in `column`: the greatest that a third of the
/// measurands reach.
pub fn contrast_by(records: &Records, column: usize) -> Contrast {
    let mut contrasts = Vec::new();
    for reported in records.measurands.iter().take(MOST_MEASURANDS) {
        if varies_within_names(records, reported, column) {
            let least_holders = (reported.rows.len() / 3).max(2).min(reported.rows.len());
            let series = by_entry(records, reported, column, least_holders);
            contrasts.push(Contrast::among(&series));
        }
    }

    contrasts.sort_unstable_by(|a, b| b.cmp(a));
    let third = contrasts.len().saturating_sub(1) / 3;
    contrasts.get(third).copied().unwrap_or(Contrast::Agree)
}

/// Whether the laboratories or items with one entry lie far from those with another.
pub fn separates(records: &Records, column: usize) -> bool {
    let mut measurands = records.measurands.iter().take(MOST_MEASURANDS);
    measurands.any(|reported| {
        Contrast::among(&by_entry(records, reported, column, 3)) == Contrast::Differ
    })
}

fn varies_within_names(records: &Records, reported: &Reported, column: usize) -> bool {
    let varying = reported.rows.values().filter(|rows| {
        rows.iter()
            .any(|&row| records.sheet.text(row, column) != records.sheet.text(rows[0], column))
    });
    3 * varying.count() >= reported.rows.len()
}

/// For each entry of the column that enough names have: each name's mean in the rows with that
/// entry.
fn by_entry(
    records: &Records,
    reported: &Reported,
    column: usize,
    least_holders: usize,
) -> Vec<Series> {
    let value_columns = records.value_columns(reported);

    // What the series of all entries have in common: the finest place of any reading.
    let mut common = Series::default();
    let mut readings: IndexMap<&str, IndexMap<usize, Vec<f64>>> = IndexMap::new();
    for (position, rows) in reported.rows.values().enumerate() {
        for &row in rows {
            for number in records.numbers(row, value_columns) {
                common.note_place(number.last_place);
                let by_name = readings.entry(records.sheet.text(row, column)).or_default();
                by_name.entry(position).or_default().push(number.value);
            }
        }
    }
    readings.retain(|_, by_name| by_name.len() >= least_holders);

    let mut all = Vec::new();
    for by_name in readings.values().take(MOST_ENTRIES) {
        let mut series = common.clone();
        for position in 0..reported.rows.len() {
            let mean = by_name.get(&position).map(|values| sample::mean(values));
            series.readings.push(mean);
        }
        all.push(series);
    }
    all
}
