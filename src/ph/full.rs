//! The whole run as one model, with every reading taken through the regression.
//!
//! The thermometer, the barometer, the acid's molality and γ± are common to all cells. Cell-to-cell
//! scatter enters once, in the way that [`Scatter`] names. The order in which errors are recorded
//! is the order in which they are drawn, so changing it changes seeded results.

use std::collections::{HashMap, HashSet};

use super::activity::acid_activity_coefficient;
use super::cell::Reading;
use super::conventional::{Conventional, TIME_ZERO};
use super::run::{Group, PROTOCOL_MOLALITY, Run, Shared, Solution};
use crate::uncertainty::recorder::{Recorder, Traced};
use crate::uncertainty::{Component, Input, Model};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scatter {
    /// From the acid cells' spread and the regression's residuals, as Student's t. A group with too
    /// few cells to show its scatter uses the stated components.
    Residuals,
    /// From the stated u(E), electrode variation and u(m(Cl)), separately for each cell.
    Stated,
}

/// One output for each group. Inputs of one kind share a name, so that a budget can add them up.
pub fn model<'a>(
    run: &Run,
    evaluated: impl IntoIterator<Item = &'a Conventional>,
    scatter: Scatter,
) -> Model {
    let recorder = Recorder::default();
    let mut recording = Recording::begin(run, &recorder, scatter);

    let mut outputs = Vec::new();
    for (group, evaluated) in run.groups.iter().zip(evaluated) {
        outputs.push(recording.result(group, evaluated));
    }
    recorder.model(&outputs)
}

struct Recording<'a> {
    run: &'a Run,
    recorder: &'a Recorder,
    scatter: Scatter,

    /// The errors that are common to all cells.
    thermometer: Traced<'a>,
    acid_molality: Traced<'a>,
    gamma: Traced<'a>,

    /// Each cell of the run, with the errors that it has been given.
    readings: Vec<Reading<Traced<'a>>>,
    /// Acid cells serve several groups, but get their errors once.
    finished_cells: HashSet<usize>,
    /// Buffers at one temperature share their E⁰, and so its error.
    e0_terms: HashMap<E0Source, Traced<'a>>,
}

#[derive(PartialEq, Eq, Hash)]
struct E0Source {
    acid_cells: Vec<usize>,
    entered_bits: Option<u64>,
}

impl<'a> Recording<'a> {
    fn begin(run: &'a Run, recorder: &'a Recorder, scatter: Scatter) -> Self {
        let stated = run.stated;
        let thermometer = normal_error(recorder, "Thermometer", stated.temperature);
        let barometer = normal_error(recorder, "Barometer", stated.pressure);
        let acid_molality = normal_error(recorder, "Acid molality", stated.acid.molality);
        let gamma = normal_error(recorder, "Activity coefficient γ±", stated.gamma);

        let mut readings = Vec::new();
        for cell in &run.cells {
            readings.push(Reading {
                celsius: thermometer + cell.celsius,
                molality: recorder.constant(cell.molality),
                potential: recorder.constant(cell.potential),
                pressure: cell.pressure.map(|pressure| barometer + pressure),
            });
        }

        Self {
            run,
            recorder,
            scatter,
            thermometer,
            acid_molality,
            gamma,
            readings,
            finished_cells: HashSet::new(),
            e0_terms: HashMap::new(),
        }
    }

    fn result(&mut self, group: &Group, evaluated: &Conventional) -> Traced<'a> {
        let spread = evaluated.chain.electrode_scatter();
        let of_acid_cells = self.scatter_of_acid_cells(group, spread);
        let about_line = self.scatter_about_line(evaluated);

        for cell in self.unfinished(&group.acid) {
            self.readings[cell].molality = self.readings[cell].molality + self.acid_molality;
            if of_acid_cells.is_none() {
                self.add_stated_errors(cell, Solution::Acid, spread);
            }
        }
        for cell in self.unfinished(&group.buffer) {
            if about_line.is_none() {
                self.add_stated_errors(cell, Solution::Buffer, spread);
            }
        }

        let e0_term = self.e0_term(group, of_acid_cells);
        let by_formula = acid_activity_coefficient(PROTOCOL_MOLALITY, group.celsius);
        let gamma_ratio = self.gamma / by_formula + group.gamma_ratio();
        let shared = Shared {
            celsius: self.thermometer + group.celsius,
            gamma_ratio,
            e0_term,
        };

        let result = self.run.chain(group, &self.readings, shared).result();
        match about_line {
            Some(error) => result + self.recorder.input(error),
            None => result,
        }
    }

    /// None where the stated components count.
    fn scatter_of_acid_cells(&self, group: &Group, spread: f64) -> Option<Input> {
        let count = group.acid.len();
        if self.scatter == Scatter::Stated || count < 2 {
            return None;
        }

        let u = spread / (count as f64).sqrt();
        Some(student_error("Scatter of the acid cells", u, count - 1))
    }

    /// None where the stated components count.
    fn scatter_about_line(&self, evaluated: &Conventional) -> Option<Input> {
        if self.scatter == Scatter::Stated {
            return None;
        }

        let line = &evaluated.extrapolation.as_ref()?.line;
        Some(student_error(
            "Scatter about the line",
            line.u_intercept()?,
            line.dof(),
        ))
    }

    /// Those of the `cells` that no earlier group had. They count as finished from now on.
    fn unfinished(&mut self, cells: &[usize]) -> Vec<usize> {
        let mut unfinished = cells.to_vec();
        unfinished.retain(|&cell| self.finished_cells.insert(cell));
        unfinished
    }

    fn add_stated_errors(&mut self, cell: usize, solution: Solution, spread: f64) {
        let recorder = self.recorder;
        let stated = self.run.stated.of_cells(solution);
        let reading = &mut self.readings[cell];

        if solution == Solution::Buffer {
            reading.molality =
                reading.molality + normal_error(recorder, "Chloride molalities", stated.molality);
        }

        let u_electrode = stated.electrode.unwrap_or(spread);
        reading.potential = reading.potential
            + normal_error(recorder, "Cell potentials", stated.potential)
            + normal_error(recorder, "Electrode variation", u_electrode);

        let u_time_zero = self.run.u_time_zero[cell];
        if u_time_zero > 0.0 {
            reading.potential = reading.potential + normal_error(recorder, TIME_ZERO, u_time_zero);
        }
    }

    /// The entered E⁰ with its error, or else what the scatter adds to the acid cells' mean.
    fn e0_term(&mut self, group: &Group, of_acid_cells: Option<Input>) -> Traced<'a> {
        let recorder = self.recorder;
        let source = E0Source {
            acid_cells: group.acid.clone(),
            entered_bits: group.entered_e0.map(|e0| e0.value.to_bits()),
        };

        let term = self.e0_terms.entry(source);
        *term.or_insert_with(|| match (group.entered_e0, of_acid_cells) {
            (Some(entered), _) => normal_error(recorder, "Entered E⁰", entered.u) + entered.value,
            (None, Some(error)) => recorder.input(error),
            (None, None) => recorder.constant(0.0),
        })
    }
}

/// One with no uncertainty is no input, and so gets no row in the budget.
fn normal_error<'a>(recorder: &'a Recorder, name: &str, u: f64) -> Traced<'a> {
    if u > 0.0 {
        recorder.input(Input::normal(name, "", 0.0, u))
    } else {
        recorder.constant(0.0)
    }
}

fn student_error(name: &str, u: f64, dof: usize) -> Input {
    Input::new(name, "", 0.0, vec![Component::student("", u, dof as f64)])
}
