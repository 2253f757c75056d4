//! Proposes a layout from the headers and the cells. What cannot be told stays undecided, which
//! makes it a question.

mod across;
mod bath;
mod blocks;
mod candidates;
mod choice;
mod companions;
mod draft;
mod guess;
mod headless;
mod keys;
mod labels;
mod logs;
mod means;
pub mod methods;
mod names;
mod owners;
mod replicates;
mod score_headers;
mod scores;
mod serials;
mod set;
mod sources;
mod statistics_down;
mod suspects;
mod temperatures;
mod turning;
mod unheaded;
mod values;

use draft::Draft;

use super::change::Layout;
use super::frame::Frame;
use super::kind::{Subject, TableKind};
use super::role::Role;
use super::sheet::Sheet;

pub fn sheet(frame: Frame, kind: &TableKind, wanted: Option<Layout>) -> Sheet {
    if kind.subject == Subject::Scores {
        return scores::sheet(frame, kind);
    }

    let mut draft = Draft::new(frame, kind);
    let is_across = match wanted {
        Some(layout) => layout == Layout::Across,
        None => across::is_likely(&draft),
    };
    if is_across && kind.may_be_across() && !draft.frame.rows.is_empty() {
        draft = Draft::new(turning::turned(&draft), kind);
    }

    if !draft.has_headers() {
        headless::settle(&mut draft);
        return draft.into_sheet();
    }

    if kind.takes(Role::Time) {
        logs::settle_times(&mut draft);
    }
    if kind.subject == Subject::Cells {
        bath::settle(&mut draft);
        if logs::settle_cells_across(&mut draft) {
            draft.settle_rivals();
            return draft.into_sheet();
        }
    }

    names::settle(&mut draft);
    for rearrange in [blocks::aligned, statistics_down::side_by_side] {
        if let Some(frame) = rearrange(&draft) {
            draft = Draft::new(frame, kind);
            names::settle(&mut draft);
        }
    }
    unheaded::inherit_headers(&mut draft);

    let sets = values::settle(&mut draft, wanted);
    companions::settle(&mut draft, &sets);
    if kind.takes(Role::Divisor) {
        sources::settle(&mut draft);
    }
    unheaded::settle(&mut draft, &sets);
    draft.settle_rivals();

    temperatures::settle(&mut draft);
    names::mark_assigned_values(&mut draft, &sets);

    let mut sheet = keys::settle(draft);
    if kind.takes(Role::Method) {
        methods::settle(&mut sheet);
    }
    sheet
}
