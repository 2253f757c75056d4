//! One absolute uncertainty does not serve different quantities.

use super::doubt::{Answer, Doubt};
use crate::layout::change::Change;
use crate::layout::records::Records;
use crate::layout::role::Role;
use crate::layout::sheet::{Rule, Sheet};
use crate::layout::size::Size;
use crate::stats::sample;
use crate::table::header::words;
use crate::table::scale::Scale;

/// The buffers of one round lie within this factor of each other; pH and conductivity do not.
const ALIKE: f64 = 8.0;
const MOST_OFFERED: usize = 8;

pub fn check(records: &Records) -> Option<Doubt> {
    let Records { sheet, groups, .. } = records;
    let expanded = groups.shared(Role::Expanded).first();
    let column = *expanded.or(groups.shared(Role::Standard).first())?;
    let role = sheet.columns[column].role;

    let served: Vec<usize> = (0..groups.all.len())
        .filter(|&group| groups.column(group, role) == Some(column))
        .collect();
    if served.len() < 2 || is_relative(sheet, column) || are_one_quantity(records, &served) {
        return None;
    }

    let mut answers = Vec::new();
    for &group in served.iter().take(MOST_OFFERED) {
        let name = groups.all[group].name.clone();
        let label = format!("It is for {name}");
        answers.push(Answer::new(label, [Change::Measurand { column, name }]));
    }
    let label = "It holds for all";
    answers.push(Answer::accepting(label, Rule::OwnedUncertainty));

    let question = "the table has several quantities. Which is this the uncertainty of?";
    Some(Doubt::of_column(column, question.into(), answers))
}

/// By its header, or by every one of its cells.
fn is_relative(sheet: &Sheet, column: usize) -> bool {
    let scale = Size::of(&sheet.columns[column], "").scale;
    matches!(scale, Scale::Relative(_)) || sheet.has_only_percentages(column)
}

/// Their names differ only in a number, a letter or a temperature, and their results are of one
/// size.
fn are_one_quantity(records: &Records, served: &[usize]) -> bool {
    let stems: Vec<Vec<String>> = served
        .iter()
        .map(|&group| stem(&records.groups.all[group].measurand.text))
        .collect();

    let medians = records
        .measurands
        .iter()
        .filter(|reported| served.binary_search(&reported.group).is_ok())
        .filter_map(|reported| records.results(reported).median());
    let sizes = sample::extent(medians.map(f64::abs));

    stems.iter().all(|stem| *stem == stems[0]) && sizes.high <= ALIKE * sizes.low
}

fn stem(name: &str) -> Vec<String> {
    let mut words = words(name);
    words.retain(|word| word.len() > 1 && !word.starts_with(|c: char| c.is_ascii_digit()));
    words
}
