//! Roles by position, for a table that has no header.

use super::draft::Draft;
use crate::layout::evidence::is_infinity;
use crate::layout::kind::Subject;
use crate::layout::role::Role::{self, *};
use crate::table::number;

pub fn settle(draft: &mut Draft) {
    let roles = roles_in_order(draft);
    let first_value = roles.iter().position(|&role| role == Value);

    for (column, guess) in draft.guesses.iter_mut().enumerate() {
        let role = match roles.get(column) {
            Some(&role) if guess.evidence.is_numeric => role,
            // The first value stays so over text, so that its cells are pointed out.
            Some(&role) if !role.is_numeric() || Some(column) == first_value => role,
            None if guess.evidence.is_numeric => Undecided,
            _ => Ignored,
        };
        guess.role = Some(role);
    }

    if draft.kind.subject == Subject::Comparison && draft.guesses[0].role == Some(Lab) {
        exclude_by_minus_sign(draft);
    }
}

fn roles_in_order(draft: &Draft) -> Vec<Role> {
    let numbers: &[Role] = match draft.kind.subject {
        Subject::Cells | Subject::Components | Subject::Scores => {
            return draft.kind.template.to_vec();
        }
        Subject::Inputs => {
            return match draft.guesses.get(2) {
                Some(third) if third.evidence.is_numeric => vec![Name, Value, UndecidedUncertainty],
                _ => vec![Name, Value, Distribution],
            };
        }
        Subject::Items => &[Value; 50],
        // The Consensus Builder's order.
        Subject::Comparison => &[Value, Standard, Dof],
        Subject::Round | Subject::AssignedValues => &[Value, UndecidedUncertainty],
    };

    let leading = match first_column(draft) {
        First::Names if has_temperatures(draft) => vec![draft.kind.naming(), Temperature],
        First::Names => vec![draft.kind.naming()],
        First::Values => Vec::new(),
        First::Either => return Vec::new(),
    };
    [&leading, numbers].concat()
}

enum First {
    Names,
    Values,
    Either,
}

/// Whole numbers before fractional ones are codes, unless they can be the Consensus Builder's
/// value, u and dof.
fn first_column(draft: &Draft) -> First {
    let [first, second, rest @ ..] = &draft.guesses[..] else {
        return First::Values;
    };
    if !first.evidence.is_numeric {
        return First::Names;
    }

    let may_be_codes = first.evidence.is_whole
        && second.evidence.is_numeric
        && (!second.evidence.is_whole || first.evidence.is_counter);
    if !may_be_codes {
        return First::Values;
    }
    if draft.kind.subject != Subject::Comparison || first.evidence.is_counter || rest.len() > 1 {
        return First::Names;
    }
    if rest.is_empty() {
        return First::Values;
    }

    // Three columns are value, u and dof, or code, value and u.
    let rows = &draft.frame.rows;
    if !rows.iter().all(|row| may_be_dof(&row[2])) {
        First::Names
    } else if !rows.iter().all(|row| may_be_uncertainty(&row[2], &row[1])) {
        First::Values
    } else {
        First::Either
    }
}

fn may_be_dof(cell: &str) -> bool {
    number::is_missing(cell)
        || is_infinity(cell)
        || number::plain(cell).is_some_and(|dof| dof >= 1.0)
}

fn may_be_uncertainty(cell: &str, value: &str) -> bool {
    match (number::plain(cell), number::plain(value)) {
        (Some(u), Some(x)) => u < x.abs(),
        _ => false,
    }
}

/// Whole numbers after names that repeat.
fn has_temperatures(draft: &Draft) -> bool {
    let [names, second, third, ..] = &draft.guesses[..] else {
        return false;
    };
    names.evidence.distinct < names.evidence.filled
        && second.evidence.is_whole
        && !second.evidence.is_counter
        && !third.evidence.is_whole
}

/// The Consensus Builder excludes a result by a minus sign before its label.
fn exclude_by_minus_sign(draft: &mut Draft) {
    if !draft.frame.cells(0).any(|name| name.starts_with('-')) {
        return;
    }

    let mut included = Vec::new();
    for row in &mut draft.frame.rows {
        let include = if row[0].starts_with('-') { "no" } else { "" };
        included.push(include.to_owned());
        row[0] = row[0].trim_start_matches('-').into();
    }
    draft.add_column(Include.label(), Include, included);
}
