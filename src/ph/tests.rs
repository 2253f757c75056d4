//! Published properties, and synthetic runs whose true pH is known.

use super::cell::{Apparatus, Reading, literature_standard_potential};
use super::constants::Constants;
use super::conventional::Conventional;
use super::full::{self, Scatter};
use super::run::{CellUncertainty, Group, Run, Stated};
use super::weighing::{Recipe, true_mass};
use super::{activity, water};
use crate::stats::distribution::coverage_factor_95;
use crate::stats::random::Stream;
use crate::stats::simulation::Job;
use crate::testing::{assert_as_printed, assert_close};
use crate::uncertainty::budget::Budgeted;
use crate::uncertainty::monte_carlo::MonteCarlo;
use crate::uncertainty::sampler::ModelSampler;

const APPARATUS: Apparatus = Apparatus {
    constants: Constants::SI,
    effective_depth: 0.0,
};

/// pa⁰ = 9.24 at I = 0.02 mol/kg, with A = 0.5108.
const TRUE_PH: f64 = 9.24 - 0.5108 * 0.141_421_36 / (1.0 + 1.5 * 0.141_421_36);

#[test]
fn properties_at_25_celsius() {
    assert_as_printed(water::vapour_pressure(25.0), "3169.82");
    assert_as_printed(water::density(25.0), "997.047");
    assert_as_printed(activity::debye_huckel_a(25.0), "0.51080");
    assert_as_printed(activity::acid_activity_coefficient(0.01, 25.0), "0.90439");
    assert_as_printed(literature_standard_potential(25.0), "0.222403");
}

#[test]
fn the_pressure_correction_at_one_atmosphere() {
    let reading = Reading {
        celsius: 25.0,
        molality: 0.01,
        potential: 0.0,
        pressure: Some(101_325.0),
    };
    assert_as_printed(APPARATUS.corrected_potential(reading), "408.3e-6");
}

#[test]
fn ccqm_k19_1_borate_with_and_without_its_water_of_crystallisation() {
    let with = Recipe {
        salt: 190.395,
        water: 44_273.3,
        molar_mass: 381.37,
        waters: 10.0,
    };
    assert_as_printed(with.molality(), "0.011253");
    assert_as_printed(with.water_fraction(), "0.997741");

    let without = Recipe {
        waters: 0.0,
        ..with
    };
    assert_as_printed(without.molality(), "0.011276");
    assert_as_printed(without.water_fraction(), "0.995718");
}

#[test]
fn buoyancy_vanishes_for_a_sample_as_dense_as_the_weights() {
    assert_close(true_mass(1.0, 8000.0, 1.2), 1.0, 1e-15);
    assert_close(true_mass(1.0, 1000.0, 1.2), 0.99985 / 0.9988, 1e-15);
}

/// A borate run at 25 °C, with errors drawn from the uncertainties that it states.
fn simulated_run(stream: &mut Stream) -> Run {
    const E0: f64 = 0.2224;
    const K: f64 = 0.059_159_35;

    let acid = CellUncertainty {
        potential: 1e-5,
        molality: 3e-6,
        electrode: Some(3e-5),
    };
    let buffer = CellUncertainty {
        molality: 2e-6,
        ..acid
    };
    let stated = Stated {
        acid,
        buffer,
        temperature: 0.005,
        pressure: 0.0,
        gamma: 0.0,
    };
    let u_cell = f64::hypot(1e-5, 3e-5);

    let celsius = 25.0 + stated.temperature * stream.normal();
    let acid_error = acid.molality * stream.normal();

    let mut cells = Vec::new();
    for molality in [0.01_f64; 4] {
        let potential = E0 - 2.0 * K * (molality * 0.904_39).log10() + u_cell * stream.normal();
        cells.push(Reading {
            celsius,
            molality: molality + acid_error,
            potential,
            pressure: None,
        });
    }
    for molality in [0.005, 0.01, 0.015_f64].repeat(3) {
        let pa = 9.24 - 0.25 * molality;
        let potential = E0 + K * (pa - molality.log10()) + u_cell * stream.normal();
        let molality = molality + buffer.molality * stream.normal();
        cells.push(Reading {
            celsius,
            molality,
            potential,
            pressure: None,
        });
    }

    let group = Group {
        celsius,
        acid: (0..4).collect(),
        buffer: (4..13).collect(),
        ionic_strength: Some(0.02),
        ..Group::default()
    };
    Run {
        apparatus: APPARATUS,
        u_time_zero: vec![0.0; cells.len()],
        cells,
        groups: vec![group],
        stated,
    }
}

fn propagated(run: &Run, scatter: Scatter) -> Budgeted {
    let conventional = Conventional::of(run, &run.groups[0]).unwrap();
    Budgeted::of(full::model(run, &[conventional], scatter)).unwrap()
}

#[test]
fn the_95_percent_interval_covers_the_true_ph_that_often() {
    for scatter in [Scatter::Residuals, Scatter::Stated] {
        let mut stream = Stream::new(11, 0);

        let mut covered = 0.0;
        for _ in 0..2000 {
            let budget = propagated(&simulated_run(&mut stream), scatter).budget;
            let expanded = coverage_factor_95(budget.dof) * budget.result.u;
            if (budget.result.value - TRUE_PH).abs() <= expanded {
                covered += 1.0;
            }
        }

        // Three binomial standard deviations of 2000 runs are 0.015.
        assert_close(covered / 2000.0, 0.95, 0.015);
    }
}

#[test]
fn monte_carlo_of_the_chain_agrees_with_its_first_order() {
    let run = simulated_run(&mut Stream::new(2, 0));
    let Budgeted { model, budget } = propagated(&run, Scatter::Stated);

    let sampler = Box::new(ModelSampler::new(model.clone()));
    let tally = Job {
        samplers: vec![sampler],
        draws: 100_000,
        seed: 1,
    }
    .run();
    let drawn = MonteCarlo::of(&model, &budget, &tally.outputs[0], tally.draws).unwrap();

    assert_close(drawn.value, budget.result.value, 0.015 * budget.result.u);
    assert_close(drawn.u.unwrap(), budget.result.u, 0.01 * budget.result.u);
}

#[test]
fn an_entered_activity_coefficient_moves_ph_by_twice_its_logarithm() {
    let run = simulated_run(&mut Stream::new(3, 0));
    let group = &run.groups[0];

    let by_formula = activity::acid_activity_coefficient(0.01, group.celsius);
    let entered = Group {
        entered_gamma: Some(by_formula * 1.001),
        ..group.clone()
    };

    let change = run.values(&entered).result() - run.values(group).result();
    assert_close(change, -2.0 * 1.001_f64.log10(), 1e-12);
}
