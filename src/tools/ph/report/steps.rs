//! "How this was calculated" for one determination of a run.

use super::logs;
use crate::ph::activity::{acid_activity_coefficient, lg_chloride_activity_coefficient};
use crate::ph::cell::Apparatus;
use crate::ph::constants::{Constants, ZERO_CELSIUS};
use crate::ph::conventional::{Extrapolation, mean_acid_reading};
use crate::ph::run::Run;
use crate::ph::water;
use crate::report::format::{fixed, plain, uncertainty};
use crate::report::{Block, Step};
use crate::tools::ph::cells::Cell;
use crate::tools::ph::results::{Determination, Results};

pub fn of(results: &Results, found: &Determination) -> Vec<Block> {
    let apparatus = results.run.apparatus;
    let group = &found.group;
    let first = group.buffer.first().or(group.acid.first());
    let first_cell = first.map(|&cell| &results.cells[cell]);

    let mut steps = vec![nernst_slope(apparatus.constants, group.celsius)];
    steps.extend(logs::step(&results.logs));
    steps.extend(first_cell.and_then(|cell| hydrogen_pressure(apparatus, cell)));
    if group.entered_e0.is_none() {
        steps.push(standard_potential(&results.run, found));
    }

    if let (Some(fit), Some(cell)) = (found.fit(), first_cell) {
        steps.push(acidity_function(apparatus, found, cell));
        steps.push(extrapolation(fit, group.buffer.len()));
        steps.extend(convention(found, fit));
        steps.push(combination(fit));
    }

    let mut blocks = vec![Block::text(format!(
        "The numbers are those of {}.",
        found.name()
    ))];
    blocks.extend(steps.into_iter().map(Block::from));
    blocks
}

fn nernst_slope(constants: Constants, celsius: f64) -> Step {
    Step::new("Nernst slope")
        .source("CCQM-K17, §4")
        .line(format!(
            "k = RT ln 10 / F = {} × {:.3} × ln 10 / {} = {} V",
            plain(constants.gas),
            celsius + ZERO_CELSIUS,
            plain(constants.faraday),
            k(constants, celsius)
        ))
}

/// None for a cell without a pressure.
fn hydrogen_pressure(apparatus: Apparatus, cell: &Cell) -> Option<Step> {
    let reading = cell.reading;
    let pressure = reading.pressure?;
    let vapour = water::vapour_pressure(reading.celsius);
    let hydrogen = apparatus.hydrogen_pressure(pressure, reading.celsius);

    let hydrostatic = fixed(hydrogen - pressure + vapour, 1);
    let corrected = apparatus.corrected_potential(reading);

    let step = Step::new(format!("Hydrogen pressure, for {}", cell.place))
        .source("Vapour pressure by Wagner and Pruss; f as in Bates and Bower 1954, p. 284")
        .line(format!(
            "p(H₂) = p − p(water) + f ρ g h = {pressure:.0} − {vapour:.1} + {hydrostatic} = \
             {hydrogen:.1} Pa"
        ))
        .line(format!(
            "E + (RT/2F) ln(101 325 Pa / p(H₂)) = {corrected:.6} V, from {:.6} V",
            reading.potential
        ));
    Some(step)
}

fn standard_potential(run: &Run, found: &Determination) -> Step {
    let group = &found.group;
    let mean = mean_acid_reading(run, group);
    let gamma = group.gamma_ratio() * acid_activity_coefficient(mean.molality, mean.celsius);

    let step = Step::new("Standard potential")
        .line(format!(
            "E⁰ = E + 2k lg(m γ±) = {:.6} + 2 × {} × lg({} × {gamma:.5})",
            run.apparatus.corrected_potential(mean),
            k(run.apparatus.constants, mean.celsius),
            plain(mean.molality)
        ))
        .line(format!(
            "The mean of {} acid cells, each moved to {:.3} °C along the curve of Bates and \
             Bower, is {:.6} V.",
            group.acid.len(),
            group.celsius,
            found.conventional.e0.value
        ));

    if group.entered_gamma.is_some() {
        step.source("CCQM-K17, eq. 2; γ± as entered")
    } else {
        step.source("CCQM-K17, eq. 2; γ± by Pitzer's equation (Campbell et al. 1993, second-hand)")
            .second_hand()
    }
}

fn acidity_function(apparatus: Apparatus, found: &Determination, first_cell: &Cell) -> Step {
    let group = &found.group;
    let reading = first_cell.reading;
    let e0 = found.conventional.e0.value + group.e0_move(reading.celsius);

    let moved = match group.dpa_dt {
        Some(_) => format!(" + {} for dpa/dT", fixed(group.pa_move(reading.celsius), 5)),
        None => String::new(),
    };

    Step::new(format!("Acidity function, for {}", first_cell.place))
        .source("CCQM-K17, eq. 3")
        .line(format!(
            "pa = (E − E⁰)/k + lg m = ({:.6} − {e0:.6})/{} + lg {}{moved} = {:.5}",
            apparatus.corrected_potential(reading),
            k(apparatus.constants, reading.celsius),
            plain(reading.molality),
            found.conventional.chain.pa_of_cells[0],
        ))
}

fn extrapolation(fit: &Extrapolation, cells: usize) -> Step {
    let pa0 = fit.line.intercept;
    let slope = fixed(fit.line.slope, 4);

    Step::new("Extrapolation to zero chloride")
        .source("CCQM-K17, eqs. 5 and 10")
        .line(format!(
            "pa = pa⁰ + b m, with pa⁰ = {pa0:.5} and b = {slope} kg/mol from {cells} cells"
        ))
        .line(format!(
            "u(intercept) = s √(1/N + m̄²/Σ(m − m̄)²) = {}",
            u_intercept(fit)
        ))
}

/// None where the result stops at pa⁰.
fn convention(found: &Determination, fit: &Extrapolation) -> Option<Step> {
    let ph = found.ph()?.value;
    let strength = found.group.ionic_strength?;
    let a = found.group.debye_huckel_a();

    let step = Step::new("Bates–Guggenheim convention")
        .source("CCQM-K17, eqs. 6 and 7")
        .line(format!(
            "pH = pa⁰ − A√I/(1 + 1.5√I) = {:.5} − {:.5} = {ph:.5}, with A = {a:.5} and I = {} \
             mol/kg",
            fit.line.intercept,
            -lg_chloride_activity_coefficient(a, strength),
            plain(strength)
        ))
        .line(
            "The convention's own uncertainty, 0.01 at 95 % (second-hand), is left out, as in key \
             comparisons.",
        );
    Some(step.second_hand())
}

fn combination(fit: &Extrapolation) -> Step {
    Step::new("Conventional uncertainty")
        .source("CCQM-K17, eq. 9")
        .line(format!(
            "u = √(u²(pa) + u²(intercept)) = √({}² + {}²) = {}",
            uncertainty(fit.pa_budget.budget.result.u),
            u_intercept(fit),
            uncertainty(fit.u)
        ))
}

fn k(constants: Constants, celsius: f64) -> String {
    fixed(constants.nernst_slope(celsius), 7)
}

fn u_intercept(fit: &Extrapolation) -> String {
    uncertainty(fit.line.u_intercept().unwrap_or(0.0))
}
