//! What a producer should know before signing.

use super::description::{HOMOGENEITY, STABILITY};
use super::fields::MATERIAL;
use super::results::{Certification, Certified, Storage, at};
use crate::ph::buffers::{BATCH_SPREAD, Buffer};
use crate::report::format;
use crate::stats::sample;
use crate::study::findings::Note;
use crate::study::reading::Reader;
use crate::table::header::words;

/// In pH. Readings this far from every certified value, and from zero, are of something else.
const SAME_BUFFER: f64 = 0.2;

pub fn give(reader: &Reader, certification: &Certification) {
    match &certification.storage {
        Some(storage) => on_storage(reader, certification, storage),
        None => reader.warn(
            "There is no stability study, so U leaves it out, and no shelf life is established.",
        ),
    }
    if certification.bottles.is_empty() {
        reader.warn("There is no between-bottle study, so U leaves it out.");
    }

    for value in &certification.values {
        on_typical_ph(reader, value);
        on_what_was_studied(reader, certification, value);
    }
}

fn on_storage(reader: &Reader, certification: &Certification, storage: &Storage) {
    for study in certification.unstable_studies() {
        let slope = study.stability.line.slope;
        let text = format!(
            "The pH{} changes significantly in storage, by {} over {}. No shelf life is certain, \
             and U does not cover that change.",
            at(study.celsius),
            format::significant(slope * storage.shelf_life, 2),
            storage.span(storage.shelf_life)
        );
        reader.note(Note::warning(text).foremost());
    }

    for study in &storage.studies {
        let span = sample::extent(study.times.iter().copied()).width();
        let text = format!(
            "The shelf life of {} goes beyond the stability study, which covers {}.",
            storage.span(storage.shelf_life),
            storage.span(span)
        );

        if storage.shelf_life > 2.0 * span {
            reader.warn(text);
        } else if storage.shelf_life > 1.001 * span {
            reader.remark(text);
        }
    }
}

fn on_typical_ph(reader: &Reader, value: &Certified) {
    let ph = value.ph().value;
    let material = words(reader.study.setting(MATERIAL.key).unwrap_or_default());

    if let Some(celsius) = value.characterised.celsius
        && let Some(buffer) = Buffer::named(&material, ph)
        && let Some(typical) = buffer.at(celsius)
        && (ph - typical.ph).abs() > BATCH_SPREAD
    {
        reader.warn(format!(
            "The pH{} is far from the {:.3} that is typical of {}; batches differ by up to 0.02.",
            at(Some(celsius)),
            typical.ph,
            buffer.composition
        ));
    }
}

/// A table of another buffer, or in another unit, would pass unseen in an uncertainty.
fn on_what_was_studied(reader: &Reader, certification: &Certification, value: &Certified) {
    let mut firsts = Vec::new();
    if let Some(position) = value.bottles {
        firsts.push((
            HOMOGENEITY.title,
            certification.bottles[position].readings[0][0],
        ));
    }
    if let (Some(position), Some(storage)) = (value.storage, &certification.storage) {
        firsts.push((STABILITY.title, storage.studies[position].values[0]));
    }

    for (title, first) in firsts {
        let mut certified = certification
            .values
            .iter()
            .map(|own| own.ph().value)
            .chain([0.0]);
        if certified.all(|ph| (first - ph).abs() > SAME_BUFFER) {
            reader.warn(format!(
                "{title}: the readings lie near {first:.2}, far from the certified pH. Check that \
                 they are of this buffer, and in pH."
            ));
        }
    }
}
