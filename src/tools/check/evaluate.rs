//! From a participant's readings and the round's numbers to the scores.

use crate::language::{marked, tr};
use crate::proficiency::scores::{Limits, Stated, Target};
use crate::study::reading::{Range, Read, Reader, Reported, Scope, gather};
use crate::study::settings::{Choice, Field};
use crate::tools::round::answer::Answer;
use crate::tools::round::fields::*;
use crate::tools::round::limits::LIMITS;
use crate::tools::round::measurands::about;
use crate::tools::round::samples;
use crate::tools::round::standing::Standing;

pub struct Checked {
    pub limits: Limits,
    /// One at least.
    pub standings: Vec<Standing>,
}

/// An answer with what it is scored against.
struct Scorable {
    answer: Answer,
    target: Target,
}

pub fn evaluate(reader: &Reader) -> Read<Checked> {
    let names = samples::on_form(reader.study);
    let scorables = gather(names.iter().map(|name| scorable(reader, name)));

    let field = of_round(reader, LIMITS.field.under(MORE).in_data());
    let limits = reader.choice(&Choice { field, ..LIMITS }, Scope::Study);
    reader.sound()?;

    let mut standings = Vec::new();
    for Scorable { answer, target } in scorables?.into_iter().flatten() {
        standings.push(Standing {
            value: answer.mean(),
            own: answer.uncertainty,
            scores: target.score(answer.mean(), answer.uncertainty, limits),
            measurand: answer.measurand,
            target,
        });
    }

    if standings.is_empty() {
        return Err(reader.wait_for(tr!("Type your readings, and your scores appear here.")));
    }
    Ok(Checked { limits, standings })
}

/// None for a measurand that has no readings.
fn scorable(reader: &Reader, measurand: &str) -> Read<Option<Scorable>> {
    let scope = Scope::named(measurand);
    let answer = Answer::read(reader, measurand);
    let value = reader.number(&of_round(reader, ASSIGNED), scope, Range::Any);
    let expanded = reader.number(
        &of_round(reader, ASSIGNED_EXPANDED),
        scope,
        Range::NotNegative,
    );
    let sigma = reader.number(&of_round(reader, ALLOWED), scope, Range::Positive);
    let k = reader.number_or_default(
        &of_round(reader, ASSIGNED_COVERAGE),
        scope,
        Range::COVERAGE_FACTORS,
    );

    let Some(answer) = answer? else {
        return Ok(None);
    };

    let value = value?.ok_or_else(|| {
        wait_for(
            reader,
            measurand,
            tr!("Now type the assigned value from the organiser's report."),
        )
    });
    let sigma = sigma?;
    if sigma.is_none() && answer.uncertainty.is_none() {
        return Err(wait_for(
            reader,
            measurand,
            tr!("To be scored, type the allowed spread (σₚₜ), your own uncertainty, or both."),
        ));
    }

    let expanded = expanded?;
    if expanded.is_none() {
        reader.warn(tr!(
            "The assigned value has no uncertainty here, so it counts as exact. That makes your \
             scores a little stricter."
        ));
    }

    let u = expanded.unwrap_or(0.0) / k;
    let target = Target {
        value: value?,
        uncertainty: Stated { u, k },
        sigma,
    };
    Ok(Some(Scorable { answer, target }))
}

fn wait_for(reader: &Reader, measurand: &str, text: &str) -> Reported {
    reader.wait_for(about(measurand) + text)
}

fn of_round(reader: &Reader, field: Field) -> Field {
    match reader.study.setting(FROM_ORGANISER) {
        Some(_) => field.under(marked("The round's numbers")),
        None => field,
    }
}
