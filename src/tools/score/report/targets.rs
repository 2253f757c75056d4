//! What the results are scored against.

use crate::proficiency::consensus::Location;
use crate::report::table::{Cell, Table, row};
use crate::report::{Step, format};
use crate::stats::Measured;
use crate::tools::score::fields::{ASSIGNED, Assigned, SIGMA};
use crate::tools::score::results::{Measurand, Results};
use crate::tools::score::target::Method;

pub fn table(results: &Results) -> Table {
    let has_reference = results.method.has_reference();
    let rival_name = if has_reference {
        "Consensus, Algorithm A"
    } else {
        "Reference value"
    };
    let columns = [
        "Measurand",
        "Assigned",
        "u",
        "U",
        "σₚₜ",
        "Judge by",
        "Results",
        rival_name,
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
        let rival = measurand.rivals.map(|rivals| {
            if has_reference {
                rivals.consensus
            } else {
                rivals.reference
            }
        });

        table.push(row![
            &measurand.name,
            Cell::beside(target.value, target.uncertainty.u),
            Cell::uncertainty(target.uncertainty.u),
            Cell::uncertainty(target.uncertainty.expanded()),
            target.sigma.map(|sigma| Cell::significant(sigma, 3)),
            target.sigma.map(|_| judge_by),
            measurand.counted,
            rival.map(|rival| Cell::beside(rival.value, rival.u)),
            rival.map(|rival| Cell::uncertainty(rival.u)),
        ]);
    }
    table.pruned()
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
