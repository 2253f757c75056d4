//! The table of earlier scores.

use std::collections::{HashMap, HashSet};

use super::order;
use crate::layout::role::Role;
use crate::study::reading::{Range, Read, Reader, Row, Rows, gather, listed, quoted};
use crate::table::single_spaced;
use crate::tools::round::measurands;
use crate::tools::score::description::HISTORY;
use crate::tools::score::fields::ROUNDS_AS_LISTED;
use crate::tools::score::participants::Roster;

/// The round of a table that names none.
pub const UNNAMED_ROUND: &str = "Earlier round";
const MOST_ROUNDS: usize = 1000;

#[derive(Default)]
pub struct Earlier {
    /// The earliest first.
    pub rounds: Vec<String>,
    pub scores: Vec<Recorded>,
}

#[derive(Clone)]
pub struct Recorded {
    /// As this round's results spell it.
    pub lab: String,
    pub round: String,
    pub measurand: String,
    pub z_prime: f64,
    pub difference: Option<f64>,
}

struct Gatherer {
    present_names: HashMap<String, String>,
    seen: HashSet<[String; 3]>,
    scores: Vec<Recorded>,
}

/// Empty if the table is blank.
pub fn read(reader: &Reader) -> Read<Earlier> {
    let Some(rows) = Rows::of(reader, &HISTORY)? else {
        return Ok(Earlier::default());
    };
    rows.require(&[&[Role::Lab], &[Role::Score]])?;

    let mut gatherer = Gatherer {
        present_names: Roster::of(reader.study).present_names(),
        seen: HashSet::new(),
        scores: Vec::new(),
    };
    gather(rows.iter().map(|row| gatherer.add(&row)))?;
    let scores = gatherer.scores;
    if scores.is_empty() {
        reader.warn("The table of earlier scores holds no z′.");
    }

    let distinct: HashSet<&String> = scores.iter().map(|score| &score.round).collect();
    if distinct.len() > MOST_ROUNDS {
        return Err(reader.refuse(
            "Earlier scores: there may be 1000 rounds at most. Check the column that names them.",
        ));
    }

    let appearances = scores.iter().map(|own| order::Appearance {
        lab: &own.lab,
        round: &own.round,
    });
    let mut rounds = order::as_listed(appearances);
    if rounds.len() > 1 {
        if !reader.flag(&ROUNDS_AS_LISTED) {
            order::sort_by_numbers(&mut rounds);
        }
        reader.remark(format!(
            "The earlier rounds, in order: {}.",
            listed(&rounds)
        ));
    }
    Ok(Earlier { rounds, scores })
}

impl Gatherer {
    fn add(&mut self, row: &Row) -> Read<()> {
        let z_prime = row.number(Role::Score, Range::Between(-1e100, 1e100));
        let difference = row.number(Role::Difference, Range::Any);
        let named = row.laboratory()?;

        let Some(z_prime) = z_prime? else {
            return Ok(());
        };
        let name = match named {
            Some(named) if !named.is_reference && row.text(Role::Lab).is_some() => named.name,
            _ if row.text(Role::Lab).is_some() => return Ok(()),
            _ => return Err(row.lacks(Role::Lab, "this score has no laboratory.")),
        };

        let score = Recorded {
            lab: self.present_names.get(&name).cloned().unwrap_or(name),
            round: round_of(row)?,
            measurand: measurands::of_row(row)?,
            z_prime,
            difference: difference?,
        };

        let key = [&score.lab, &score.round, &score.measurand].map(String::clone);
        if !self.seen.insert(key) {
            let reason = format!(
                "this laboratory already has a score{} in {}. Name each score's round and \
                 measurand, or delete one.",
                measurands::for_name(&score.measurand),
                quoted(&score.round)
            );
            return Err(row.object(Role::Score, &reason));
        }

        self.scores.push(score);
        Ok(())
    }
}

fn round_of(row: &Row) -> Read<String> {
    if !row.rows.is_used(Role::Round) {
        return Ok(UNNAMED_ROUND.into());
    }
    let Some(round) = row.text(Role::Round).map(single_spaced) else {
        return Err(row.lacks(Role::Round, "this score has no round."));
    };

    if round == single_spaced(row.rows.reader.study.title.trim()) {
        let reason = format!(
            "{} is this round's own name, so its scores would count twice. Rename this round, or \
             delete those rows.",
            quoted(&round)
        );
        let column = row.column(Role::Round).unwrap_or(0);
        return Err(row.rows.refuse_column(column, &reason));
    }
    Ok(round)
}
