//! What one column is taken for, by its header and its cells.

use crate::layout::evidence::Evidence;
use crate::layout::frame::Frame;
use crate::layout::heading::{Heading, Statistic, temperature};
use crate::layout::kind::TableKind;
use crate::layout::role::Role;
use crate::layout::sheet::yes_or_no;
use crate::layout::vocabulary::{self, Fit, GIVEN, Reading};
use crate::table::header::Header;
use crate::table::time::{Duration, Moment, TimeUnit};

/// Rows from which a column is judged, or compared with another.
pub const SAMPLE: usize = 2000;

pub struct Guess {
    /// The header as written.
    pub text: String,
    pub header: Header,
    pub heading: Heading,
    pub evidence: Evidence,
    /// None while the column is free to be taken for anything.
    pub role: Option<Role>,
    pub fit: Fit,
    pub measurand: String,
}

/// Orders rivals for a role. Each field counts only where those before it are equal.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Claim {
    is_filled: bool,
    suits_cells: bool,
    is_own: bool,
    fit: Fit,
    is_unnumbered: bool,
}

impl Guess {
    pub fn of(frame: &Frame, column: usize, kind: &TableKind) -> Self {
        let text = frame.headers[column].clone();

        // A temperature in a header names a measurand only where several may stand side by side.
        let mut heading = Heading::of(&text);
        let named = if kind.may_be_side_by_side() {
            temperature::without(&text)
        } else {
            heading.celsius = None;
            text.clone()
        };

        let mut guess = Self {
            text,
            header: Header::parse(&named.replace('\n', " ")),
            heading,
            evidence: Evidence::of(frame.cells(column)),
            role: None,
            fit: Fit::Vague,
            measurand: String::new(),
        };

        for reading in guess.readings(kind) {
            if guess.is_borne_out(reading, frame.cells(column).take(SAMPLE), kind) {
                guess.role = Some(reading.role);
                guess.fit = reading.fit;
                break;
            }
        }
        guess
    }

    pub fn has_header(&self) -> bool {
        !self.text.is_empty()
    }

    pub fn is_free(&self) -> bool {
        self.role.is_none() && !self.evidence.is_empty()
    }

    pub fn is_value(&self) -> bool {
        self.role.is_some_and(Role::is_value)
    }

    pub fn is_uncertainty(&self) -> bool {
        self.role.is_some_and(Role::is_uncertainty)
    }

    /// Whether its header speaks of no reference or assigned value.
    pub fn is_own(&self) -> bool {
        !vocabulary::has_word(&self.header.words, GIVEN)
    }

    /// "Rep 1" or "Sample A".
    pub fn names_replicate_or_sample(&self) -> bool {
        self.heading.statistic == Statistic::Replicate || self.heading.names_sample()
    }

    pub fn claim(&self) -> Claim {
        let needs_numbers = self.role.is_some_and(Role::is_numeric);
        Claim {
            is_filled: !self.evidence.is_empty(),
            suits_cells: needs_numbers == self.evidence.is_numeric || self.evidence.is_whole,
            is_own: self.is_own(),
            fit: self.fit,
            is_unnumbered: !self.header.is_numbered,
        }
    }

    /// A comparison plots its further numbers; other tools leave them.
    pub fn spare_role(&self, kind: &TableKind) -> Role {
        let is_plotted =
            kind.takes(Role::Diagnostic) && self.evidence.is_numeric && self.has_header();
        if is_plotted {
            Role::Diagnostic
        } else {
            Role::Ignored
        }
    }

    /// By the whole header, then by its last line or word: "Sample A k", "25 °C / Bottle".
    fn readings(&self, kind: &TableKind) -> Vec<Reading> {
        let mut readings = Vec::new();
        if let Statistic::Companion(role) = self.heading.statistic {
            let needed = if role.is_uncertainty() {
                Role::Standard
            } else {
                role
            };
            if kind.takes(needed) {
                readings.push(Reading::whole(role));
            }
        }

        // "t (min)" is no temperature.
        if kind.takes(Role::Time) && self.names_time_by_its_unit() {
            readings.push(Reading::whole(Role::Time));
        }

        let mut by_words = vocabulary::readings(&self.header, kind.roles);
        if let Some((_, last_line)) = self.text.rsplit_once('\n') {
            by_words.extend(vocabulary::readings(&Header::parse(last_line), kind.roles));
        }
        by_words.retain(|reading| !reading.role.is_uncertainty());
        readings.extend(by_words);
        readings
    }

    fn names_time_by_its_unit(&self) -> bool {
        let is_symbol = self
            .header
            .words
            .first()
            .is_some_and(|word| word == "t" || word == "τ");
        is_symbol && TimeUnit::in_header(&self.text).is_some()
    }

    /// A header that merely mentions a role must be borne out by its cells.
    fn is_borne_out<'a>(
        &self,
        Reading { role, fit }: Reading,
        mut cells: impl Iterator<Item = &'a str>,
        kind: &TableKind,
    ) -> bool {
        // "KCRV" over anything but ticks does not say which results count.
        if role == Role::Include && fit == Fit::Vague {
            return cells.all(|cell| cell.is_empty() || yes_or_no(cell).is_some());
        }

        // "Type" over A and B is the GUM's type of evaluation.
        let is_unsure_distribution = role == Role::Distribution && fit != Fit::Whole;
        if is_unsure_distribution && cells.all(|cell| ["", "A", "B"].contains(&cell)) {
            return self.evidence.is_empty();
        }

        if role == Role::Time || role == Role::Date {
            let is_time = |cell: &str| role == Role::Time && Duration::alone(cell).is_some();
            return self.evidence.is_empty()
                || self.evidence.is_date
                || cells.any(|cell| is_time(cell) || Moment::parse(cell).is_some());
        }

        if role.is_numeric() {
            self.bears_out_numbers(role, fit)
        } else {
            self.bears_out_names(role, fit, kind)
        }
    }

    fn bears_out_numbers(&self, role: Role, fit: Fit) -> bool {
        let evidence = &self.evidence;
        if role.is_value() && (!self.heading.is_result() || evidence.is_date) {
            return false;
        }
        if role == Role::CoverageFactor && self.heading.label == "K" {
            // Potassium, unless its numbers could be coverage factors.
            return evidence.is_empty() || evidence.distinct <= 3;
        }

        let is_one_word = self.header.words.len() == 1;
        let is_mistyped =
            fit == Fit::Whole && (!role.is_uncertainty() || is_one_word || evidence.filled < 2);
        evidence.is_empty() || evidence.is_numeric || is_mistyped
    }

    fn bears_out_names(&self, role: Role, fit: Fit, kind: &TableKind) -> bool {
        let evidence = &self.evidence;
        if evidence.is_text() {
            return true;
        }

        // "Sample 1" or "Bottle A" over numbers holds results, not names.
        let is_indexed = self.header.is_numbered
            || (self.heading.names_sample() && fit != Fit::Whole && !evidence.is_whole);
        let is_key = matches!(
            role,
            Role::Lab | Role::Item | Role::Measurand | Role::Bottle | Role::Buffer
        );
        if is_key && is_indexed && kind.may_be_side_by_side() {
            return false;
        }

        let is_result = vocabulary::has_word(&self.header.words, "value* result* mean *wert");
        let is_short_and_sure = fit != Fit::InPart && self.header.words.concat().len() < 13;
        evidence.is_empty() || (!is_result && (evidence.is_whole || is_short_and_sure))
    }
}
