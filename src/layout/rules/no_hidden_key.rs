//! Asks where an unused column, such as Sample = A or B, splits rows that are averaged as
//! replicates: the laboratories share its entries, and their results differ systematically between
//! them. Bottle numbers are not shared, and operators make no such difference.

use super::doubt::{Answer, Doubt};
use crate::layout::change::Change;
use crate::layout::hidden_keys;
use crate::layout::records::Records;
use crate::layout::sheet::Rule;

pub fn check(records: &Records) -> Option<Doubt> {
    if !records.kind.has_replicates() {
        return None;
    }
    let column = hidden_keys::candidates(records).first()?.column;

    let question = "it is not used, but results that are taken together differ with it in the \
        same way for most laboratories. Does it tell measurands apart?";
    let role = records.kind.key_role();
    let answers = vec![
        Answer::new("It names the measurand", [Change::Role { column, role }]),
        Answer::accepting("The rows are replicates", Rule::NoHiddenKey),
    ];
    Some(Doubt::of_column(column, question.into(), answers))
}
