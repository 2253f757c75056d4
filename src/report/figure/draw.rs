//! The one drawing function, for any plotters back end.

use plotters::coord::Shift;
use plotters::prelude::{
    Circle, Color, DrawingArea, DrawingBackend, PathElement, Polygon, RGBColor, Rectangle,
    ShapeStyle,
};
use plotters::style::text_anchor::HPos;

use super::axis::Tick;
use super::layout::{Layout, RIGHT_MARGIN, legend_label};
use super::names;
use super::palette::Palette;
use super::text::{LINE, fitted, text_width};
use super::{Align, Axis, Figure, Ink, Mark, Side, Stroke, Style};

const SYMBOL_RADIUS: f64 = 3.6;
const TICK_LENGTH: f64 = 4.0;
/// The widths of lines: of axes and rules, and of data.
const THIN: f64 = 1.0;
const THICK: f64 = 1.4;

/// (x, y) in CSS pixels, from the top left corner.
pub(super) type Place = (f64, f64);

/// Draws in CSS pixels on an area `scale` times as fine.
pub struct Pen<'a, Backend: DrawingBackend> {
    pub area: DrawingArea<Backend, Shift>,
    pub palette: &'a Palette,
    pub scale: f64,
    /// Plotters' SVG back end shrinks text by 1.24 and its canvas does not.
    pub font_scale: f64,
    /// A text's width in ems, to set subscripts by. Without it, their marks stay in the text.
    pub measure: Option<&'a dyn Fn(&str) -> f64>,
}

/// What the pointer shows at a mark.
#[derive(Clone)]
pub struct Readout {
    pub x: f64,
    pub y: f64,
    pub text: String,
}

impl Figure {
    pub fn readouts(&self, layout: &Layout) -> Vec<Readout> {
        let middle = |&(from, to): &(f64, f64)| (from + to) / 2.0;

        let mut readouts = Vec::new();
        for mark in &self.marks {
            let (at, text) = match mark {
                Mark::Point { at, readout, .. } => (*at, readout),
                Mark::Box { x, y, readout, .. } => ((middle(x), middle(y)), readout),
                Mark::Whisker { .. }
                | Mark::Line { .. }
                | Mark::Rule { .. }
                | Mark::Band { .. }
                | Mark::Name { .. }
                | Mark::Label { .. } => continue,
            };
            if !text.is_empty() {
                let (x, y) = layout.at(at);
                let text = text.clone();
                readouts.push(Readout { x, y, text });
            }
        }
        readouts
    }
}

