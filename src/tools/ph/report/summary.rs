//! All determinations of a run together.

use crate::ph::activity::{CONVENTION_U, acid_activity_coefficient};
use crate::ph::run::{Group, PROTOCOL_MOLALITY};
use crate::report::figure::{Axis, Direction, Figure, Ink, Style, around};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, format};
use crate::stats::root_sum_of_squares;
use crate::tools::ph::results::{Determination, Results};

const MOST_FIGURES: usize = 6;

pub fn of(results: &Results) -> Vec<Block> {
    let mut blocks = Vec::new();
    for series in results.by_buffer().into_values() {
        if series.len() > 1 && blocks.len() < MOST_FIGURES {
            blocks.push(against_temperature(series).into());
        }
    }

    blocks.push(results_table(&results.determinations).into());
    blocks.push(constants_table(&results.determinations).into());
    blocks
}

fn against_temperature(mut series: Vec<&Determination>) -> Figure {
    series.sort_by(|a, b| a.group.celsius.total_cmp(&b.group.celsius));
    let stage = series[0].stage();
    let solution = series[0].buffer.as_deref().unwrap_or("the acid cells");

    let mut figure = Figure::new(
        format!("{} against temperature", stage.symbol()),
        format!("Of {solution}, with expanded uncertainties (k = 2)."),
        Axis::Linear("Temperature (°C)".into()),
        Axis::Linear(format::titled(stage.symbol(), stage.unit())),
    );
    figure.height = 170.0;

    let points = series
        .iter()
        .map(|found| (found.group.celsius, found.result().value));
    figure.line(points.collect(), Ink::Muted);

    for found in series {
        let value = found.result().value;
        let expanded = 2.0 * found.result().u;
        let readout = format!("{}: {}", found.name(), format::plus_minus(value, expanded));

        let at = (found.group.celsius, value);
        figure.point(at, Some(around(value, expanded)), Style::series(0), readout);
    }

    figure.clip_far(Direction::Y);
    figure
}

fn results_table(determinations: &[Determination]) -> Table {
    let columns = [
        "Solution",
        "t (°C)",
        "E⁰ (V)",
        "u(E⁰) (V)",
        "pa⁰",
        "pH",
        "u",
        "U\u{a0}(k\u{a0}=\u{a0}2)",
        "U with convention",
    ];
    let mut table = Table::new("Results, with conventional uncertainties", &columns);

    for found in determinations {
        let e0 = found.conventional.e0;
        let pa0 = found.pa0();
        let ph = found.ph();

        table.push(row![
            found.solution(),
            Cell::fixed(found.group.celsius, 3),
            Cell::beside(e0.value, e0.u),
            Cell::uncertainty(e0.u),
            pa0.map(|pa0| Cell::beside(pa0.value, pa0.u)),
            ph.map(|ph| Cell::beside(ph.value, ph.u)),
            pa0.map(|pa0| Cell::uncertainty(pa0.u)),
            pa0.map(|pa0| Cell::uncertainty(2.0 * pa0.u)),
            ph.map(|ph| Cell::uncertainty(2.0 * root_sum_of_squares([ph.u, CONVENTION_U]))),
        ]);
    }
    table.pruned()
}

fn constants_table(determinations: &[Determination]) -> Table {
    let columns = [
        "Group",
        "Slope (kg/mol)",
        "u(intercept)",
        "γ± at 0.01 mol/kg",
        "A",
        "I (mol/kg)",
        "Entered",
    ];
    let mut table = Table::new("Lines and constants", &columns);

    for found in determinations {
        let group = &found.group;
        let line = found.fit().map(|fit| &fit.line);
        let gamma =
            group.gamma_ratio() * acid_activity_coefficient(PROTOCOL_MOLALITY, group.celsius);

        table.push(row![
            found.name(),
            line.map(|line| Cell::fixed(line.slope, 3)),
            line.and_then(|line| line.u_intercept())
                .map(Cell::uncertainty),
            group.entered_e0.is_none().then(|| Cell::fixed(gamma, 5)),
            found.ph().map(|_| Cell::fixed(group.debye_huckel_a(), 5)),
            group.ionic_strength.map(Cell::plain),
            entered_symbols(group),
        ]);
    }
    table.pruned()
}

fn entered_symbols(group: &Group) -> String {
    let symbols = [
        group.entered_e0.map(|_| "E⁰"),
        group.entered_gamma.map(|_| "γ±"),
        group.entered_a.map(|_| "A"),
    ];
    Vec::from_iter(symbols.into_iter().flatten()).join(", ")
}
