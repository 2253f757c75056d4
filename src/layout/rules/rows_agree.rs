//! Rows that are averaged agree. Where each laboratory's rows fall into the same two distant
//! groups, they are not replicates, though no column says what they are.

use super::doubt::{Answer, Doubt};
use crate::layout::change::Change;
use crate::layout::contrast::{Contrast, Series};
use crate::layout::records::{Records, Reported};
use crate::layout::role::Role;
use crate::layout::sheet::Rule;
use crate::stats::sample;

pub fn check(records: &Records) -> Option<Doubt> {
    if !records.kind.has_replicates() {
        return None;
    }
    let reported = split_measurand(records)?;
    let column = *records.value_columns(reported).first()?;

    let question = format!(
        "repeated rows{} differ by far more than the laboratories do, yet they are averaged as \
         replicates. Are they separate measurands? If so, a column should name them.",
        reported.aside()
    );
    let mut answers = Vec::from_iter(by_order(records, reported));
    answers.push(Answer::accepting("They are replicates", Rule::RowsAgree));
    Some(Doubt::of_column(column, question, answers))
}

/// Among many measurands one splits by chance. It counts if a third of them do, or if it has more
/// rows than most.
fn split_measurand<'a>(records: &'a Records) -> Option<&'a Reported> {
    let repeated: Vec<&Reported> = records
        .measurands
        .iter()
        .filter(|reported| reported.has_repeated_rows())
        .collect();
    let split: Vec<&Reported> = repeated
        .iter()
        .copied()
        .filter(|reported| is_split(records, reported))
        .collect();
    if 3 * split.len() >= repeated.len() {
        return split.first().copied();
    }

    let counts: Vec<f64> = repeated.into_iter().map(rows_of_each_name).collect();
    let usual = sample::median(&counts);
    split
        .into_iter()
        .find(|reported| rows_of_each_name(reported) > usual)
}

fn rows_of_each_name(reported: &Reported) -> f64 {
    let counts = reported.rows.values().map(|rows| rows.len() as f64);
    sample::median(&Vec::from_iter(counts))
}

/// Compares the readings on either side of each name's widest gap, so that the order of the rows
/// has no say.
fn is_split(records: &Records, reported: &Reported) -> bool {
    let mut below = Series::default();
    let mut above = Series::default();

    for rows in reported.rows.values() {
        let mut means = Vec::new();
        for &row in rows {
            let mut values = Vec::new();
            for number in records.numbers(row, records.value_columns(reported)) {
                below.note_place(number.last_place);
                values.push(number.value);
            }
            if !values.is_empty() {
                means.push(sample::mean(&values));
            }
        }

        let sorted = sample::sorted(&means);
        let gaps = sorted.windows(2);
        if let Some(&[low, high]) = gaps.max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0]))) {
            below.readings.push(Some(low));
            above.readings.push(Some(high));
        }
    }

    // Sorting parts even true replicates a little, and one laboratory's wild replicate is for the
    // tool to warn of.
    below.readings.len() > 1
        && gap_dominates(&below, &above)
        && Contrast::between(&below, &above).is_apart()
}

/// Whether the usual gap is well beyond the scatter of the gaps, as it is not among replicates.
fn gap_dominates(below: &Series, above: &Series) -> bool {
    let gaps: Vec<f64> = below
        .values()
        .iter()
        .zip(above.values())
        .map(|(low, high)| high - low)
        .collect();
    sample::median(&gaps) > 2.0 * sample::median_absolute_deviation(&gaps)
}

/// Numbers each name's rows, if all have equally many and no column names measurands yet.
fn by_order(records: &Records, reported: &Reported) -> Option<Answer> {
    let count = reported.rows.values().next()?.len();
    if reported.rows.values().any(|rows| rows.len() != count)
        || records.measurands.len() > 1
        || records.sheet.column(Role::Measurand).is_some()
    {
        return None;
    }

    let mut changes = Vec::new();
    for rows in reported.rows.values() {
        for (position, &row) in rows.iter().enumerate() {
            changes.push(Change::Put {
                row,
                role: Role::Measurand,
                text: format!("Sample {}", position + 1),
            });
        }
    }

    let label = format!("They are samples 1 to {count}, in order");
    Some(Answer::new(label, changes))
}
