//! Synthetic runs, from the readings to pH and its uncertainty.

use super::methods::*;
use crate::engine::validation::{Basis, Case, Check, Independent, Method, example, typed};
use crate::tools::ph::description::TOOL;
use crate::tools::ph::examples::{CARBONATE, PHOSPHATE};
use crate::tools::ph::fields::{CELL_READING, CONSTANTS, COUNTS_CRYSTAL_WATER, PROPAGATION, SALT};
use crate::tools::ph::results::Results;

const VALUES: Independent = Independent(include_str!("independent.tsv"));
const AT_25_CELSIUS: usize = 1;

/// One way to work out the weighed run.
struct Weighing {
    quantity: &'static str,
    value: &'static str,
    salt: &'static str,
    crystal_water: &'static str,
    constants: &'static str,
}

const WEIGHINGS: [Weighing; 2] = [
    Weighing {
        quantity: "pa⁰",
        value: "weighed pa0",
        salt: "nacl",
        crystal_water: "counted",
        constants: "si",
    },
    Weighing {
        quantity: "pa⁰ with KCl, and with the water and constants of CCQM-K19.1",
        value: "weighed-otherwise pa0",
        salt: "kcl",
        crystal_water: "left-out",
        constants: "codata-2006",
    },
];

pub fn cases() -> Vec<Case> {
    let mut cases = vec![conventional(), full("residuals"), full("stated")];
    cases.extend(WEIGHINGS.iter().map(Weighing::case));
    cases.extend([logged("mean"), logged("time-zero")]);
    cases
}

fn conventional() -> Case {
    let mut checks = Vec::new();
    for (group, celsius) in [15, 25, 37].into_iter().enumerate() {
        for (symbol, key) in [("E⁰ (V)", "e0"), ("pa⁰", "pa0"), ("pH", "ph")] {
            checks.push(Check::at(
                format!("{symbol} at {celsius} °C"),
                VALUES.get(&format!("{key} {celsius}")),
                format!("groups/{group}/{key}"),
            ));
        }
    }
    checks.extend([
        Check::at("Slope at 25 °C", VALUES.get("slope"), "groups/1/slope"),
        Check::at(
            "u(intercept)",
            VALUES.get("u-intercept"),
            "groups/1/u_intercept",
        ),
        Check::at("u(E⁰) (V)", VALUES.get("u-e0"), "groups/1/u_e0"),
        Check::at(
            "Conventional u(pH)",
            VALUES.get("conventional u"),
            "groups/1/u_ph",
        ),
    ]);

    let covers = vec![
        PRESSURE,
        STANDARD_POTENTIAL,
        EXTRAPOLATION,
        CONVENTION,
        CONVENTIONAL_BUDGET,
    ];
    on_phosphate(covers, "conventional", checks)
}

fn full(key: &'static str) -> Case {
    let method = Method::option(&PROPAGATION, key);
    let check = Check::of(
        format!("u(pH) by full propagation: {}", method.label),
        VALUES.get(&format!("{key} u")),
        |results: &Results| Some(results.full.as_ref()?.budgets.get(AT_25_CELSIUS)?.result.u),
    );
    on_phosphate(vec![method], key, vec![check])
}

fn logged(key: &'static str) -> Case {
    let method = Method::option(&CELL_READING, key);

    let mut checks = Vec::new();
    for (symbol, path) in [("pH", "ph"), ("u(pH)", "u_ph")] {
        checks.push(Check::at(
            format!("{symbol}: {}", method.label.to_lowercase()),
            VALUES.get(&format!("{key} {path}")),
            format!("groups/0/{path}"),
        ));
    }

    let settings = [("cell-reading", key), ("propagation", "conventional")];
    Case {
        title: "A logger's file, from the 70th minute on",
        basis: Basis::Independent,
        remark: "from the carbonate example's synthetic readings",
        covers: vec![method],
        study: example(&TOOL, &CARBONATE, &settings),
        checks,
    }
}

fn on_phosphate(covers: Vec<Method>, propagation: &str, checks: Vec<Check>) -> Case {
    let settings = [("propagation", propagation), ("draws", "1000")];

    Case {
        title: "A Harned run, from readings to pH",
        basis: Basis::Independent,
        remark: "from the phosphate example's synthetic readings",
        covers,
        study: example(&TOOL, &PHOSPHATE, &settings),
        checks,
    }
}

impl Weighing {
    fn case(&self) -> Case {
        let settings = [
            ("salt", self.salt),
            ("crystal-water", self.crystal_water),
            ("constants", self.constants),
            ("recipe-salt@borate", "190.395"),
            ("recipe-water@borate", "44273.3"),
            ("recipe-molar-mass@borate", "381.37"),
            ("recipe-waters@borate", "10"),
            ("dpa-dt@borate", "-0.0082"),
        ];

        Case {
            title: "Weighed chloride, in a drifting bath",
            basis: Basis::Independent,
            remark: "synthetic readings in borate",
            covers: vec![
                TEMPERATURE_MOVES,
                Method::option(&SALT, self.salt),
                Method::option(&COUNTS_CRYSTAL_WATER, self.crystal_water),
                Method::option(&CONSTANTS, self.constants),
            ],
            study: typed(&TOOL, &[include_str!("weighed.csv")], &settings),
            checks: vec![Check::at(
                self.quantity,
                VALUES.get(self.value),
                "groups/0/pa0",
            )],
        }
    }
}
