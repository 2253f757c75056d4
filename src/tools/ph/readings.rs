//! The rows of a run as readings. Several may be of one cell.

use indexmap::IndexSet;

use super::acid::Titrated;
use super::across::Filling;
use super::fields::{MOLALITIES, TEMPERATURES};
use super::solutions::is_acid;
use super::{bias, weighing};
use crate::layout::role::Role;
use crate::ph::cell::{Apparatus, Reading};
use crate::study::reading::{Range, Read, Row, Rows, Times};

/// Each electrode gets a setting for its bias. More names than this are those of single cells.
const MOST_ELECTRODES: usize = 100;

/// One row, or one cell's column of it.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub row: Row<'a>,
    pub solution: &'a str,
    pub ionic_strength: Option<f64>,
    pub reading: Reading,
    /// As the table's [`Times`] count it; 0 in a table without any.
    pub time: f64,
}

#[derive(Default)]
pub struct Entries<'a> {
    pub counted: Vec<Entry<'a>>,
    pub left_out: Vec<Excluded<'a>>,
}

pub struct Excluded<'a> {
    pub row: Row<'a>,
    pub solution: &'a str,
    /// None if the row cannot be read.
    pub entry: Option<Entry<'a>>,
}

/// What holds for every row.
pub struct Circumstances<'a> {
    pub apparatus: &'a Apparatus,
    pub titrated: Option<Titrated>,
    pub times: Option<Times>,
    /// One for each column of a cell. None in a table with a row for each reading.
    pub fillings: Option<&'a [Filling]>,
}

struct RowReader<'a> {
    circumstances: &'a Circumstances<'a>,
    has_bias_settings: bool,
}

pub fn read<'a>(rows: &'a Rows, circumstances: &'a Circumstances) -> Read<Entries<'a>> {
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
    let reader = RowReader {
        circumstances,
        has_bias_settings: electrodes.len() <= MOST_ELECTRODES,
    };

    let is_timed = circumstances.times.is_some();
    let may_have_gaps = rows.groups.is_side_by_side() || is_timed;
    let mut entries = Entries::default();
    let mut gaps = 0;
    for row in rows.iter() {
        if may_have_gaps && row.is_missing(Role::Potential) {
            gaps += 1;
        } else if !row.is_summary(Role::Solution) && !row.is_summary(Role::Time) {
            reader.add(row, &mut entries);
        }
    }

    if is_timed && gaps > 0 {
        rows.reader.remark(format!(
            "Times with no potential were passed over: {gaps} of them."
        ));
    }
    rows.reader.sound()?;
    Ok(entries)
}

impl<'a> RowReader<'a> {
    /// A row's problems are reported, and end the stage once all rows are read.
    fn add(&self, row: Row<'a>, entries: &mut Entries<'a>) {
        let of_column = self.filling(&row).and_then(|own| own.solution.as_deref());

        match (row.is_included(), of_column.or(row.text(Role::Solution))) {
            (true, Some(solution)) => entries.counted.extend(self.entry(row, solution)),
            (true, None) => _ = row.lacks(Role::Solution, "the solution is missing."),
            (false, Some(solution)) => entries.left_out.push(Excluded {
                row,
                solution,
                entry: row.or_passed_over(|| self.entry(row, solution)),
            }),
            (false, None) => {}
        }
    }

    fn filling(&self, row: &Row) -> Option<&'a Filling> {
        Some(&self.circumstances.fillings?[row.group])
    }

    fn entry(&self, row: Row<'a>, solution: &'a str) -> Read<Entry<'a>> {
        let bias = self.bias(&row);
        let ionic_strength = row.number(Role::IonicStrength, Range::Between(0.0, 10.0));
        let celsius = match self.filling(&row).and_then(|own| own.celsius) {
            Some(celsius) => Ok(celsius),
            None => row.required(Role::Temperature, TEMPERATURES),
        };
        let molality = self.molality(&row, solution);
        let potential = row.required(Role::Potential, Range::Between(0.0, 1.5));
        let time = self
            .circumstances
            .times
            .map_or(Ok(0.0), |times| times.at(&row));
        let pressure = self.pressure(&row, celsius)?;

        Ok(Entry {
            row,
            solution,
            ionic_strength: ionic_strength?,
            reading: Reading {
                celsius: celsius?,
                molality: molality?,
                potential: potential? - bias?,
                pressure,
            },
            time: time?,
        })
    }

    /// In volts: the row's own, else the setting for its electrode or for its cell's column.
    fn bias(&self, row: &Row) -> Read<f64> {
        if let Some(volts) = row.number(Role::Bias, Range::Between(-0.01, 0.01))? {
            return Ok(volts);
        }
        if let Some(filling) = self.filling(row) {
            return Ok(filling.bias);
        }

        match row.text(Role::Electrode).filter(|_| self.has_bias_settings) {
            Some(electrode) => bias::of(row.rows.reader, electrode),
            None => Ok(0.0),
        }
    }

    fn molality(&self, row: &Row, solution: &str) -> Read<f64> {
        let of_column = self.filling(row).map(|own| own.molality);

        if is_acid(solution)
            && let Some(titrated) = self.circumstances.titrated
        {
            let own = of_column.or(row.number(Role::Molality, MOLALITIES)?);
            if own.is_some_and(|own| (own / titrated.molality - 1.0).abs() > 0.01) {
                row.rows.reader.warn(
                    "The titrated acid's molality differs from the table's by over 1 %. The \
                     titrated one was used; check that it is the same acid.",
                );
            }
            return Ok(titrated.molality);
        }

        if let Some(molality) = of_column {
            Ok(molality)
        } else if row.is_missing(Role::Molality) && !row.is_missing(Role::SaltMass) {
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
        if self
            .circumstances
            .apparatus
            .hydrogen_pressure(pressure, celsius?)
            <= 0.0
        {
            let reason = "this is below the vapour pressure of water, which leaves no hydrogen.";
            return Err(row.object(Role::Pressure, reason));
        }
        Ok(Some(pressure))
    }
}
