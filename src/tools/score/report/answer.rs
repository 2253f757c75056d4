//! A measurand's scores in one sentence.

use crate::proficiency::scores::{Score, Scores, Signal};
use crate::report::format;
use crate::tools::round::measurands::about;
use crate::tools::round::scores::{Kind, signal_word};
use crate::tools::score::results::{Measurand, Participant};

pub fn of(measurand: &Measurand) -> String {
    let target = measurand.target;
    let all: Vec<&Scores> = measurand
        .labs
        .values()
        .filter_map(Participant::scores)
        .collect();

    // z is the stricter, and counts where the assigned value's uncertainty is negligible.
    let mut kinds = vec![Kind::ZPrime, Kind::En];
    if !target.calls_for_z_prime() && all.iter().any(|scores| z_differs_from_z_prime(scores)) {
        kinds.insert(0, Kind::Z);
    }

    let mut parts: Vec<String> = kinds
        .into_iter()
        .filter_map(|kind| by_kind(kind, &all))
        .collect();
    if parts.is_empty() {
        parts.push("No scores yet".into());
    }

    let against = format::plus_minus(target.value, target.uncertainty.expanded());
    format!(
        "{}{}, against {against}",
        about(&measurand.name),
        parts.join(", ")
    )
}

/// A lone laboratory's score, or how many are acceptable. None if none has a score of this kind.
fn by_kind(kind: Kind, all: &[&Scores]) -> Option<String> {
    let symbol = kind.symbol();
    let scores: Vec<Score> = all.iter().filter_map(|scores| kind.of(scores)).collect();
    let first = scores.first()?;

    if all.len() == 1 {
        return Some(format!(
            "{symbol} = {} ({})",
            format::score(first.value),
            signal_word(first.signal)
        ));
    }
    let acceptable = scores
        .iter()
        .filter(|score| score.signal == Signal::Acceptable)
        .count();
    Some(format!(
        "{acceptable} of {} acceptable by {symbol}",
        scores.len()
    ))
}

fn z_differs_from_z_prime(scores: &Scores) -> bool {
    match (scores.z, scores.z_prime) {
        (Some(z), Some(z_prime)) => z.signal != z_prime.signal,
        _ => false,
    }
}
