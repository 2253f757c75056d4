//! A participant's results against the assigned values, a row for each measurand.

use super::limits::has_warning_zone;
use super::standing::Standing;
use crate::language::tr;
use crate::proficiency::scores::Limits;
use crate::report::figure::{ACCENT, Axis, Figure, Ink, Mark, Stroke, Style, around};
use crate::report::format;
use crate::stats::root_sum_of_squares;

/// A stretch of z′.
struct Zone {
    from: f64,
    to: f64,
    ink: Ink,
}

pub fn of(standings: &[Standing], limits: Limits) -> Figure {
    let has_bars = standings.iter().any(|standing| standing.own.is_some());
    let caption = if has_bars {
        tr!(
            "The dot is your result, and its bar your uncertainty. The upright line is the \
             assigned value."
        )
    } else {
        tr!("The dot is your result. The upright line is the assigned value.")
    };

    let mut figure = Figure::new(
        tr!("Your result against the assigned value"),
        caption,
        Axis::Linear(tr!("Your result − assigned value").into()),
        Axis::Categories(standings.iter().map(row_name).collect()),
    );
    figure.height = (46.0 * standings.len() as f64).clamp(60.0, 230.0);

    for (row, standing) in standings.iter().enumerate() {
        draw_zones(&mut figure, standing, row as f64, limits);
        draw_result(&mut figure, standing, row as f64);
    }
    figure.upright(0.0, Ink::Muted, Stroke::Solid);

    if standings
        .iter()
        .any(|standing| standing.target.sigma.is_some())
    {
        figure.key(tr!("z′ acceptable"), Style::square(ACCENT));
        if has_warning_zone(limits) {
            figure.key(tr!("z′ warning"), Style::square(Ink::Warning));
        }
    }
    figure
}

fn row_name(standing: &Standing) -> String {
    if standing.measurand.is_empty() {
        tr!("You").into()
    } else {
        standing.measurand.clone()
    }
}

fn draw_zones(figure: &mut Figure, standing: &Standing, y: f64, limits: Limits) {
    let Some(sigma) = standing.target.sigma else {
        return;
    };
    let spread = root_sum_of_squares([sigma, standing.target.uncertainty.u]);

    for zone in zones(limits) {
        figure.marks.push(Mark::Box {
            x: (zone.from * spread, zone.to * spread),
            y: around(y, 0.34),
            ink: zone.ink,
            opacity: 0.25,
            readout: String::new(),
        });
    }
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
