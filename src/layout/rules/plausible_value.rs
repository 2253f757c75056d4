//! The value is not a counter, a date or a constant while another column could be it.

use super::doubt::{Answer, Doubt};
use crate::layout::evidence::Evidence;
use crate::layout::heading::Heading;
use crate::layout::records::Records;
use crate::layout::role::Role;
use crate::layout::sheet::{Rule, Sheet};
use crate::layout::vocabulary;

/// Columns offered in its place.
const MOST_OFFERED: usize = 4;

pub fn check(records: &Records) -> Option<Doubt> {
    let sheet = records.sheet;
    let &[value] = records.groups.values(0) else {
        return None;
    };
    if records.groups.is_side_by_side() || !records.kind.may_be_across() {
        return None;
    }

    let evidence = Evidence::of(sheet.cells(value));
    let nature = if evidence.is_counter {
        "counts 1, 2, 3"
    } else if evidence.is_date {
        "holds dates"
    } else if evidence.is_constant() {
        "is the same in every row"
    } else {
        return None;
    };

    let mut answers = Vec::new();
    for column in records.groups.unused() {
        if could_be_value(sheet, column) {
            let label = format!("The value is {}", sheet.column_name(column));
            answers.push(Answer::moving_role(label, Role::Value, value, column));
        }
    }
    if answers.is_empty() {
        return None;
    }

    answers.truncate(MOST_OFFERED);
    answers.push(Answer::accepting("It is the value", Rule::PlausibleValue));
    let question = format!("it is read as the value, but it {nature}. Which column is the value?");
    Some(Doubt::of_column(value, question, answers))
}

fn could_be_value(sheet: &Sheet, column: usize) -> bool {
    let header = &sheet.columns[column].header;
    Heading::of(header).is_result()
        && !vocabulary::may_name(header, Role::Temperature)
        && Evidence::of(sheet.cells(column)).is_measured()
}
