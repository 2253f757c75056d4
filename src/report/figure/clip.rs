//! Keeps one far result from flattening a figure: it is drawn at the edge, as an arrow with its
//! value.

use super::axis::reach;
use super::{Axis, Direction, Figure, Mark, Side};
use crate::language::tr;
use crate::report::format;
use crate::stats::{Interval, sample};

const FEWEST_POINTS: usize = 3;
/// A point is far beyond this many robust standard deviations, or usual bars, from the median.
const FAR: f64 = 8.0;
/// Nothing is clipped while the other points keep this share of the axis.
const LEAST_SHARE: f64 = 1.0 / 3.0;
/// From the other points to the arrows, as a share of their extent.
const GAP: f64 = 0.15;
/// More values beside arrows would cover each other.
const MOST_VALUES: usize = 12;

/// A point along one axis.
struct Placed {
    at: (f64, f64),
    value: f64,
    /// Its bar, or the value alone.
    reach: Interval,
}

impl Figure {
    /// Call it last, when the figure has all its marks.
    pub fn clip_far(&mut self, direction: Direction) {
        let axis = match direction {
            Direction::X => &self.x,
            Direction::Y => &self.y,
        };

        if let Axis::Linear(_) = axis
            && let Some(window) = self.window(direction)
        {
            self.clip(direction, window);
        }
    }

    /// Brings all marks into `window`, and says so in the caption.
    pub fn clip(&mut self, direction: Direction, window: Interval) {
        let mut beyond = Vec::new();
        let mut has_cut_bar = false;
        for mark in &mut self.marks {
            has_cut_bar |= cut(mark, direction, window);
            beyond.extend(turn_into_arrow(mark, direction, window));
        }

        let sentence = if !beyond.is_empty() {
            tr!("An arrow stands for a value beyond the scale.")
        } else if has_cut_bar {
            tr!("A bar that reaches the edge is cut off.")
        } else {
            return;
        };
        if !self.caption.contains(sentence) {
            self.caption = format!("{} {sentence}", self.caption);
        }

        // A point that has a name needs no value beside it.
        if beyond.len() <= MOST_VALUES {
            beyond.retain(|(at, _)| !self.is_named(*at));
            self.name_points(beyond);
        }
    }

    fn is_named(&self, place: (f64, f64)) -> bool {
        let mut marks = self.marks.iter();
        marks.any(|mark| matches!(mark, Mark::Name { at, .. } if *at == place))
    }

    /// None unless a few points or bars take most of the axis.
    fn window(&self, direction: Direction) -> Option<Interval> {
        let points = Vec::from_iter(self.marks.iter().filter_map(|own| placed(own, direction)));
        if points.len() < FEWEST_POINTS {
            return None;
        }

        let values = Vec::from_iter(points.iter().map(|point| point.value));
        let centre = sample::median(&values);
        let limit = FAR * self.usual_distance(&points, &values, direction);

        let mut far = Vec::new();
        let mut kept = Vec::new();
        for point in &points {
            if (point.value - centre).abs() > limit {
                far.push(point.at);
            } else if point.reach.width() > 2.0 * limit {
                kept.push(point.value);
            } else {
                kept.extend([point.reach.low, point.reach.high]);
            }
        }
        for mark in &self.marks {
            kept.extend(anchors(mark, direction, &far));
        }

        let core = sample::extent(kept);
        let ends = points
            .iter()
            .flat_map(|own| [own.reach.low, own.reach.high]);
        let whole = sample::extent(ends.chain([core.low, core.high]));

        let is_flattened = core.width() > 0.0 && core.width() < LEAST_SHARE * whole.width();
        let gap = GAP * core.width();
        (is_flattened && 3 * far.len() <= points.len())
            .then(|| Interval::new(core.low - gap, core.high + gap))
    }

    /// Where most points coincide and have no bars, the lines give the scale.
    fn usual_distance(&self, points: &[Placed], values: &[f64], direction: Direction) -> f64 {
        let half_bars = Vec::from_iter(points.iter().map(|point| point.reach.width() / 2.0));
        let spread = 1.483 * sample::median_absolute_deviation(values);

        let rules = self.marks.iter().filter(|own| is_reference(own));
        let lines = sample::extent(rules.flat_map(|own| anchors(own, direction, &[])));

        spread
            .max(sample::median(&half_bars))
            .max(lines.width() / FAR)
    }
}

fn placed(mark: &Mark, direction: Direction) -> Option<Placed> {
    let Mark::Point { at, bar, .. } = *mark else {
        return None;
    };

    let value = direction.of(at);
    let own_bar = bar.filter(|_| direction == Direction::Y);
    let (low, high) = own_bar.unwrap_or((value, value));
    let reach = Interval::new(low, high);
    Some(Placed { at, value, reach })
}

fn is_reference(mark: &Mark) -> bool {
    matches!(mark, Mark::Rule { .. } | Mark::Band { .. })
}

