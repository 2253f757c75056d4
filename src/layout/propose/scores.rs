//! Proposes the layout of earlier scores. Rounds or measurands that stand side by side are stacked,
//! so that the sheet always has a row for each score.

use super::score_headers::{
    OTHER_NUMBERS, SCORES, begins_with_year, has_year, is_headed_score, is_primed, label, names_in,
    names_measurand,
};
use crate::layout::evidence::{Evidence, is_year};
use crate::layout::frame::Frame;
use crate::layout::kind::TableKind;
use crate::layout::role::Role;
use crate::layout::sheet::{Column, Sheet};
use crate::layout::units;
use crate::layout::vocabulary::{self, MEANS, has_word, is_in};
use crate::table::header::{Header, words};
use crate::table::number;
use crate::table::wording::{listed, quoted};

struct Draft {
    frame: Frame,
    evidence: Vec<Evidence>,
    roles: Vec<Role>,
}

pub fn sheet(mut frame: Frame, kind: &TableKind) -> Sheet {
    take_years_for_header(&mut frame);
    let columns = 0..frame.headers.len();
    let mut draft = Draft {
        evidence: Vec::from_iter(columns.map(|column| Evidence::of(frame.cells(column)))),
        roles: vec![Role::Ignored; frame.headers.len()],
        frame,
    };

    if draft.frame.headers.iter().all(String::is_empty) {
        draft.settle_by_cells();
        return draft.into_sheet();
    }

    draft.settle_by_words(kind);
    draft.join_year_and_round();
    match draft.score_columns()[..] {
        [] => {}
        [only] if !draft.names_its_round(only) => draft.take_scores(only),
        ref several => draft.stack(several),
    }
    draft.into_sheet()
}

impl Draft {
    /// Laboratory, round, measurand and z′, as far as there are columns for them.
    fn settle_by_cells(&mut self) {
        let [_, between @ .., _] = &self.evidence[..] else {
            return self.roles.fill(Role::Undecided);
        };
        let are_names = between.iter().all(|own| !own.is_numeric || own.is_whole);

        self.roles = match between.len() {
            1 if are_names => vec![Role::Lab, Role::Round, Role::Score],
            2 if are_names => vec![Role::Lab, Role::Round, Role::Measurand, Role::Score],
            _ => vec![Role::Undecided; self.roles.len()],
        };
        self.roles[0] = Role::Lab;
    }

    fn settle_by_words(&mut self, kind: &TableKind) {
        // "Round" goes before "Date", and a name before a code that stands after it.
        let mut claims = Vec::new();
        for (column, text) in self.frame.headers.iter().enumerate() {
            let header = Header::parse(text);
            if let Some(reading) = vocabulary::readings(&header, kind.roles).first()
                && reading.role != Role::Score
                && !self.holds_scores(column, reading.role)
            {
                claims.push((*reading, column));
            }
        }
        claims.sort_by_key(|(reading, _)| std::cmp::Reverse(reading.fit));

        for (reading, column) in claims {
            if !self.roles.contains(&reading.role) {
                self.roles[column] = reading.role;
            }
        }

        let can_name_labs = !self.evidence[0].is_numeric || self.evidence[0].is_whole;
        if !self.roles.contains(&Role::Lab) && self.roles[0] == Role::Ignored && can_name_labs {
            self.roles[0] = Role::Lab;
        }
    }

    /// A year and a round's number within it name the round together.
    fn join_year_and_round(&mut self) {
        let Some(round) = self.roles.iter().position(|&role| role == Role::Round) else {
            return;
        };
        let Some(year) = (0..self.roles.len()).find(|&column| self.holds_years(column)) else {
            return;
        };
        if self.frame.cells(round).any(has_year) {
            return;
        }

        let rows = self.frame.rows.iter();
        let names = Vec::from_iter(rows.map(|row| match row[round].as_str() {
            "" => String::new(),
            name => format!("{} {name}", row[year]),
        }));
        self.evidence
            .push(Evidence::of(names.iter().map(String::as_str)));
        self.frame.add_column("Year and round", names);

        self.roles[round] = Role::Ignored;
        self.roles.push(Role::Round);
    }

    fn holds_years(&self, column: usize) -> bool {
        self.roles[column] == Role::Ignored
            && !self.evidence[column].is_empty()
            && self.frame.cells(column).all(is_year)
    }

    /// "Round 3" or "Sample A" over numbers heads scores, and not names.
    fn holds_scores(&self, column: usize, role: Role) -> bool {
        let evidence = &self.evidence[column];
        let words = words(&self.frame.headers[column]);
        let is_numbered = words.iter().any(|word| word.contains(char::is_numeric));

        let has_years = self.frame.cells(column).any(has_year);
        let has_decimals =
            evidence.is_numeric && !evidence.is_whole && !has_years && words.len() > 1;
        has_word(&words, SCORES) || is_numbered || (has_decimals && !role.is_numeric())
    }

