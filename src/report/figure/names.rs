//! Finds room for the names of points, to the right or the left, clear of points and other names.

use super::layout::Layout;
use super::text::{FONT, fitted, text_width};
use super::{Figure, Mark};

/// From a point's centre to its name.
const GAP: f64 = 7.0;
/// What a name leaves free on each side of a point's centre.
const CLEAR_ACROSS: f64 = 4.0;
const CLEAR_ABOVE: f64 = 1.0;

pub struct Placed {
    pub text: String,
    pub left: f64,
    pub right: f64,
    pub y: f64,
    /// The width is an estimate, so the end that is nearer the point is the one to hold in place.
    pub ends_at_point: bool,
}

pub fn placed(figure: &Figure, layout: &Layout) -> Vec<Placed> {
    let mut names: Vec<Placed> = Vec::new();
    for mark in &figure.marks {
        let Mark::Name { at, text } = mark else {
            continue;
        };
        let (x, y) = layout.at(*at);
        let text = fitted(text, 0.45 * layout.plot_width());
        let width = text_width(&text);

        // Outward first, where there are fewer lines.
        let mut sides = [x + GAP, x - GAP - width];
        if 2.0 * x < layout.left + layout.right {
            sides.reverse();
        }

        for left in sides {
            let name = Placed {
                text: text.clone(),
                left,
                right: left + width,
                y,
                ends_at_point: left < x,
            };
            if name.is_inside(layout)
                && !name.covers_a_name(&names)
                && !name.covers_a_point(figure, layout)
            {
                names.push(name);
                break;
            }
        }
    }
    names
}

impl Placed {
    fn is_inside(&self, layout: &Layout) -> bool {
        self.left > layout.left && self.right < layout.right
    }

    fn covers_a_name(&self, names: &[Placed]) -> bool {
        names
            .iter()
            .any(|name| self.meets(name.left, name.right, name.y, FONT / 2.0))
    }

    fn covers_a_point(&self, figure: &Figure, layout: &Layout) -> bool {
        figure.marks.iter().any(|mark| {
            let Mark::Point { at, .. } = mark else {
                return false;
            };
            let (x, y) = layout.at(*at);
            self.meets(x - CLEAR_ACROSS, x + CLEAR_ACROSS, y, CLEAR_ABOVE)
        })
    }

    fn meets(&self, left: f64, right: f64, y: f64, half_height: f64) -> bool {
        left < self.right && self.left < right && (y - self.y).abs() < half_height + FONT / 2.0
    }
}
