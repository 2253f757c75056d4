//! Gives each column its role, from its header or else from its cells. What cannot be told stays undecided.

use std::collections::HashSet;

use super::layout::{Body, looks_numeric};
use super::vocabulary::{self, Fit};
use crate::study::role::Role::{self, *};
use crate::study::sheet::Column;
use crate::study::tables::{CELLS, COMPARED, INPUTS, TableKind};
use crate::table::header::{self, Header};
use crate::table::number;
use crate::table::scale::Scale;
use crate::table::unit::Unit;

struct Guess {
    header: Header,
    is_headed: bool,
    role: Option<Role>,
    fit: Fit,
    is_numeric: bool,
    is_empty: bool,
    /// Whole numbers, as laboratory codes and row counters are.
    is_whole: bool,
}

pub fn assign(body: &mut Body, kind: &TableKind) -> Vec<Column> {
    let mut guesses: Vec<Guess> = body
        .headers
        .iter()
        .enumerate()
        .map(|(column, text)| guess(text, body.rows.iter().map(|row| row[column].as_str()), kind))
        .collect();
    if guesses.iter().any(|guess| guess.is_headed) {
        settle_rivals(&mut guesses);
        settle_values(&mut guesses, kind, body);
        settle_uncertainties(&mut guesses, &body.headers);
        settle_names(&mut guesses, kind, body);
    } else {
        by_position(&mut guesses, kind, body);
        let listed: Vec<&str> = guesses.iter().filter_map(|guess| guess.role).map(Role::label).collect();
        body.notes.push(format!("The table has no header, so its columns were taken as: {}.", listed.join(", ")));
    }
    let lacks_sizes = kind.key == INPUTS.key
        && !guesses.iter().any(|guess| guess.role.is_some_and(|role| role.is_uncertainty() || role == HalfWidth));
    let leftover = |guess: &Guess| match guess {
        Guess { is_empty: true, .. } | Guess { is_numeric: false, .. } => Ignored,
        // A data frame's row numbers.
        Guess { is_headed: false, is_whole: true, .. } if std::ptr::eq(guess, &guesses[0]) => Ignored,
        _ if !guess.is_headed || lacks_sizes => Undecided,
        _ if kind.roles.contains(&Diagnostic) => Diagnostic,
        _ => Ignored,
    };
    let column = |(guess, header): (&Guess, &String)| {
        let role = guess.role.unwrap_or_else(|| leftover(guess));
        Column { header: header.clone(), role, unit: unit_in_header(header, role).ok().flatten() }
    };
    guesses.iter().zip(&body.headers).map(column).collect()
}

/// The unit that a header states. The error is a unit that the role does not take.
pub fn unit_in_header(text: &str, role: Role) -> Result<Option<Unit>, String> {
    const FOREIGN: [&str; 14] =
        ["f", "degf", "fahrenheit", "psi", "bar", "inhg", "mpa", "moll", "moll1", "mmoll", "moldm3", "nv", "kv", "kg"];
    let starts = text.char_indices().filter(|(_, c)| " (/[_,°º℃".contains(*c)).map(|(at, _)| at).take(20);
    for ending in starts.map(|at| &text[at..]) {
        if let Some(&unit) = role.units().iter().find(|unit| unit.is_written(ending)) {
            return Ok(Some(unit));
        }
        let is_foreign = FOREIGN.contains(&header::words(ending).concat().as_str())
            || ["/atm", "/ atm", "[atm]", "(M)", "/M", "(mM)", "/mM"].contains(&ending);
        if is_foreign && !role.units().is_empty() {
            return Err(ending.trim_matches([' ', '(', ')', '/', '[', ']']).into());
        }
    }
    Ok(None)
}

fn guess<'a>(text: &str, cells: impl Iterator<Item = &'a str>, kind: &TableKind) -> Guess {
    let cells: Vec<&str> = cells.filter(|cell| number::read_alone(cell) != Ok(None)).take(500).collect();
    let (header, is_empty) = (Header::parse(text), cells.is_empty());
    let is_numeric = 2 * cells.iter().filter(|cell| looks_numeric(cell)).count() >= cells.len().max(1);
    let is_whole = cells.iter().all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()));
    // A header that merely mentions a role must be borne out by its cells.
    let is_borne_out = |&(role, fit): &(Role, Fit)| match role {
        _ if is_empty => true,
        Distribution => fit == Fit::Whole || !cells.iter().all(|cell| ["A", "B"].contains(cell)),
        _ if role.is_numeric() => {
            is_numeric || (fit == Fit::Whole && (!role.is_uncertainty() || header.words.len() == 1 || cells.len() < 2))
        }
        _ => {
            !is_numeric
                || is_whole
                || (fit != Fit::InPart && header.words.concat().len() < 13 && !header.words.concat().ends_with("wert"))
        }
    };
    let (role, fit) = vocabulary::readings(&header, kind.roles).into_iter().find(is_borne_out).unzip();
    Guess { header, is_headed: !text.is_empty(), role, fit: fit.unwrap_or(Fit::Vague), is_numeric, is_empty, is_whole }
}

