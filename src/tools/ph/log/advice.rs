//! What an analyst should know about a log: spikes, readings that have not settled, and drift.

use super::axis::TimeAxis;
use super::series::{Series, Trace};
use crate::layout::role::Role;
use crate::ph::settling::{FEWEST_JUDGED, NEGLIGIBLE, spikes, straight_part};
use crate::report::format;
use crate::stats::Interval;
use crate::study::edit::Action;
use crate::study::reading::{Reader, Scope, listed};
use crate::tools::ph::fields::{CELL_READING, CellReading, LEFT_OUT, WINDOW_FROM, WINDOW_TO};
use crate::tools::ph::readings::Entry;
use crate::tools::ph::solutions::is_acid;

/// One click leaves out no more spikes than this.
const MOST_SPIKES: usize = 200;

/// `readings` are those of each cell, in order of time.
pub fn give(reader: &Reader, series: &mut Series, readings: &[&[&Entry]]) {
    reader.remark("Each cell counts once, however often it was read.");
    on_strays(reader, series);
    let Some(axis) = series.axis else { return };

    if series.traces.len() == readings.len() {
        on_spikes(reader, series, readings);
    }
    let has_settled = on_window(reader, series, axis);
    if has_settled {
        on_drift(reader, series, is_acid(readings[0][0].solution));
    }

    if series.is_taken_to_time_zero && in_use(series).any(|trace| trace.counted.len() == 2) {
        reader.warn(format!(
            "{}: a line through two readings shows no scatter, so its uncertainty at time zero is \
             left out.",
            series.name
        ));
    }
}

/// Adds the logged cell `name` to those that are left out.
pub fn leave_out(reader: &Reader, name: &str) -> Action {
    let earlier = reader.study.setting(LEFT_OUT.key).unwrap_or_default();
    let names = format!("{earlier}\n{name}");
    Action::setting(
        format!("Leave out cell {name}"),
        &[(LEFT_OUT.key, names.trim_start())],
    )
}

fn in_use(series: &Series) -> impl Iterator<Item = &Trace> {
    series.traces.iter().filter(|trace| !trace.is_left_out)
}

/// A mistyped label or molality makes a cell of a reading or two.
fn on_strays(reader: &Reader, series: &Series) {
    let most = in_use(series)
        .map(|trace| trace.times.len())
        .max()
        .unwrap_or(0);

    for trace in in_use(series).filter(|trace| 5 * trace.times.len() <= most) {
        let name = format!("{}, {}", trace.label, series.name);
        reader.warn(format!(
            "Cell {name} has far fewer readings than the others, {} against {most}, yet counts as \
             much. Check its label and its molality.",
            trace.times.len()
        ));
        reader.suggest(leave_out(reader, &name));
    }
}

fn on_spikes(reader: &Reader, series: &Series, readings: &[&[&Entry]]) {
    let mut places = Vec::new();
    let mut action = Action::setting(format!("Leave out the spikes of {}", series.name), &[]);

    for (trace, entries) in series.traces.iter().zip(readings) {
        for spike in spikes(trace.counted_potentials()) {
            if !trace.is_left_out && places.len() < MOST_SPIKES {
                let row = entries[trace.counted.start + spike].row;
                places.push(format!("{} ({})", row.place(), trace.label));
                action.edits.extend(row.fill("", Role::Include, "no").edits);
            }
        }
    }

    if !places.is_empty() {
        reader.warn(format!(
            "{}: single readings stand far out from their neighbours, in {}. They still count.",
            series.name,
            listed(places)
        ));
        reader.suggest(action);
    }
}

