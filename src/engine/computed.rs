//! A study evaluated: what the page shows, and the files that can be made from it.

use std::sync::Arc;

use serde_json::Value;

use super::contract::{Engine, Page, Preset, Results};
use super::evaluation::Evaluated;
use super::{coding, headline};
use crate::language::tr;
use crate::report::html::{Document, Stamp};
use crate::report::outcome::Outcome;
use crate::report::{Block, Report, VERSION, format, inputs};
use crate::stats::ordered_by;
use crate::stats::tally::{Tally, Work};
use crate::study::effort::Effort;
use crate::study::fields::{CODES_GIVEN, DEADLINE};
use crate::study::findings::{Issuing, Level, Note};
use crate::study::source::Offer;
use crate::study::{Headline, Saved, Study};
use crate::table::write::{self, Worksheet};

/// A study with its results and what has been drawn for them.
pub struct Computed<'a> {
    pub study: &'a Study,
    pub evaluated: Evaluated,
    pub tally: Option<Tally>,
    engine: &'a Engine,
}

impl<'a> Computed<'a> {
    pub fn new(engine: &'a Engine, study: &'a Study, tally: Option<Tally>) -> Self {
        Self {
            study,
            evaluated: engine.evaluated(study),
            tally,
            engine,
        }
    }

    /// For a tool that has no codes, so that a program of such tools holds no coding.
    pub fn uncoded(engine: &'a Engine, study: &'a Study) -> Self {
        Self {
            study,
            evaluated: engine.evaluated_as_given(study),
            tally: None,
            engine,
        }
    }

    /// With all its draws and tasks done. `progress` is told the share that is.
    #[cfg(feature = "command")]
    pub fn completed_telling(mut self, progress: &(dyn Fn(f64) + Sync)) -> Self {
        if self.work().is_some() {
            self.tally = self.results().map(|own| super::threads::run(own, progress));
        }
        self
    }

    #[cfg(test)]
    pub fn completed(self) -> Self {
        self.completed_telling(&|_share| {})
    }

    pub fn results(&self) -> Option<&dyn Results> {
        self.evaluated.results.as_deref()
    }

    pub fn effort(&self) -> Option<Effort> {
        self.results()?.effort()
    }

    pub fn work(&self) -> Option<Work> {
        self.results()?.work()
    }

    /// Tables are cut to `most_rows`.
    pub fn outcome(self, most_rows: usize) -> Outcome {
        let mut report = self.report();
        if let Some(report) = &mut report {
            report.cut_tables(most_rows);
        }

        let offers = self.offers();
        let work = self.work();
        let more_draws = self.more_draws();
        let issuing = self.issuing();
        let findings = self.evaluated.findings;

        Outcome {
            title: self.evaluated.title,
            controls: findings.controls.into_values().collect(),
            presets: self.engine.presets.iter().map(Preset::action).collect(),
            problems: findings.problems,
            suggestions: findings.suggestions,
            invitations: findings.invitations,
            readings: findings.readings,
            roll: findings.roll,
            review: findings.review,
            issuing,
            codes_given: findings.codes_given,
            offers,
            report: report.map(Arc::new),
            work,
            more_draws,
        }
    }

    pub fn report(&self) -> Option<Report> {
        let mut report = self.results()?.report(self.tally.as_ref());

        let mut notes = Vec::new();
        notes.extend(self.provisional());
        notes.extend(self.changes());
        notes.extend(self.evaluated.findings.notes.iter().cloned());
        notes.append(&mut report.notes);
        report.notes = ordered_by(notes, Note::rank);

        let sources = inputs::chain(&self.evaluated.shown.sources);
        report.open(tr!("Where the inputs came from"), sources);
        Some(report)
    }

    pub fn json(&self) -> Option<Value> {
        Some(self.results()?.json(self.tally.as_ref()))
    }

    /// The study with a record of this release's results.
    pub fn file(&self) -> String {
        let mut file = self.recorded(self.study);
        if let Some(given) = &self.evaluated.findings.codes_given {
            file.set(CODES_GIVEN, given);
        }
        file.to_json()
    }

    /// The part of a link from "#" on. Under codes it holds no name, even while there are problems.
    pub fn link(&self) -> String {
        if self.study.wants_codes() {
            coding::coded(self.study, &self.engine.naming)
                .study
                .to_fragment()
        } else {
            self.study.to_fragment()
        }
    }

