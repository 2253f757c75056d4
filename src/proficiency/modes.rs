//! Whether results fall into several groups: the modes of their kernel density that chance does not
//! explain.
//!
//! With Gaussian weights that are 1 at their centre, the density c counts the results near a place,
//! and has a variance of about c/√2. A valley parts two modes where it is deep, lies over 2.1
//! standard deviations below the lower peak, and has a tenth of the results on each side. Several
//! bandwidths are tried, the widest first, and each group is then searched on its own scale.
//!
//! ISO 13528, §10.3 (second-hand) leaves the judgement of the density to the eye. This rule is our
//! own, and the tests hold its rate of false alarms.

use super::quantile_spreads::{made, niqr};
use crate::stats::{sample, square};

const FEWEST_RESULTS: usize = 10;
/// In robust standard deviations.
const BANDWIDTHS: [f64; 5] = [1.2, 0.6, 0.4, 0.25, 0.15];
const SIGNIFICANT: f64 = 2.1;
/// Of the lower peak.
const HIGHEST_VALLEY: f64 = 0.6;
const LEAST_SHARE: f64 = 0.1;

const BINS_PER_BANDWIDTH: f64 = 3.0;
/// In bins to each side.
const KERNEL_REACH: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mode {
    pub median: f64,
    pub count: usize,
}

/// In ascending order, and none unless there are several. Results are rounded to `last_place`, and
/// the gaps that this leaves are no valleys.
pub fn several(values: &[f64], last_place: f64) -> Vec<Mode> {
    let fewest = (LEAST_SHARE * values.len() as f64).ceil() as usize;
    let sorted = sample::sorted(values);

    let groups = groups(&sorted, last_place, fewest);
    if groups.len() < 2 {
        return Vec::new();
    }
    groups.into_iter().map(Mode::of).collect()
}

/// Each has the `fewest` results at least.
fn groups(sorted: &[f64], last_place: f64, fewest: usize) -> Vec<&[f64]> {
    if sorted.len() < FEWEST_RESULTS {
        return vec![sorted];
    }

    let spread = made(sorted).max(niqr(sorted));
    for factor in BANDWIDTHS {
        let bandwidth = (factor * spread).max(last_place);
        if bandwidth <= 0.0 {
            break;
        }

        let parts = parted(sorted, bandwidth, fewest);
        if parts.len() > 1 {
            let parts = parts.into_iter();
            return parts
                .flat_map(|part| groups(part, last_place, fewest))
                .collect();
        }
    }
    vec![sorted]
}

/// At the valleys of one bandwidth.
fn parted(sorted: &[f64], bandwidth: f64, fewest: usize) -> Vec<&[f64]> {
    let bins = bins(sorted, bandwidth);

    let mut parts = Vec::new();
    let mut start = 0;
    for valley in valleys(&density(&bins)) {
        let end = bins.partition_point(|&bin| bin <= valley);
        if end - start >= fewest && sorted.len() - end >= fewest {
            parts.push(&sorted[start..end]);
            start = end;
        }
    }
    parts.push(&sorted[start..]);
    parts
}

/// Each result's bin. Gaps wider than the kernel are closed up, so a far result costs nothing.
fn bins(sorted: &[f64], bandwidth: f64) -> Vec<usize> {
    let mut place = 0.0;
    let mut bins = vec![KERNEL_REACH];
    for pair in sorted.windows(2) {
        let gap = (pair[1] - pair[0]) / bandwidth * BINS_PER_BANDWIDTH;
        place += gap.min(2.0 * KERNEL_REACH as f64);
        bins.push(KERNEL_REACH + place.round() as usize);
    }
    bins
}

fn density(bins: &[usize]) -> Vec<f64> {
    let mut kernel = Vec::new();
    for offset in 0..=2 * KERNEL_REACH {
        let z = (offset as f64 - KERNEL_REACH as f64) / BINS_PER_BANDWIDTH;
        kernel.push(libm::exp(-0.5 * square(z)));
    }

    let mut density = vec![0.0; bins[bins.len() - 1] + KERNEL_REACH + 1];
    for bin in bins {
        for (sum, weight) in density[bin - KERNEL_REACH..].iter_mut().zip(&kernel) {
            *sum += weight;
        }
    }
    density
}

/// The lowest bin of each valley, walking from the left.
fn valleys(density: &[f64]) -> Vec<usize> {
    let mut valleys = Vec::new();
    let mut peak = 0.0;
    let mut lowest = 0;

    for (bin, &height) in density.iter().enumerate() {
        let is_new_mode = is_significant(density[lowest], height.min(peak));
        if is_new_mode {
            valleys.push(lowest);
        }

        if is_new_mode || height > peak {
            peak = height;
            lowest = bin;
        } else if height < density[lowest] {
            lowest = bin;
        }
    }
    valleys
}

fn is_significant(valley: f64, peak: f64) -> bool {
    let noise = ((peak + valley) / std::f64::consts::SQRT_2).sqrt();
    valley < HIGHEST_VALLEY * peak && peak - valley > SIGNIFICANT * noise
}

impl Mode {
    fn of(members: &[f64]) -> Self {
        Self {
            median: sample::median(members),
            count: members.len(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::distribution::normal_quantile;
    use crate::stats::random::Stream;

    const ROUNDS: u64 = 1000;

    /// The share of synthetic rounds with several modes. In each, the first half of the results
    /// is shifted by so many standard deviations.
    fn rate(labs: usize, shift: f64, last_place: f64) -> f64 {
        let mut found = 0;
        for round in 0..ROUNDS {
            let mut stream = Stream::new(7, round);
            let mut values = Vec::new();
            for lab in 0..labs {
                let centre = if 2 * lab < labs { shift } else { 0.0 };
                let value = centre + normal_quantile(stream.uniform());
                values.push((value / last_place).round() * last_place);
            }
            found += u32::from(!several(&values, last_place).is_empty());
        }
        f64::from(found) / ROUNDS as f64
    }

    #[test]
    fn normal_results_seldom_raise_an_alarm_even_where_they_are_coarsely_rounded() {
        for labs in [10, 20, 40, 100, 500] {
            assert!(rate(labs, 0.0, 1e-6) < 0.04, "{labs}");
            assert!(rate(labs, 0.0, 0.7) < 0.01, "{labs}");
        }
    }

    #[test]
    fn two_halves_are_told_apart() {
        assert!(rate(14, 10.0, 1e-6) > 0.95);
        assert!(rate(40, 6.0, 1e-6) > 0.95);
        assert!(rate(100, 4.0, 1e-6) > 0.85);
    }

    #[test]
    fn three_groups_are_three_modes_and_a_far_result_is_none() {
        let mut values = Vec::new();
        for centre in [4.0, 7.0, 9.0] {
            values.extend((-5..=5).map(|step| centre + 0.01 * f64::from(step)));
        }
        let medians = Vec::from_iter(several(&values, 0.01).iter().map(|mode| mode.median));
        assert_eq!(medians, [4.0, 7.0, 9.0]);

        values.truncate(11);
        values.push(1e30);
        assert_eq!(several(&values, 0.01), []);
    }
}
