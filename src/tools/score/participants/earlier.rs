//! The names that only the round's past may have: those of its earlier scores and final reports.

use indexmap::IndexSet;

use crate::engine::coding::names_in;
use crate::layout::role::Role;
use crate::layout::row_names::Kind;
use crate::study::Study;
use crate::study::fields::{ISSUED_SCORES, REPLACED_SCORES};
use crate::table::number;
use crate::tools::score::description::{HISTORY, SCORED};

pub fn names(study: &Study) -> Vec<String> {
    let mut reported = IndexSet::new();
    for key in [ISSUED_SCORES, REPLACED_SCORES] {
        let lines = study.setting(key).unwrap_or_default().lines();
        reported.extend(lines.filter_map(|line| line.split('\t').next()));
    }

    // Results without names go by the numbers of their rows.
    let has_names = study
        .sheet(SCORED.key)
        .is_some_and(|own| own.column(Role::Lab).is_some());
    reported.retain(|name| {
        Kind::of(name) == Kind::Laboratory && (has_names || !number::is_number(name))
    });

    let mut names = IndexSet::<String>::from_iter(names_in(study.sheet(HISTORY.key)));
    names.extend(reported.into_iter().map(String::from));
    names.into_iter().collect()
}