/// Where two columns claim one role, the surer header wins. Equals are left for the user to settle.
fn settle_rivals(guesses: &mut [Guess]) {
    let claim = |guess: &Guess| {
        (
            !guess.is_empty,
            guess.role.is_some_and(Role::is_numeric) == guess.is_numeric || guess.is_whole,
            guess.fit,
            !guess.header.is_numbered,
        )
    };
    for column in columns_where(guesses, |guess| {
        guess
            .role
            .is_some_and(|role| !role.is_uncertainty() && (!role.is_value() || !guess.is_numeric && !guess.is_empty))
    }) {
        if guesses.iter().any(|other| other.role == guesses[column].role && claim(other) > claim(&guesses[column])) {
            guesses[column].role = None;
        }
    }
    if !guesses.iter().any(|guess| guess.role.is_some_and(Role::is_value)) {
        guesses.iter_mut().filter(|guess| guess.role == Some(Corrected)).for_each(|guess| guess.role = Some(Value));
    }
}

fn columns_where(guesses: &[Guess], fits: impl Fn(&Guess) -> bool) -> Vec<usize> {
    (0..guesses.len()).filter(|&column| fits(&guesses[column])).collect()
}

/// Whether `uncertainty` is headed `u(X)` and `other` is headed X.
fn belongs_to(uncertainty: &Guess, other: &Guess) -> bool {
    let (owner, name) = (header::words(&uncertainty.header.qualifier), header::words(&other.header.name));
    uncertainty.role.is_some_and(Role::is_uncertainty) && !name.is_empty() && owner.starts_with(&name)
}

