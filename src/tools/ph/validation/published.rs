//! Bates and Bower's measured potentials, and the budgets of CCQM-K17.

use super::methods::{CONVENTIONAL_BUDGET, STANDARD_POTENTIAL};
use crate::engine::validation::{Basis, Case, Check, example, typed};
use crate::tools::ph::description::TOOL;
use crate::tools::ph::examples::BATES_AND_BOWER;
use crate::tools::ph::results::Results;
use crate::uncertainty::budget::{Budgeted, Line};

pub fn cases() -> Vec<Case> {
    vec![
        bates_and_bower(),
        acidity_budget(),
        standard_potential_budget(),
    ]
}

fn bates_and_bower() -> Case {
    let printed = [
        (0, "0.23655"),
        (10, "0.23142"),
        (20, "0.22557"),
        (25, "0.22234"),
        (30, "0.21904"),
        (40, "0.21208"),
        (50, "0.20449"),
    ];

    let mut checks = Vec::new();
    for (group, (celsius, e0)) in printed.into_iter().enumerate() {
        let path = format!("groups/{group}/e0");
        checks.push(Check::at(format!("E⁰ (V) at {celsius} °C"), e0, path).within(7e-5));
    }

    Case {
        title: "Bates and Bower 1954: E⁰ from measured potentials",
        basis: Basis::Published,
        remark: "Table 1, from Table 2 at 0.01 mol/kg. Their γ± and constants were not today's",
        covers: vec![STANDARD_POTENTIAL],
        study: example(&TOOL, &BATES_AND_BOWER, &[]),
        checks,
    }
}

fn acidity_budget() -> Case {
    let rows = [
        ("Cell potential", "16.9", "1.7·10⁻⁴"),
        ("Standard potential", "16.9", "9·10⁻⁴"),
        ("Temperature", "0.022", "1.8·10⁻⁴"),
        ("Chloride molality", "86.9", "1.9·10⁻⁴"),
        ("Electrode variation", "16.9", "3.4·10⁻⁴"),
        ("Pressure", "2.2·10⁻⁶", "7·10⁻⁶"),
    ];
    let mut checks = Vec::new();
    for (source, printed_sensitivity, printed_contribution) in rows {
        checks.push(sensitivity(source, printed_sensitivity));
        checks.push(contribution(source, printed_contribution));
    }

    let combined = Check::of("u(pa)", "0.0011", |results| {
        Some(last_budget(results)?.budget.result.u)
    });
    checks.push(combined.but("0.0010", "Misprint: the printed rows add up to 0.00101."));

    const TABLE: &str = "solution,t/°C,m/(mol/kg),E/V,p/Pa\n\
                         buffer,25,0.005,0.6,101000\n\
                         buffer,25,0.01,0.582,101000";
    let settings = [
        ("e0", "0.2"),
        ("u-e0", "5.2e-5"),
        ("u-potential", "1e-5"),
        ("u-electrode", "2e-5"),
        ("u-temperature", "0.008"),
        ("u-pressure", "3"),
        ("u-chloride", "2.2e-6"),
    ];

    Case {
        title: "CCQM-K17: budget of the acidity function",
        basis: Basis::Published,
        remark: "Table A3",
        covers: vec![CONVENTIONAL_BUDGET],
        study: typed(&TOOL, &[TABLE], &settings),
        checks,
    }
}

fn standard_potential_budget() -> Case {
    let checks = vec![
        contribution("Cell potential", "2·10⁻⁵"),
        sensitivity("Temperature", "8·10⁻⁴"),
        sensitivity("Acid molality", "5.1").but(
            "4.9",
            "The report holds γ± fixed. It falls by 0.044 % for each 1 % of molality, and 5.14 × \
             0.956 is 4.9.",
        ),
        contribution("Electrode variation", "1·10⁻⁵"),
        sensitivity("Pressure", "1.3·10⁻⁷"),
        Check::at("u(E⁰)", "5.2·10⁻⁵", "groups/0/u_e0")
            .but(
                "5.4·10⁻⁵",
                "Misprint: the printed rows add up to 5.6·10⁻⁵; with 4.9 for 5.1, to 5.4·10⁻⁵.",
            )
            .within(1e-6),
    ];

    const TABLE: &str = "solution,t/°C,m/(mol/kg),E/V,p/Pa\n\
                         HCl,25,0.01,0.464,101000";
    let settings = [
        ("u-potential", "2e-5"),
        ("u-electrode", "1e-5"),
        ("u-temperature", "0.008"),
        ("u-pressure", "3"),
        ("u-hcl", "1e-5"),
    ];

    Case {
        title: "CCQM-K17: budget of E⁰",
        basis: Basis::Published,
        remark: "Table A4",
        covers: vec![CONVENTIONAL_BUDGET],
        study: typed(&TOOL, &[TABLE], &settings),
        checks,
    }
}

fn sensitivity(source: &'static str, printed: &'static str) -> Check {
    Check::of(format!("{source}: sensitivity"), printed, move |results| {
        Some(line(results, source)?.sensitivity.abs())
    })
}

fn contribution(source: &'static str, printed: &'static str) -> Check {
    Check::of(format!("{source}: contribution"), printed, move |results| {
        Some(line(results, source)?.contribution().abs())
    })
}

fn line<'a>(results: &'a Results, source: &str) -> Option<Line<'a>> {
    let Budgeted { model, budget } = last_budget(results)?;
    budget.lines(model).find(|line| line.input.name == source)
}

/// That of pa if there is one, else that of E⁰.
fn last_budget(results: &Results) -> Option<&Budgeted> {
    let found = results.determinations.first()?;
    match found.fit() {
        Some(fit) => Some(&fit.pa_budget),
        None => found.conventional.e0_budget.as_ref(),
    }
}
