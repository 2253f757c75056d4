//! The traceability chain, from the studies that the pH was taken from.

use indexmap::IndexMap;

use crate::stats::Measured;
use crate::study::reading::{Reader, quoted};
use crate::study::source::Source;
use crate::tools::certify::characterisation::is_same;
use crate::tools::certify::fields::STANDARD;
use crate::tools::certify::results::{Certification, Characterised, at};
use crate::tools::ph::description::TOOL as PRIMARY_TOOL;

const ORIGIN: &str = "The SI, and the Bates–Guggenheim convention for the activity of chloride";

const PRIMARY: &str = "Primary measurement in Harned cells";

pub struct Chain {
    /// The earliest first.
    pub steps: Vec<String>,
    /// It is not, where a differential cell's standard has no name.
    pub is_whole: bool,
}

/// By the id of the study that each step stands for.
type Steps<'a> = IndexMap<&'a str, String>;

pub fn of(reader: &Reader, certification: &Certification) -> Chain {
    let mut earlier = Steps::new();
    for source in &reader.study.sources {
        if is_in_use(reader, source, certification) {
            add(&mut earlier, source);
        }
    }

    let mut steps = vec![ORIGIN.to_owned()];
    let is_carried = !earlier.is_empty();
    steps.extend(earlier.into_values());

    if !certification.is_secondary() {
        if !is_carried {
            steps.push(PRIMARY.into());
        }
        steps.push("This buffer, which is the one that was measured".into());
        return Chain {
            steps,
            is_whole: true,
        };
    }

    let standard = reader.study.setting(STANDARD.key);
    steps.extend(standard.map(|name| format!("The standard: {name}")));
    steps.push("This buffer, compared with that standard in a differential cell".into());
    Chain {
        steps,
        is_whole: standard.is_some() || is_carried,
    }
}

/// A pH that was retyped since is no longer its source's.
fn is_in_use(reader: &Reader, source: &Source, certification: &Certification) -> bool {
    let taken = &source.result;
    let mut values = certification
        .values
        .iter()
        .map(|value| &value.characterised);
    let Some(own) = values.find(|own| is_same(own.celsius, taken.celsius)) else {
        return false;
    };

    let given = given_ph(own);
    let is_kept = (given.value - taken.value).abs() < 1e-6 && (given.u - taken.u).abs() < 1e-6;
    if !is_kept {
        reader.warn(format!(
            "The pH{} is no longer the one taken from {}, so the certificate does not trace it \
             there.",
            at(own.celsius),
            quoted(&source.title)
        ));
    }
    is_kept
}

fn given_ph(characterised: &Characterised) -> Measured {
    let differential = characterised.differential.as_ref();
    differential.map_or(characterised.ph, |cell| cell.standard)
}

fn add<'a>(steps: &mut Steps<'a>, source: &'a Source) {
    for earlier in &source.earlier {
        add(steps, earlier);
    }

    let result = &source.result;
    let title = quoted(&source.title);
    let is_untitled = source.title == PRIMARY_TOOL.name;
    let step = if result.is_certified && result.material.is_empty() {
        format!("The certified buffer {title}")
    } else if result.is_certified {
        format!("The certified buffer {}", result.material)
    } else if result.acidity().is_some() && is_untitled {
        PRIMARY.into()
    } else if result.acidity().is_some() {
        format!("{PRIMARY}: {title}")
    } else {
        format!("{}: {title}", result.label)
    };
    steps.entry(&source.study).or_insert(step);
}