fn settle_values(guesses: &mut [Guess], kind: &TableKind, body: &mut Body) {
    if !kind.roles.contains(&Value) || guesses.iter().any(|guess| guess.role == Some(PotentialDifference)) {
        return;
    }
    let is_counted = |guess: &Guess| {
        guess.header.is_numbered || (guess.is_headed && guess.header.name.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let stem = |guess: &Guess| if guess.header.is_numbered { guess.header.words.clone() } else { Vec::new() };
    let may_be_value = |guess: &Guess| {
        guess.role.is_none_or(|role| matches!(role, Value | Item | Measurand | Bottle))
            && (guess.is_numeric || guess.is_empty)
    };
    let counted = columns_where(guesses, |guess| is_counted(guess) && may_be_value(guess));
    let replicates: Vec<usize> =
        counted.iter().copied().filter(|&column| stem(&guesses[column]) == stem(&guesses[counted[0]])).collect();
    if kind.has_replicates && replicates.len() > 1 {
        let first = stem(&guesses[replicates[0]]).concat();
        let stems_agree = |words: &[String]| words.concat().starts_with(&first) || first.starts_with(&words.concat());
        for (column, guess) in guesses.iter_mut().enumerate() {
            if replicates.contains(&column) {
                guess.role = Some(Value);
            } else if guess.role == Some(Value)
                || (counted.contains(&column) && guess.role.is_none() && stems_agree(&guess.header.words))
            {
                guess.role = Some(if vocabulary::is_mean(&guess.header) { Ignored } else { Undecided });
            }
        }
        return;
    }
    let values = columns_where(guesses, |guess| guess.role.is_some_and(Role::is_value));
    let mut candidates = if values.is_empty() {
        columns_where(guesses, |guess| guess.role.is_none() && guess.is_numeric && guess.is_headed)
    } else {
        values.clone()
    };
    let has_uncertainty = |column: usize| guesses.iter().any(|other| belongs_to(other, &guesses[column]));
    for prefers in
        [&has_uncertainty as &dyn Fn(usize) -> bool, &|column| guesses[column].is_numeric && !guesses[column].is_whole]
    {
        if candidates.iter().any(|&column| prefers(column)) {
            candidates.retain(|&column| prefers(column));
        }
    }
    let are_replicates = kind.has_replicates
        && !values.is_empty()
        && candidates.iter().all(|&column| body.headers[column] == body.headers[candidates[0]]);
    for &column in &values {
        guesses[column].role = guesses[column].role.filter(|_| candidates.contains(&column));
    }
    match candidates[..] {
        [only] if values.is_empty() => {
            guesses[only].role = Some(vocabulary::value_role(&guesses[only].header));
            body.notes
                .push(format!("The column “{}” was taken as the value, because no other can be.", body.headers[only]));
        }
        [_, _, ..] if !are_replicates => candidates.iter().for_each(|&column| guesses[column].role = Some(Undecided)),
        _ => {}
    }
}

fn settle_uncertainties(guesses: &mut [Guess], headers: &[String]) {
    let is_value = |guess: &Guess| guess.role.is_some_and(Role::is_value);
    for column in columns_where(guesses, |guess| guess.role.is_some_and(Role::is_uncertainty)) {
        let this = &guesses[column];
        let owner = guesses.iter().find(|other| belongs_to(this, other));
        let is_plain = |other: usize| {
            let guess = &guesses[other];
            let is_of_value = ["", "x", "xi"].contains(&header::words(&guess.header.qualifier).concat().as_str())
                || guesses.iter().any(|value| belongs_to(guess, value) && is_value(value));
            guess.role.is_some_and(Role::is_uncertainty)
                && is_of_value
                && Scale::of(&headers[other], "") == Scale::Absolute
        };
        let is_rival = |other: usize| {
            is_plain(other) && (guesses[other].role == this.role || !this.header.qualifier.contains('%'))
        };
        if (!is_plain(column) && (0..guesses.len()).any(is_rival))
            || owner.is_some_and(|owner| !is_value(owner) && owner.role != Some(Undecided) && owner.is_numeric)
        {
            guesses[column].role = None;
        }
    }
    let has = |role: Role| guesses.iter().any(|guess| guess.role == Some(role));
    let (has_k, has_both) = (has(CoverageFactor), has(Standard) && has(Expanded));
    let names: Vec<&String> =
        headers.iter().filter(|header| header.chars().filter(|c| c.is_alphabetic()).count() > 2).collect();
    let all_capitals =
        !names.is_empty() && !headers.iter().any(|header| header.replace("pH", "").contains(char::is_lowercase));
    for guess in guesses.iter_mut().filter(|guess| guess.header.coverage_factor.is_none()) {
        let is_letter = vocabulary::letter_u(&guess.header).is_some()
            && guess.header.words.len() == 1
            && !guess.header.is_numbered
            && !has_both;
        guess.role = match guess.role {
            Some(Expanded) if is_letter && all_capitals => Some(UndecidedUncertainty),
            Some(Standard) if is_letter && has_k => Some(UndecidedUncertainty),
            Some(ValueWithExpanded) if all_capitals => Some(Value),
            role => role,
        };
    }
}

/// Finds the column of names if no header says so, and lets the first of two such headers win.
fn settle_names(guesses: &mut [Guess], kind: &TableKind, body: &mut Body) {
    let naming = kind.template[0];
    for role in [naming, Measurand] {
        let named = columns_where(guesses, |guess| guess.role == Some(role) && !guess.is_empty);
        named.iter().skip(1).filter(|_| role == naming).for_each(|&column| guesses[column].role = Some(Ignored));
        // "Sample 1, 2, 3" within each laboratory may count replicates.
        named.iter().filter(|_| role == Measurand).for_each(|&column| {
            guesses[column].role = Some(if guesses[column].is_whole { Undecided } else { Measurand })
        });
    }
    if guesses.iter().all(|guess| guess.role != Some(naming)) {
        let is_free = |guess: &Guess| guess.role.is_none() && !guess.is_empty;
        let first_counts = Some(0).filter(|_| is_free(&guesses[0]) && guesses[0].is_whole);
        if let Some(column) = guesses.iter().position(|guess| is_free(guess) && !guess.is_numeric).or(first_counts) {
            guesses[column].role = Some(naming);
            body.notes.push(format!(
                "Column {} was taken as “{}”, because no header says so.",
                column + 1,
                naming.label()
            ));
        }
    }
}

fn by_position(guesses: &mut Vec<Guess>, kind: &TableKind, body: &mut Body) {
    let roles = match kind.template {
        _ if kind.key == INPUTS.key => vec![
            Name,
            Value,
            if guesses.get(2).is_some_and(|third| third.is_numeric) { UndecidedUncertainty } else { Distribution },
        ],
        template if kind.key == CELLS.key || !kind.roles.contains(&Value) => template.to_vec(),
        template => {
            let has_codes = guesses[0].is_whole && guesses.get(1).is_some_and(|next| next.is_numeric && !next.is_whole);
            let named = usize::from(guesses.len() > 1 && (!guesses[0].is_numeric || has_codes));
            // Whole numbers after names that repeat are temperatures. Otherwise the order is the Consensus Builder's.
            let names_repeat = body.rows.iter().map(|row| &row[0]).collect::<HashSet<_>>().len() < body.rows.len();
            let has_temperatures =
                named == 1 && names_repeat && guesses.len() > 2 && guesses[1].is_whole && !guesses[2].is_whole;
            let numbers: &[Role] = match template {
                [Item, ..] => &[Value; 50],
                _ if template == COMPARED.template => &[Value, Standard, Dof],
                _ => &[Value, UndecidedUncertainty],
            };
            [&template[..named], &[Temperature][..usize::from(has_temperatures)], numbers].concat()
        }
    };
    let first_value = roles.iter().position(|&role| role == Value);
    for (column, (guess, role)) in guesses.iter_mut().zip(roles).enumerate() {
        guess.role = Some(role).filter(|role| guess.is_numeric || !role.is_numeric() || Some(column) == first_value);
    }
    // The Consensus Builder excludes a result by a minus sign before its label.
    if kind.template == COMPARED.template
        && guesses[0].role == Some(Lab)
        && body.rows.iter().any(|row| row[0].starts_with('-'))
    {
        for row in &mut body.rows {
            row.push(if row[0].starts_with('-') { "no" } else { "" }.into());
            row[0] = row[0].trim_start_matches('-').into();
        }
        body.headers.push(Include.label().into());
        guesses.push(guess(Include.label(), [].into_iter(), kind));
    }
}