// The parts of a figure.
impl<Backend: DrawingBackend> Pen<'_, Backend> {
    pub fn draw(&self, figure: &Figure, layout: &Layout) {
        _ = self.area.fill(&self.palette.background);
        self.marks(figure, layout);
        self.names(figure, layout);

        self.axis_lines(figure, layout);
        self.x_ticks(layout);
        self.y_ticks(layout);
        self.axis_titles(figure, layout);
        self.legend(figure, layout);
    }

    fn marks(&self, figure: &Figure, layout: &Layout) {
        let is_point = |mark: &&Mark| matches!(mark, Mark::Point { .. });
        let points = figure.marks.iter().filter(is_point).count();
        let spacing = layout.plot_width() / points.max(1) as f64;
        for mark in &figure.marks {
            self.mark(mark, layout, spacing);
        }

        let least_radius = if points > 1000 { 1.0 } else { 2.0 };
        let radius = (0.6 * spacing).clamp(least_radius, SYMBOL_RADIUS);
        for mark in &figure.marks {
            if let Mark::Point { at, style, .. } = mark {
                self.symbol(layout.at(*at), *style, radius);
            }
        }
    }

    /// What lies under the symbols and names. `spacing` is the width that each point has to itself.
    fn mark(&self, mark: &Mark, layout: &Layout, spacing: f64) {
        match *mark {
            Mark::Point {
                at: (x, _),
                bar,
                style,
                ..
            } => {
                if let Some((low, high)) = bar {
                    let ends = [layout.at((x, low)), layout.at((x, high))];
                    self.bar(ends, style.ink, spacing);
                }
            }
            Mark::Whisker { x, y, ink } => self.whisker(layout, x, y, ink, spacing),
            Mark::Box {
                x: (left, right),
                y: (low, high),
                ink,
                opacity,
                ..
            } => {
                self.fill(
                    layout.at((left, low)),
                    layout.at((right, high)),
                    ink,
                    opacity,
                );
            }
            Mark::Band {
                y: (low, high),
                ink,
            } => {
                let corner = (layout.left, layout.y(low));
                let opposite = (layout.right, layout.y(high));
                self.fill(corner, opposite, ink, 0.14);
            }
            Mark::Line {
                ref points,
                ink,
                stroke,
            } => {
                let places: Vec<Place> = points.iter().map(|&point| layout.at(point)).collect();
                self.line(&places, ink, stroke, THICK);
            }
            Mark::Rule {
                is_level,
                at,
                ink,
                stroke,
            } => {
                let ends = if is_level {
                    [(layout.left, layout.y(at)), (layout.right, layout.y(at))]
                } else {
                    [(layout.x(at), layout.top), (layout.x(at), layout.bottom)]
                };
                self.line(&ends, ink, stroke, THIN);
            }
            Mark::Label {
                at,
                ref text,
                align,
                room,
                ink,
            } => {
                let anchor = match align {
                    Align::End => HPos::Right,
                    Align::Centre => HPos::Center,
                    Align::Start => HPos::Left,
                };
                let text = fitted(text, room * layout.plot_width());
                self.text(&text, layout.at(at), anchor, ink);
            }
            Mark::Name { .. } => {}
        }
    }

    fn names(&self, figure: &Figure, layout: &Layout) {
        for name in names::placed(figure, layout) {
            if name.ends_at_point {
                self.text(&name.text, (name.right, name.y), HPos::Right, Ink::Text);
            } else {
                self.text(&name.text, (name.left, name.y), HPos::Left, Ink::Text);
            }
        }
    }

    fn axis_lines(&self, figure: &Figure, layout: &Layout) {
        let origin = (layout.left, layout.bottom);
        if figure.x != Axis::Hidden {
            self.stroke(&[origin, (layout.right, layout.bottom)], Ink::Muted, THIN);
        }
        if figure.y != Axis::Hidden {
            self.stroke(&[(layout.left, layout.top), origin], Ink::Muted, THIN);
        }
    }

    fn x_ticks(&self, layout: &Layout) {
        let bottom = layout.bottom;
        for Tick { at, label } in &layout.x_ticks {
            let x = layout.x(*at);
            self.stroke(&[(x, bottom), (x, bottom + TICK_LENGTH)], Ink::Muted, THIN);

            if layout.turns_x_labels {
                self.turned_text(label, (x, bottom + 8.0), HPos::Right, Ink::Text);
            } else {
                let x = kept_inside(x, label, layout);
                self.text(label, (x, bottom + 14.0), HPos::Center, Ink::Text);
            }
        }
    }

    fn y_ticks(&self, layout: &Layout) {
        let left = layout.left;
        for Tick { at, label } in &layout.y_ticks {
            let y = layout.y(*at);
            self.stroke(&[(left - TICK_LENGTH, y), (left, y)], Ink::Muted, THIN);

            let first_line = y - (label.lines().count() as f64 - 1.0) * LINE / 2.0;
            for (index, line) in label.lines().enumerate() {
                let y = first_line + index as f64 * LINE;
                self.text(line, (left - 7.0, y), HPos::Right, Ink::Text);
            }
        }
    }

    fn axis_titles(&self, figure: &Figure, layout: &Layout) {
        if let Axis::Linear(title) = &figure.x {
            let title = fitted(title, layout.right);
            let x = kept_inside((layout.left + layout.right) / 2.0, &title, layout);
            self.text(&title, (x, layout.height - 12.0), HPos::Center, Ink::Muted);
        }

        if let Axis::Linear(title) = &figure.y {
            let title = fitted(title, layout.bottom - layout.top + 20.0);
            let y = (layout.top + layout.bottom) / 2.0;
            self.turned_text(&title, (layout.indent + 9.0, y), HPos::Center, Ink::Muted);
        }
    }

    fn legend(&self, figure: &Figure, layout: &Layout) {
        for (key, &(x, y)) in figure.legend.iter().zip(&layout.legend) {
            let label = legend_label(&key.name, layout.plot_width());
            self.symbol((x + 5.0, y), key.style, SYMBOL_RADIUS);
            self.text(&label, (x + 15.0, y), HPos::Left, Ink::Text);
        }
    }
}

