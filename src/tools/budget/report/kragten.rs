//! Kragten's table, in which each input in turn is raised by its u.

use crate::report::Block;
use crate::report::table::{Cell, Table, row};
use crate::tools::budget::results::Results;
use crate::uncertainty::Input;
use crate::uncertainty::kragten::Kragten;

/// Above this many inputs, the square table gives way to a list.
const MOST_IN_SQUARE: usize = 12;

pub fn blocks(results: &Results) -> Vec<Block> {
    let Some(kragten) = &results.kragten else {
        return Vec::new();
    };

    if results.model.inputs.len() > MOST_IN_SQUARE {
        vec![list(results, kragten).into()]
    } else {
        vec![square(results, kragten).into()]
    }
}

fn list(results: &Results, kragten: &Kragten) -> Table {
    let value = results.budget.result.value;
    let fine = kragten.u / 10.0;

    let columns = ["Input", "Value", "Raised", "Result", "Change"];
    let mut table = Table::new("Each input raised by its u", &columns);
    for (input, &change) in results.model.inputs.iter().zip(&kragten.changes) {
        table.push(row![
            &input.name,
            Cell::plain(input.value),
            Cell::plain(input.value + input.u()),
            Cell::beside(value + change, fine),
            Cell::beside(change, fine),
        ]);
    }
    table
}

/// Laid out as QUAM's Table A2.3.
fn square(results: &Results, kragten: &Kragten) -> Table {
    let inputs = &results.model.inputs;
    let mut columns = vec!["Quantity", "As given"];
    columns.extend(inputs.iter().map(|input| input.name.as_str()));
    let mut table = Table::new("Each column raises one input by its u", &columns);

    table.push(line("Value", "", inputs.iter().map(as_given)));
    table.push(line(
        "u",
        "",
        inputs.iter().map(|input| Cell::uncertainty(input.u())),
    ));

    for (position, input) in inputs.iter().enumerate() {
        let mut cells = vec![as_given(input); inputs.len()];
        cells[position] = Cell::beside(input.value + input.u(), input.u());
        table.push(line(&input.name, as_given(input), cells));
    }

    let value = results.budget.result.value;
    let fine = kragten.u / 10.0;
    let changes = kragten.changes.iter().copied();
    let raised = changes
        .clone()
        .map(|change| Cell::beside(value + change, fine));
    table.push(line(&results.name, Cell::beside(value, fine), raised));
    table.push(line(
        "Change",
        "",
        changes.clone().map(|change| Cell::beside(change, fine)),
    ));

    let squares = changes.map(|change| change * change);
    let sum = Cell::significant(squares.clone().sum(), 3);
    table.push(line(
        "Change²",
        sum,
        squares.map(|square| Cell::significant(square, 3)),
    ));

    let blanks = vec![Cell::default(); inputs.len()];
    table.push(line(
        &format!("u({})", results.name),
        Cell::uncertainty(kragten.u),
        blanks,
    ));
    table
}

fn as_given(input: &Input) -> Cell {
    Cell::beside(input.value, input.u())
}

fn line(
    label: &str,
    as_given: impl Into<Cell>,
    raised: impl IntoIterator<Item = Cell>,
) -> Vec<Cell> {
    let mut cells = vec![label.into(), as_given.into()];
    cells.extend(raised);
    cells
}
