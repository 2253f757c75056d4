//! Degrees of equivalence as a figure, after Duewer et al. 2014, Figs. 1, 2 and 5, and as cells.

use indexmap::IndexSet;

use crate::comparison::Degree;
use crate::report::figure::{
    Axis, Direction, Figure, Ink, MOST_KEYS, Mark, Stroke, Style, around, dodge,
};
use crate::report::format;
use crate::report::table::{Cell, row};

pub const DEGREE_COLUMNS: [&str; 4] = ["d", "U(d)", "U below", "U above"];

pub struct Series {
    pub name: String,
    pub dots: Vec<Dot>,
}

pub struct Dot {
    pub label: String,
    pub degree: Degree,
    /// Drawn faintly behind the bar.
    pub with_tau: Option<Degree>,
    pub is_hollow: bool,
}

pub fn figure(title: &str, caption: &str, all: &[Series]) -> Figure {
    let dots = all.iter().flat_map(|series| &series.dots);
    let labels: IndexSet<&String> = dots.map(|dot| &dot.label).collect();

    let x = Axis::Categories(labels.iter().copied().cloned().collect());
    let mut figure = Figure::new(title, caption, x, Axis::Linear("d".into()));
    figure.level(0.0, Ink::Muted, Stroke::Solid);

    for (index, series) in all.iter().enumerate() {
        let style = Style::series(index);
        if all.len() > 1 && index < MOST_KEYS {
            figure.key(&series.name, style);
        }

        for dot in &series.dots {
            let x = labels.get_index_of(&dot.label).unwrap_or(0) as f64 + dodge(index, all.len());
            dot.draw(&mut figure, x, &series.name, style);
        }
    }

    figure.clip_far(Direction::Y);
    figure
}

impl Dot {
    fn draw(&self, figure: &mut Figure, x: f64, series: &str, style: Style) {
        let degree = self.degree;
        let mut readout = format!("{}, {series}: d = {}", self.label, with_expanded_u(degree));

        if let Some(with_tau) = self.with_tau {
            let y = around(degree.d, with_tau.expanded_u());
            figure.marks.push(Mark::Whisker {
                x,
                y,
                ink: style.ink,
            });
            readout += &format!("; with τ ± {}", format::uncertainty(with_tau.expanded_u()));
        }

        let bar = (degree.d - degree.below, degree.d + degree.above);
        figure.point(
            (x, degree.d),
            Some(bar),
            style.hollow(self.is_hollow),
            readout,
        );
    }
}

/// Under [`DEGREE_COLUMNS`]. The last two are filled only for an asymmetric interval.
pub fn cells(degree: Option<Degree>) -> Vec<Cell> {
    let asymmetric = degree.filter(|degree| degree.below != degree.above);

    row![
        degree.map(|degree| Cell::beside(degree.d, degree.expanded_u())),
        degree.map(|degree| Cell::uncertainty(degree.expanded_u())),
        asymmetric.map(|degree| Cell::uncertainty(degree.below)),
        asymmetric.map(|degree| Cell::uncertainty(degree.above)),
    ]
}

/// "d ± U(d)".
pub fn with_expanded_u(degree: Degree) -> String {
    format::plus_minus(degree.d, degree.expanded_u())
}
