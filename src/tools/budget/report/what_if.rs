//! The limits that contribute most, each read as another distribution (after QUAM's Table A2.4).

use crate::report::Block;
use crate::report::budget::first_order::shape_name;
use crate::report::table::{Cell, Table, row};
use crate::tools::budget::results::Results;
use crate::uncertainty::Shape;
use crate::uncertainty::budget::Line;

const MOST_LIMITS: usize = 5;
const SHAPES: [Shape; 4] = [
    Shape::Rectangular,
    Shape::Triangular,
    Shape::Normal,
    Shape::Arcsine,
];

pub fn blocks(results: &Results) -> Vec<Block> {
    let mut limits: Vec<Line> = results.budget.lines(&results.model).collect();
    limits.retain(|line| line.component.shape != Shape::Normal && line.contribution() != 0.0);
    limits.sort_by(|a, b| b.contribution().abs().total_cmp(&a.contribution().abs()));
    if limits.is_empty() {
        return Vec::new();
    }

    let columns = [
        "Source",
        "Distribution",
        "u of the component",
        "u of the input",
        "u of the result",
        "U",
    ];
    let mut table = Table::new(
        "The same limits read in four ways; normal takes them as 3 u",
        &columns,
    );
    for line in limits.into_iter().take(MOST_LIMITS) {
        for shape in SHAPES {
            table.push(reshaped_row(results, line, shape));
        }
    }
    vec![table.into()]
}

fn reshaped_row(results: &Results, line: Line, shape: Shape) -> Vec<Cell> {
    let reshaped = results.budget.if_shaped(&results.model, line, shape);
    let mark = if shape == line.component.shape {
        " (as stated)"
    } else {
        ""
    };

    row![
        line.source(),
        format!("{}{mark}", shape_name(shape)),
        Cell::uncertainty(reshaped.component),
        Cell::uncertainty(reshaped.input),
        Cell::significant(reshaped.result, 3),
        Cell::uncertainty(results.k * reshaped.result),
    ]
}
