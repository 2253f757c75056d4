//! Temperatures that equal their results are the names of buffers: pH 4, 7 and 9, not 4, 7 and
//! 9 °C.

use super::doubt::{Answer, Doubt};
use crate::layout::change::Change;
use crate::layout::kind::Subject;
use crate::layout::records::{Records, Reported};
use crate::layout::role::Role;
use crate::layout::sheet::Rule;

pub fn check(records: &Records) -> Option<Doubt> {
    let Records {
        kind, measurands, ..
    } = records;
    let column = records.sheet.column(Role::Temperature)?;
    if !matches!(kind.subject, Subject::Round | Subject::Comparison) || measurands.len() < 2 {
        return None;
    }
    if !measurands
        .iter()
        .all(|reported| is_at_its_own_ph(records, reported))
    {
        return None;
    }

    let question = "it is read as the temperature, but its numbers are those of the results. \
        Does it name buffers?";
    let role = kind.key_role();
    let answers = vec![
        Answer::new("It names buffers", [Change::Role { column, role }]),
        Answer::accepting("It is the temperature", Rule::RealTemperatures),
    ];
    Some(Doubt::of_column(column, question.into(), answers))
}

/// Whether its temperature could be a pH, and is about that of its results.
fn is_at_its_own_ph(records: &Records, reported: &Reported) -> bool {
    if let Some(celsius) = reported.measurand.celsius
        && celsius < 14.0
        && let Some(median) = records.results(reported).median()
    {
        return (median - celsius).abs() < 0.9;
    }
    false
}