/// Whether all that counts lies on straight lines.
fn on_window(reader: &Reader, series: &mut Series, axis: TimeAxis) -> bool {
    let name = series.name.clone();
    let keys = [WINDOW_FROM, WINDOW_TO].map(|field| field.key_for(Scope::Of(&name)));

    if keys.iter().any(|key| reader.study.setting(key).is_some()) {
        let cleared = [(keys[0].as_str(), ""), (keys[1].as_str(), "")];
        series
            .choices
            .push(Action::setting("Clear the window", &cleared));
    }

    let stable = match stable_window(series) {
        Ok(Some(stable)) => stable,
        Ok(None) => return true,
        Err(restless) => {
            reader.warn(format!(
                "{name}: the potential does not settle on a straight line in {restless}. Look at \
                 the figure, and choose a time window."
            ));
            return false;
        }
    };

    let stretch = format!("{} to {}", axis.shown(stable.low), axis.shown(stable.high));
    let mut proposal = Action::setting(format!("Use {stretch} for {name}"), &[]);
    proposal.set(&keys[0], axis.typed(stable.low));
    proposal.set(&keys[1], axis.typed(stable.high));

    reader.warn(format!(
        "{name}: the result includes readings that have not settled. The potentials are steady, \
         or drift evenly, from {stretch}."
    ));
    reader.suggest(proposal.clone());
    series.choices.insert(0, proposal);
    false
}

/// The times at which every cell is on its line. None if that is all that count; the error names
/// the cells that have no such times.
fn stable_window(series: &Series) -> Result<Option<Interval>, String> {
    let mut whole = Interval::new(f64::INFINITY, f64::NEG_INFINITY);
    let mut stable = Interval::new(f64::NEG_INFINITY, f64::INFINITY);
    let mut restless = Vec::new();

    for trace in in_use(series).filter(|trace| trace.line.is_some()) {
        let times = trace.counted_times();
        whole = Interval::new(
            whole.low.min(times[0]),
            whole.high.max(times[times.len() - 1]),
        );
        if times.len() < FEWEST_JUDGED {
            continue;
        }

        match straight_part(times, &without_spikes(trace.counted_potentials())) {
            Some(part) => {
                if part.start > 0 {
                    stable.low = stable.low.max(times[part.start]);
                }
                if part.end < times.len() {
                    stable.high = stable.high.min(times[part.end - 1]);
                }
            }
            None => restless.push(format!("cell {}", trace.label)),
        }
    }

    if !restless.is_empty() {
        return Err(listed(restless));
    }
    if stable.low >= stable.high {
        return Err("all cells at once".into());
    }

    let is_narrower = stable.low.is_finite() || stable.high.is_finite();
    Ok(is_narrower.then(|| Interval::new(stable.low.max(whole.low), stable.high.min(whole.high))))
}

/// Each takes the mean of its neighbours, so that it is not mistaken for a bend.
fn without_spikes(potentials: &[f64]) -> Vec<f64> {
    let mut smooth = potentials.to_vec();
    for spike in spikes(potentials) {
        smooth[spike] = 0.5 * (potentials[spike - 1] + potentials[spike + 1]);
    }
    smooth
}

fn on_drift(reader: &Reader, series: &Series, is_acid: bool) {
    let drifting: Vec<&Trace> = in_use(series).filter(|trace| trace.drifts()).collect();
    if drifting.is_empty() || series.is_taken_to_time_zero {
        return;
    }

    let largest = drifting
        .iter()
        .map(|trace| trace.change().abs())
        .fold(0.0, f64::max);
    let finding = format!(
        "{}: the drift is significant in {}, by up to {} µV over the window.",
        series.name,
        listed(drifting.iter().map(|trace| &trace.label)),
        format::significant(1e6 * largest, 2)
    );
    if largest < 2.0 * NEGLIGIBLE {
        return reader.remark(format!(
            "{finding} The mean is within 0.0001 in pH of both ends."
        ));
    }

    if is_acid {
        return reader.warn(format!("{finding} Their means count."));
    }
    reader.warn(format!(
        "{finding} Their means count. A buffer that changes in the cell, as carbonate does by \
         losing CO₂, is taken back to time zero."
    ));
    let time_zero = (
        CELL_READING.field.key,
        CELL_READING.key_of(CellReading::TimeZero),
    );
    reader.suggest(Action::setting(
        "Take the buffer cells back to time zero",
        &[time_zero],
    ));
}
