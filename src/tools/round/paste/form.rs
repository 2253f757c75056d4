//! What a form has room for, and where the paste went into it.

use super::label::Part;
use crate::study::Study;
use crate::study::settings::Scope;
use crate::table::number;
use crate::tools::round::fields::*;
use crate::tools::round::samples;

pub struct Form {
    pub samples: Vec<String>,
    /// A self-check without a link: it takes more samples, and the round's numbers.
    pub is_own: bool,
    pub is_entry: bool,
    pub asks_method: bool,
    pub asks_temperature: bool,
    /// The coverage factor that it has for all samples.
    pub k: f64,
    /// The position of the sample whose field was pasted into.
    pub sample_at_cursor: Option<usize>,
    pub part_at_cursor: Option<Part>,
}

impl Form {
    /// `field` is the key of the setting that had the cursor.
    pub fn of(study: &Study, field: Option<&str>) -> Self {
        let samples = samples::on_form(study);
        let (field, scope) = Scope::split(field.unwrap_or_default());
        let is_entry = study.tool == &crate::tools::entry::TOOL;
        let k = study.setting(COVERAGE.key).and_then(number::plain);

        Self {
            is_own: !is_entry && study.setting(FROM_ORGANISER).is_none(),
            is_entry,
            asks_method: study.is_set(ASKS_METHOD.key),
            asks_temperature: study.is_set(ASKS_TEMPERATURE.key),
            k: k.unwrap_or(2.0),
            sample_at_cursor: samples.iter().position(|name| Scope::named(name) == scope),
            part_at_cursor: Part::IN_FIELDS
                .into_iter()
                .find(|part| part.field().is_some_and(|own| own.key == field)),
            samples,
        }
    }

    pub fn takes(&self, part: Part) -> bool {
        match part {
            Part::Reading
            | Part::Mean
            | Part::Expanded
            | Part::Standard
            | Part::Uncertainty
            | Part::CoverageFactor => true,
            Part::Assigned | Part::AssignedExpanded | Part::Allowed => self.is_own,
            Part::Temperature => self.asks_temperature,
            Part::Lab => self.is_entry,
            Part::Method => self.asks_method,
            Part::SampleName | Part::Aside | Part::Unreadable => false,
        }
    }
}
