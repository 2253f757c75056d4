//! Writes a round's scores into another's table of earlier scores.

use crate::layout::measurand::Measurand;
use crate::layout::role::Role;
use crate::layout::sheet::{Column, Sheet};
use crate::stats::rounded;
use crate::study::Study;
use crate::study::fields::DEADLINE;
use crate::table::single_spaced;
use crate::tools::score::description::HISTORY;
use crate::tools::score::history::{Recorded, UNNAMED_ROUND};
use crate::tools::score::issuing::Topic;

/// More than any certificate has, and few enough to read in the grid.
const DIGITS: usize = 8;

/// What later rounds call it: its title, its report's number or its deadline.
pub fn name_of(round: &Study) -> Option<String> {
    let title = Some(round.title.trim()).filter(|title| !title.is_empty());
    let number = round.setting(Topic::Number.field().key);

    let name = title.or(number).or(round.setting(DEADLINE))?;
    Some(single_spaced(name))
}

/// "Round 3", after two.
pub fn unused_name(rounds: &[String]) -> String {
    (rounds.len() + 1..)
        .map(|number| format!("Round {number}"))
        .find(|name| !rounds.contains(name))
        .unwrap_or_default()
}

pub fn add(study: &mut Study, scores: &[Recorded]) {
    if scores.is_empty() {
        return;
    }

    let sheet = study.sheet_mut(HISTORY.key);
    if sheet.is_blank() {
        *sheet = blank();
    }
    name_only_round(sheet);

    let write = sheet.number_writer();
    let has_temperatures = sheet.column(Role::Temperature).is_some();
    for score in scores {
        let row = sheet.free_row();
        sheet.put(row, Role::Lab, &score.lab);
        sheet.put(row, Role::Round, &score.round);
        put_measurand(sheet, row, &score.measurand, has_temperatures);

        sheet.put(row, Role::Score, &write(rounded(score.z_prime, DIGITS)));
        if let Some(difference) = score.difference {
            sheet.put(row, Role::Difference, &write(rounded(difference, DIGITS)));
        }
    }
}

/// Whether a score is the one that [`add`] wrote.
pub fn are_same(first: &Recorded, second: &Recorded) -> bool {
    first.measurand == second.measurand
        && rounded(first.z_prime, DIGITS) == rounded(second.z_prime, DIGITS)
}

fn blank() -> Sheet {
    Sheet {
        columns: Vec::from_iter(HISTORY.template.iter().copied().map(Column::of)),
        ..Sheet::default()
    }
}

/// Its rows need a name once there is a second round.
fn name_only_round(sheet: &mut Sheet) {
    let rows = 0..sheet.rows.len();
    if rows
        .clone()
        .all(|row| sheet.cell(row, Role::Round).is_empty())
    {
        for row in rows {
            if !sheet.cell(row, Role::Lab).is_empty() {
                sheet.put(row, Role::Round, UNNAMED_ROUND);
            }
        }
    }
}

fn put_measurand(sheet: &mut Sheet, row: usize, name: &str, has_temperatures: bool) {
    let Measurand { text, celsius } = Measurand::parse(name);
    match celsius {
        Some(celsius) if has_temperatures => {
            sheet.put(row, Role::Measurand, &text);
            sheet.put_temperature(row, celsius);
        }
        Some(_) | None => sheet.put(row, Role::Measurand, name),
    }
}
