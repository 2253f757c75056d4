//! What the results are scored against.

use crate::proficiency::consensus::Location;
use crate::proficiency::scores::Limits;
use crate::report::table::{Cell, Table, row};
use crate::report::{Step, format};
use crate::stats::{Measured, sample};
use crate::tools::round::limits::has_warning_zone;
use crate::tools::score::fields::{ASSIGNED, Assigned, SIGMA};
use crate::tools::score::results::{Measurand, Results};
use crate::tools::score::target::Method;

/// For the organiser.
pub fn table(results: &Results) -> Table {
    let columns = [
        "Measurand",
        "Assigned",
        "u",
        "U",
        "σₚₜ",
        "Judge by",
        "Results",
        rival_name(results.method),
        "Its u",
    ];
    let mut table = Table::new("What the results are scored against", &columns);

    for measurand in &results.measurands {
        let target = measurand.target;
        let judge_by = if target.calls_for_z_prime() {
            "z′"
        } else {
            "z or z′"
        };
        let rival = rival(measurand, results.method);

        let mut row = target_cells(measurand);
        row.extend(row![
            target.sigma.map(|_| judge_by),
            measurand.counted,
            rival.map(|rival| Cell::beside(rival.value, rival.u)),
            rival.map(|rival| Cell::uncertainty(rival.u)),
        ]);
        table.push(row);
    }
    table.pruned()
}

/// For the participants.
pub fn issued_table(results: &Results) -> Table {
    let columns = [
        "Measurand",
        "Assigned",
        "u",
        "U",
        "σₚₜ",
        "k of U",
        "Acceptable by z′",
    ];
    let mut table = Table::new("What the results are scored against", &columns);

    for measurand in &results.measurands {
        let mut row = target_cells(measurand);
        row.extend(row![
            Cell::plain(measurand.target.uncertainty.k),
            acceptable_range(measurand, results.method.limits),
        ]);
        table.push(row);
    }
    table.pruned()
}

/// The participants' own statistics, and the value that was not assigned. None without results.
pub fn statistics_table(results: &Results) -> Option<Table> {
    let rival_name = rival_name(results.method);
    let columns = [
        "Measurand",
        "Results",
        "Median",
        "Robust s*",
        rival_name,
        "Its u",
    ];
    let mut table = Table::new("For comparison", &columns);

    for measurand in &results.measurands {
        let Some(all) = measurand.analysis.summary else {
            continue;
        };
        let counting = measurand
            .labs
            .values()
            .filter(|lab| lab.submission.counts());
        let values = Vec::from_iter(counting.filter_map(|lab| lab.submission.mean()));
        let rival = rival(measurand, results.method);

        table.push(row![
            &measurand.name,
            all.count,
            Cell::beside(
                sample::median(&values),
                all.u().unwrap_or(measurand.scale())
            ),
            all.s_star.map(Cell::uncertainty),
            rival.map(|rival| Cell::beside(rival.value, rival.u)),
            rival.map(|rival| Cell::uncertainty(rival.u)),
        ]);
    }
    (!table.is_empty()).then(|| table.pruned())
}

/// "6.825 to 6.905". None without σₚₜ.
pub fn acceptable_range(measurand: &Measurand, limits: Limits) -> Option<String> {
    let target = measurand.target;
    let spread = target.allowed_spread()?;
    let reach = if has_warning_zone(limits) { 2.0 } else { 3.0 } * spread;

    let [low, high] = [-reach, reach].map(|end| format::beside(target.value + end, spread / 10.0));
    Some(format!("{low} to {high}"))
}

pub fn origin_of_uncertainty(method: Method) -> &'static str {
    match method.assigned {
        Assigned::Reference => {
            "The assigned values are reference values, and u is their own standard uncertainty."
        }
        Assigned::Consensus(Location::Mean) => {
            "The standard uncertainty is u = s/√p, for p results with the standard deviation s."
        }
        Assigned::Consensus(Location::AlgorithmA | Location::QHampel | Location::Median) => {
            "The standard uncertainty is u = 1.25 s*/√p, for p results with the robust standard \
             deviation s* that belongs to the method."
        }
    }
}

pub fn step(method: Method, measurand: &Measurand) -> Step {
    let target = measurand.target;
    let count = measurand.counted;

    let origin = ASSIGNED.label_of(method.assigned);
    let rule = match method.assigned {
        Assigned::Reference => String::new(),
        Assigned::Consensus(Location::Mean) => format!(" with u = s/√{count}"),
        Assigned::Consensus(Location::AlgorithmA | Location::QHampel | Location::Median) => {
            format!(" with u = 1.25 s*/√{count}")
        }
    };
    let value = format::with_u(Measured::new(target.value, target.uncertainty.u));

    let step = Step::new("Assigned value and σₚₜ")
        .source("ISO 13528, §7, §8 and Annex C (second-hand)")
        .second_hand()
        .line(format!("{origin}{rule}: xₚₜ = {value}"));
    match target.sigma {
        Some(sigma) => step.line(format!(
            "σₚₜ = {} ({})",
            format::significant(sigma, 4),
            SIGMA.label_of(method.sigma)
        )),
        None => step,
    }
}

/// The measurand, its assigned value, u, U and σₚₜ.
fn target_cells(measurand: &Measurand) -> Vec<Cell> {
    let target = measurand.target;
    row![
        &measurand.name,
        Cell::beside(target.value, target.uncertainty.u),
        Cell::uncertainty(target.uncertainty.u),
        Cell::uncertainty(target.uncertainty.expanded()),
        target.sigma.map(|sigma| Cell::significant(sigma, 3)),
    ]
}

fn rival_name(method: Method) -> &'static str {
    if method.has_reference() {
        "Consensus, Algorithm A"
    } else {
        "Reference value"
    }
}

fn rival(measurand: &Measurand, method: Method) -> Option<Measured> {
    let rivals = measurand.rivals?;
    Some(if method.has_reference() {
        rivals.consensus
    } else {
        rivals.reference
    })
}
