//! From the form to an entry that is ready to send.

use super::description::DECLARED;
use super::fields::LAB;
use crate::layout::role::Role;
use crate::proficiency::audit::Declared;
use crate::study::reading::{Read, Reader, Row, Rows, gather};
use crate::tools::round::answer::Answer;
use crate::tools::round::{component, measurands};

pub struct Entry {
    pub lab: String,
    pub answers: Vec<Answer>,
    pub components: Vec<Component>,
}

pub struct Component {
    /// Empty if it serves all.
    pub measurand: String,
    pub declared: Declared,
}

pub fn evaluate(reader: &Reader) -> Read<Entry> {
    let lab = reader.text(&LAB);
    let answers = answers(reader);
    let components = components(reader);
    reader.sound()?;

    let answers = answers?;
    match lab {
        Some(lab) if !answers.is_empty() => Ok(Entry {
            lab,
            answers,
            components: components?,
        }),
        _ => Err(reader.wait_for(
            "Type your laboratory and your readings. Your entry then appears here, ready to send.",
        )),
    }
}

fn answers(reader: &Reader) -> Read<Vec<Answer>> {
    let names = measurands::on_form(reader.study);
    let answers = gather(names.iter().map(|name| Answer::read(reader, name)))?;
    let answers: Vec<Answer> = answers.into_iter().flatten().collect();

    // An entry has no assigned value to show a slip.
    if answers
        .iter()
        .any(|answer| may_be_ph(&answer.measurand) && is_unlike_ph(answer))
    {
        reader.warn(
            "A pH lies between 0 and 14, and its uncertainty is well below 1. If this is a pH, \
             check the decimal marks.",
        );
    }
    Ok(answers)
}

fn components(reader: &Reader) -> Read<Vec<Component>> {
    let Some(rows) = Rows::of(reader, &DECLARED)? else {
        return Ok(Vec::new());
    };
    rows.require(&[&[Role::Component], &[Role::Standard]])?;

    let listed = rows.iter().filter(|row| !row.is_total(Role::Component));
    gather(listed.map(|row| of_row(&row)))
}

fn of_row(row: &Row) -> Read<Component> {
    Ok(Component {
        measurand: measurands::of_row(row)?,
        declared: component::read(row)?,
    })
}

/// A measurand with a name of its own may be anything.
fn may_be_ph(measurand: &str) -> bool {
    let has_words = measurand
        .trim_end_matches("°C")
        .contains(char::is_alphabetic);
    measurand.contains("pH") || !has_words
}

fn is_unlike_ph(answer: &Answer) -> bool {
    !(0.0..=14.0).contains(&answer.mean())
        || answer.uncertainty.is_some_and(|own| own.expanded() > 1.0)
}
