//! The degrees of equivalence between pairs of laboratories.

use std::collections::HashMap;

use super::dots_and_bars::with_expanded_u;
use crate::comparison::Degree;
use crate::comparison::models::{Fitting, Widths};
use crate::report::Block;
use crate::report::figure::{ACCENT, Align, Axis, Figure, Ink, Mark, around};
use crate::report::table::{Cell, Table, Tone, row};
use crate::tools::compare::results::{EntryView, GroupView, Results};

/// Of a cell's width and height, which leaves a gap between cells.
const HALF_CELL: f64 = 0.47;

/// Every entry of a group against every other, or in a large group one entry against the others.
struct Matrix<'a> {
    name: String,
    rows: Vec<EntryView<'a>>,
    columns: Vec<EntryView<'a>>,
    is_whole: bool,
    /// A hierarchical model's own, by the positions of both entries, the lesser first.
    of_model: HashMap<[usize; 2], Widths>,
    /// Of another estimator, or else by DerSimonian and Laird where the results disagree.
    tau: Option<f64>,
}

struct Pair<'a> {
    /// Its position among the matrix's rows.
    row: usize,
    first: EntryView<'a>,
    second: EntryView<'a>,
    degree: Degree,
    /// U(d), where the degree's own leaves τ out.
    with_tau: Option<f64>,
    /// The same where that counts it.
    without_tau: Option<f64>,
}

pub fn blocks(results: &Results) -> Vec<Block> {
    let views = &results.views;
    let group = results.group(views.bilateral_group);
    let columns: Vec<EntryView> = group.entries().collect();
    if columns.len() < 2 || group.propagated.is_none() {
        return Vec::new();
    }

    let rows = match views.bilateral_entry {
        Some(position) => vec![columns[position]],
        None => columns.clone(),
    };
    let is_whole = views.bilateral_entry.is_none();

    let matrix = Matrix {
        name: group.short_name(),
        rows,
        columns,
        is_whole,
        of_model: of_model(group),
        tau: tau(group),
    };
    vec![matrix.figure().into(), matrix.table().into()]
}

impl<'a> Matrix<'a> {
    fn pairs(&self) -> Vec<Pair<'a>> {
        let mut pairs = Vec::new();
        for (row, &first) in self.rows.iter().enumerate() {
            for &second in &self.columns {
                if first.position != second.position {
                    pairs.push(self.pair(row, first, second));
                }
            }
        }
        pairs
    }

    fn pair(&self, row: usize, first: EntryView<'a>, second: EntryView<'a>) -> Pair<'a> {
        let plain = Degree::bilateral(first.given.reported, second.given.reported);
        let mut pair = Pair {
            row,
            first,
            second,
            degree: plain,
            with_tau: None,
            without_tau: None,
        };

        if let Some(widths) = self
            .of_model
            .get(&ordered([first.position, second.position]))
        {
            pair.degree = Degree::symmetric(plain.d, widths.own);
            pair.without_tau = widths.without_tau;
        } else {
            pair.with_tau = self.tau.map(|tau| plain.bilateral_with_tau(tau));
        }
        pair
    }

    fn figure(&self) -> Figure {
        let sign = if self.is_whole {
            "a cross"
        } else {
            "a tall bar"
        };
        let caption = format!(
            "Row minus column. The stronger the colour, the larger |d|/U(d); {sign} marks a pair \
             that disagrees."
        );

        let title = format!("Every pair: {}", self.name);
        let mut figure = Figure::new(title, caption, axis(&self.columns), axis(&self.rows));
        figure.height = (24.0 * self.rows.len() as f64).clamp(48.0, 640.0);

        for pair in self.pairs() {
            self.draw(&mut figure, &pair);
        }
        figure
    }

    fn draw(&self, figure: &mut Figure, pair: &Pair) {
        let x = pair.second.position as f64;
        let y = pair.row as f64;
        let ratio = pair.degree.d.abs() / pair.degree.expanded_u();
        let disagrees = ratio > 1.0;

        let half_height = if self.is_whole || disagrees {
            HALF_CELL
        } else {
            0.2
        };
        figure.marks.push(Mark::Box {
            x: around(x, HALF_CELL),
            y: around(y, half_height),
            ink: if disagrees { Ink::Action } else { ACCENT },
            opacity: if disagrees {
                (0.2 * ratio).min(0.6)
            } else {
                0.06 + 0.25 * ratio
            },
            readout: format!(
                "{} − {}: {}",
                pair.first.label(),
                pair.second.label(),
                with_expanded_u(pair.degree)
            ),
        });

        if disagrees && self.is_whole {
            figure.marks.push(Mark::Label {
                at: (x, y),
                text: "×".into(),
                align: Align::Centre,
                room: 1.0,
                ink: Ink::Text,
            });
        }
    }

    fn table(&self) -> Table {
        let formula = if self.of_model.is_empty() {
            "U = 2√(uᵢ² + uⱼ²)"
        } else {
            "the model's 95 % U"
        };
        let title = format!("d = xᵢ − xⱼ and {formula}: {}", self.name);
        let columns = [
            "i",
            "j",
            "d",
            "U(d)",
            "Covers zero",
            "U(d) with τ",
            "U(d) without τ",
        ];
        let mut table = Table::new(title, &columns);

        for pair in self.pairs() {
            let Pair {
                first,
                second,
                degree,
                ..
            } = pair;
            let is_mirrored = self.is_whole && first.position > second.position;
            if is_mirrored {
                continue;
            }

            let verdict = if degree.covers_zero() {
                Cell::toned(Tone::Acceptable, "yes")
            } else {
                Cell::toned(Tone::Warning, "no")
            };
            table.push(row![
                first.label(),
                second.label(),
                Cell::beside(degree.d, degree.expanded_u()),
                Cell::uncertainty(degree.expanded_u()),
                verdict,
                pair.with_tau.map(Cell::uncertainty),
                pair.without_tau.map(Cell::uncertainty),
            ]);
        }
        table.pruned()
    }
}

fn of_model(group: GroupView) -> HashMap<[usize; 2], Widths> {
    let Some(Fitting {
        request,
        fit: Some(fit),
    }) = &group.treatment.fitting
    else {
        return HashMap::new();
    };

    let pairs = request.pairs().iter().copied().map(ordered);
    pairs.zip(fit.pairs.iter().copied()).collect()
}

fn tau(group: GroupView) -> Option<f64> {
    let own = group.propagated?.estimate.tau;
    let failing = group.treatment.consistency.filter(|test| test.fails());
    own.or(failing.map(|test| test.tau))
        .filter(|&tau| tau > 0.0)
}

fn ordered([first, second]: [usize; 2]) -> [usize; 2] {
    [first.min(second), first.max(second)]
}

fn axis(entries: &[EntryView]) -> Axis {
    Axis::Categories(entries.iter().map(|entry| entry.label()).collect())
}
