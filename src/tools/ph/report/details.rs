//! One determination's cells and budgets.

use super::derived::{self, Derived};
use super::extrapolation;
use crate::ph::conventional::Extrapolation;
use crate::report::budget::first_order::{self, Contribution};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, format};
use crate::tools::ph::results::{Determination, Results};
use crate::uncertainty::budget::Budgeted;

pub fn of(results: &Results, found: &Determination) -> Vec<Block> {
    let cells = derived::cells(results, found);
    let mut blocks = Vec::new();

    if let Some(fit) = found.fit() {
        blocks.push(extrapolation::line(&found.name(), fit, &cells).into());
        blocks.push(extrapolation::residuals(fit, &cells).into());
    }
    blocks.push(cells_table(results, found.fit(), &cells).into());

    if let Some(e0_budget) = &found.conventional.e0_budget {
        blocks.extend(budget("E⁰", "V", e0_budget));
    }
    if let Some(fit) = found.fit() {
        blocks.extend(budget("pa", "", &fit.pa_budget));
        blocks.extend(pa0_budget(fit));
    }
    blocks
}

fn cells_table(results: &Results, fit: Option<&Extrapolation>, cells: &[Derived]) -> Table {
    let columns = [
        "Place",
        "Cell",
        "Solution",
        "t (°C)",
        "m (mol/kg)",
        "Corrected E (V)",
        "E⁰ (V)",
        "pa",
        "Residual",
        "Use",
    ];
    let mut table = Table::new("Cells", &columns);

    for derived in cells {
        let Derived {
            cell,
            value,
            is_left_out,
        } = *derived;
        let own_fit = fit.filter(|_| !cell.is_acid);

        table.push(row![
            &cell.place,
            &cell.label,
            &cell.solution,
            Cell::fixed(cell.reading.celsius, 3),
            Cell::fixed(cell.reading.molality, 6),
            Cell::fixed(results.run.apparatus.corrected_potential(cell.reading), 6),
            cell.is_acid.then(|| Cell::fixed(value, 6)),
            (!cell.is_acid).then(|| Cell::fixed(value, 5)),
            own_fit.map(|fit| Cell::fixed(derived.residual(fit), 5)),
            if is_left_out { "left out" } else { "" },
        ]);
    }
    table.pruned()
}

fn budget(symbol: &str, unit: &str, budgeted: &Budgeted) -> [Block; 2] {
    let Budgeted { model, budget } = budgeted;
    let title = format::titled(&format!("Budget of {symbol}"), unit);

    [
        first_order::table(&title, model, budget).into(),
        first_order::chart(symbol, unit, model, budget).into(),
    ]
}

fn pa0_budget(fit: &Extrapolation) -> [Block; 2] {
    let parts = vec![
        Contribution::new("Acidity function", fit.pa_budget.budget.result.u),
        Contribution::new("Intercept", fit.line.u_intercept().unwrap_or(0.0)),
    ];
    let combined = Contribution::new("Combined", fit.u);

    let mut table = Table::new("Budget of pa⁰", &["Source", "Contribution", "% of u²"]);
    for Contribution { source, size } in parts.iter().chain([&combined]) {
        table.push(row![
            source,
            Cell::uncertainty(*size),
            first_order::share(*size, fit.u)
        ]);
    }

    [
        table.into(),
        first_order::chart_of("pa⁰", "", fit.u, parts).into(),
    ]
}
