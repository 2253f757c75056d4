//! A logger goes on reading while the bath passes from one temperature to the next.

use crate::layout::measurand::temperature_label;
use crate::ph::settling::held_among_passing;
use crate::stats::sample;
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Read, Reader, Reported, Scope, listed};
use crate::tools::ph::fields::{RAMPS, Ramps};
use crate::tools::ph::readings::Entry;

/// In K. A reading further than this from where the bath stays is on its way.
const STEADY: f64 = 0.1;

/// Takes those readings out of one solution's, once the analyst has agreed.
pub fn leave_out(reader: &Reader, entries: &mut Vec<&Entry>) -> Read<()> {
    let celsius: Vec<f64> = entries.iter().map(|entry| entry.reading.celsius).collect();
    let Some(held) = held_among_passing(&celsius) else {
        return Ok(());
    };

    let solution = entries[0].solution;
    let stays = listed(sample::sorted(&held).into_iter().map(temperature_label));
    match reader.choice(&RAMPS, Scope::Study) {
        Some(Ramps::Counted) => {}
        Some(Ramps::LeftOut) => {
            entries.retain(|entry| is_steady(entry, &held));
            reader.remark(format!(
                "Readings of {solution} over 0.1 K from {stays} were left out: {} of them.",
                celsius.len() - entries.len()
            ));
        }
        None => return Err(ask(reader, &stays)),
    }
    Ok(())
}

fn is_steady(entry: &Entry, held: &[f64]) -> bool {
    held.iter()
        .any(|own| (entry.reading.celsius - own).abs() <= STEADY)
}

fn ask(reader: &Reader, stays: &str) -> Reported {
    let message = format!(
        "The bath stays at {stays}, and a few readings lie at other temperatures. Were they taken \
         while it was on its way?"
    );

    let options = RAMPS.options[1..].iter();
    let answers =
        options.map(|option| Action::setting(option.label, &[(RAMPS.field.key, option.key)]));
    reader.ask(Place::Study, message, answers.collect())
}
