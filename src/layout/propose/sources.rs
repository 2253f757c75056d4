//! A budget that is kept as sources: size, divisor, sensitivity, and what follows from them.

use super::draft::Draft;
use crate::layout::evidence::number_in;
use crate::layout::role::Role;
use crate::layout::vocabulary;
use crate::table::divisor;

pub fn settle(draft: &mut Draft) {
    let divisors = draft.columns_where(|guess| {
        guess.role == Some(Role::CoverageFactor) && vocabulary::may_name(&guess.text, Role::Divisor)
    });
    draft.give(&divisors, Role::Divisor);

    find_contributions(draft);
    if let Some(divisors) = draft.first_with_role(Role::Divisor) {
        settle_undecided(draft, divisors);

        // Beside a divisor, a bare "Factor" is likelier a sensitivity than a coverage factor.
        let factors = draft.columns_where(|guess| {
            let is_bare = matches!(&guess.header.words[..], [word] if word.starts_with("fa"));
            guess.role == Some(Role::CoverageFactor) && is_bare
        });
        draft.give(&factors, Role::Undecided);
    }
}

/// "u(y)" is one, and so is a second standard uncertainty after the sensitivities.
fn find_contributions(draft: &mut Draft) {
    let Some(sensitivities) = draft.first_with_role(Role::Sensitivity) else {
        return;
    };

    for (count, column) in draft.with_role(Role::Standard).into_iter().enumerate() {
        let is_of_result = draft.guesses[column].header.qualifier == "y";
        if is_of_result || (count > 0 && column > sensitivities) {
            draft.give(&[column], Role::Contribution);
        }
    }
}

/// Beside a divisor, an uncertainty is what that divides, or else what comes of dividing the value.
/// A lone "u" that is neither stays a question.
fn settle_undecided(draft: &mut Draft, divisors: usize) {
    for column in draft.with_role(Role::UndecidedUncertainty) {
        let dividends =
            draft.columns_where(|guess| guess.is_value() || guess.role == Some(Role::HalfWidth));

        if dividends
            .iter()
            .any(|&own| is_quotient(draft, column, own, divisors))
        {
            draft.give(&[column], Role::Standard);
        } else if draft.guesses[column].header.name != "u" && !draft.has_role(Role::HalfWidth) {
            draft.give(&[column], Role::HalfWidth);
        }
    }
}

/// In most rows, within its rounding, and with or without the sensitivity.
fn is_quotient(draft: &Draft, column: usize, dividend: usize, divisors: usize) -> bool {
    let sensitivities = draft.first_with_role(Role::Sensitivity);
    let mut votes = 0;

    for row in &draft.frame.rows {
        let numbers = (number_in(&row[column]), number_in(&row[dividend]));
        let ((Some(stated), Some(size)), Some(divisor)) = (numbers, divisor::read(&row[divisors]))
        else {
            continue;
        };

        let u = size.value / divisor;
        let sensitivity = sensitivities.and_then(|own| number_in(&row[own]));
        let contribution = u * sensitivity.map_or(1.0, |own| own.value.abs());
        let fits = stated.is_rounded_from(u) || stated.is_rounded_from(contribution);
        votes += if fits { 1 } else { -1 };
    }
    votes > 0
}
