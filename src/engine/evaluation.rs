//! Runs a tool on a study.

use super::contract::{Engine, Results};
use super::{coding, unknown};
use crate::study::Study;
use crate::study::findings::Findings;
use crate::study::reading::Reader;

pub struct Evaluated {
    /// None if there are problems.
    pub results: Option<Box<dyn Results>>,
    pub findings: Findings,
    /// What outputs are made from: the study itself, or its copy with codes in place of names.
    pub shown: Study,
}

impl Engine {
    /// With codes in place of names, if the study asks for them.
    pub fn evaluated(&self, study: &Study) -> Evaluated {
        let named = self.evaluated_as_given(study);
        if named.results.is_none() || !study.wants_codes() {
            return named;
        }

        // What changes the study must still speak of it as it is.
        let mut coded = self.evaluated_as_given(&coding::coded(study, &self.naming));
        coded.findings.controls = named.findings.controls;
        coded.findings.suggestions = named.findings.suggestions;
        coded.findings.readings = named.findings.readings;
        coded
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
        }
    }
}

fn pass_on_warnings_of_sources(reader: &Reader) {
    for source in &reader.study.sources {
        for warning in &source.result.warnings {
            reader.warn(format!("In the source “{}”: {warning}", source.title));
        }
    }
}