    /// Those headed z′, else those headed z or "score", else all whose numbers could be scores.
    fn score_columns(&self) -> Vec<usize> {
        let mut free = Vec::from_iter(0..self.roles.len());
        free.retain(|&column| self.roles[column] == Role::Ignored && self.may_be_score(column));

        for is_wanted in [is_primed, is_headed_score] {
            let mut headed = free.clone();
            headed.retain(|&column| is_wanted(&self.frame.headers[column]));
            if !headed.is_empty() {
                return headed;
            }
        }

        free.retain(|&column| self.evidence[column].is_numeric);
        free
    }

    fn may_be_score(&self, column: usize) -> bool {
        let evidence = &self.evidence[column];
        let words = words(&self.frame.headers[column]);
        let is_lone_symbol = words.len() == 1 && words[0].len() < 3;

        // The D of "Sample D" is no difference.
        let is_other = words.iter().any(|word| {
            (is_in(OTHER_NUMBERS, word) && (is_lone_symbol || word.len() > 1)) || is_in(MEANS, word)
        });
        let is_expanded_u = words.first().is_some_and(|word| word == "u");
        let names_rounds =
            vocabulary::may_name(&self.frame.headers[column], Role::Round) && words.len() == 1;
        let is_counter = (evidence.is_counter || names_rounds) && !has_word(&words, SCORES);

        (evidence.is_numeric || evidence.is_empty()) && !is_other && !is_expanded_u && !is_counter
    }

    /// A scheme may have judged some rounds by z and the others by z′.
    fn take_scores(&mut self, column: usize) {
        self.roles[column] = Role::Score;

        let mut others = (0..self.roles.len()).filter(|&other| other != column);
        let Some(z) = others.find(|&other| words(&self.frame.headers[other]) == ["z"]) else {
            return;
        };

        let mut has_filled = false;
        for row in &mut self.frame.rows {
            if number::is_missing(&row[column]) && !number::is_missing(&row[z]) {
                row[column] = row[z].clone();
                has_filled = true;
            }
        }
        if has_filled {
            self.frame
                .add_note("Where an earlier score has no z′, its z was taken.");
        }
    }

    /// "z′ 2025", in a table that has no column of rounds.
    fn names_its_round(&self, column: usize) -> bool {
        !self.roles.contains(&Role::Round)
            && label(&self.frame.headers[column]).contains(char::is_numeric)
    }

    /// The headers name what no column does: rounds, measurands or laboratories. Under two rows of
    /// headers the upper one names the round.
    fn stack(&mut self, scores: &[usize]) {
        let mut kept = Vec::from_iter(0..self.roles.len());
        kept.retain(|column| !scores.contains(column));

        let added = self.roles_of_headers(scores);
        let mut headers = Vec::from_iter(kept.iter().map(|&own| self.frame.headers[own].clone()));
        headers.extend(added.iter().map(|role| role.label().to_owned()));
        headers.push(Role::Score.label().into());

        let mut rows = Vec::new();
        for &score in scores {
            let names = names_in(&self.frame.headers[score], added.len());
            for row in self.frame.rows.iter().filter(|row| !row[score].is_empty()) {
                let own = kept.iter().map(|&column| row[column].clone());
                rows.push(Vec::from_iter(
                    own.chain(names.clone()).chain([row[score].clone()]),
                ));
            }
        }

        let stacked = listed(scores.iter().map(|&own| quoted(&self.frame.headers[own])));
        let note = format!(
            "The columns {stacked} were read as scores, each of one {}, and stacked.",
            listed(added.iter().map(|role| role.in_sentence()))
        );
        self.frame = self.frame.rearranged(headers, rows, &note);

        // A difference belongs to one score, and not to all of its row.
        let shared = kept.iter().map(|&column| match self.roles[column] {
            Role::Difference => Role::Ignored,
            role => role,
        });
        self.roles = shared.chain(added).chain([Role::Score]).collect();
    }

    fn roles_of_headers(&self, scores: &[usize]) -> Vec<Role> {
        let labels = Vec::from_iter(scores.iter().map(|&own| label(&self.frame.headers[own])));
        let name_samples = labels.iter().all(|label| names_measurand(label));

        let has_rounds = self.roles.contains(&Role::Round);

        if has_rounds && !self.roles.contains(&Role::Lab) {
            vec![Role::Lab]
        } else if has_rounds {
            vec![Role::Measurand]
        } else if labels.iter().all(|label| label.contains('\n')) {
            vec![Role::Round, Role::Measurand]
        } else if name_samples {
            vec![Role::Measurand]
        } else {
            vec![Role::Round]
        }
    }

    fn into_sheet(self) -> Sheet {
        let mut columns = Vec::new();
        for (header, role) in self.frame.headers.iter().zip(self.roles) {
            let mut column = Column::new(header, role);
            column.unit = units::in_header(&column.header, role).ok().flatten();
            columns.push(column);
        }

        self.frame.into_sheet(columns)
    }
}

/// The search for a header passes over a row of numbers, but no score is 2024.
fn take_years_for_header(frame: &mut Frame) {
    let is_headless = frame.headers.iter().all(String::is_empty);
    let has_years = frame.rows.first().is_some_and(|row| {
        let years = row.iter().filter(|cell| begins_with_year(cell)).count();
        years > 0 && years + 1 == row.len()
    });

    if is_headless && has_years {
        frame.headers = frame.rows.remove(0);
        frame.lines = frame.lines.iter().skip(1).copied().collect();
    }
}
