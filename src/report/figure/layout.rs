//! Where the axes, their labels and the legend go at a given width.

use super::axis::{self, Ends, Tick};
use super::text::{FONT, LINE, fitted, text_width, wrapped};
use super::{Axis, Direction, Figure};

/// With more rows, labels on two lines would make the figure too tall.
const MOST_WRAPPED: usize = 16;
/// Above and to the right of the plotting area.
const TOP_MARGIN: f64 = 10.0;
pub const RIGHT_MARGIN: f64 = 12.0;
const LOW: f64 = 200.0;
const LEGEND_LINE: f64 = 18.0;
const LONGEST_TURNED_LABEL: f64 = 140.0;

/// Where everything goes, in CSS pixels.
pub struct Layout {
    /// The empty margin that centres a square figure.
    pub indent: f64,
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    pub height: f64,
    pub x_ticks: Vec<Tick>,
    pub y_ticks: Vec<Tick>,
    pub turns_x_labels: bool,
    /// The place of each legend entry.
    pub legend: Vec<(f64, f64)>,
    x_ends: Ends,
    y_ends: Ends,
}

impl Layout {
    pub fn of(figure: &Figure, width: f64) -> Self {
        let x_ends = axis::ends(figure, Direction::X);
        let y_ends = axis::ends(figure, Direction::Y);

        // The labels of y decide where the plotting area begins, and may make it taller.
        let y_ticks = y_ticks(figure, y_ends, width);
        let mut left = widest(&y_ticks) + title_room(&figure.y) + 10.0;
        let mut right = width - RIGHT_MARGIN;
        let mut plot_height = figure.height.max(height_for(&y_ticks));

        let mut indent = 0.0;
        if figure.is_square {
            plot_height = plot_height.min(right - left);
            indent = (right - left - plot_height) / 2.0;
            left += indent;
            right -= indent;
        }

        // The labels of x stand upright where they do not fit side by side.
        let plot_width = right - left;
        let mut x_ticks = axis::ticks(&figure.x, x_ends, plot_width, |label| {
            text_width(label) + 26.0
        });
        let turns_x_labels = is_crowded(&figure.x, &x_ticks, plot_width);
        let mut label_height = FONT;
        if turns_x_labels {
            for Tick { label, .. } in &mut x_ticks {
                *label = fitted(label, LONGEST_TURNED_LABEL);
            }
            label_height = widest(&x_ticks);
        }

        let legend = legend(figure, left, plot_width, width);
        let top = legend.last().map_or(TOP_MARGIN, |(_, y)| y + LEGEND_LINE);
        let bottom = top + plot_height;

        Self {
            indent,
            left,
            right,
            top,
            bottom,
            height: bottom + label_height + title_room(&figure.x) + 14.0,
            x_ticks,
            y_ticks,
            turns_x_labels,
            legend,
            x_ends,
            y_ends,
        }
    }

    pub fn plot_width(&self) -> f64 {
        self.right - self.left
    }

    pub fn x(&self, value: f64) -> f64 {
        let Ends { start, end } = self.x_ends;
        self.left + self.plot_width() * (value - start) / (end - start)
    }

    pub fn y(&self, value: f64) -> f64 {
        let Ends { start, end } = self.y_ends;
        self.bottom + (self.top - self.bottom) * (value - start) / (end - start)
    }

    pub fn at(&self, (x, y): (f64, f64)) -> (f64, f64) {
        (self.x(x), self.y(y))
    }
}

/// A legend's entry as it is drawn.
pub fn legend_label(label: &str, plot_width: f64) -> String {
    fitted(label, plot_width - 20.0)
}

fn y_ticks(figure: &Figure, ends: Ends, width: f64) -> Vec<Tick> {
    // A low figure would otherwise be left with a single tick.
    let spacing: fn(&str) -> f64 = if figure.height < LOW {
        |_| 21.0
    } else {
        |_| 34.0
    };
    let mut ticks = axis::ticks(&figure.y, ends, figure.height, spacing);

    let room = 0.45 * width;
    let may_wrap = ticks.len() <= MOST_WRAPPED;
    for Tick { label, .. } in &mut ticks {
        *label = if may_wrap {
            wrapped(label, room)
        } else {
            fitted(label, room)
        };
    }
    ticks
}

/// What labels on two lines need. Those on one fit in the figure's own height.
fn height_for(y_ticks: &[Tick]) -> f64 {
    if y_ticks.iter().any(|tick| tick.label.contains('\n')) {
        (2.0 * LINE + 6.0) * y_ticks.len() as f64
    } else {
        0.0
    }
}

fn is_crowded(axis: &Axis, ticks: &[Tick], length: f64) -> bool {
    match axis {
        Axis::Categories(labels) => widest(ticks) + 4.0 > length / labels.len() as f64,
        Axis::Linear(_) | Axis::Hidden => false,
    }
}

/// The entries run on like words, in as many lines as they need.
fn legend(figure: &Figure, left: f64, plot_width: f64, width: f64) -> Vec<(f64, f64)> {
    let mut places = Vec::new();
    let mut x = left;
    let mut y = TOP_MARGIN;

    for key in &figure.legend {
        let room = text_width(&legend_label(&key.name, plot_width)) + 32.0;
        if x > left && x + room > width {
            x = left;
            y += LEGEND_LINE;
        }
        places.push((x, y));
        x += room;
    }
    places
}

fn widest(ticks: &[Tick]) -> f64 {
    let lines = ticks.iter().flat_map(|tick| tick.label.lines());
    lines.map(text_width).fold(0.0, f64::max)
}

fn title_room(axis: &Axis) -> f64 {
    match axis {
        Axis::Linear(_) => FONT + 10.0,
        Axis::Categories(_) | Axis::Hidden => 0.0,
    }
}
