//! Where a logged cell has settled, which of its readings are spikes, and which temperatures the
//! bath holds. These only advise: no result depends on them until the analyst agrees.

use std::ops::Range;

use super::run::SAME_TEMPERATURE;
use crate::stats::line::Line;
use crate::stats::sample;

/// In volts. It is 0.0001 in pH.
pub const NEGLIGIBLE: f64 = 6e-6;

/// Fewer readings show no shape.
pub const FEWEST_JUDGED: usize = 8;

/// In volts: a spike is at least this far from both its neighbours.
const LEAST_SPIKE: f64 = 5e-5;

/// The readings, in order of time, that lie on a straight line. None if under 30 % do.
///
/// A line is fitted, and the mean residuals of the first and last tenth are held against the noise.
/// While one is too large, a twentieth of the readings goes from the worse end. What went
/// from the start goes half again.
pub fn straight_part(times: &[f64], potentials: &[f64]) -> Option<Range<usize>> {
    let count = times.len();
    let noise = noise(potentials);
    let step = count.div_ceil(20);

    let mut kept = 0..count;
    while 10 * kept.len() >= 3 * count && 2 * kept.len() >= FEWEST_JUDGED {
        let residuals = Line::fit(&times[kept.clone()], &potentials[kept.clone()])?.residuals;
        let tenth = residuals.len().div_ceil(10);
        let first = sample::mean(&residuals[..tenth]).abs();
        let last = sample::mean(&residuals[residuals.len() - tenth..]).abs();

        let allowed = NEGLIGIBLE.max(4.0 * noise / (tenth as f64).sqrt());
        if first.max(last) <= allowed {
            // An approach that is just too small to show still tilts the line.
            kept.start += (kept.start / 2).min(kept.len() / 4);
            return Some(kept);
        }

        // A curve that flattens leaves both ends off the line, and its start the further.
        if last > 1.5 * first {
            kept.end -= step;
        } else {
            kept.start += step;
        }
    }
    None
}

/// The positions of the readings, in order of time, that stand far out from both their neighbours.
pub fn spikes(potentials: &[f64]) -> Vec<usize> {
    if potentials.len() < FEWEST_JUDGED {
        return Vec::new();
    }
    let limit = LEAST_SPIKE.max(10.0 * noise(potentials));

    let mut spikes = Vec::new();
    for (before, three) in potentials.windows(3).enumerate() {
        let rise = three[1] - three[0];
        let fall = three[1] - three[2];
        if rise * fall > 0.0 && rise.abs().min(fall.abs()) > limit {
            spikes.push(before + 1);
        }
    }
    spikes
}

/// The temperatures at which the bath stays, if it also passes through others. It stays where it
/// has at least a fifth as many readings within 0.5 K as where it has most.
pub fn held_among_passing(celsius: &[f64]) -> Option<Vec<f64>> {
    let sorted = sample::sorted(celsius);
    let most = densest(&sorted).len();

    let mut held = Vec::new();
    let mut has_passing = false;
    let mut stretches = vec![&sorted[..]];
    while let Some(stretch) = stretches.pop() {
        let cluster = densest(stretch);
        if 5 * cluster.len() < most {
            has_passing |= !stretch.is_empty();
            continue;
        }

        stretches.extend([&stretch[..cluster.start], &stretch[cluster.end..]]);
        held.push(sample::quantile_of_sorted(&stretch[cluster], 0.5));
    }
    has_passing.then_some(held)
}

/// The standard deviation of one reading, from second differences, in which a drift cancels.
fn noise(potentials: &[f64]) -> f64 {
    let bends = potentials
        .windows(3)
        .map(|e| (e[0] - 2.0 * e[1] + e[2]).abs());
    1.483 * sample::median(&Vec::from_iter(bends)) / 6_f64.sqrt()
}

/// The most of these sorted temperatures that count as one.
fn densest(sorted: &[f64]) -> Range<usize> {
    let mut best = 0..0;
    let mut start = 0;

    for (last, &celsius) in sorted.iter().enumerate() {
        while celsius - sorted[start] > SAME_TEMPERATURE + 1e-9 {
            start += 1;
        }
        if last + 1 - start > best.len() {
            best = start..last + 1;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::random::Stream;

    #[test]
    fn the_straight_part_begins_once_the_approach_has_died_away() {
        // 800 µV that fall by e in 10 minutes are under 5 µV after 51, and 0.1 µV after 90.
        let (times, potentials) = logged(|minutes| 8e-4 * (-minutes / 10.0).exp() - 2e-6 * minutes);
        let part = straight_part(&times, &potentials).unwrap();

        assert!((51..=90).contains(&part.start), "{part:?}");
        assert_eq!(part.end, times.len());
    }

    #[test]
    fn a_drift_is_straight_and_a_cell_that_is_taken_out_is_not() {
        let (times, drifting) = logged(|minutes| -2e-6 * minutes);
        assert_eq!(straight_part(&times, &drifting), Some(0..200));
        assert!(spikes(&drifting).is_empty());

        let (_, taken_out) = logged(|minutes| if minutes >= 195.0 { 0.01 } else { 0.0 });
        assert_eq!(straight_part(&times, &taken_out), Some(0..190));

        let (_, swaying) = logged(|minutes| 2e-4 * (minutes / 9.0).sin());
        assert_eq!(straight_part(&times, &swaying), None);
    }

    #[test]
    fn a_spike_stands_out_from_both_neighbours() {
        let (_, potentials) = logged(|minutes| if minutes == 70.0 { 3e-4 } else { 0.0 });
        assert_eq!(spikes(&potentials), [70]);
    }

    #[test]
    fn a_ramp_holds_no_temperature() {
        let plateaus = [[15.0; 30], [25.0; 30]].concat();
        assert_eq!(held_among_passing(&plateaus), None);

        let with_ramp = [&plateaus[..], &[15.3, 17.0, 21.0, 24.8]].concat();
        let held = held_among_passing(&with_ramp).unwrap();
        assert_eq!(sample::sorted(&held), [15.0, 25.0]);
    }

    /// A synthetic reading each minute, with 2 µV of noise.
    fn logged(course: fn(f64) -> f64) -> (Vec<f64>, Vec<f64>) {
        let mut stream = Stream::new(3, 0);
        let times: Vec<f64> = (0..200).map(f64::from).collect();
        let potentials = times
            .iter()
            .map(|&time| 0.9 + course(time) + 2e-6 * stream.normal());
        (times.clone(), potentials.collect())
    }
}
