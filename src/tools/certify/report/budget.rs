//! The budget of each certified value.

use crate::ph::activity::CONVENTION_U;
use crate::report::Block;
use crate::report::budget::first_order::{self, Contribution};
use crate::report::figure::Figure;
use crate::report::table::{Cell, Table, row};
use crate::stats::root_sum_of_squares;
use crate::tools::certify::results::{COVERAGE_FACTOR, Certification, Certified, at};

pub fn of(certification: &Certification) -> Vec<Block> {
    let values = &certification.values;
    let least_certain = values.iter().max_by(|a, b| a.ph().u.total_cmp(&b.ph().u));

    let mut blocks = vec![table(values).into()];
    blocks.extend(least_certain.map(|value| chart(value, values.len() > 1).into()));
    blocks
}

fn table(values: &[Certified]) -> Table {
    let columns = [
        "t (°C)",
        "pH",
        "u(char)",
        "u(bb)",
        "u(stab)",
        "u",
        "U\u{a0}(k\u{a0}=\u{a0}2)",
        "U with convention",
    ];
    let mut table = Table::new("Characterisation, bottles and stability", &columns);

    for value in values {
        let ph = value.ph();
        table.push(row![
            value
                .characterised
                .celsius
                .map(|celsius| Cell::fixed(celsius, 2)),
            Cell::beside(ph.value, value.expanded()),
            Cell::uncertainty(value.characterised.ph.u),
            value.u_bb.map(Cell::uncertainty),
            value.u_stab.map(Cell::uncertainty),
            Cell::uncertainty(ph.u),
            Cell::uncertainty(value.expanded()),
            Cell::uncertainty(COVERAGE_FACTOR * root_sum_of_squares([ph.u, CONVENTION_U])),
        ]);
    }
    table.pruned()
}

fn chart(value: &Certified, is_one_of_several: bool) -> Figure {
    let mut parts = match &value.characterised.differential {
        None => vec![Contribution::new("Primary pH", value.characterised.ph.u)],
        Some(cell) => vec![
            Contribution::new("The standard", cell.standard.u),
            Contribution::new("Scatter of ΔE", cell.u_mean / cell.nernst_slope),
            Contribution::new("Voltmeter", cell.u_potential / cell.nernst_slope),
            Contribution::new("Liquid junction", cell.u_junction / cell.nernst_slope),
        ],
    };
    parts.extend(value.u_bb.map(|u| Contribution::new("Between bottles", u)));
    parts.extend(value.u_stab.map(|u| Contribution::new("Stability", u)));

    let mut figure = first_order::chart_of("pH", "", value.ph().u, parts);
    if is_one_of_several {
        let at = at(value.characterised.celsius);
        figure.caption = format!("For the least certain pH, that{at}. {}", figure.caption);
    }
    figure
}
