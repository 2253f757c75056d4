//! The budgets of E⁰, pa and pa⁰ as key comparisons make them.
//!
//! ```text
//! u²(pa⁰) = u²(pH) = u²(pa) + u²(intercept)
//! ```
//!
//! u(E⁰) comes through one acid cell, at the mean readings of those nearest 0.01 mol/kg, and u(pa)
//! through the buffer cell with the least chloride. Source: CCQM-K17 final report, eq. 9 and Tables
//! A3 to A5.

use super::activity::acid_activity_coefficient;
use super::cell::Reading;
use super::run::{Chain, Group, PROTOCOL_MOLALITY, Run, Solution};
use crate::stats::line::Line;
use crate::stats::{Measured, root_sum_of_squares, sample};
use crate::uncertainty::budget::Budgeted;
use crate::uncertainty::recorder::{Recorder, Traced};
use crate::uncertainty::{Error, Input, Model};

/// The name of what that adds to a logged cell's u(E).
pub const TIME_ZERO: &str = "Extrapolation to time zero";

/// Molalities within this share of each other are weighings of one.
const SAME_MOLALITY: f64 = 0.02;

pub struct Conventional {
    pub chain: Chain<f64>,
    pub e0: Measured,
    /// None if E⁰ was entered.
    pub e0_budget: Option<Budgeted>,
    /// None without buffer cells of two or more chloride molalities.
    pub extrapolation: Option<Extrapolation>,
}

pub struct Extrapolation {
    pub line: Line,
    pub pa_budget: Budgeted,
    /// Of pa⁰ and of pH.
    pub u: f64,
}

impl Conventional {
    pub fn of(run: &Run, group: &Group) -> Result<Self, Error> {
        let chain = run.values(group);
        let models = Models {
            run,
            group,
            scatter: chain.electrode_scatter(),
        };

        let mut e0_budget = None;
        let e0 = match group.entered_e0 {
            Some(entered) => entered,
            None => {
                let budgeted = e0_budget.insert(Budgeted::of(models.standard_potential(chain.e0))?);
                Measured::new(chain.e0, budgeted.budget.result.u)
            }
        };

        let extrapolation = Extrapolation::of(&models, &chain, e0)?;
        Ok(Self {
            chain,
            e0,
            e0_budget,
            extrapolation,
        })
    }
}

/// The mean readings of the acid cells that are nearest 0.01 mol/kg. The group must have some.
///
/// E is not linear in m, so the mean of several molalities would be no cell's reading.
pub fn mean_acid_reading(run: &Run, group: &Group) -> Reading {
    let mut cells = run.readings(&group.acid);
    let distance = |molality: &f64| (molality - PROTOCOL_MOLALITY).abs();
    let molalities = cells.iter().map(|cell| cell.molality);
    if let Some(nearest) = molalities.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
        cells.retain(|cell| (cell.molality / nearest - 1.0).abs() <= SAME_MOLALITY);
    }

    let pressures: Vec<f64> = cells.iter().filter_map(|cell| cell.pressure).collect();

    Reading {
        celsius: mean_of(&cells, |cell| cell.celsius),
        molality: mean_of(&cells, |cell| cell.molality),
        potential: mean_of(&cells, |cell| cell.potential),
        pressure: (!pressures.is_empty()).then(|| sample::mean(&pressures)),
    }
}

fn mean_of(cells: &[Reading], part: fn(&Reading) -> f64) -> f64 {
    sample::mean(&Vec::from_iter(cells.iter().map(part)))
}

