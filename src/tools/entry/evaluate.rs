//! From the form to an entry that is ready to send.

use std::collections::HashMap;

use super::advice;
use super::contents::{Component, Entry};
use super::description::DECLARED;
use crate::language::tr;
use crate::layout::role::Role;
use crate::study::reading::{Range, Read, Reader, Row, Rows, Scope, gather, or_go_on};
use crate::tools::round::answer::Answer;
use crate::tools::round::fields::*;
use crate::tools::round::{component, measurands, samples};

const TEMPERATURES: Range = Range::Between(-50.0, 150.0);

pub fn evaluate(reader: &Reader) -> Read<Entry> {
    let components = components(reader);
    let entry = without_components(reader)?;
    Ok(Entry {
        components: components?,
        ..entry
    })
}

pub fn without_components(reader: &Reader) -> Read<Entry> {
    let form = reader.study;
    let lab = reader.text(&LAB);
    let method = form.is_set(ASKS_METHOD.key).then(|| reader.text(&METHOD));

    let mut answers = Vec::new();
    let mut temperatures = HashMap::new();
    for name in samples::on_form(form) {
        answers.extend(or_go_on(Answer::read(reader, &name)));
        if form.is_set(ASKS_TEMPERATURE.key) {
            let celsius = or_go_on(reader.number(&TEMPERATURE, Scope::named(&name), TEMPERATURES));
            temperatures.extend(celsius.map(|celsius| (name, celsius)));
        }
    }
    reader.sound()?;

    let Some(lab) = lab.filter(|_| !answers.is_empty()) else {
        return Err(reader.wait_for(tr!(
            "Type your laboratory and your readings. Your entry then appears here, ready to send."
        )));
    };
    let entry = Entry {
        lab,
        method: method.flatten(),
        answers,
        temperatures,
        components: Vec::new(),
    };

    advice::give(reader, &entry);
    Ok(entry)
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
