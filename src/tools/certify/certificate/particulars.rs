//! The certificate's texts.

use super::chain;
use super::validity::Validity;
use crate::study::findings::Widget;
use crate::study::reading::{Read, Reader};
use crate::study::settings::Field;
use crate::tools::certify::fields::*;
use crate::tools::certify::results::Certification;

/// Each is empty if it was not typed.
pub struct Particulars {
    pub producer: String,
    pub material: String,
    pub batch: String,
    pub number: String,
    pub traceability: String,
    pub instructions: String,
    pub authoriser: String,
    /// From the SI to this buffer.
    pub chain: Vec<String>,
    pub validity: Validity,
    /// What it lacks, and so is a draft for.
    pub missing: Vec<&'static str>,
}

pub fn declare(reader: &Reader, is_secondary: bool) {
    reader.declare_text(&PRODUCER, Widget::Prose);
    reader.declare_text(&LOGO, Widget::Picture);
    for field in [MATERIAL, BATCH, NUMBER] {
        reader.declare_text(&field, Widget::Text);
    }

    if is_secondary {
        reader.declare_text(&STANDARD, Widget::Text);
    }
    reader.declare_text(&TRACEABILITY, Widget::Prose);
    reader.declare_text(&USE, Widget::Prose);

    reader.declare_text(&DATE, Widget::Date);
    reader.declare_text(&VALID_UNTIL, Widget::Date);
    reader.declare_text(&AUTHORISER, Widget::Text);
}

impl Particulars {
    pub fn read(reader: &Reader, certification: &Certification) -> Read<Self> {
        let validity = Validity::read(reader, certification)?;
        let chain = chain::of(reader, certification);

        let mut missing = Vec::new();
        for (field, name) in [
            (PRODUCER, "the producer"),
            (MATERIAL, "the material"),
            (BATCH, "the batch"),
            (DATE, "the date of certification"),
            (AUTHORISER, "who authorised it"),
        ] {
            if typed(reader, &field).is_empty() {
                missing.push(name);
            }
        }
        if certification.values[0].characterised.celsius.is_none() {
            missing.push("the temperature");
        }
        if !chain.is_whole {
            missing.push("the standard's name");
        }
        if validity.until.is_none() && (validity.date.is_some() || !validity.follows_from_date) {
            missing.push("a day under “Valid until”");
        }

        let mut sources = reader.study.sources.iter();
        if sources.any(|source| !source.result.warnings.is_empty()) && !reader.flag(&REVIEWED) {
            missing.push("your review of its sources' warnings");
        }

        Ok(Self {
            producer: typed(reader, &PRODUCER),
            material: typed(reader, &MATERIAL),
            batch: typed(reader, &BATCH),
            number: typed(reader, &NUMBER),
            traceability: typed(reader, &TRACEABILITY),
            instructions: typed(reader, &USE),
            authoriser: typed(reader, &AUTHORISER),
            chain: chain.steps,
            validity,
            missing,
        })
    }

    pub fn is_draft(&self) -> bool {
        !self.missing.is_empty()
    }

    /// How another certificate names this one's material. Empty while that has no name.
    pub fn citation(&self) -> String {
        if self.material.is_empty() {
            return String::new();
        }

        let mut citation = self.material.clone();
        if !self.batch.is_empty() {
            citation += &format!(", batch {}", self.batch);
        }

        let mut issue = Vec::from_iter(self.producer.lines().next().map(String::from));
        if !self.number.is_empty() {
            issue.push(format!("certificate {}", self.number));
        }
        if !issue.is_empty() {
            citation += &format!(" ({})", issue.join(", "));
        }
        citation
    }
}

fn typed(reader: &Reader, field: &Field) -> String {
    reader.study.setting(field.key).unwrap_or_default().into()
}