// The shapes. A back end that fails to draw one can only go on, so the results are dropped.
impl<Backend: DrawingBackend> Pen<'_, Backend> {
    /// Crowded bars fade, or they would merge into a block that hides the points and the reference.
    fn bar(&self, ends: [Place; 2], ink: Ink, spacing: f64) {
        let opacity = (spacing / 5.0).clamp(0.15, 1.0);
        let width = (spacing / 4.3).clamp(0.8, THICK);

        let colour = self.palette.colour(ink).mix(opacity);
        self.path(&ends, colour.stroke_width(self.thickness(width)));
    }

    fn whisker(&self, layout: &Layout, x: f64, (low, high): (f64, f64), ink: Ink, spacing: f64) {
        let half_width = (spacing / 4.0).clamp(0.5, 2.5);
        let left = layout.x(x) - half_width;
        let right = layout.x(x) + half_width;

        self.fill((left, layout.y(low)), (right, layout.y(high)), ink, 0.22);
    }

    /// Only a line between two points can be dashed.
    fn line(&self, points: &[Place], ink: Ink, stroke: Stroke, width: f64) {
        match *points {
            [from, to] if stroke == Stroke::Dashed => self.dashes(from, to, ink, width),
            _ => self.stroke(points, ink, width),
        }
    }

    fn dashes(&self, (x, y): Place, (to_x, to_y): Place, ink: Ink, width: f64) {
        let dx = to_x - x;
        let dy = to_y - y;
        let count = (libm::hypot(dx, dy) / 9.0).ceil().min(500.0);
        let after = |dashes: f64| (x + dx * dashes / count, y + dy * dashes / count);

        for dash in (0..count as u32).map(f64::from) {
            self.stroke(&[after(dash), after(dash + 0.55)], ink, width);
        }
    }

    fn stroke(&self, points: &[Place], ink: Ink, width: f64) {
        let colour = self.palette.colour(ink);
        self.path(points, colour.stroke_width(self.thickness(width)));
    }

    fn path(&self, points: &[Place], style: ShapeStyle) {
        let points: Vec<_> = points.iter().map(|&point| self.device(point)).collect();
        _ = self.area.draw(&PathElement::new(points, style));
    }

    /// At least one of the device's pixels each way.
    fn fill(&self, corner: Place, opposite: Place, ink: Ink, opacity: f64) {
        let (x1, y1) = self.device(corner);
        let (x2, y2) = self.device(opposite);
        let left = x1.min(x2);
        let top = y1.min(y2);
        let right = x1.max(x2).max(left + 1);
        let bottom = y1.max(y2).max(top + 1);

        let style = self.palette.colour(ink).mix(opacity).filled();
        _ = self
            .area
            .draw(&Rectangle::new([(left, top), (right, bottom)], style));
    }

    fn symbol(&self, centre: Place, style: Style, radius: f64) {
        let colour = self.palette.colour(style.ink);
        if let Some(side) = style.arrow {
            self.polygon(centre, &arrow(side), SYMBOL_RADIUS, colour);
        } else if style.is_hollow {
            self.solid(centre, style.symbol, radius + 0.5, colour);
            self.solid(centre, style.symbol, radius * 0.7, self.palette.background);
        } else {
            self.solid(centre, style.symbol, radius, colour);
        }
    }

    fn solid(&self, (x, y): Place, symbol: usize, radius: f64, colour: RGBColor) {
        let Some(outline) = outline(symbol) else {
            let circle = Circle::new(self.device((x, y)), self.thickness(radius), colour.filled());
            _ = self.area.draw(&circle);
            return;
        };

        self.polygon((x, y), outline, radius, colour);
    }

    fn polygon(&self, (x, y): Place, outline: &[Place], radius: f64, colour: RGBColor) {
        let corners: Vec<_> = outline
            .iter()
            .map(|(dx, dy)| self.device((x + radius * dx, y + radius * dy)))
            .collect();
        _ = self.area.draw(&Polygon::new(corners, colour.filled()));
    }

    pub(super) fn device(&self, (x, y): Place) -> (i32, i32) {
        let whole = |value: f64| (value * self.scale).round().clamp(-1e6, 1e6) as i32;
        (whole(x), whole(y))
    }

    fn thickness(&self, width: f64) -> u32 {
        (width * self.scale).round().max(1.0) as u32
    }
}

/// The centre of a text, moved left if the text would pass the figure's edge.
fn kept_inside(x: f64, text: &str, layout: &Layout) -> f64 {
    x.min(layout.right + RIGHT_MARGIN - text_width(text) / 2.0)
}

/// A symbol's corners, in radii from its centre. None for the circle.
fn outline(symbol: usize) -> Option<&'static [Place]> {
    const SQUARE: &[Place] = &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)];
    const TRIANGLE: &[Place] = &[(0.0, -1.3), (1.2, 0.9), (-1.2, 0.9)];
    const DIAMOND: &[Place] = &[(0.0, -1.3), (1.3, 0.0), (0.0, 1.3), (-1.3, 0.0)];

    [None, Some(SQUARE), Some(TRIANGLE), Some(DIAMOND)][symbol % 4]
}

/// The same for an arrow.
fn arrow(side: Side) -> [Place; 7] {
    const UPWARD: [Place; 7] = [
        (0.0, -1.9),
        (1.3, 0.0),
        (0.35, 0.0),
        (0.35, 1.9),
        (-0.35, 1.9),
        (-0.35, 0.0),
        (-1.3, 0.0),
    ];

    UPWARD.map(|(x, y)| match side {
        Side::Up => (x, y),
        Side::Down => (x, -y),
        Side::Left => (y, x),
        Side::Right => (-y, x),
    })
}
