//! Gives each measurand the columns that go with its results: uncertainties, coverage factors and
//! the like.

use std::collections::HashMap;

use super::draft::Draft;
use super::guess::Guess;
use super::owners::{self, MOST_SEARCHED, has_all};
use super::set::Set;
use crate::layout::heading::Statistic;
use crate::layout::kind::Subject;
use crate::layout::role::Role;
use crate::layout::size::{is_divided_by_k, multiple_of_sigma};
use crate::layout::vocabulary;
use crate::table::header::{Header, words};
use crate::table::scale::Scale;

pub fn settle(draft: &mut Draft, sets: &[Set]) {
    take_spread_as_uncertainty(draft);
    question_uranium(draft, sets);
    pass_over_those_of_others(draft, sets);

    if sets.iter().any(|set| !set.name.is_empty()) {
        owners::attach(draft, sets);
    }
    pass_over_second_forms(draft, sets);
    question_letters(draft);
}

/// A comparison needs an uncertainty. If its only one is called σ, it is standard; "error" or "SD"
/// may be either.
fn take_spread_as_uncertainty(draft: &mut Draft) {
    if draft.kind.subject != Subject::Comparison || draft.has_uncertainty() {
        return;
    }

    for guess in &mut draft.guesses {
        let is_spread = guess.role.is_none() && guess.heading.statistic == Statistic::Spread;
        if !is_spread || !guess.evidence.is_numeric {
            continue;
        }

        if vocabulary::has_word(&guess.header.words, "σ sigma varian*") {
            guess.role = Some(Role::Standard);
        } else {
            guess.role = Some(Role::UndecidedUncertainty);
        }
    }
}

/// One "U" among the symbols of elements may be one of them.
fn question_uranium(draft: &mut Draft, sets: &[Set]) {
    let symbols = sets.iter().filter(|set| {
        set.label.len() == 2 && set.label.starts_with(|c: char| c.is_ascii_uppercase())
    });
    let uncertainties = draft.columns_where(Guess::is_uncertainty);

    if let [only] = uncertainties[..]
        && symbols.count() > 1
        && draft.guesses[only].header.name == "U"
        && draft.guesses[only].header.coverage_factor.is_none()
    {
        draft.guesses[only].role = Some(Role::Undecided);
    }
}

/// `u(X)` belongs to X, and is of no use if X is no result.
fn pass_over_those_of_others(draft: &mut Draft, sets: &[Set]) {
    let others: Vec<Vec<String>> = draft
        .guesses
        .iter()
        .filter(|guess| holds_other_quantity(guess))
        .take(MOST_SEARCHED)
        .map(|guess| words(&guess.text))
        .collect();
    let results: Vec<Vec<String>> = sets
        .iter()
        .take(MOST_SEARCHED)
        .map(|set| set.header_words(draft))
        .collect();

    let foreign = draft.columns_where(|guess| {
        if !guess.is_uncertainty() || guess.heading.is_generic() {
            return false;
        }

        let owner = guess.heading.telling_words();
        let is_of_other = others.iter().any(|header| has_all(header, &owner));
        let is_of_reference = vocabulary::has_word(&owner, vocabulary::GIVEN);
        let is_of_result = results.iter().any(|header| has_all(header, &owner));
        (is_of_other || is_of_reference) && !is_of_result
    });
    draft.pass_over(&foreign);
}

/// Numbers that are no results, and that an uncertainty could be of.
fn holds_other_quantity(guess: &Guess) -> bool {
    let is_quantity = match guess.heading.statistic {
        Statistic::Plain | Statistic::Given | Statistic::Aside => true,
        Statistic::Replicate | Statistic::Mean | Statistic::Companion(_) | Statistic::Spread => {
            false
        }
    };
    let is_taken =
        guess.is_value() || guess.is_uncertainty() || guess.role == Some(Role::Undecided);
    guess.evidence.is_numeric && is_quantity && !is_taken
}

/// Beside a plain uncertainty, one that is relative or of something unknown is of no use.
fn pass_over_second_forms(draft: &mut Draft, sets: &[Set]) {
    let labels: HashMap<&str, Vec<String>> = sets
        .iter()
        .map(|set| (set.name.as_str(), set.header_words(draft)))
        .collect();

    let (plain, mut second): (Vec<usize>, Vec<usize>) = draft
        .columns_where(Guess::is_uncertainty)
        .into_iter()
        .partition(|&column| is_plain(&draft.guesses[column], &labels));

    let mut plain_by_measurand: HashMap<&str, Vec<&Guess>> = HashMap::new();
    for column in plain {
        let guess = &draft.guesses[column];
        plain_by_measurand
            .entry(&guess.measurand)
            .or_default()
            .push(guess);
    }

    second.retain(|&column| {
        let guess = &draft.guesses[column];
        let Some(rivals) = plain_by_measurand.get(guess.measurand.as_str()) else {
            return false;
        };

        // "u" beside "U (%)" tells the coverage factor.
        !guess.header.qualifier.contains('%') || rivals.iter().any(|rival| rival.role == guess.role)
    });
    draft.pass_over(&second);
}

/// Absolute, and of its measurand's value. `labels` has the words of each measurand's header.
fn is_plain(uncertainty: &Guess, labels: &HashMap<&str, Vec<String>>) -> bool {
    let owner = uncertainty.heading.telling_words();
    let label = labels.get(uncertainty.measurand.as_str());
    let is_of_value =
        uncertainty.heading.is_generic() || label.is_some_and(|label| has_all(label, &owner));
    is_of_value && Scale::of(&uncertainty.text, "") == Scale::Absolute
}

/// The case of a lone "u" or "U" tells nothing in a header of capitals, or beside a column of
/// coverage factors.
fn question_letters(draft: &mut Draft) {
    let has_k = draft.has_role(Role::CoverageFactor);
    let has_both = draft.has_role(Role::Standard) && draft.has_role(Role::Expanded);
    let are_capitals = are_in_capitals(&draft.frame.headers);

    for guess in &mut draft.guesses {
        if guess.header.coverage_factor.is_some() || multiple_of_sigma(&guess.text).is_some() {
            continue;
        }

        let is_letter = is_lone_letter(guess) && !has_both;
        guess.role = match guess.role {
            Some(Role::Expanded) if is_letter && are_capitals => Some(Role::UndecidedUncertainty),
            Some(Role::Standard) if is_letter && has_k => Some(Role::UndecidedUncertainty),
            Some(Role::ValueWithExpanded) if are_capitals => Some(Role::Value),
            role => role,
        };
    }
}

/// It takes a whole word or "PH" to tell, and "pH" is written so even among capitals.
fn are_in_capitals(headers: &[String]) -> bool {
    let has_word = headers
        .iter()
        .any(|header| header == "PH" || header.matches(char::is_alphabetic).count() > 2);
    let has_lower_case = headers
        .iter()
        .any(|header| header.replace("pH", "").contains(char::is_lowercase));
    has_word && !has_lower_case
}

fn is_lone_letter(guess: &Guess) -> bool {
    let label = words(&guess.heading.label);
    let mut own = Header::parse(&guess.text.replace('\n', " "));
    own.words.retain(|word| !label.contains(word));

    let is_level = own.name.ends_with("95") || is_divided_by_k(&guess.text);
    matches!(&own.words[..], [word] if vocabulary::is_in(vocabulary::LETTERS, word)) && !is_level
}
