//! A participant's results against the assigned values, a row for each measurand.

use super::limits::has_warning_zone;
use super::standing::Standing;
use crate::language::tr;
use crate::proficiency::scores::{Limits, Stated};
use crate::report::figure::{ACCENT, Axis, Direction, Figure, Ink, Mark, Stroke, Style, around};
use crate::report::format;
use crate::stats::{Interval, root_sum_of_squares};

/// Of a row's zones, where the next row is 1 further.
pub const HALF_ROW: f64 = 0.34;
/// A result beyond this score is drawn as an arrow.
const FAR: f64 = 8.0;

/// A stretch of z′.
struct Zone {
    from: f64,
    to: f64,
    ink: Ink,
}

pub fn of(standings: &[Standing], limits: Limits) -> Figure {
    let has_bars = standings.iter().any(|standing| standing.own.is_some());
    let mut figure = Figure::new(
        tr!("Your result against the assigned value"),
        caption(has_bars),
        Axis::Linear(tr!("Your result − assigned value").into()),
        Axis::Categories(
            standings
                .iter()
                .map(|own| row_name(&own.measurand))
                .collect(),
        ),
    );
    figure.height = (46.0 * standings.len() as f64).clamp(60.0, 230.0);

    for (row, standing) in standings.iter().enumerate() {
        if let Some(spread) = standing.target.allowed_spread() {
            draw_zones(&mut figure, spread, row as f64, limits);
        }
        draw_result(&mut figure, standing, row as f64);
    }
    figure.upright(0.0, Ink::Muted, Stroke::Solid);

    if standings
        .iter()
        .any(|standing| standing.target.sigma.is_some())
    {
        add_keys(&mut figure, limits);
    }

    let reach = FAR * standings.iter().map(usual_distance).fold(0.0, f64::max);
    if reach > 0.0 {
        figure.clip(Direction::X, Interval::new(-reach, reach));
    }
    figure
}

pub fn caption(has_bars: bool) -> &'static str {
    if has_bars {
        tr!(
            "The dot is your result, and its bar your uncertainty. The upright line is the \
             assigned value."
        )
    } else {
        tr!("The dot is your result. The upright line is the assigned value.")
    }
}

pub fn row_name(measurand: &str) -> String {
    if measurand.is_empty() {
        tr!("You").into()
    } else {
        measurand.into()
    }
}

/// For the zones.
pub fn add_keys(figure: &mut Figure, limits: Limits) {
    figure.key(tr!("z′ acceptable"), Style::square(ACCENT));
    if has_warning_zone(limits) {
        figure.key(tr!("z′ warning"), Style::square(Ink::Warning));
    }
}

/// `spread` is the length of one unit of z′.
pub fn draw_zones(figure: &mut Figure, spread: f64, y: f64, limits: Limits) {
    for zone in zones(limits) {
        figure.marks.push(Mark::Box {
            x: (zone.from * spread, zone.to * spread),
            y: around(y, HALF_ROW),
            ink: zone.ink,
            opacity: 0.25,
            readout: String::new(),
        });
    }
}

/// That of a score of 1.
fn usual_distance(standing: &Standing) -> f64 {
    let own = standing.own.map_or(0.0, Stated::expanded);
    let by_en = root_sum_of_squares([own, standing.target.uncertainty.expanded()]);
    standing.target.allowed_spread().unwrap_or(by_en)
}

fn zones(limits: Limits) -> Vec<Zone> {
    if !has_warning_zone(limits) {
        return vec![Zone::new(-3.0, 3.0, ACCENT)];
    }
    vec![
        Zone::new(-2.0, 2.0, ACCENT),
        Zone::new(2.0, 3.0, Ink::Warning),
        Zone::new(-3.0, -2.0, Ink::Warning),
    ]
}

fn draw_result(figure: &mut Figure, standing: &Standing, y: f64) {
    let d = standing.scores.difference;
    if let Some(own) = standing.own {
        let (from, to) = around(d, own.expanded());
        figure.line(vec![(from, y), (to, y)], Ink::Text);
    }

    let readout = tr!(
        "Your result is {distance} from the assigned value",
        distance = format::uncertainty(d)
    );
    figure.point((d, y), None, Style::circle(Ink::Text), readout);
}

impl Zone {
    fn new(from: f64, to: f64, ink: Ink) -> Self {
        Self { from, to, ink }
    }
}
