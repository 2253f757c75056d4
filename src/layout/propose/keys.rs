//! Finds the columns that together name the measurand of each row.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::draft::Draft;
use crate::layout::contrast::Contrast;
use crate::layout::evidence::Evidence;
use crate::layout::heading::{Heading, Statistic};
use crate::layout::hidden_keys::{self, Key};
use crate::layout::kind::{Subject, TableKind};
use crate::layout::records::{Records, Reported};
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::layout::vocabulary::{self, REPLICATES};
use crate::table::header::{Header, words};

/// More columns than this do not name a measurand together.
const MOST_KEYS: usize = 5;

/// The last step, which works on the sheet because it goes by its records.
pub fn settle(mut draft: Draft) -> Sheet {
    let kind = draft.kind;
    if !kind.may_be_across() {
        return draft.into_sheet();
    }

    pass_over_years_of_results(&mut draft);

    let mut named = named_keys(&draft);
    named.sort_by_key(|&column| Reverse(draft.guesses[column].claim()));
    named.truncate(MOST_KEYS);

    let all_named = draft.with_role(Role::Measurand);
    draft.give(&all_named, Role::Ignored);

    let mut sheet = draft.into_sheet();
    for column in named {
        if let Some(role) = role_of_named(&sheet, kind, column) {
            sheet.columns[column].role = role;
        }
    }

    for _ in 0..MOST_KEYS {
        let Some(column) = unnamed_key(&sheet, kind) else {
            break;
        };
        sheet.columns[column].role = kind.key_role();
    }
    sheet
}

/// A year dates a comparison. Where there is one comparison and several years, they date its
/// results.
fn pass_over_years_of_results(draft: &mut Draft) {
    if !draft.has_role(Role::Comparison) && !draft.has_role(Role::Buffer) {
        let varying = draft
            .columns_where(|guess| guess.role == Some(Role::Year) && guess.evidence.distinct > 1);
        draft.pass_over(&varying);
    }
}

fn named_keys(draft: &Draft) -> Vec<usize> {
    if draft.kind.subject != Subject::Comparison {
        return draft.with_role(Role::Measurand);
    }
    draft.columns_where(|guess| {
        guess.is_free() && vocabulary::role_of(&guess.header, &[Role::Measurand]).is_some()
    })
}

/// A header's word for a measurand counts unless the cells are serial numbers, or add nothing to
/// the keys so far.
fn role_of_named(sheet: &Sheet, kind: &TableKind, column: usize) -> Option<Role> {
    let records = Records::of(sheet, kind);
    let evidence = Evidence::of(sheet.cells(column));
    let is_first = records.groups.shared(kind.key_role()).is_empty();
    let repeats = records.measurands.iter().any(Reported::has_repeated_rows);

    if evidence.is_empty() {
        return (is_first && kind.subject != Subject::Comparison).then_some(Role::Measurand);
    }
    if are_serial_numbers(&records, column) || (kind.subject == Subject::Comparison && !repeats) {
        return None;
    }
    if !splits(&records, column) {
        return (is_first && !evidence.is_whole).then_some(kind.key_role());
    }

    // "Sample 1, 2, 3" within each laboratory may count replicates.
    let is_apart = hidden_keys::contrast_by(&records, column).is_apart()
        || hidden_keys::separates(&records, column);
    if evidence.is_whole && !is_apart && kind.has_replicates() {
        return Some(Role::Undecided);
    }
    Some(kind.key_role())
}

/// Several laboratories, and hardly an entry that two of them share.
fn are_serial_numbers(records: &Records, column: usize) -> bool {
    let mut holders: HashMap<&str, HashSet<usize>> = HashMap::new();
    for reported in &records.measurands {
        for (&name, rows) in &reported.rows {
            for &row in rows {
                let entry = records.sheet.text(row, column);
                holders.entry(entry).or_default().insert(name);
            }
        }
    }

    let is_named = records.sheet.column(records.kind.naming()).is_some();
    let shared = holders.values().filter(|names| names.len() > 1).count();
    is_named && records.names.len() > 2 && holders.len() > 2 && 10 * shared < holders.len()
}

/// Whether the rows of some measurand differ in the column, spacing and case aside.
fn splits(records: &Records, column: usize) -> bool {
    for reported in &records.measurands {
        let rows = reported.rows.values().flatten();
        let mut cells: HashSet<&str> = rows.map(|&row| records.sheet.text(row, column)).collect();
        cells.remove("");

        let entries: HashSet<Vec<String>> = cells.into_iter().map(words).collect();
        if entries.len() > 1 {
            return true;
        }
    }
    false
}

/// A column that surely goes with different measurands. One whose header speaks of methods or
/// replicates is left for the rule to ask about.
fn unnamed_key(sheet: &Sheet, kind: &TableKind) -> Option<usize> {
    let keys = hidden_keys::candidates(&Records::of(sheet, kind));
    let key = keys.iter().find(|key| is_sure(sheet, key))?;
    Some(key.column)
}

fn is_sure(sheet: &Sheet, key: &Key) -> bool {
    let header = &sheet.columns[key.column].header;
    let is_aside = matches!(
        Heading::of(header).statistic,
        Statistic::Aside | Statistic::Given | Statistic::Spread
    );
    let counts_replicates = vocabulary::has_word(&Header::parse(header).words, REPLICATES);

    let least = if Evidence::of(sheet.cells(key.column)).is_text() {
        Contrast::Doubtful
    } else {
        Contrast::Differ
    };
    key.contrast >= least && !is_aside && !counts_replicates
}
