//! A participant's place among the others. They appear as one smooth curve and one share, because
//! a histogram or a quartile would give single results away.

use std::cmp::Ordering;

use crate::language::tr;
use crate::report::figure::{Axis, Direction, Figure, Ink, Stroke, Style, around};
use crate::report::format;
use crate::stats::{Interval, square};
use crate::tools::round::picture;
use crate::tools::score::report::figures::z_window;
use crate::tools::score::results::{Measurand, Results};

/// With fewer results, the curve and one's own would say too much of each other one.
const FEWEST_RESULTS: usize = 6;
const CURVE_STEPS: i32 = 20;
/// In standard deviations to each side.
const CURVE_REACH: f64 = 3.0;

/// One measurand on the scale of z′.
struct Row<'a> {
    measurand: &'a Measurand,
    /// What z′ is divided by.
    spread: f64,
    value: f64,
    expanded_u: Option<f64>,
}

/// None unless each of the laboratory's results has a z′.
pub fn figure(results: &Results, lab: &str) -> Option<Figure> {
    let mut rows = Vec::new();
    for measurand in &results.measurands {
        if let Some(value) = measurand.result_of(lab) {
            rows.push(Row {
                measurand,
                spread: measurand.target.allowed_spread()?,
                value,
                expanded_u: measurand.labs[lab].uncertainty().map(|own| own.expanded()),
            });
        }
    }

    let names = rows
        .iter()
        .map(|row| picture::row_name(&row.measurand.name));
    let mut figure = Figure::new(
        tr!("Your result against the assigned value"),
        caption(&rows, lab),
        Axis::Linear("z′".into()),
        Axis::Categories(names.collect()),
    );
    figure.height = (34.0 * rows.len() as f64).clamp(60.0, 400.0);

    let limits = results.method.limits;
    let window = z_window(rows.iter().map(|row| row.z_prime(row.value)));
    for (position, row) in rows.iter().enumerate() {
        let y = position as f64;
        picture::draw_zones(&mut figure, 1.0, y, limits);
        row.draw_others(&mut figure, y, window);
        row.draw_own(&mut figure, y);
    }

    figure.upright(0.0, Ink::Muted, Stroke::Solid);
    picture::add_keys(&mut figure, limits);
    figure.clip(Direction::X, window);
    Some(figure)
}

fn caption(rows: &[Row], lab: &str) -> String {
    let mut caption = picture::caption(rows.iter().any(|row| row.expanded_u.is_some())).to_owned();
    if rows.iter().any(|row| row.others().is_some()) {
        caption += " ";
        caption += tr!("The curve shows how the participants' results scatter.");
    }

    let mut shares = Vec::new();
    for row in rows {
        if let Some(share) = row.share_below(lab) {
            let percent = format!("{}\u{a0}%", format::fixed(100.0 * share, 0));
            shares.push(format::titled(&percent, &row.measurand.name));
        }
    }

    let place = if shares.is_empty() {
        tr!("Too few took part to show the others without giving their results away.").into()
    } else {
        let shares = shares.join(", ");
        tr!("Other results below yours: {shares}.", shares)
    };
    format!("{caption} {place}")
}

/// A normal curve on the scale of z′.
struct Bell {
    centre: f64,
    width: f64,
}

impl Row<'_> {
    fn others(&self) -> Option<Bell> {
        let all = self.measurand.analysis.summary?;
        let s_star = all.s_star.filter(|_| all.count >= FEWEST_RESULTS)?;
        Some(Bell {
            centre: self.z_prime(all.value),
            width: s_star / self.spread,
        })
    }

    /// An equal result counts half.
    fn share_below(&self, lab: &str) -> Option<f64> {
        let mut below = 0.0;
        let mut others = 0;
        for (name, participant) in &self.measurand.labs {
            if let Some(scored) = participant.scored.filter(|_| name != lab) {
                others += 1;
                below += match scored.value.total_cmp(&self.value) {
                    Ordering::Less => 1.0,
                    Ordering::Equal => 0.5,
                    Ordering::Greater => 0.0,
                };
            }
        }
        (others + 1 >= FEWEST_RESULTS).then(|| below / others as f64)
    }

    fn draw_others(&self, figure: &mut Figure, y: f64, window: Interval) {
        let Some(bell) = self.others() else {
            return;
        };

        // The rows run downwards, so the curve rises towards a smaller y.
        let (top, foot) = around(y, picture::HALF_ROW);
        let mut points = Vec::new();
        for step in -CURVE_STEPS..=CURVE_STEPS {
            let z = CURVE_REACH * f64::from(step) / f64::from(CURVE_STEPS);
            let height = libm::exp(-0.5 * square(z));
            points.push((bell.centre + z * bell.width, foot + height * (top - foot)));
        }

        points.retain(|(x, _)| (window.low..=window.high).contains(x));
        figure.line(points, Ink::Muted);
    }

    fn draw_own(&self, figure: &mut Figure, y: f64) {
        let x = self.z_prime(self.value);
        if let Some(expanded) = self.expanded_u {
            let (from, to) = around(x, expanded / self.spread);
            figure.line(vec![(from, y), (to, y)], Ink::Text);
        }
        figure.point((x, y), None, Style::circle(Ink::Text), String::new());
    }

    fn z_prime(&self, value: f64) -> f64 {
        (value - self.measurand.target.value) / self.spread
    }
}
