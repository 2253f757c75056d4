//! Asks where most of a column of scores would be action signals, as results in their place are.

use super::doubt::{Answer, Doubt};
use crate::layout::records::Records;
use crate::layout::role::Role;
use crate::layout::sheet::Rule;
use crate::stats::sample;

const FEWEST: usize = 3;
const SAMPLE: usize = 1000;
const ACTION: f64 = 3.0;

pub fn check(records: &Records) -> Option<Doubt> {
    let column = records.sheet.column(Role::Score)?;
    let numbers = (0..records.sheet.rows.len()).filter_map(|row| records.number(row, column));
    let sizes = Vec::from_iter(numbers.take(SAMPLE).map(|number| number.value.abs()));
    if sizes.len() < FEWEST || sample::median(&sizes) < ACTION {
        return None;
    }

    let question = "it is read as z′, but most of its numbers are beyond ±3, as results or years \
                    would be. Are they scores?";
    let answer = Answer::accepting("They are scores", Rule::PlausibleValue);
    Some(Doubt::of_column(column, question.into(), vec![answer]))
}
