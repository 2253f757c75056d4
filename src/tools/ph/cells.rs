//! The rows of a run as cell readings.

use indexmap::IndexSet;

use super::acid::Titrated;
use super::fields::{BIAS, MOLALITIES};
use super::weighing;
use crate::layout::role::Role;
use crate::ph::cell::{Apparatus, Reading};
use crate::study::reading::{Range, Read, Row, Rows, Scope};

/// Each electrode gets a setting for its bias. More names than this are those of single cells.
const MOST_ELECTRODES: usize = 100;

#[derive(Default)]
pub struct Cells {
    pub counted: Vec<Cell>,
    pub left_out: Vec<LeftOut>,
}

pub struct Cell {
    pub row: usize,
    /// Its group of columns, where there is one for each temperature.
    pub columns: usize,
    /// How messages and tables name it.
    pub place: String,
    pub label: String,
    pub solution: String,
    pub is_acid: bool,
    pub ionic_strength: Option<f64>,
    pub reading: Reading,
}

pub struct LeftOut {
    pub place: String,
    pub solution: String,
    /// None if the row cannot be read.
    pub cell: Option<Cell>,
}

/// What holds for every row.
struct CellReader<'a> {
    apparatus: &'a Apparatus,
    titrated: Option<Titrated>,
    has_bias_settings: bool,
}

pub fn read(rows: &Rows, apparatus: &Apparatus, titrated: Option<Titrated>) -> Read<Cells> {
    rows.require(&[
        &[Role::Solution],
        &[Role::Temperature],
        &[Role::Molality, Role::SaltMass],
        &[Role::Potential],
    ])?;
    if !rows.is_used(Role::Pressure) {
        rows.reader.remark(
            "There is no pressure column, so the potentials count as already corrected to 101 325 \
             Pa of hydrogen.",
        );
    }

    let electrodes: IndexSet<&str> = rows
        .iter()
        .filter_map(|row| row.text(Role::Electrode))
        .collect();
    let has_bias_settings = electrodes.len() <= MOST_ELECTRODES;
    let reader = CellReader {
        apparatus,
        titrated,
        has_bias_settings,
    };

    let mut cells = Cells::default();
    for row in rows.iter() {
        let is_unmeasured = rows.groups.is_side_by_side() && row.is_missing(Role::Potential);
        if !is_unmeasured && !row.is_summary(Role::Solution) {
            reader.add(&row, &mut cells);
        }
    }

    rows.reader.sound()?;
    Ok(cells)
}

impl CellReader<'_> {
    /// A row's problems are reported, and end the stage once all rows are read.
    fn add(&self, row: &Row, cells: &mut Cells) {
        match (row.is_included(), row.text(Role::Solution)) {
            (true, Some(solution)) => cells.counted.extend(self.cell(row, solution)),
            (true, None) => _ = row.lacks(Role::Solution, "the solution is missing."),
            (false, Some(solution)) => cells.left_out.push(LeftOut {
                place: row.place(),
                solution: solution.into(),
                cell: row.or_passed_over(|| self.cell(row, solution)),
            }),
            (false, None) => {}
        }
    }

    fn cell(&self, row: &Row, solution: &str) -> Read<Cell> {
        let is_acid = solution
            .get(..3)
            .is_some_and(|start| start.eq_ignore_ascii_case("HCl"));

        let bias = self.bias(row);
        let ionic_strength = row.number(Role::IonicStrength, Range::Between(0.0, 10.0));
        let celsius = row.required(Role::Temperature, Range::Between(0.0, 95.0));
        let molality = self.molality(row, solution, is_acid);
        let potential = row.required(Role::Potential, Range::Between(0.0, 1.5));
        let pressure = self.pressure(row, celsius)?;

        let names = [row.text(Role::Cell), row.text(Role::Electrode)];
        Ok(Cell {
            row: row.index,
            columns: row.group,
            place: row.place(),
            label: Vec::from_iter(names.into_iter().flatten()).join(" / "),
            solution: solution.into(),
            is_acid,
            ionic_strength: ionic_strength?,
            reading: Reading {
                celsius: celsius?,
                molality: molality?,
                potential: potential? - bias?,
                pressure,
            },
        })
    }

    /// In volts: the row's own, else the setting for its electrode.
    fn bias(&self, row: &Row) -> Read<f64> {
        if let Some(volts) = row.number(Role::Bias, Range::Between(-0.01, 0.01))? {
            return Ok(volts);
        }
        let Some(electrode) = row.text(Role::Electrode).filter(|_| self.has_bias_settings) else {
            return Ok(0.0);
        };

        let reader = row.rows.reader;
        let microvolts = reader.number(&BIAS, Scope::Of(electrode), Range::Between(-1e4, 1e4))?;
        Ok(microvolts.unwrap_or(0.0) / 1e6)
    }

    fn molality(&self, row: &Row, solution: &str, is_acid: bool) -> Read<f64> {
        if is_acid && let Some(titrated) = self.titrated {
            let own = row.number(Role::Molality, MOLALITIES)?;
            if own.is_some_and(|own| (own / titrated.molality - 1.0).abs() > 0.01) {
                row.rows.reader.warn(
                    "The titrated acid's molality differs from the table's by over 1 %. The \
                     titrated one was used; check that it is the same acid.",
                );
            }
            return Ok(titrated.molality);
        }

        if row.is_missing(Role::Molality) && !row.is_missing(Role::SaltMass) {
            weighing::molality(row, solution)
        } else {
            row.required(Role::Molality, MOLALITIES)
        }
    }

    /// None in a table without pressures.
    fn pressure(&self, row: &Row, celsius: Read<f64>) -> Read<Option<f64>> {
        if !row.rows.is_used(Role::Pressure) {
            return Ok(None);
        }

        let pressure = row.required(Role::Pressure, Range::Between(30_000.0, 200_000.0))?;
        if self.apparatus.hydrogen_pressure(pressure, celsius?) <= 0.0 {
            let reason = "this is below the vapour pressure of water, which leaves no hydrogen.";
            return Err(row.object(Role::Pressure, reason));
        }
        Ok(Some(pressure))
    }
}
