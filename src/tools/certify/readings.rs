//! What the three studies' tables share: rows by temperature, and readings as pH or as ΔE.

use indexmap::IndexSet;

use super::characterisation::is_same;
use super::fields::TEMPERATURES;
use super::results::at;
use crate::layout::change::{Change, Layout};
use crate::layout::role::Role;
use crate::layout::{self, units};
use crate::ph::constants::Constants;
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Range, Read, Reader, Row, Rows, gather, listed, quoted};
use crate::table::quantity::Quantity;

const MOST_TEMPERATURES: usize = 100;

/// In volts.
pub const POTENTIAL_DIFFERENCES: Range = Range::Between(-0.1, 0.1);

/// A pH, or its departure from a reference.
const READINGS: Range = Range::Between(-1.0, 15.0);

const USUAL_CELSIUS: f64 = 25.0;

pub struct AtTemperature<'a> {
    /// None in a table that gives none.
    pub celsius: Option<f64>,
    pub rows: Vec<Row<'a>>,
}

/// A study, as far as it matters to the temperature that takes it.
pub struct Candidate {
    pub celsius: Option<f64>,
    pub u: f64,
}

/// Without summaries, and rows that are left out. There is at least one.
pub fn by_temperature<'a>(rows: &'a Rows) -> Read<Vec<AtTemperature<'a>>> {
    let title = rows.kind.title;
    let mut counted: Vec<Row> = rows.iter().filter(has_reading).collect();
    counted.retain(|row| row.is_included() && !row.is_summary(rows.kind.naming()));
    if counted.is_empty() {
        return Err(rows
            .reader
            .refuse(format!("{title}: no row has a reading that counts.")));
    }
    refuse_several_materials(rows, &counted)?;
    refuse_potentials_as_ph(rows)?;

    let temperatures = gather(counted.iter().map(temperature))?;
    let mut sets: Vec<AtTemperature> = Vec::new();
    for (row, celsius) in counted.into_iter().zip(temperatures) {
        match sets.iter_mut().find(|set| is_same(set.celsius, celsius)) {
            Some(set) => set.rows.push(row),
            None => sets.push(AtTemperature {
                celsius,
                rows: vec![row],
            }),
        }
        if sets.len() > MOST_TEMPERATURES {
            return Err(rows
                .reader
                .refuse(format!("{title}: it may have 100 temperatures at most.")));
        }
    }
    Ok(sets)
}

pub fn are_differences(rows: &Rows) -> bool {
    rows.is_used(Role::PotentialDifference)
}

/// A row's pH, or the ΔpH of its ΔE.
pub fn of_row(row: &Row, celsius: Option<f64>) -> Read<Vec<f64>> {
    if are_differences(row.rows) {
        if celsius.is_none() {
            let title = row.rows.kind.title;
            row.rows
                .reader
                .remark(format!("{title}: ΔE was turned into pH at 25 °C."));
        }
        let slope = Constants::SI.nernst_slope(celsius.unwrap_or(USUAL_CELSIUS));
        let volts = row.numbers(Role::PotentialDifference, POTENTIAL_DIFFERENCES)?;
        return Ok(volts.into_iter().map(|own| -own / slope).collect());
    }

    let observation = row.observation()?;
    let column = row.value_columns()[0];
    if let Some(bound) = observation.bound {
        return Err(row.ask(
            column,
            &format!("{} is a limit, and no reading.", quoted(&bound)),
            Vec::new(),
        ));
    }
    if observation
        .values
        .iter()
        .any(|&value| READINGS.objection(value).is_some())
    {
        let reason = "this is no pH. If it is a potential, head its column “ΔE (µV)”.";
        return Err(row.ask(column, reason, Vec::new()));
    }
    Ok(observation.values)
}

