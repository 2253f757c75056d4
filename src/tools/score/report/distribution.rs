//! A histogram of one measurand's results, under their kernel density.

use super::figures::ranked;
use crate::proficiency::quantile_spreads::{made, niqr};
use crate::report::figure::{ACCENT, Axis, Figure, Ink, Mark, Stroke};
use crate::report::format;
use crate::stats::{Interval, sample};
use crate::tools::score::results::Measurand;

const FEWEST_RESULTS: usize = 5;
/// Results further from the median than this many robust standard deviations are not drawn.
const REACH: f64 = 10.0;
const CURVE_STEPS: u32 = 120;

/// Bins of whole last places, centred on them, or rounded readings would comb the histogram.
struct Bins {
    /// Of the values that are drawn.
    extent: Interval,
    last_place: f64,
    width: f64,
}

/// None for results that are too few, or nearly all the same.
pub fn histogram(measurand: &Measurand) -> Option<Figure> {
    let all: Vec<f64> = ranked(measurand).iter().map(|each| each.value).collect();
    if all.len() < FEWEST_RESULTS {
        return None;
    }
    let spread = made(&all).max(niqr(&all));
    if spread <= 1e-12 * all[0].abs() {
        return None;
    }

    let median = sample::median(&all);
    let mut near = all.clone();
    near.retain(|value| (value - median).abs() <= REACH * spread);

    // Silverman's rule.
    let bandwidth = 0.9 * spread / libm::pow(all.len() as f64, 0.2);
    let last_place = finest_place(measurand)
        .filter(|&place| place < REACH * spread)
        .unwrap_or(bandwidth);
    let bins = Bins {
        extent: sample::extent(near.iter().copied()),
        last_place,
        width: (1.5 * bandwidth / last_place).ceil() * last_place,
    };

    let mut figure = Figure::new(
        format::titled("Distribution", &measurand.name),
        caption(bandwidth, all.len() - near.len()),
        Axis::Linear("Result".into()),
        Axis::Linear("Laboratories".into()),
    );
    figure.height = 150.0;

    bins.draw(&mut figure, &near);
    figure.line(bins.density(&all, bandwidth), ACCENT);
    figure.upright(measurand.target.value, Ink::Text, Stroke::Solid);
    Some(figure)
}

impl Bins {
    fn draw(&self, figure: &mut Figure, values: &[f64]) {
        let mut counts = vec![0_u32; self.bin_of(self.extent.high) + 1];
        for &value in values {
            counts[self.bin_of(value)] += 1;
        }

        for (bin, count) in counts.into_iter().enumerate() {
            if count == 0 {
                continue;
            }

            let from = self.extent.low - self.last_place / 2.0 + bin as f64 * self.width;
            let middle = format::beside(from + self.width / 2.0, self.width);
            figure.marks.push(Mark::Box {
                x: (from, from + 0.96 * self.width),
                y: (0.0, f64::from(count)),
                ink: ACCENT,
                opacity: 0.35,
                readout: format!("{count} near {middle}"),
            });
        }
    }

    /// In laboratories to a bin.
    fn density(&self, all: &[f64], bandwidth: f64) -> Vec<(f64, f64)> {
        let Interval { low, high } = self.extent;
        let length = high - low + 6.0 * bandwidth;

        let mut points = Vec::new();
        for step in 0..=CURVE_STEPS {
            let x = low - 3.0 * bandwidth + length * f64::from(step) / f64::from(CURVE_STEPS);
            let density = sample::kernel_density(all, bandwidth, x);
            points.push((x, all.len() as f64 * self.width * density));
        }
        points
    }

    fn bin_of(&self, value: f64) -> usize {
        ((value - self.extent.low + self.last_place / 2.0) / self.width) as usize
    }
}

fn finest_place(measurand: &Measurand) -> Option<f64> {
    let places = measurand
        .labs
        .values()
        .filter_map(|lab| lab.submission.found.last_place);
    places.reduce(f64::min)
}

fn caption(bandwidth: f64, far: usize) -> String {
    let bandwidth = format::uncertainty(bandwidth);
    let mut caption = format!(
        "The curve is a kernel density of bandwidth {bandwidth}; the upright line is the assigned \
         value."
    );
    match far {
        0 => {}
        1 => caption += " One far result lies outside the figure.",
        _ => caption += &format!(" {far} far results lie outside the figure."),
    }
    caption
}
