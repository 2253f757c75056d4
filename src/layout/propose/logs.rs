//! A logger's file: its column of times, and a column of potentials for each cell.

use std::collections::HashSet;
use std::ops::Range;

use super::draft::Draft;
use super::guess::Guess;
use crate::layout::evidence::number_in;
use crate::layout::role::Role;
use crate::layout::vocabulary;
use crate::stats::sample;
use crate::table::header::Header;
use crate::table::single_spaced;
use crate::table::time::Moment;

/// What a Harned cell gives, in volts, millivolts or microvolts.
const POTENTIALS: [Range<f64>; 3] = [0.2..1.3, 200.0..1300.0, 2e5..1.3e6];

/// Times and dates are known by their cells, whatever their headers. Of several columns of times,
/// an elapsed one counts.
pub fn settle_times(draft: &mut Draft) {
    for column in draft.columns_where(|guess| guess.is_free() && guess.evidence.is_date) {
        let first = draft.frame.cells(column).find_map(Moment::parse);
        let role = match first.map(|moment| moment.seconds) {
            Some(Some(_)) => Role::Time,
            Some(None) => Role::Date,
            None => continue,
        };
        if !draft.has_role(role) {
            draft.give(&[column], role);
        }
    }

    let mut times = draft.with_role(Role::Time);
    times.sort_by_key(|&column| !draft.guesses[column].evidence.is_numeric);
    draft.pass_over(times.get(1..).unwrap_or_default());
}

/// Whether each cell has a column of its own. If so, that gets the cell's name as its measurand.
pub fn settle_cells_across(draft: &mut Draft) -> bool {
    if draft.has_role(Role::Molality) || draft.has_role(Role::SaltMass) {
        return false;
    }

    let mut cells = draft.columns_where(may_be_cell);
    cells.retain(|&column| holds_potentials(draft, column));

    // Without times, columns that name temperatures are not cells, and two could be anything.
    let is_timed = draft.has_role(Role::Time) || draft.has_role(Role::Date);
    let name_temperatures = cells
        .iter()
        .any(|&column| draft.guesses[column].heading.celsius.is_some());
    if cells.len() < 2
        || (!is_timed && (cells.len() < 3 || name_temperatures || draft.has_role(Role::Solution)))
    {
        return false;
    }

    lift_descriptions(draft, &cells);
    draft.give(&cells, Role::Potential);
    name_cells(draft, &cells);

    for role in [Role::Temperature, Role::Pressure] {
        let own = draft.with_role(role);
        if own.len() == cells.len() {
            for (column, &cell) in own.into_iter().zip(&cells) {
                draft.guesses[column].measurand = draft.guesses[cell].measurand.clone();
            }
        }
    }
    true
}

fn may_be_cell(guess: &Guess) -> bool {
    let is_taken = matches!(
        guess.role,
        Some(Role::Time | Role::Date | Role::Temperature | Role::Pressure | Role::Ignored)
    );
    !is_taken && guess.evidence.is_numeric && !guess.evidence.is_counter
}

fn holds_potentials(draft: &Draft, column: usize) -> bool {
    let values = draft.series(column).values();
    if values.is_empty() {
        return false;
    }

    let size = sample::median(&values).abs();
    POTENTIALS.iter().any(|range| range.contains(&size))
}

/// Rows such as "Solution, HCl, borax" and "Molality, 0.01, 0.005" belong to the header.
fn lift_descriptions(draft: &mut Draft, cells: &[usize]) {
    while draft.frame.rows.len() > 1 && describes_cells(&draft.frame.rows[0][..cells[0]]) {
        let row = draft.frame.rows.remove(0);
        if !draft.frame.lines.is_empty() {
            draft.frame.lines.remove(0);
        }

        let unit = row[..cells[0]]
            .iter()
            .map(|label| Header::parse(label).qualifier);
        let unit: String = unit.collect();
        for &column in cells {
            // The header's last line keeps the unit of the potentials.
            let description = format!("{} {unit}", row[column]);
            let guess = &mut draft.guesses[column];
            guess.text = format!("{}\n{}", description.trim_end(), guess.text);
        }
    }
}

fn describes_cells(labels: &[String]) -> bool {
    let roles = [Role::Solution, Role::Molality, Role::Cell];
    let has_label = labels
        .iter()
        .any(|label| vocabulary::role_of(&Header::parse(label), &roles).is_some());
    has_label && labels.iter().all(|label| number_in(label).is_none())
}

/// By their headers without the unit, and by their places where those are alike.
fn name_cells(draft: &mut Draft, cells: &[usize]) {
    let mut taken = HashSet::new();

    for &column in cells {
        let lines = draft.guesses[column].text.lines().rev().map(without_unit);
        let mut name = single_spaced(&Vec::from_iter(lines).join(" "));
        if name.is_empty() || !taken.insert(name.clone()) {
            name = format!("{name} column {}", column + 1).trim().into();
        }
        draft.guesses[column].measurand = name;
    }
}

fn without_unit(header: &str) -> &str {
    let Some(start) = header.rfind(['(', '[', '/', '_']) else {
        return header;
    };

    let mut units = Role::Potential.units().iter();
    if units.any(|unit| unit.is_written(&header[start..])) {
        &header[..start]
    } else {
        header
    }
}
