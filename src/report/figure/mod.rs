//! Figures as data: two axes and some marks. One function draws them all, on canvas or to SVG.
//!
//! A pair of numbers is a point (x, y), or a stretch (from, to) along one axis.

mod axis;
#[cfg(feature = "science")]
mod clip;
pub mod draw;
pub mod layout;
mod lettering;
pub mod names;
pub mod palette;
pub mod svg;
pub mod text;

use serde::{Deserialize, Serialize};

pub const ACCENT: Ink = Ink::Series(0);
/// The text width of an A4 page, in CSS pixels.
pub const EXPORT_WIDTH: f64 = 680.0;
/// A longer legend would crowd out its figure.
pub const MOST_KEYS: usize = 12;

const MOST_NAMES: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub title: String,
    /// The caption, which is also the text alternative.
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    pub legend: Vec<Key>,
    /// Of the plotting area, in CSS pixels.
    pub height: f64,
    /// The plotting area is as wide as it is high.
    pub is_square: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Axis {
    /// With its title. It spans the marks.
    Linear(String),
    /// At 0, 1, 2, …, from the left or from the top.
    Categories(Vec<String>),
    /// Unmarked, from 0 to 1.
    Hidden,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    X,
    Y,
}

/// One entry of a legend.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Key {
    pub name: String,
    pub style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    Text,
    Muted,
    Series(usize),
    Warning,
    Action,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Style {
    pub ink: Ink,
    /// Circle, square, triangle, diamond, and round again.
    pub symbol: usize,
    pub is_hollow: bool,
    /// In place of the symbol, for a point that lies beyond the scale on this side.
    pub arrow: Option<Side>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Side {
    Up,
    Down,
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stroke {
    Solid,
    Dashed,
}

/// The part of a text that lies at its place.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Align {
    Start,
    Centre,
    End,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Mark {
    Point {
        at: (f64, f64),
        /// Upright, through the point.
        bar: Option<(f64, f64)>,
        style: Style,
        readout: String,
    },
    /// A pale upright bar, to stand behind a point's own.
    Whisker {
        x: f64,
        y: (f64, f64),
        ink: Ink,
    },
    Box {
        x: (f64, f64),
        y: (f64, f64),
        ink: Ink,
        opacity: f64,
        readout: String,
    },
    Line {
        points: Vec<(f64, f64)>,
        ink: Ink,
        stroke: Stroke,
    },
    /// Across the whole figure, level or upright.
    Rule {
        is_level: bool,
        at: f64,
        ink: Ink,
        stroke: Stroke,
    },
    Band {
        y: (f64, f64),
        ink: Ink,
    },
    /// Beside the point at `at`, if it fits there.
    Name {
        at: (f64, f64),
        text: String,
    },
    /// Cut short to `room`, a share of the figure's width.
    Label {
        at: (f64, f64),
        text: String,
        align: Align,
        room: f64,
        ink: Ink,
    },
}

impl Direction {
    pub fn of(self, (x, y): (f64, f64)) -> f64 {
        match self {
            Self::X => x,
            Self::Y => y,
        }
    }
}

impl Style {
    /// Series differ in symbol as well as in colour.
    pub fn series(index: usize) -> Self {
        Self {
            ink: Ink::Series(index),
            symbol: index,
            is_hollow: false,
            arrow: None,
        }
    }

    pub fn circle(ink: Ink) -> Self {
        Self {
            ink,
            symbol: 0,
            is_hollow: false,
            arrow: None,
        }
    }

    pub fn square(ink: Ink) -> Self {
        Self {
            ink,
            symbol: 1,
            is_hollow: false,
            arrow: None,
        }
    }

    pub fn hollow(self, is_hollow: bool) -> Self {
        Self { is_hollow, ..self }
    }
}

impl Figure {
    pub fn new(title: impl Into<String>, caption: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self {
            title: title.into(),
            caption: caption.into(),
            x,
            y,
            marks: Vec::new(),
            legend: Vec::new(),
            height: 240.0,
            is_square: false,
        }
    }

    pub fn key(&mut self, name: impl Into<String>, style: Style) {
        self.legend.push(Key {
            name: name.into(),
            style,
        });
    }

    pub fn point(
        &mut self,
        at: (f64, f64),
        bar: Option<(f64, f64)>,
        style: Style,
        readout: String,
    ) {
        self.marks.push(Mark::Point {
            at,
            bar,
            style,
            readout,
        });
    }

    pub fn line(&mut self, points: Vec<(f64, f64)>, ink: Ink) {
        let stroke = Stroke::Solid;
        self.marks.push(Mark::Line {
            points,
            ink,
            stroke,
        });
    }

    pub fn level(&mut self, at: f64, ink: Ink, stroke: Stroke) {
        self.marks.push(Mark::Rule {
            is_level: true,
            at,
            ink,
            stroke,
        });
    }

    pub fn upright(&mut self, at: f64, ink: Ink, stroke: Stroke) {
        self.marks.push(Mark::Rule {
            is_level: false,
            at,
            ink,
            stroke,
        });
    }

    /// Names points, in order, as far as there is room when the figure is drawn.
    pub fn name_points(&mut self, points: impl IntoIterator<Item = ((f64, f64), String)>) {
        for (at, text) in points.into_iter().take(MOST_NAMES) {
            self.marks.push(Mark::Name { at, text });
        }
    }

    /// A line at `value` within a band of ± `expanded`.
    pub fn reference(&mut self, value: f64, expanded: f64) {
        self.reference_within(value, around(value, expanded));
    }

    pub fn reference_within(&mut self, value: f64, y: (f64, f64)) {
        self.marks.push(Mark::Band { y, ink: ACCENT });
        self.level(value, ACCENT, Stroke::Solid);
    }
}

/// The stretch of `middle` ± `half_width`.
pub fn around(middle: f64, half_width: f64) -> (f64, f64) {
    (middle - half_width, middle + half_width)
}

/// Where series number `index` of `count` stands beside its category.
pub fn dodge(index: usize, count: usize) -> f64 {
    let pitch = (0.7 / count as f64).min(0.22);
    (index as f64 - (count - 1) as f64 / 2.0) * pitch
}