/// What stays in view whatever the points do. A line that ends at a `far` point goes with it.
fn anchors(mark: &Mark, direction: Direction, far: &[(f64, f64)]) -> Vec<f64> {
    match mark {
        Mark::Line { points, .. } => {
            let staying = points.iter().filter(|point| !far.contains(point));
            staying.map(|&point| direction.of(point)).collect()
        }
        Mark::Rule { .. } | Mark::Band { .. } | Mark::Box { .. } => reach(mark, direction),
        Mark::Point { .. } | Mark::Whisker { .. } | Mark::Name { .. } | Mark::Label { .. } => {
            Vec::new()
        }
    }
}

/// All of a mark but a point's symbol. The result is whether a point's bar lost a part.
fn cut(mark: &mut Mark, direction: Direction, window: Interval) -> bool {
    match mark {
        Mark::Point { bar: Some(bar), .. } if direction == Direction::Y => {
            let whole = *bar;
            *bar = stretch_within(whole, window);
            return *bar != whole;
        }
        Mark::Whisker { y, .. } if direction == Direction::Y => *y = stretch_within(*y, window),
        Mark::Box { x, y, .. } => {
            let stretch = if direction == Direction::Y { y } else { x };
            *stretch = stretch_within(*stretch, window);
        }
        Mark::Line { points, .. } => {
            for point in points {
                *point = point_within(*point, direction, window);
            }
        }
        Mark::Name { at, .. } => *at = point_within(*at, direction, window),
        Mark::Point { .. }
        | Mark::Whisker { .. }
        | Mark::Rule { .. }
        | Mark::Band { .. }
        | Mark::Label { .. } => {}
    }
    false
}

/// Gives the arrow's place and the point's value. None for a mark that stays as it is.
fn turn_into_arrow(
    mark: &mut Mark,
    direction: Direction,
    window: Interval,
) -> Option<((f64, f64), String)> {
    let Mark::Point { at, style, .. } = mark else {
        return None;
    };

    let value = direction.of(*at);
    style.arrow = Some(match direction {
        Direction::X if value < window.low => Side::Left,
        Direction::X if value > window.high => Side::Right,
        Direction::Y if value < window.low => Side::Down,
        Direction::Y if value > window.high => Side::Up,
        Direction::X | Direction::Y => return None,
    });

    *at = point_within(*at, direction, window);
    let decimals = format::decimals(window.width(), 2).max(0);
    Some((*at, format::fixed(value, decimals)))
}

fn point_within((x, y): (f64, f64), direction: Direction, window: Interval) -> (f64, f64) {
    match direction {
        Direction::X => (within(x, window), y),
        Direction::Y => (x, within(y, window)),
    }
}

fn stretch_within((from, to): (f64, f64), window: Interval) -> (f64, f64) {
    (within(from, window), within(to, window))
}

fn within(value: f64, window: Interval) -> f64 {
    value.max(window.low).min(window.high)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::figure::axis::ends;
    use crate::report::figure::{Style, around};

    fn clipped(results: &[(f64, f64)]) -> Figure {
        let mut figure = Figure::new("", "", Axis::Hidden, Axis::Linear(String::new()));
        for (position, &(value, expanded)) in results.iter().enumerate() {
            let bar = Some(around(value, expanded));
            let at = (position as f64, value);
            figure.point(at, bar, Style::series(0), String::new());
        }

        figure.clip_far(Direction::Y);
        figure
    }

    fn arrows(figure: &Figure) -> Vec<Side> {
        let styles = figure.marks.iter().filter_map(|mark| match mark {
            Mark::Point { style, .. } => style.arrow,
            _ => None,
        });
        styles.collect()
    }

    fn span(figure: &Figure) -> f64 {
        let ends = ends(figure, Direction::Y);
        ends.end - ends.start
    }

    const CLOSE: [(f64, f64); 4] = [(6.86, 0.01), (6.87, 0.02), (6.88, 0.01), (6.85, 0.01)];

    #[test]
    fn far_points_become_arrows_with_their_values() {
        let figure = clipped(&[&CLOSE[..], &[(4.01, 0.01), (9.18, 0.01)]].concat());

        assert_eq!(arrows(&figure), [Side::Down, Side::Up]);
        assert!(span(&figure) < 0.1);
        assert!(matches!(figure.marks.last(), Some(Mark::Name { text, .. }) if text == "9.180"));
    }

    #[test]
    fn a_huge_bar_is_cut_and_its_point_stays() {
        let figure = clipped(&[&CLOSE[..], &[(6.87, 20.0)]].concat());

        assert_eq!(arrows(&figure), []);
        assert!(span(&figure) < 0.1);
        assert!(figure.caption.contains("cut off"));
    }

    #[test]
    fn a_figure_that_can_be_read_stays_whole() {
        let figure = clipped(&[&CLOSE[..], &[(6.96, 0.01)]].concat());

        assert_eq!(arrows(&figure), []);
        assert_eq!(figure.caption, "");
    }
}