/// For each certified temperature, the position of the study that serves it: its own, or else the
/// one with the largest uncertainty.
pub fn serving(
    reader: &Reader,
    title: &str,
    studies: &[Candidate],
    certified: &[Option<f64>],
) -> Vec<usize> {
    let positions = 0..studies.len();
    let largest = positions
        .clone()
        .max_by(|&a, &b| studies[a].u.total_cmp(&studies[b].u));
    let largest = largest.unwrap_or_default();

    let mut serving = Vec::new();
    let mut borrowers = Vec::new();
    for &celsius in certified {
        let own = studies
            .iter()
            .position(|study| is_same(study.celsius, celsius));
        if own.is_none() {
            borrowers.push(celsius);
        }
        serving.push(own.unwrap_or(largest));
    }

    if studies.len() == 1 && certified.len() > 1 {
        reader.remark(format!("{title}: the one study serves every temperature."));
    } else if studies.len() > 1 && !borrowers.is_empty() {
        reader.warn(format!(
            "{title}: there is no study of the pH{}, so the least certain one serves, which is \
             that{}.",
            borrowers
                .into_iter()
                .map(at)
                .collect::<Vec<_>>()
                .join(" or"),
            at(studies[largest].celsius)
        ));
    }

    let idle: Vec<usize> = positions
        .filter(|position| !serving.contains(position))
        .collect();
    if !idle.is_empty() {
        reader.warn(format!(
            "{title}: the readings{} serve no certified value. A temperature here is that of the \
             measurement, and not of storage.",
            idle.into_iter()
                .map(|own| at(studies[own].celsius))
                .collect::<Vec<_>>()
                .join(" and")
        ));
    }
    serving
}

fn has_reading(row: &Row) -> bool {
    let differences = row
        .rows
        .groups
        .columns(row.group, Role::PotentialDifference);
    let mut columns = row.value_columns().iter().chain(differences);
    columns.any(|&column| !row.rows.sheet.is_missing(row.cell(column)))
}

fn temperature(row: &Row) -> Read<Option<f64>> {
    if !row.rows.is_used(Role::Temperature) {
        return Ok(None);
    }
    row.required(Role::Temperature, TEMPERATURES).map(Some)
}

fn refuse_several_materials(rows: &Rows, counted: &[Row]) -> Read<()> {
    let names: IndexSet<String> = counted.iter().filter_map(Row::key).collect();
    if names.len() < 2 {
        return Ok(());
    }

    let mut answers = Vec::new();
    if rows.groups.is_side_by_side() && rows.kind.naming() == Role::Item {
        let layout = Layout::Across;
        let sheet = Box::new(layout::rearranged(rows.sheet, rows.kind, layout));
        let change = Change::Layout { layout, sheet };
        answers.push(Action::in_table(
            "They are its bottles",
            rows.kind.key,
            [change],
        ));
    }

    let message = format!(
        "{}: the table has readings of {}, and a certificate is for one buffer. Keep only its \
         readings, or correct the columns' roles.",
        rows.kind.title,
        listed(names.iter().map(|name| quoted(name)))
    );
    Err(rows.reader.ask(Place::Study, message, answers))
}

/// A tenth of a millivolt would pass for a departure in pH.
fn refuse_potentials_as_ph(rows: &Rows) -> Read<()> {
    let role = Role::PotentialDifference;
    let is_potential = |&column: &usize| {
        let mut cells = rows.sheet.cells(column).map(|cell| Quantity::of(cell).unit);
        let in_cells = cells.any(|unit| role.units().iter().any(|own| own.is_written(unit)));
        in_cells
            || matches!(
                units::in_header(&rows.sheet.columns[column].header, role),
                Ok(Some(_))
            )
    };

    let columns: Vec<usize> = rows.groups.all_values().filter(is_potential).collect();
    let Some(&column) = columns.first() else {
        return Ok(());
    };

    let changes = columns.iter().map(|&column| Change::Role { column, role });
    let answer = Action::in_table("They are ΔE of a differential cell", rows.kind.key, changes);
    let message = format!(
        "{}, {}: these are potentials, and the study needs pH or ΔE.",
        rows.kind.title,
        rows.sheet.column_name(column)
    );
    let table = rows.kind.key.into();
    Err(rows
        .reader
        .ask(Place::Column { table, column }, message, vec![answer]))
}
