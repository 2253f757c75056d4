//! The table of results, by measurand and laboratory.

use indexmap::IndexSet;

use super::advice;
use super::contents::{Round, Submission};
use crate::layout::role::Role;
use crate::study::reading::{Named, Observation, Read, Reader, Row, Rows};
use crate::table::header::folded;
use crate::table::single_spaced;
use crate::tools::round::measurands;
use crate::tools::round::samples::MOST_MEASURANDS;
use crate::tools::score::description::SCORED;

struct Gatherer {
    /// What a row that names no measurand is for. None where it must name one.
    only_name: Option<String>,
    round: Round,
    /// The laboratories that have several rows for a measurand.
    repeated: IndexSet<String>,
}

/// Empty if the table is blank.
pub fn read(reader: &Reader, declared: &[String]) -> Read<Round> {
    let Some(rows) = Rows::of(reader, &SCORED)? else {
        return Ok(Round::new());
    };
    rows.require(&[&Role::VALUES])?;

    let has_names =
        rows.is_used(Role::Temperature) || rows.is_used(Role::Measurand) || declared.len() > 1;
    let mut gatherer = Gatherer {
        only_name: (!has_names).then(|| declared.first().cloned().unwrap_or_default()),
        round: Round::new(),
        repeated: IndexSet::new(),
    };

    for row in rows.iter() {
        // Its problems end the stage once all rows are read.
        _ = row.leniently(|| gatherer.add(&row));

        if gatherer.round.len() > MOST_MEASURANDS {
            return Err(reader.refuse(
                "A round may have 200 measurands at most. Check the columns that name them; a \
                 temperature should be the nominal one.",
            ));
        }
    }

    advice::give(&rows, &gatherer.round, &gatherer.repeated);
    reader.sound()?;
    Ok(gatherer.round)
}

impl Gatherer {
    fn add(&mut self, row: &Row) -> Read<()> {
        let Some(Named {
            name: lab,
            is_reference,
        }) = row.laboratory()?
        else {
            return Ok(());
        };
        let found = row.observation();
        let measurand = self.measurand(row)?;
        let found = found?;

        let returns = self.round.entry(measurand).or_default();
        returns.rank = measurands::rank(row);
        if is_reference {
            return returns.set_reference(row, &found);
        }

        if returns.labs.contains_key(&lab) {
            self.repeated.insert(lab.clone());
        }
        add_replicates(returns.labs.entry(lab).or_default(), row, found)
    }

    fn measurand(&self, row: &Row) -> Read<String> {
        let name = measurands::of_row(row)?;
        if !name.is_empty() {
            return Ok(name);
        }
        if let Some(only_name) = &self.only_name {
            return Ok(only_name.clone());
        }

        let role = if row.rows.has(Role::Temperature) {
            Role::Temperature
        } else {
            Role::Measurand
        };
        Err(row.lacks(
            role,
            "the round has several measurands, and this row names no temperature or measurand.",
        ))
    }
}

fn add_replicates(submission: &mut Submission, row: &Row, found: Observation) -> Read<()> {
    let known = &mut submission.found;
    if let (Some(earlier), Some(own)) = (known.uncertainty, found.uncertainty)
        && earlier != own
    {
        return replace_left_out(submission, row, found);
    }

    known.values.extend(found.values);
    known.bound = known.bound.take().or(found.bound);
    known.uncertainty = known.uncertainty.or(found.uncertainty);
    if let Some(place) = found.last_place {
        known.note_place(place);
    }

    add_method(submission, row);
    if !row.is_included() {
        let reason = row.text(Role::Reason).unwrap_or("no reason given");
        submission.exclusion = Some(reason.into());
    }
    Ok(())
}

/// A row with another uncertainty is no replicate. It may only take the place of one that is left
/// out.
fn replace_left_out(submission: &mut Submission, row: &Row, found: Observation) -> Read<()> {
    if submission.exclusion.is_none() || !row.is_included() {
        let column = row.column(Role::Expanded).or(row.column(Role::Standard));
        let reason = "this laboratory is listed twice with different uncertainties. Replicates \
                      share one uncertainty, that of their mean.";
        return Err(row.ask(column.unwrap_or(0), reason, row.leave_out()));
    }

    row.rows.reader.remark(format!(
        "The row that is left out gave way to {}.",
        row.name()
    ));
    *submission = Submission {
        found,
        ..Submission::default()
    };
    add_method(submission, row);
    Ok(())
}

fn add_method(submission: &mut Submission, row: &Row) {
    let Some(text) = row.text(Role::Method) else {
        return;
    };

    let method = single_spaced(text);
    let is_known = submission
        .methods
        .iter()
        .any(|own| folded(own) == folded(&method));
    if !is_known && !row.is_missing(Role::Method) {
        submission.methods.push(method);
    }
}
