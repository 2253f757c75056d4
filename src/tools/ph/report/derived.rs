//! What each cell of a determination gives, whether it counts or not.

use crate::ph::cell::Apparatus;
use crate::ph::conventional::Extrapolation;
use crate::ph::run::SAME_TEMPERATURE;
use crate::tools::ph::cells::Cell;
use crate::tools::ph::results::{Determination, Results};

pub struct Derived<'a> {
    pub cell: &'a Cell,
    /// Its E⁰ or pa at the determination's temperature.
    pub value: f64,
    pub is_left_out: bool,
}

impl Derived<'_> {
    /// Of a buffer cell.
    pub fn residual(&self, fit: &Extrapolation) -> f64 {
        self.value - fit.line.at(self.cell.reading.molality)
    }
}

/// In the table's order.
pub fn cells<'a>(results: &'a Results, found: &Determination) -> Vec<Derived<'a>> {
    let chain = &found.conventional.chain;
    let acid = found.group.acid.iter().zip(&chain.e0_of_cells);
    let buffer = found.group.buffer.iter().zip(&chain.pa_of_cells);

    let mut all = Vec::new();
    for (&cell, &value) in acid.chain(buffer) {
        all.push(Derived {
            cell: &results.cells[cell],
            value,
            is_left_out: false,
        });
    }
    for cell in results.left_out.iter().flat_map(|left_out| &left_out.cell) {
        if let Some(value) = if_it_counted(results.run.apparatus, found, cell) {
            all.push(Derived {
                cell,
                value,
                is_left_out: true,
            });
        }
    }

    all.sort_by_key(|derived| (derived.cell.columns, derived.cell.row));
    all
}

/// None for a cell of another temperature or buffer.
fn if_it_counted(apparatus: Apparatus, found: &Determination, cell: &Cell) -> Option<f64> {
    let group = &found.group;
    let reading = cell.reading;
    if (reading.celsius - group.celsius).abs() > SAME_TEMPERATURE {
        return None;
    }

    let e0_move = group.e0_move(reading.celsius);
    if cell.is_acid {
        return Some(apparatus.standard_potential(reading, group.gamma_ratio()) - e0_move);
    }
    if !found.buffer.as_ref()?.eq_ignore_ascii_case(&cell.solution) {
        return None;
    }

    let pa = apparatus.acidity_function(reading, found.conventional.chain.e0 + e0_move);
    Some(pa + group.pa_move(reading.celsius))
}
