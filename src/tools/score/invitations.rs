//! The organiser's two links to the participants: to enter results, and to check them.

use super::results::Measurand;
use super::set_up::{PARTICIPANTS, SHEET_LANGUAGE};
use crate::proficiency::scores::Limits;
use crate::study::fields::IDENTITY;
use crate::study::findings::Widget;
use crate::study::reading::{Range, Reader, Scope, quoted};
use crate::study::settings::Field;
use crate::study::{Study, Tool};
use crate::tools::round::fields::*;
use crate::tools::round::limits::LIMITS;
use crate::tools::round::samples;
use crate::tools::{check, entry};

/// What the entry link holds besides the title and the samples.
const TOLD: [Field; 6] = [
    REPLICATES,
    DEADLINE,
    RETURN_ADDRESS,
    INSTRUCTIONS,
    ASKS_METHOD,
    ASKS_TEMPERATURE,
];

/// Shows and checks the set-up, in the order of its form.
pub fn read_set_up(reader: &Reader) {
    reader.declare_text(&MEASURANDS, Widget::Text);
    reader.declare_number(&REPLICATES, Range::Whole(1.0, 100.0));
    reader.declare_text(&DEADLINE, Widget::Date);
    reader.declare_text(&RETURN_ADDRESS, Widget::Address);
    reader.choice(&SHEET_LANGUAGE, Scope::Study);
    reader.declare_text(&INSTRUCTIONS, Widget::Prose);
    reader.declare_text(&PARTICIPANTS, Widget::Prose);
    reader.declare_flag(&ASKS_METHOD);
    reader.declare_flag(&ASKS_TEMPERATURE);

    if let Some(address) = reader.study.setting(RETURN_ADDRESS.key)
        && !is_address(address)
    {
        let cause = format!("{} is not one e-mail address.", quoted(address));
        reader.object(&RETURN_ADDRESS, Scope::Study, &cause);
    }
}

pub fn to_enter<'a>(reader: &Reader, names: impl Iterator<Item = &'a String>) {
    let mut form = form(&entry::TOOL, reader.study, names);
    for field in TOLD {
        form.set(
            field.key,
            reader.study.setting(field.key).unwrap_or_default(),
        );
    }

    let advice = "Send it before the deadline. It opens a form for readings and uncertainty, and \
                  holds only the round's set-up, without the participants. Drop or paste the \
                  entries that come back on this page.";
    reader.invite("Entry link", advice, form);
}

pub fn to_check(reader: &Reader, measurands: &[Measurand], limits: Limits) {
    let names = measurands.iter().map(|measurand| &measurand.name);
    let mut form = form(&check::TOOL, reader.study, names);
    form.set(FROM_ORGANISER, "yes");
    form.set(LIMITS.field.key, LIMITS.key_of(limits));

    for Measurand { name, target, .. } in measurands {
        let scope = Scope::named(name);
        form.set(&ASSIGNED.key_for(scope), target.value);
        form.set(
            &ASSIGNED_EXPANDED.key_for(scope),
            target.uncertainty.expanded(),
        );
        form.set(&ASSIGNED_COVERAGE.key_for(scope), target.uncertainty.k);
        if let Some(sigma) = target.sigma {
            form.set(&ALLOWED.key_for(scope), sigma);
        }
    }

    let advice = "It reveals the assigned values, so send it only after the deadline. With it, \
                  participants score themselves. It holds no laboratory's name or result.";
    reader.invite("Round link", advice, form);
}

fn form<'a>(tool: &'static Tool, round: &Study, names: impl Iterator<Item = &'a String>) -> Study {
    let mut form = Study::blank(tool);
    form.title.clone_from(&round.title);
    form.set(IDENTITY, round.setting(IDENTITY).unwrap_or_default());
    samples::declare(&mut form, &Vec::from_iter(names.cloned()));
    form
}

fn is_address(text: &str) -> bool {
    let Some((mailbox, domain)) = text.split_once('@') else {
        return false;
    };
    let has_stray = text.contains(|c: char| c.is_whitespace() || ",;<>".contains(c));
    !mailbox.is_empty() && domain.contains('.') && !domain.contains('@') && !has_stray
}
