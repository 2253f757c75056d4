//! Which report a round gives at present: a draft, the final one, or an amendment of that.

use super::changes::Changes;
use super::fingerprint::fingerprint;
use super::topics::{AMENDMENT_REASON, Topic};
use crate::study::Study;
use crate::study::fields::{ISSUED, ISSUED_REASON, ISSUED_SCORES, REPLACED_SCORES};
use crate::table::single_spaced;
use crate::tools::score::results::Results;

pub struct Edition {
    /// None while the organiser has given none.
    pub number: Option<String>,
    /// None for a draft.
    pub fixed_as: Option<Issue>,
    pub amendment: Option<Amendment>,
}

/// A report that was made final. The study has a line for each.
#[derive(Clone)]
pub struct Issue {
    pub number: String,
    pub date: String,
    pub fingerprint: String,
}

pub struct Amendment {
    pub replaces: Issue,
    pub reason: Option<String>,
    pub changes: Changes,
}

impl Edition {
    /// Of the study as the report shows it.
    pub fn of(shown: &Study, results: &Results) -> Self {
        let mut issues = Issue::all(shown);
        let number = Issue::unused_number(shown);
        let Some(latest) = issues.pop() else {
            return Self {
                number,
                fixed_as: None,
                amendment: None,
            };
        };

        // A release that corrects a calculation changes scores and no data.
        let since = Amendment::of(&latest, shown, results, AMENDMENT_REASON.key, ISSUED_SCORES);
        if !since.changes.is_empty() || latest.fingerprint != fingerprint(shown) {
            return Self {
                number,
                fixed_as: None,
                amendment: Some(since),
            };
        }

        let amendment = issues
            .last()
            .map(|before| Amendment::of(before, shown, results, ISSUED_REASON, REPLACED_SCORES));
        Self {
            number: Some(latest.number.clone()),
            fixed_as: Some(latest),
            amendment,
        }
    }

    pub fn is_final(&self) -> bool {
        self.fixed_as.is_some()
    }

    pub fn status(&self) -> &'static str {
        match (self.is_final(), self.amendment.is_some()) {
            (false, false) => "Draft",
            (true, false) => "Final",
            (false, true) => "Draft amendment",
            (true, true) => "Final, amended",
        }
    }
}

impl Issue {
    /// The organiser's, and once that has been used, the same with "-A1", "-A2" and so on.
    pub fn unused_number(study: &Study) -> Option<String> {
        let issues = Self::all(study);
        let typed = single_spaced(study.setting(Topic::Number.field().key)?);
        let amended = (1..).map(|count| format!("{typed}-A{count}"));

        let mut candidates = [typed.clone()].into_iter().chain(amended);
        candidates.find(|number| issues.iter().all(|issue| issue.number != *number))
    }

    pub fn to_line(&self) -> String {
        format!("{}\t{}\t{}", self.number, self.date, self.fingerprint)
    }

    fn all(study: &Study) -> Vec<Self> {
        let lines = study.setting(ISSUED).unwrap_or_default().lines();
        lines.filter_map(Self::of_line).collect()
    }

    fn of_line(line: &str) -> Option<Self> {
        let mut cells = line.split('\t').map(String::from);
        Some(Self {
            number: cells.next()?,
            date: cells.next()?,
            fingerprint: cells.next()?,
        })
    }
}

impl Amendment {
    fn of(
        replaces: &Issue,
        shown: &Study,
        results: &Results,
        reason_key: &str,
        scores_key: &str,
    ) -> Self {
        let before = shown.setting(scores_key).unwrap_or_default();
        Self {
            replaces: replaces.clone(),
            reason: shown.setting(reason_key).map(String::from),
            changes: Changes::between(before, shown, results),
        }
    }
}
