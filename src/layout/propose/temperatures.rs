//! Nominal temperatures split a round: a few values, kelvins apart. Those that each laboratory
//! measured for itself scatter, and do not.

use std::collections::{HashMap, HashSet};

use super::draft::Draft;
use crate::layout::evidence::number_in;
use crate::layout::heading::temperature;
use crate::layout::kind::Subject;
use crate::layout::measurand::nearest_tenth;
use crate::layout::role::Role;
use crate::stats::sample;

/// In kelvins. Temperatures that are closer belong to one cluster.
const GAP: f64 = 1.5;

pub fn settle(draft: &mut Draft) {
    let mut columns = draft.with_role(Role::Temperature);
    let is_by_header = draft
        .guesses
        .iter()
        .any(|guess| guess.heading.celsius.is_some() && !guess.measurand.is_empty());

    if matches!(draft.kind.subject, Subject::Round | Subject::Items) {
        let (nominal, measured): (Vec<usize>, Vec<usize>) = columns
            .iter()
            .partition(|&&column| !is_by_header && is_nominal(draft, column));
        draft.give(&measured, Role::Ignored);

        if !is_by_header
            && nominal.is_empty()
            && let [only] = measured[..]
        {
            add_nominal(draft, only);
        }
        columns = nominal;
    } else if is_by_header && draft.kind.takes(Role::ActualTemperature) {
        draft.give(&columns, Role::ActualTemperature);
        return;
    }

    draft.keep_surest(columns);
}

/// Row by row, to 0.1 K.
fn temperatures(draft: &Draft, column: usize) -> Vec<Option<f64>> {
    draft
        .frame
        .cells(column)
        .map(|cell| Some(nearest_tenth(temperature::bare(number_in(cell)?.value))))
        .collect()
}

/// The temperatures in order, apart at each gap.
fn clusters(temperatures: &[Option<f64>]) -> Vec<Vec<f64>> {
    let sorted = sample::sorted(&Vec::from_iter(temperatures.iter().flatten().copied()));
    sorted
        .chunk_by(|a, b| b - a < GAP)
        .map(<[f64]>::to_vec)
        .collect()
}

fn is_nominal(draft: &Draft, column: usize) -> bool {
    let temperatures = temperatures(draft, column);
    let are_apart = clusters(&temperatures)
        .iter()
        .all(|cluster| cluster.first() == cluster.last());

    // Two laboratories at 19.7 and 23.4 °C have not been sent two measurands.
    let mut stated = temperatures.iter().flatten();
    let are_round = stated
        .clone()
        .all(|celsius| celsius.fract() == 0.0 || celsius.fract() == 0.5);
    let is_one = stated.all(|&celsius| Some(celsius) == temperatures[0]);
    (are_apart && (are_round || is_one)) || is_shared(draft, &temperatures)
}

/// Whether there are several temperatures, and most laboratories have most of them.
fn is_shared(draft: &Draft, temperatures: &[Option<f64>]) -> bool {
    let Some(names) = draft.first_with_role(draft.kind.naming()) else {
        return false;
    };

    let mut by_name: HashMap<&str, HashSet<u64>> = HashMap::new();
    for (name, celsius) in draft.frame.cells(names).zip(temperatures) {
        let own = by_name.entry(name).or_default();
        if let Some(celsius) = celsius {
            own.insert(celsius.to_bits());
        }
    }

    let all: HashSet<u64> = by_name.values().flatten().copied().collect();
    let span = sample::extent(all.iter().map(|&bits| f64::from_bits(bits)));
    let with_most = by_name
        .values()
        .filter(|own| own.len() > 1 && 2 * own.len() > all.len())
        .count();
    span.width() >= 1.0 && 2 * with_most > by_name.len()
}

/// Measured temperatures that lie around several nominal ones still split the round, by those.
fn add_nominal(draft: &mut Draft, column: usize) {
    let measured = temperatures(draft, column);
    let clusters = clusters(&measured);
    let centres: Vec<f64> = clusters
        .iter()
        .map(|cluster| sample::median(cluster).round() + 0.0)
        .collect();

    let mut nominal = Vec::new();
    for celsius in measured {
        nominal.push(celsius.map(|celsius| centres[cluster_of(celsius, &clusters)]));
    }

    // Where each laboratory has one row, only tight clusters of several are nominal.
    let are_tight = clusters.len() > 1 && clusters.iter().all(|cluster| is_tight(cluster));
    if !are_tight && !is_shared(draft, &nominal) {
        return;
    }

    let cells = nominal.into_iter().map(|celsius| match celsius {
        Some(celsius) => celsius.to_string(),
        None => String::new(),
    });
    draft.add_column("Nominal temperature (°C)", Role::Temperature, cells);
    draft.frame.add_note(
        "The last column was added: the whole degree around which the measured temperatures lie.",
    );
}

fn cluster_of(celsius: f64, clusters: &[Vec<f64>]) -> usize {
    clusters.partition_point(|cluster| cluster.last() < Some(&celsius))
}

fn is_tight(cluster: &[f64]) -> bool {
    matches!(cluster, [lowest, _, .., highest] if highest - lowest < 1.0)
}
