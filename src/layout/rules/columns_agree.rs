//! Columns that are averaged agree. Those that differ for every laboratory, by far more than the
//! laboratories do, are not replicates.

use super::doubt::{Answer, Doubt};
use crate::layout::change::Change;
use crate::layout::contrast::{Contrast, Extremes, Series};
use crate::layout::heading::{Heading, Statistic};
use crate::layout::kind::Subject;
use crate::layout::records::{Records, Reported};
use crate::layout::sheet::Rule;
use crate::table::single_spaced;

pub fn check(records: &Records) -> Option<Doubt> {
    if !records.kind.has_replicates() {
        return None;
    }
    records
        .measurands
        .iter()
        .find_map(|reported| doubt_of(records, reported))
}

fn doubt_of(records: &Records, reported: &Reported) -> Option<Doubt> {
    let columns = records.value_columns(reported);
    if columns.len() < 2 {
        return None;
    }

    let series: Vec<Series> = columns
        .iter()
        .map(|&column| records.series(reported, &[column]))
        .collect();
    let Extremes { lowest, highest } = Extremes::of(&series)?;
    let contrast = Contrast::between(&series[lowest], &series[highest]);

    let first = columns[lowest.min(highest)];
    let second = columns[lowest.max(highest)];
    let headings = [first, second].map(|column| Heading::of(&records.sheet.columns[column].header));
    let are_called_replicates = headings
        .iter()
        .all(|heading| heading.statistic == Statistic::Replicate);

    let other = records.sheet.column_name(first);
    let cause = if contrast.is_apart() {
        format!("it differs from {other} by far more than the laboratories do")
    } else if name_two_samples(records, &headings) {
        format!("its header and that of {other} name different samples")
    } else if contrast == Contrast::Shifted && !are_called_replicates {
        format!("it differs from {other} in the same way for most laboratories")
    } else {
        return None;
    };

    let question = format!(
        "{cause}, yet the two are averaged as replicates{}. Are they separate measurands?",
        reported.aside()
    );
    let changes = separated(records, columns, &series, contrast);
    let answers = vec![
        Answer::new("They are separate measurands", changes),
        Answer::accepting("They are replicates", Rule::ColumnsAgree),
    ];
    Some(Doubt::of_column(second, question, answers))
}

fn name_two_samples(records: &Records, headings: &[Heading; 2]) -> bool {
    let samples = headings.each_ref().map(|heading| heading.sample());
    records.kind.subject == Subject::Round
        && samples.iter().all(Option::is_some)
        && samples[0] != samples[1]
}

/// Neighbours that agree stay together, unless all do.
fn separated(
    records: &Records,
    columns: &[usize],
    series: &[Series],
    contrast: Contrast,
) -> Vec<Change> {
    let mut changes = Vec::new();
    let mut first = 0;
    let mut names: Vec<String> = Vec::new();

    for (position, &column) in columns.iter().enumerate() {
        let begins_measurand = position == 0
            || !contrast.is_apart()
            || Contrast::between(&series[first], &series[position]).is_apart();
        if begins_measurand {
            first = position;
            names.push(new_name(records, column, &names));
        }

        changes.push(Change::Measurand {
            column,
            name: names[names.len() - 1].clone(),
        });
    }

    // What the replicates had for themselves now serves all.
    let former = records.sheet.columns[columns[0]].group();
    for (column, other) in records.sheet.columns.iter().enumerate() {
        if former.is_some() && other.group() == former && !other.role.is_value() {
            changes.push(Change::Measurand {
                column,
                name: String::new(),
            });
        }
    }
    changes
}

/// The column's header, unless that is empty or `taken`.
fn new_name(records: &Records, column: usize, taken: &[String]) -> String {
    let header = single_spaced(&records.sheet.columns[column].header);
    if header.is_empty() || taken.contains(&header) {
        return format!("Column {}", column + 1);
    }
    header
}
