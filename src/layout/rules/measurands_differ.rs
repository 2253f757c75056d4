//! Columns that are scored apart differ, or their headers say that they are apart. Where every one
//! agrees with a neighbour, they may as well be replicates, or laboratories.

use super::doubt::{Answer, Doubt};
use crate::layout::change::{Change, Layout};
use crate::layout::contrast::{Contrast, Series};
use crate::layout::heading::Heading;
use crate::layout::records::{Records, Reported};
use crate::layout::role::Role;
use crate::layout::sheet::Rule;
use crate::layout::size::unit_of;

pub fn check(records: &Records) -> Option<Doubt> {
    let groups = &records.groups;
    let are_bare = (0..groups.all.len()).all(|group| is_bare(records, group));
    if !records.kind.has_replicates() || groups.all.len() < 2 || !are_bare {
        return None;
    }

    let runs = agreeing_runs(records);
    if runs.is_empty() || runs.iter().any(|run| run.len() == 1) {
        return None;
    }
    let first_run = &runs[0];

    let question = format!(
        "it agrees with {} as a replicate would, yet the two are scored as separate measurands. \
         Which are they?",
        records.sheet.column_name(first_run[0])
    );
    let mut answers = vec![
        Answer::accepting("They are separate measurands", Rule::MeasurandsDiffer),
        Answer::new("They are replicates", joined(records, &runs)),
    ];
    if runs.len() == 1 && first_run.len() > 2 {
        let named = records.kind.naming().label().to_lowercase();
        let label = format!("Each column is one {named}");
        answers.push(Answer::rearranging(&label, records, Layout::Across));
    }
    Some(Doubt::of_column(first_run[1], question, answers))
}

/// The value columns in the order of the table, cut wherever one does not agree with the last.
fn agreeing_runs(records: &Records) -> Vec<Vec<usize>> {
    // Where rows name several measurands, the first stands for its column.
    let mut firsts: Vec<&Reported> = records.measurands.iter().collect();
    firsts.dedup_by_key(|reported| reported.group);
    firsts.sort_by_key(|reported| records.value_columns(reported)[0]);

    let mut runs: Vec<Vec<usize>> = Vec::new();
    let mut previous = Series::default();
    for reported in firsts {
        let column = records.value_columns(reported)[0];
        let series = records.results(reported);

        if let Some(run) = runs.last_mut()
            && have_one_unit(records, run[0], column)
            && could_be_one(&previous, &series)
        {
            run.push(column);
        } else {
            runs.push(vec![column]);
        }
        previous = series;
    }
    runs
}

/// One column with no uncertainty of its own, whose name is its header's and is no sample's or
/// temperature's.
fn is_bare(records: &Records, group: usize) -> bool {
    let measurand = &records.groups.all[group].measurand;
    let [column] = records.groups.own(group) else {
        return false;
    };

    let is_value = records.sheet.columns[*column].role != Role::Diagnostic
        && records.groups.values(group).len() == 1;
    is_value && measurand.celsius.is_none() && !Heading::of(&measurand.text).names_sample()
}

fn have_one_unit(records: &Records, first: usize, second: usize) -> bool {
    let columns = &records.sheet.columns;
    unit_of(&columns[first].header) == unit_of(&columns[second].header)
}

/// Replicates lie well within the laboratories' spread of each other; two analytes do so only by
/// chance.
fn could_be_one(first: &Series, second: &Series) -> bool {
    let (Some(first_median), Some(second_median)) = (first.median(), second.median()) else {
        return false;
    };

    let distance = (second_median - first_median).abs();
    Contrast::between(first, second) == Contrast::Agree
        && distance <= 3.0 * first.spread().max(second.spread())
}

fn joined(records: &Records, runs: &[Vec<usize>]) -> Vec<Change> {
    let mut changes = Vec::new();
    for run in runs {
        let name = if runs.len() == 1 {
            ""
        } else {
            &records.sheet.columns[run[0]].measurand
        };
        changes.extend(run.iter().map(|&column| Change::Measurand {
            column,
            name: name.into(),
        }));
    }
    changes
}
