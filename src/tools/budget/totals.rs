//! Tells a budget's totals, and the working below them, from its sources. A total is known by its
//! name, or by being the root sum of squares of the rows above it.

use crate::layout::role::Role;
use crate::layout::vocabulary::{has_word, is_in};
use crate::study::reading::{Read, Row, Rows};
use crate::table::header::words;
use crate::table::number::Number;

/// Any one of these makes a row that adds up a total. Alone, they may name a source too.
const TOTAL_WORDS: &str = "uc rss sum soma suma somme summe gesamt* *total totale overall combin* \
    kombiniert* composee";

/// A name of only these is working.
const WORKING_WORDS: &str = "k u uc veff ν νeff dof coverage factor fator facteur de of for \
    cobertura abrangencia elargissement erweiterungsfaktor effective degrees freedom confidence \
    level expanded relative uncertainty 2 95";

/// The columns in which a total's number may stand.
const SIZES: [Role; 5] = [
    Role::Contribution,
    Role::Standard,
    Role::HalfWidth,
    Role::Expanded,
    Role::Value,
];

/// Of a total: what the rounding of the rows above it may add to its own.
const ROUNDING: f64 = 0.02;

pub struct Totals {
    /// Of the sources so far.
    contributions: Vec<f64>,
    /// How many of them came before the last total.
    before_total: Option<usize>,
    /// Whether the table gives its sources distributions, divisors or sensitivities.
    describes_sources: bool,
    last_named_total: Option<usize>,
    /// The estimate that stands beside a total, as in the last row of EA-4/02's budgets.
    pub result: Option<f64>,
}

impl Totals {
    pub fn new(rows: &Rows) -> Self {
        let named = rows
            .iter()
            .filter(|row| has_word(&name_words(row), TOTAL_WORDS));

        Self {
            contributions: Vec::new(),
            before_total: None,
            describes_sources: rows.iter().filter(is_described).count() > 1,
            last_named_total: named.map(|row| row.index).last(),
            result: None,
        }
    }

    /// For each row in turn. One that is not a source is noted.
    pub fn is_source(&mut self, row: &Row) -> Read<bool> {
        if row.text(Role::Include).is_some() {
            return Ok(row.is_included());
        }
        if row.is_total(Role::Name) || row.is_total(Role::Component) {
            self.note_total(row);
            return Ok(false);
        }

        let words = name_words(row);
        let stands_apart = self.describes_sources && !is_described(row);
        if self.adds_up(row) {
            if stands_apart || has_word(&words, TOTAL_WORDS) {
                self.note_total(row);
                return Ok(pass_over(row, "is the total of the rows above it"));
            }
            if !is_described(row) {
                return ask(row, "it equals the rows above it in quadrature");
            }
        }

        if self.before_total.is_none() || is_described(row) {
            return Ok(true);
        }
        if stands_apart || words.iter().all(|word| is_in(WORKING_WORDS, word)) {
            return Ok(pass_over(row, "follows a total"));
        }
        if self.last_named_total > Some(row.index) {
            return Ok(true);
        }
        ask(row, "it follows a total")
    }

    pub fn add(&mut self, contribution: f64) {
        self.contributions.push(contribution);
    }

    fn note_total(&mut self, row: &Row) {
        self.before_total = Some(self.contributions.len());

        let is_complete = number(row, Role::Standard)
            .or(number(row, Role::Contribution))
            .is_some();
        self.result = number(row, Role::Value)
            .filter(|_| is_complete)
            .map(|own| own.value);
    }

    /// To all the rows above it, or to those since the last total.
    fn adds_up(&self, row: &Row) -> bool {
        let Some(stated) = SIZES.into_iter().find_map(|role| number(row, role)) else {
            return false;
        };

        let since_total = &self.contributions[self.before_total.unwrap_or(0)..];
        [&self.contributions[..], since_total]
            .into_iter()
            .any(|parts| {
                let total = parts.iter().map(|part| part * part).sum::<f64>().sqrt();
                let margin = 0.5 * stated.last_place + ROUNDING * total;
                parts.len() > 1 && stated.value > 0.0 && (stated.value - total).abs() <= margin
            })
    }
}

fn is_described(row: &Row) -> bool {
    let roles = [Role::Distribution, Role::Divisor, Role::Sensitivity];
    roles.into_iter().any(|role| !row.is_missing(role))
}

fn name_words(row: &Row) -> Vec<String> {
    let names = [Role::Name, Role::Component].map(|role| row.text(role).unwrap_or_default());
    words(&names.join(" "))
}

/// None also for a cell that is no number, which is pointed out if its row is a source.
fn number(row: &Row, role: Role) -> Option<Number> {
    let column = row.column(role)?;
    row.rows.reader.attempt(|| row.parsed(column)).ok()?
}

fn pass_over(row: &Row, reason: &str) -> bool {
    row.rows.reader.remark(format!(
        "In the inputs, {} {reason}, and was passed over.",
        row.name()
    ));
    false
}

fn ask(row: &Row, reason: &str) -> Read<bool> {
    let answers = vec![
        row.fill(
            "It is a total, or working: leave it out",
            Role::Include,
            "no",
        ),
        row.fill("It is a source", Role::Include, "yes"),
    ];
    let column = row.column(Role::Name).unwrap_or(0);
    Err(row.ask(column, &format!("{reason}. Is it a source?"), answers))
}
