//! Published budgets, typed as their sources print them.

use super::methods::*;
use crate::engine::validation::{Basis, Case, Check, example, typed};
use crate::stats::Measured;
use crate::stats::tally::Tally;
use crate::tools::budget::description::TOOL;
use crate::tools::budget::examples::NAOH;
use crate::tools::budget::results::Results;
use crate::uncertainty::budget::Reshaped;
use crate::uncertainty::{Input, Shape};

const ROUNDED: &str = "The guide rounds its components before it combines them.";

/// A row of QUAM's Table A2.4: the burette's calibration with another distribution.
struct WhatIf {
    name: &'static str,
    shape: Shape,
    u: &'static str,
    printed_u_volume: &'static str,
    printed_u_result: &'static str,
    /// What the guide's own components give.
    u_volume: &'static str,
    u_result: &'static str,
}

const WHAT_IFS: [WhatIf; 3] = [
    WhatIf {
        name: "rectangular",
        shape: Shape::Rectangular,
        u: "0.017",
        printed_u_volume: "0.019",
        printed_u_result: "0.00011",
        u_volume: "0.018",
        u_result: "0.000121",
    },
    WhatIf {
        name: "triangular",
        shape: Shape::Triangular,
        u: "0.012",
        printed_u_volume: "0.015",
        printed_u_result: "0.00009",
        u_volume: "0.014",
        u_result: "0.0001005",
    },
    WhatIf {
        name: "normal",
        shape: Shape::Normal,
        u: "0.010",
        printed_u_volume: "0.013",
        printed_u_result: "0.000085",
        u_volume: "0.012",
        u_result: "0.000093",
    },
];

pub fn cases() -> Vec<Case> {
    vec![quam_components(), quam_kragten(), dominant_rectangle()]
}

fn quam_components() -> Case {
    let mut checks = vec![
        Check::of("m (g)", "0.3888", |found| Some(line(found, "m")?.value)),
        Check::of("u(m)", "0.00013", |found| Some(line(found, "m")?.u)).but("0.000122", ROUNDED),
        Check::of("u(P)", "0.00029", |found| Some(input(found, "P")?.u())),
        Check::of("M (g/mol)", "204.2212", |found| {
            Some(line(found, "M")?.value)
        }),
        Check::of("u(M)", "0.0038", |found| Some(line(found, "M")?.u)),
        Check::of("u(V) (mL)", "0.013", |found| Some(input(found, "V")?.u()))
            .but("0.0136", ROUNDED),
        Check::at("c (mol/L)", "0.10214", "value"),
        Check::at("u(c)", "0.000099", "u").but("0.0001005", ROUNDED),
        Check::at("u(c) by Monte Carlo", "0.00010", "monte_carlo/u"),
    ];
    checks.extend(WHAT_IFS.iter().flat_map(WhatIf::checks));

    Case {
        title: "QUAM example A2: from the components",
        basis: Basis::Published,
        remark: "Tables A2.1, A2.2 and A2.4",
        covers: vec![FIRST_ORDER, MOLAR_MASS],
        study: example(&TOOL, &NAOH, &[("draws", "200000")]),
        checks,
    }
}

fn quam_kragten() -> Case {
    const TABLE: &str = "name,value,u\n\
                         rep,1,0.0005\n\
                         m,0.3888,0.00013\n\
                         P,1,0.00029\n\
                         M,204.2212,0.0038\n\
                         V,18.64,0.013";
    let settings = [("model", "rep*1000*m*P/(M*V)"), ("draws", "1000")];

    Case {
        title: "QUAM example A2: Kragten's table",
        basis: Basis::Published,
        remark: "Table A2.3",
        covers: vec![KRAGTEN],
        study: typed(&TOOL, &[TABLE], &settings),
        checks: vec![
            Check::at("c (mol/L)", "0.102136", "value"),
            change_from("rep", "0.000051"),
            change_from("m", "0.000034"),
            change_from("P", "0.000030"),
            change_from("M", "−0.00002").but("−0.000002", "Misprint: a zero is missing."),
            change_from("V", "−0.000071"),
            Check::at("u(c)", "0.000099", "kragten/u"),
        ],
    }
}

fn dominant_rectangle() -> Case {
    const TABLE: &str = "name,value,distribution,u\n\
                         a,0,rectangular,1\n\
                         b,0,rectangular,1\n\
                         c,0,rectangular,1\n\
                         d,0,rectangular,10";

    Case {
        title: "Monte Carlo with one dominant rectangle",
        basis: Basis::Published,
        remark: "JCGM 101, §9.2.4 (second-hand)",
        covers: vec![MONTE_CARLO, CONFIRMATION],
        study: typed(&TOOL, &[TABLE], &[("model", "a+b+c+d")]),
        checks: vec![
            Check::at("u", "10.1", "u"),
            Check::at("95 % from", "−17.0", "monte_carlo/symmetric/0").within(0.08),
            Check::at("95 % to", "17.0", "monte_carlo/symmetric/1").within(0.08),
            Check::of_draws("Confirms first order (1 yes, 0 no)", "0", confirmation),
        ],
    }
}

impl WhatIf {
    fn checks(&self) -> [Check; 3] {
        let shape = self.shape;
        let own = Check::of(
            format!("Calibration as {}: its u", self.name),
            self.u,
            move |found| Some(calibration_as(found, shape)?.component),
        );
        let volume = Check::of("u(V) then", self.printed_u_volume, move |found| {
            Some(calibration_as(found, shape)?.input)
        });
        let result = Check::of("u(c) then", self.printed_u_result, move |found| {
            Some(calibration_as(found, shape)?.result)
        });

        [
            own,
            volume.but(self.u_volume, "Misprint: this follows from the components."),
            result.but(self.u_result, "The same."),
        ]
    }
}

fn confirmation(results: &Results, tally: &Tally) -> Option<f64> {
    results.monte_carlo(tally)?.validates.map(f64::from)
}

fn change_from(input: &str, printed: &'static str) -> Check {
    let path = format!("kragten/contributions/{input}");
    Check::at(format!("Change from {input}"), printed, path)
}

fn line(results: &Results, name: &str) -> Option<Measured> {
    results.intermediates.get(name).copied()
}

fn input<'a>(results: &'a Results, name: &str) -> Option<&'a Input> {
    results.model.inputs.iter().find(|input| input.name == name)
}

/// The budget if the burette's calibration had this shape.
fn calibration_as(results: &Results, shape: Shape) -> Option<Reshaped> {
    let Results { model, budget, .. } = results;
    let calibration = budget
        .lines(model)
        .find(|line| line.component.name == "calibration")?;
    Some(budget.if_shaped(model, calibration, shape))
}
