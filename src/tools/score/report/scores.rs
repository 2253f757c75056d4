//! The table of one measurand's scores.

use std::collections::HashSet;

use crate::proficiency::scores::{Scores, Signal};
use crate::report::format;
use crate::report::table::{Cell, Table, row};
use crate::tools::round::scores::{Kind, signal_word, tone, value_cell};
use crate::tools::score::results::{Measurand, Participant, Swap};

pub fn table(measurand: &Measurand, swaps: &[Swap]) -> Table {
    let columns = [
        "Laboratory",
        "Result",
        "n",
        "U",
        "D",
        "z",
        "z′",
        "ζ",
        "En",
        "Signal",
        "Remarks",
    ];
    let mut table = Table::new(format::titled("Scores", &measurand.name), &columns);

    let scale = measurand.scale();
    let shows_counts = replicate_counts(measurand).len() > 1;

    for (lab, participant) in &measurand.labs {
        let scores = participant.scores();
        let submission = &participant.submission;

        let mut row = row![
            lab,
            result(participant, scale),
            shows_counts.then_some(submission.found.values.len()),
            participant
                .uncertainty()
                .map(|own| Cell::uncertainty(own.expanded())),
            scores.map(|scores| Cell::beside(scores.difference, scale)),
        ];
        for kind in Kind::ALL {
            row.push(
                scores
                    .and_then(|scores| kind.of(scores))
                    .map(value_cell)
                    .into(),
            );
        }

        let mut remarks = Vec::new();
        if swaps.iter().any(|swap| swap.covers(lab, &measurand.name)) {
            remarks.push("swapped?".into());
        }
        if let Some(reason) = &submission.exclusion {
            remarks.push(format!("not in the consensus: {reason}"));
        }

        row.push(scores.and_then(signals).unwrap_or("not scored".into()));
        row.push(remarks.join("; ").into());
        table.push(row);
    }
    table.pruned()
}

fn replicate_counts(measurand: &Measurand) -> HashSet<usize> {
    let counts = measurand
        .labs
        .values()
        .map(|lab| lab.submission.found.values.len());
    counts.filter(|&count| count > 0).collect()
}

/// A single reading or a limit as it was written; a mean to a tenth of `scale`.
fn result(participant: &Participant, scale: f64) -> Option<Cell> {
    let found = &participant.submission.found;
    let Some(scored) = participant.scored else {
        return found.bound.as_ref().map(Cell::from);
    };

    if found.values.len() > 1 {
        return Some(Cell::beside(scored.value, scale / 10.0));
    }
    let decimals = format::decimals(found.last_place.unwrap_or(1.0), 1);
    Some(Cell::fixed(scored.value, decimals))
}

/// "action: z′, En; warning: z", or "acceptable". None without any score.
fn signals(scores: &Scores) -> Option<Cell> {
    let mut worst_first = [Signal::Action, Signal::Warning, Signal::Acceptable].into_iter();
    let worst = worst_first.find(|&signal| !symbols_with(scores, signal).is_empty())?;

    let mut parts = Vec::new();
    for signal in [Signal::Action, Signal::Warning] {
        let symbols = symbols_with(scores, signal);
        if !symbols.is_empty() {
            parts.push(format!("{}: {}", signal_word(signal), symbols.join(", ")));
        }
    }
    if parts.is_empty() {
        parts.push(signal_word(worst).into());
    }
    Some(Cell::toned(tone(worst), parts.join("; ")))
}

fn symbols_with(scores: &Scores, signal: Signal) -> Vec<&'static str> {
    let kinds = Kind::ALL.into_iter();
    let with_signal =
        kinds.filter(|kind| kind.of(scores).is_some_and(|score| score.signal == signal));
    with_signal.map(Kind::symbol).collect()
}
