//! The organiser's two links to the participants: to enter results, and to check them.

use super::results::Measurand;
use crate::proficiency::scores::Limits;
use crate::study::reading::{Reader, Scope};
use crate::study::{Study, Tool};
use crate::tools::check::fields::{
    ALLOWED, ASSIGNED, ASSIGNED_COVERAGE, ASSIGNED_EXPANDED, FROM_ORGANISER,
};
use crate::tools::round::limits::LIMITS;
use crate::tools::round::measurands;
use crate::tools::{check, entry};

pub fn to_enter<'a>(reader: &Reader, names: impl Iterator<Item = &'a String>) {
    let advice = "Send it before the deadline. It opens a form for readings and uncertainty, and \
                  holds only the round's title and measurands. Drop the entries that come back on \
                  this page.";
    reader.invite(
        "Entry link",
        advice,
        form(&entry::TOOL, reader.study, names),
    );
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
    measurands::declare(&mut form, &Vec::from_iter(names.cloned()));
    form
}
