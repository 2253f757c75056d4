//! The standard uncertainties that the analyst states.

use super::acid::Titrated;
use super::fields::*;
use crate::ph::run::{CellUncertainty, Group, Run, Stated};
use crate::study::reading::{Range, Read, Reader, Scope, listed};
use crate::study::settings::Field;

/// A potential's uncertainty above this, in volts, was probably typed in another unit.
const LARGEST_LIKELY_U: f64 = 0.001;

/// Each is None if it was left empty.
pub struct Components {
    potential: Option<f64>,
    electrode: Option<f64>,
    temperature: Option<f64>,
    pressure: Option<f64>,
    acid_molality: Option<f64>,
    chloride_molality: Option<f64>,
    buffer_potential: Option<f64>,
    buffer_electrode: Option<f64>,
    gamma: Option<f64>,
}

impl Components {
    pub fn read(reader: &Reader) -> Read<Self> {
        let potential = up_to(reader, &U_POTENTIAL, 0.01);
        let electrode = up_to(reader, &U_ELECTRODE, 0.01);
        let temperature = up_to(reader, &U_TEMPERATURE, 5.0);
        let pressure = up_to(reader, &U_PRESSURE, 5000.0);
        let acid_molality = up_to(reader, &U_HCL, 0.001);
        let chloride_molality = up_to(reader, &U_CHLORIDE, 0.001);
        let buffer_potential = up_to(reader, &U_POTENTIAL_BUFFER, 0.01);
        let buffer_electrode = up_to(reader, &U_ELECTRODE_BUFFER, 0.01);
        let gamma = up_to(reader, &U_GAMMA, 0.1);

        let in_volts = [potential, electrode, buffer_potential, buffer_electrode];
        if in_volts
            .into_iter()
            .flatten()
            .flatten()
            .any(|u| u > LARGEST_LIKELY_U)
        {
            reader.warn(
                "An uncertainty of a potential is above 1 mV. These fields are in volts, whatever \
                 the table's unit: 10 µV is 0.00001.",
            );
        }

        Ok(Self {
            potential: potential?,
            electrode: electrode?,
            temperature: temperature?,
            pressure: pressure?,
            acid_molality: acid_molality?,
            chloride_molality: chloride_molality?,
            buffer_potential: buffer_potential?,
            buffer_electrode: buffer_electrode?,
            gamma: gamma?,
        })
    }

    /// A titration's own uncertainty goes before the setting's.
    pub fn with_titration(mut self, titrated: Option<Titrated>) -> Self {
        self.acid_molality = titrated.and_then(|acid| acid.u).or(self.acid_molality);
        self
    }

    /// What was left empty counts as zero, except for the electrodes' variation.
    pub fn stated(&self) -> Stated {
        Stated {
            acid: CellUncertainty {
                potential: self.potential.unwrap_or(0.0),
                electrode: self.electrode,
                molality: self.acid_molality.unwrap_or(0.0),
            },
            buffer: CellUncertainty {
                potential: self.buffer_potential.or(self.potential).unwrap_or(0.0),
                electrode: self.buffer_electrode.or(self.electrode),
                molality: self.chloride_molality.unwrap_or(0.0),
            },
            temperature: self.temperature.unwrap_or(0.0),
            pressure: self.pressure.unwrap_or(0.0),
            gamma: self.gamma.unwrap_or(0.0),
        }
    }

    /// Of those that `run` needs.
    pub fn warn_of_empty(&self, reader: &Reader, run: &Run) {
        if self.electrode.is_none() && run.groups.iter().any(|group| group.acid.len() > 1) {
            reader.remark(
                "Electrode variation was left empty, so it is the standard deviation of the acid \
                 cells' E⁰.",
            );
        }

        let has_pressures = run.cells.iter().any(|cell| cell.pressure.is_some());
        let uses_acid = run.groups.iter().any(|group| group.entered_e0.is_none());
        let has_buffer = run.groups.iter().any(|group| !group.buffer.is_empty());
        let lacks_spread = run.groups.iter().any(|group| self.needs_electrode(group));

        let components = [
            ("Potential u(E)", self.potential, true),
            ("Temperature u(T)", self.temperature, true),
            ("Pressure u(p)", self.pressure, has_pressures),
            ("HCl u(m)", self.acid_molality, uses_acid),
            ("Chloride u(m)", self.chloride_molality, has_buffer),
            ("Electrode variation", self.electrode, lacks_spread),
        ];
        let mut empty = Vec::new();
        for (name, u, is_needed) in components {
            if is_needed && u.is_none() {
                empty.push(name);
            }
        }

        if !empty.is_empty() {
            let names = listed(empty);
            reader.warn(format!(
                "The uncertainty is too small, because these components were left empty: {names}."
            ));
        }
    }

    /// Whether nothing else can give the electrodes' variation in this group.
    fn needs_electrode(&self, group: &Group) -> bool {
        let is_given_otherwise = group.entered_e0.is_some() && self.buffer_electrode.is_some();
        group.acid.len() < 2 && !is_given_otherwise
    }
}

fn up_to(reader: &Reader, field: &Field, most: f64) -> Read<Option<f64>> {
    reader.number(field, Scope::Study, Range::Between(0.0, most))
}
