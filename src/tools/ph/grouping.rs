//! Sorts cells into groups, each of one buffer at one temperature. A cell is named by its position.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::cells::Cell;
use super::fields::*;
use crate::layout::measurand::temperature_label;
use crate::ph::run::{Group, SAME_TEMPERATURE, by_temperature};
use crate::stats::sample;
use crate::study::reading::{Range, Read, Reader, Scope, or_go_on};

const MOST_GROUPS: usize = 1000;

pub struct NamedGroup {
    /// None for acid cells alone.
    pub buffer: Option<String>,
    pub group: Group,
}

struct Sorter<'a> {
    reader: &'a Reader<'a>,
    cells: &'a [Cell],
    acid: Vec<usize>,
    /// A group stands at the nearest whole degree, and not at its cells' mean temperature.
    is_nominal: bool,
}

/// In order of first appearance, with acid cells that serve no buffer last. Problems with single
/// groups are reported, and left for the caller to end the stage on.
pub fn groups(reader: &Reader, cells: &[Cell]) -> Read<Vec<NamedGroup>> {
    let mut acid = Vec::new();
    let mut buffers: IndexMap<String, Vec<usize>> = IndexMap::new();
    for (position, cell) in cells.iter().enumerate() {
        if cell.is_acid {
            acid.push(position);
        } else {
            buffers
                .entry(cell.solution.to_lowercase())
                .or_default()
                .push(position);
        }
    }

    let is_nominal = !buffers.is_empty() && reader.flag(&NOMINAL);
    if buffers.len() > 1 {
        warn_of_shared_settings(reader);
    }

    let sorter = Sorter {
        reader,
        cells,
        acid,
        is_nominal,
    };
    let mut groups = Vec::new();
    for members in buffers.into_values() {
        sorter.add_buffer(members, &mut groups)?;
    }
    groups.sort_by_key(|named| named.group.buffer[0]);
    sorter.add_spare_acid(&mut groups);

    if groups.is_empty() {
        return Err(reader.refuse("Every cell is left out."));
    }
    Ok(groups)
}

/// Cells filled from separate weighings of one nominal molality give the line no lever, so
/// molalities within 2 % count as one.
pub fn distinct_molalities(cells: &[Cell], members: &[usize]) -> usize {
    let molalities: Vec<f64> = members
        .iter()
        .map(|&cell| cells[cell].reading.molality)
        .collect();

    let mut sorted = sample::sorted(&molalities);
    sorted.dedup_by(|next, kept| *next < 1.02 * *kept);
    sorted.len()
}

impl Sorter<'_> {
    fn add_buffer(&self, members: Vec<usize>, groups: &mut Vec<NamedGroup>) -> Read<()> {
        let solution = &self.cells[members[0]].solution;

        // The groups are made even so, because their temperatures have settings too.
        let ionic_strength = or_go_on(self.ionic_strength(solution, &members));
        let dpa_dt = or_go_on(self.dpa_dt(solution));

        let sets = by_temperature(members, |cell| self.celsius(cell));
        self.warn_if_split(solution, &sets);
        if groups.len() + sets.len() > MOST_GROUPS {
            return Err(self
                .reader
                .refuse("A run may have 1 000 combinations of buffer and temperature at most."));
        }

        for buffer in sets {
            let mean = self.mean_celsius(&buffer);
            if distinct_molalities(self.cells, &buffer) < 2 {
                let place = &self.cells[buffer[0]].place;
                let temperature = temperature_label(mean);
                self.reader.refuse(format!(
                    "{solution} at {temperature} (from {place}) has only one chloride molality. \
                     The extrapolation needs at least two."
                ));
            }

            let group = Group {
                celsius: if self.is_nominal { mean.round() } else { mean },
                acid: self.acid_near(mean),
                buffer,
                ionic_strength,
                dpa_dt,
                ..Group::default()
            };
            groups.push(NamedGroup {
                buffer: Some(solution.clone()),
                group,
            });
        }
        Ok(())
    }

    fn add_spare_acid(&self, groups: &mut Vec<NamedGroup>) {
        let serving: HashSet<&usize> = groups.iter().flat_map(|named| &named.group.acid).collect();
        let mut spare = self.acid.clone();
        spare.retain(|cell| !serving.contains(cell));

        let mut sets = by_temperature(spare, |cell| self.celsius(cell));
        sets.sort();

        for acid in sets {
            let group = Group {
                celsius: self.mean_celsius(&acid),
                acid,
                ..Group::default()
            };
            groups.push(NamedGroup {
                buffer: None,
                group,
            });
        }
    }

    /// From the table, else from the settings.
    fn ionic_strength(&self, solution: &str, members: &[usize]) -> Read<Option<f64>> {
        let mut in_table = None;
        for &member in members {
            let Cell {
                ionic_strength: Some(own),
                place,
                ..
            } = &self.cells[member]
            else {
                continue;
            };

            let first = *in_table.get_or_insert(*own);
            if *own != first {
                return Err(self.reader.refuse(format!(
                    "{solution} has two ionic strengths, {first} and, in {place}, {own}. Give \
                     that of the buffer without chloride."
                )));
            }
        }

        if in_table.is_some() {
            return Ok(in_table);
        }
        self.reader.number(
            &IONIC_STRENGTH,
            Scope::Of(solution),
            Range::Between(0.0, 10.0),
        )
    }

    fn dpa_dt(&self, solution: &str) -> Read<Option<f64>> {
        let scope = Scope::Of(solution);
        let dpa_dt = self
            .reader
            .number(&DPA_DT, scope, Range::Between(-0.1, 0.1))?;

        if self.is_nominal && dpa_dt.is_none() {
            let cause = "it is needed to move pa to the nominal temperature.";
            return Err(self.reader.object(&DPA_DT, scope, cause));
        }
        Ok(dpa_dt)
    }

    fn warn_if_split(&self, solution: &str, sets: &[Vec<usize>]) {
        let means: Vec<f64> = sets.iter().map(|set| self.mean_celsius(set)).collect();

        if means
            .windows(2)
            .any(|pair| pair[1] - pair[0] < 2.0 * SAME_TEMPERATURE)
        {
            self.reader.warn(format!(
                "The cells of {solution} span over 0.5 K near one temperature, so they were split \
                 into two groups."
            ));
        }
    }

    fn acid_near(&self, celsius: f64) -> Vec<usize> {
        let acid = self.acid.iter().copied();
        acid.filter(|&cell| (self.celsius(cell) - celsius).abs() <= SAME_TEMPERATURE)
            .collect()
    }

    fn celsius(&self, cell: usize) -> f64 {
        self.cells[cell].reading.celsius
    }

    fn mean_celsius(&self, cells: &[usize]) -> f64 {
        let temperatures: Vec<f64> = cells.iter().map(|&cell| self.celsius(cell)).collect();
        sample::mean(&temperatures)
    }
}

fn warn_of_shared_settings(reader: &Reader) {
    for (field, name) in [(IONIC_STRENGTH, "ionic strength"), (DPA_DT, "dpa/dT")] {
        if reader.study.setting(field.key).is_some() {
            reader.declare_number(&field, Range::Any);
            reader.warn(format!(
                "One {name} serves every buffer that has none of its own. Give each its own if \
                 they differ."
            ));
        }
    }
}
