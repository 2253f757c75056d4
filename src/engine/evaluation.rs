//! Runs a tool on a study.

use super::contract::{Engine, Results};
use super::{coding, unknown};
use crate::language::tr;
use crate::study::Study;
use crate::study::findings::{Findings, Invitation};
use crate::study::reading::Reader;

pub struct Evaluated {
    /// None if there are problems.
    pub results: Option<Box<dyn Results>>,
    pub findings: Findings,
    /// What outputs are made from: the study itself, or its copy with codes in place of names.
    pub shown: Study,
    /// What files are named after. Under codes it holds no name, even while there are problems.
    pub title: String,
}

impl Engine {
    /// With codes in place of names, if the study asks for them.
    pub fn evaluated(&self, study: &Study) -> Evaluated {
        let mut named = self.evaluated_as_given(study);
        if !study.wants_codes() {
            return named;
        }

        let coded = coding::coded(study, &self.naming);
        self.blank_names(&mut named.findings.invitations, &coded.study);
        named.title = coded.study.display_title().into();
        named.findings.review = coded.review;
        named.findings.codes_given = coded.codes_given;
        if named.results.is_none() {
            return named;
        }

        // What changes the study, or is for its owner alone, must still speak of it as it is.
        let mut shown = self.evaluated_as_given(&coded.study);
        shown.findings = Findings {
            problems: shown.findings.problems,
            notes: shown.findings.notes,
            ..named.findings
        };
        shown
    }

    /// An invitation keeps the samples' names and the return address, which its reply needs.
    fn blank_names(&self, invitations: &mut [Invitation], coded: &Study) {
        for Invitation { study, .. } in invitations {
            study.title.clone_from(&coded.title);

            for field in self.naming.prose_settings {
                if study.setting(field.key).is_some() {
                    study.set(field.key, coded.setting(field.key).unwrap_or_default());
                }
            }
        }
    }

    pub(super) fn evaluated_as_given(&self, study: &Study) -> Evaluated {
        let reader = Reader::new(study);
        let results = (self.evaluate)(&reader);

        if results.is_ok() {
            reader.point_out_orphans();
            pass_on_warnings_of_sources(&reader);
        }
        unknown::point_out(&reader, self.settings);

        Evaluated {
            results: reader.sound().and(results).ok(),
            findings: reader.finish(),
            shown: study.clone(),
            title: study.display_title().into(),
        }
    }
}

fn pass_on_warnings_of_sources(reader: &Reader) {
    for source in &reader.study.sources {
        for warning in &source.result.warnings {
            reader.warn(tr!(
                "In the source “{title}”: {warning}",
                title = source.title,
                warning
            ));
        }
    }
}
