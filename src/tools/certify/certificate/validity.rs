//! How long the certified values hold.

use time::Date;

use crate::study::reading::{Read, Reader, Scope, quoted};
use crate::study::settings::Field;
use crate::table::time::Moment;
use crate::tools::certify::fields::{DATE, VALID_UNTIL};
use crate::tools::certify::results::Certification;

pub struct Validity {
    pub date: Option<Date>,
    pub until: Option<Date>,
    /// A date of certification is enough to give its end.
    pub follows_from_date: bool,
    pub statement: String,
}

impl Validity {
    pub fn read(reader: &Reader, certification: &Certification) -> Read<Self> {
        let date = day(reader, &DATE);
        let typed_end = day(reader, &VALID_UNTIL)?;
        let date = date?;

        let is_stable = certification.unstable_studies().is_empty();
        let storage = certification.storage.as_ref();
        let unit = storage.and_then(|storage| storage.unit);
        let end_of_shelf_life = match (date, storage, unit) {
            (Some(date), Some(storage), Some(unit)) => unit.after(date, storage.shelf_life),
            _ => None,
        };

        if let (Some(typed), Some(date)) = (typed_end, date)
            && typed < date
        {
            return Err(reader.object(
                &VALID_UNTIL,
                Scope::Study,
                "it is before the date of certification.",
            ));
        }
        if let (Some(typed), Some(end)) = (typed_end, end_of_shelf_life)
            && typed > end
        {
            let cause =
                format!("U is for the shelf life, which ends on {end}. Lengthen that instead.");
            return Err(reader.object(&VALID_UNTIL, Scope::Study, &cause));
        }

        let until = typed_end.or(end_of_shelf_life.filter(|_| is_stable));
        Ok(Self {
            date,
            until,
            follows_from_date: is_stable && unit.is_some(),
            statement: statement(certification, until),
        })
    }
}

fn day(reader: &Reader, field: &Field) -> Read<Option<Date>> {
    let Some(text) = reader.study.setting(field.key) else {
        return Ok(None);
    };

    match Moment::parse(text).and_then(|moment| moment.date?.beyond_doubt()) {
        Some(date) => Ok(Some(date)),
        None => {
            let cause = format!("{} is not a date such as 2026-03-04.", quoted(text));
            Err(reader.object(field, Scope::Study, &cause))
        }
    }
}

fn statement(certification: &Certification, until: Option<Date>) -> String {
    let doubt = match &certification.storage {
        None => "No stability study was made, so no shelf life is established.",
        Some(_) if !certification.unstable_studies().is_empty() => {
            "The stability study shows a significant change with time, so no shelf life is certain."
        }
        Some(storage) => {
            let shelf_life = storage.span(storage.shelf_life);
            return match (until, storage.unit) {
                (Some(until), Some(_)) => {
                    format!(
                        "Until {until}, in the unopened bottle. U covers a shelf life of \
                         {shelf_life}."
                    )
                }
                (Some(until), None) => format!("Until {until}, in the unopened bottle."),
                (None, _) => format!("For {shelf_life}, in the unopened bottle."),
            };
        }
    };

    match until {
        Some(until) => format!("{doubt} The producer sets {until} as the last day of use."),
        None => doubt.into(),
    }
}