    /// A header, and each laboratory's name with its code. Every row has the title and the date
    /// (the deadline, or else today), so that the table stays a plain one.
    pub fn code_key(&self, stamp: &Stamp) -> Vec<Vec<write::Value>> {
        let title = self.study.display_title();
        let day = self.study.setting(DEADLINE).unwrap_or(stamp.day());
        let codes = (self.engine.naming.key)(self.study).codes;

        let mut rows = vec![["Laboratory", "Code", "Date", "Title"]];
        for (name, code) in &codes {
            rows.push([name, code, day, title]);
        }
        let rows = rows.into_iter();
        rows.map(|row| row.map(|text| write::Value::Text(text.into())).into())
            .collect()
    }

    pub fn document(&self, stamp: &Stamp) -> Option<String> {
        let shown = &self.recorded(&self.evaluated.shown);
        if let Some(issued) = self.results()?.issued_report(shown, stamp) {
            return Some(issued);
        }

        let document = Document {
            title: shown.display_title(),
            author: &shown.author,
            introduction: &shown.notes,
            stamp,
            report: &self.report_with_inputs()?,
            embedded: Some(shown),
        };
        Some(document.to_html())
    }

    /// All the report's tables, whole.
    pub fn worksheets(&self) -> Option<Vec<Worksheet>> {
        let mut worksheets = Vec::new();
        for section in self.report_with_inputs()?.sections {
            for block in section.blocks {
                if let Block::Table(table) = block {
                    worksheets.push(Worksheet {
                        rows: table.values(),
                        section: section.title.clone(),
                        title: table.title,
                    });
                }
            }
        }
        Some(worksheets)
    }

    pub fn certificate(&self) -> Option<String> {
        self.results()?.certificate(&self.evaluated.shown)
    }

    pub fn sheets(&self, stamp: &Stamp) -> Option<Vec<Page>> {
        Some(self.results()?.sheets(&self.evaluated.shown, stamp))
    }

    fn report_with_inputs(&self) -> Option<Report> {
        let shown = &self.evaluated.shown;
        let mut report = self.report()?;

        if self.engine.reports_inputs {
            let controls = self.engine.evaluated_as_given(shown).findings.controls;
            report.open(tr!("Inputs"), inputs::as_given(shown, controls.values()));
        }
        Some(report)
    }

    fn issuing(&self) -> Option<Issuing> {
        let is_coded = self.study.wants_codes();
        self.results()?.issuing(&self.evaluated.shown, is_coded)
    }

    fn more_draws(&self) -> Option<u32> {
        self.results()?.more_draws(self.tally.as_ref()?)
    }

    /// Each with the study's warnings, which go along with it.
    fn offers(&self) -> Vec<Offer> {
        let Some(results) = self.results() else {
            return Vec::new();
        };

        let notes = self.evaluated.findings.notes.iter();
        let warnings = notes.filter(|note| note.level == Level::Warning);
        let warnings: Vec<String> = warnings.map(|note| note.text.clone()).collect();

        let mut offers = results.offers();
        for offer in &mut offers {
            offer.warnings.clone_from(&warnings);
        }
        offers
    }

    fn is_complete(&self) -> bool {
        let work = self.work();
        work.is_none() || work == self.tally.as_ref().map(Tally::work)
    }

    fn headline(&self) -> Headline {
        let Some(results) = self.results() else {
            return Headline::new();
        };

        // Early percentiles are not results.
        let tally = if self.is_complete() {
            self.tally.as_ref()
        } else {
            None
        };
        headline::of(&results.json(tally))
    }

    fn recorded(&self, study: &Study) -> Study {
        let mut recorded = study.clone();
        recorded.saved = Some(Saved {
            product_version: VERSION.into(),
            headline: self.headline(),
        });
        recorded
    }

    fn provisional(&self) -> Option<Note> {
        let [drawn, wanted] = [self.tally.as_ref()?.draws, self.effort()?.draws];
        if drawn == wanted {
            return None;
        }

        let [drawn, wanted] = [drawn, wanted].map(format::count);
        Some(Note::warning(format!(
            "These are early percentiles, from {drawn} of {wanted} draws. They will change."
        )))
    }

    /// The saved results that this release does not reproduce.
    fn changes(&self) -> Option<Note> {
        let saved = self.study.saved.as_ref()?;
        if !self.is_complete() {
            return None;
        }

        let changes = headline::changes(&saved.headline, &self.headline())?;
        let version = &saved.product_version;
        Some(Note::warning(format!(
            "Results differ from those saved with Harned {version}, which may be on a \
             certificate: {changes}."
        )))
    }
}
