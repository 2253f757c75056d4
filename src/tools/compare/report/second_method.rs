//! How d and U(d) move from one method to another (Duewer et al. 2014, Fig. 3).

use super::dots_and_bars::with_expanded_u;
use crate::comparison::evaluation::{Equivalence, Evaluation};
use crate::comparison::{Degree, Network};
use crate::report::Block;
use crate::report::figure::{Axis, Direction, Figure, Ink, Stroke, Style};
use crate::report::table::{Cell, Table, row};
use crate::tools::compare::fields::UNCERTAINTY;
use crate::tools::compare::results::Results;

/// With more laboratories, their lines cross any name.
const MOST_NAMED: usize = 40;

/// One laboratory's overall degree by each method.
struct Move {
    label: String,
    from: Degree,
    to: Degree,
}

pub fn blocks(results: &Results, first: &Equivalence, second: &Equivalence) -> Vec<Block> {
    let mut moves = Vec::new();
    for (lab, &from) in &first.capability.overall {
        if let Some(&to) = second.capability.overall.get(lab) {
            moves.push(Move {
                label: results.lab_label(lab),
                from,
                to,
            });
        }
    }
    vec![figure(results, &moves).into(), table(&moves).into()]
}

fn figure(results: &Results, moves: &[Move]) -> Figure {
    let first = described(&results.network, &results.evaluation);
    let second = results
        .versus
        .as_ref()
        .map(|versus| described(&results.network, versus))
        .unwrap_or_default();
    let caption = format!(
        "Each line leads from a laboratory's overall d and U(d) by the first method to those by \
         the second. First: {first}. Second: {second}."
    );

    let x = Axis::Linear("d".into());
    let mut figure = Figure::new(
        "How d and U(d) move",
        caption,
        x,
        Axis::Linear("U(d)".into()),
    );
    figure.upright(0.0, Ink::Muted, Stroke::Dashed);

    let first_style = Style::series(0).hollow(true);
    let second_style = Style::series(1);
    figure.key("First method", first_style);
    figure.key("Second method", second_style);

    for Move { label, from, to } in moves {
        figure.line(vec![point(*from), point(*to)], Ink::Muted);

        let readout = format!("{label}, first method: {}", with_expanded_u(*from));
        figure.point(point(*from), None, first_style, readout);

        let readout = format!("{label}, second method: {}", with_expanded_u(*to));
        figure.point(point(*to), None, second_style, readout);
    }

    if moves.len() <= MOST_NAMED {
        figure.name_points(
            moves
                .iter()
                .map(|each| (point(each.to), each.label.clone())),
        );
    }

    figure.clip_far(Direction::X);
    figure.clip_far(Direction::Y);
    figure
}

fn table(moves: &[Move]) -> Table {
    let columns = [
        "Laboratory",
        "d, first",
        "U(d), first",
        "d, second",
        "U(d), second",
    ];
    let mut table = Table::new("Overall, by both methods", &columns);

    for Move { label, from, to } in moves {
        table.push(row![
            label,
            Cell::beside(from.d, from.expanded_u()),
            Cell::uncertainty(from.expanded_u()),
            Cell::beside(to.d, to.expanded_u()),
            Cell::uncertainty(to.expanded_u()),
        ]);
    }
    table
}

fn described(network: &Network, evaluation: &Evaluation) -> String {
    let method = &evaluation.method;
    let root = evaluation.links.root_groups().next().unwrap_or(0);
    let estimator = method.estimators[network.groups[root].comparison];
    let leaving = if method.leave_one_out {
        ", leaving one out"
    } else {
        ""
    };
    let uncertainty = if estimator.has_own_uncertainty() {
        "its own U(d)"
    } else {
        UNCERTAINTY.label_of(method.uncertainty)
    };
    format!("{}{leaving}; {uncertainty}", estimator.label)
}

fn point(degree: Degree) -> (f64, f64) {
    (degree.d, degree.expanded_u())
}