impl Extrapolation {
    fn of(models: &Models, chain: &Chain<f64>, e0: Measured) -> Result<Option<Self>, Error> {
        let buffer = &models.group.buffer;
        let molality = |cell: usize| models.run.cells[cell].molality;
        let u_time_zero = &models.run.u_time_zero;

        // Of equal molalities the less certain counts, so that the cells' order has no say.
        let least_chloride = buffer.iter().min_by(|&&a, &&b| {
            let by_molality = molality(a).total_cmp(&molality(b));
            by_molality.then(u_time_zero[b].total_cmp(&u_time_zero[a]))
        });
        let Some(&least_chloride) = least_chloride else {
            return Ok(None);
        };

        let molalities: Vec<f64> = buffer.iter().copied().map(molality).collect();
        let Some(line) = Line::fit(&molalities, &chain.pa_of_cells) else {
            return Ok(None);
        };

        let pa_budget = Budgeted::of(models.acidity_function(least_chloride, e0))?;
        let u_intercept = line.u_intercept().unwrap_or(0.0);
        let u = root_sum_of_squares([pa_budget.budget.result.u, u_intercept]);
        Ok(Some(Self { line, pa_budget, u }))
    }
}

/// Makes the model of one cell of a group.
struct Models<'a> {
    run: &'a Run,
    group: &'a Group,
    /// Of the acid cells' E⁰. It stands for the electrodes' variation where none is stated.
    scatter: f64,
}

impl Models<'_> {
    /// Its value is `result`, the mean of all acid cells, and not that of the one cell.
    fn standard_potential(&self, result: f64) -> Model {
        let Self { run, group, .. } = self;
        let recorder = Recorder::default();
        let mean = mean_acid_reading(run, group);
        let reading = self.record(&recorder, mean, Solution::Acid);

        let by_formula = acid_activity_coefficient(mean.molality, mean.celsius);
        let gamma = recorder.input(Input::normal(
            "Activity coefficient γ±",
            "",
            by_formula * group.gamma_ratio(),
            run.stated.gamma,
        ));

        let e0 = run
            .apparatus
            .standard_potential(reading, gamma / by_formula);
        let own = run.apparatus.standard_potential(mean, group.gamma_ratio());
        recorder.model(&[e0 + (result - own)])
    }

    fn acidity_function(&self, position: usize, e0: Measured) -> Model {
        let Self { run, group, .. } = self;
        let recorder = Recorder::default();
        let cell = run.cells[position];
        let mut reading = self.record(&recorder, cell, Solution::Buffer);

        let u_time_zero = run.u_time_zero[position];
        if u_time_zero > 0.0 {
            let error = Input::normal(TIME_ZERO, "V", 0.0, u_time_zero);
            reading.potential = reading.potential + recorder.input(error);
        }

        let e0_there = e0.value + group.e0_move(cell.celsius);
        let e0 = recorder.input(Input::normal("Standard potential", "V", e0_there, e0.u));

        let pa = run.apparatus.acidity_function(reading, e0);
        recorder.model(&[pa + group.pa_move(cell.celsius)])
    }

    /// The cell's readings as inputs, in the order of the budget's rows.
    fn record<'r>(
        &self,
        recorder: &'r Recorder,
        cell: Reading,
        solution: Solution,
    ) -> Reading<Traced<'r>> {
        let stated = self.run.stated;
        let own = stated.of_cells(solution);
        let molality = match solution {
            Solution::Acid => "Acid molality",
            Solution::Buffer => "Chloride molality",
        };

        let potential = Input::normal("Cell potential", "V", cell.potential, own.potential);
        let u_electrode = own.electrode.unwrap_or(self.scatter);
        let electrode = Input::normal("Electrode variation", "V", 0.0, u_electrode);
        let celsius = Input::normal("Temperature", "°C", cell.celsius, stated.temperature);
        let molality = Input::normal(molality, "mol/kg", cell.molality, own.molality);
        let pressure = cell
            .pressure
            .map(|pressure| Input::normal("Pressure", "Pa", pressure, stated.pressure));

        Reading {
            potential: recorder.input(potential) + recorder.input(electrode),
            celsius: recorder.input(celsius),
            molality: recorder.input(molality),
            pressure: pressure.map(|pressure| recorder.input(pressure)),
        }
    }
}
