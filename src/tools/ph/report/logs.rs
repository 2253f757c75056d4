//! Each logged cell's potential against time, and its drift.

use crate::report::figure::{Axis, Figure, Ink, Mark, Stroke, Style};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, Step, format};
use crate::stats::{Interval, sample};
use crate::tools::ph::log::{Series, Trace};

/// As many as there are colours.
const CELLS_IN_FIGURE: usize = 6;
const MOST_FIGURES: usize = 8;

/// A longer log is drawn as the least and the greatest reading of so many stretches.
const STRETCHES: usize = 120;

/// The readings of a cell that get a symbol and a read-out.
const MOST_SYMBOLS: usize = 24;

/// In µV. The scale reaches at least this far beyond the readings that count.
const LEAST_MARGIN: f64 = 40.0;

pub fn add(report: &mut Report, logs: &[Series]) {
    // A buffer's is open, because that is where the window matters most.
    let open = logs
        .iter()
        .position(|series| series.is_taken_to_time_zero)
        .unwrap_or(0);

    for (position, series) in logs.iter().enumerate() {
        let mut blocks = Vec::new();
        for traces in series.traces.chunks(CELLS_IN_FIGURE).take(MOST_FIGURES) {
            blocks.push(figure(series, traces).into());
        }
        blocks.push(Block::Actions(series.choices.clone()));
        blocks.push(table(series).into());

        let title = format!("Log: {}", series.name);
        if position == open || logs.len() <= 2 {
            report.open(title, blocks);
        } else {
            report.folded(title, blocks);
        }
    }
}

/// For the first cell of a buffer, or else of the acid.
pub fn step(logs: &[Series]) -> Option<Step> {
    let extrapolated = logs.iter().find(|series| series.is_taken_to_time_zero);
    let series = extrapolated.or(logs.last())?;
    let trace = series.traces.first()?;

    let count = trace.counted.len();
    let step = Step::new(format!(
        "A logged cell's potential, for {}, {}",
        trace.label, series.name
    ));
    let Some(line) = trace.line.as_ref().filter(|_| series.is_taken_to_time_zero) else {
        return Some(step.line(format!(
            "The mean of {count} readings, each corrected with its own pressure, is {:.6} V.",
            trace.potential
        )));
    };

    let u = format::uncertainty(line.u_intercept().unwrap_or(0.0));
    Some(
        step.line(format!(
            "E = E(0) + b·time through {count} readings, each corrected with its own pressure, \
             gives E(0) = {:.6} V.",
            trace.potential
        ))
        .line(format!(
            "The standard error of E(0), {u} V, adds to this cell's u(E)."
        )),
    )
}

fn figure(series: &Series, traces: &[Trace]) -> Figure {
    let x = series.axis.map_or("Reading".into(), |axis| axis.title());
    let mut figure = Figure::new(
        "Potential against time",
        caption(series),
        Axis::Linear(x),
        Axis::Linear("E − the cell's potential (µV)".into()),
    );
    figure.level(0.0, Ink::Muted, Stroke::Solid);

    let scale = scale(traces);
    let times = sample::extent(traces.iter().flat_map(|trace| trace.times.iter().copied()));
    for end in [series.window.low, series.window.high] {
        if (times.low..=times.high).contains(&end) {
            figure.upright(end, Ink::Text, Stroke::Dashed);
        }
    }

    for (index, trace) in traces.iter().enumerate() {
        let style = Style::series(index).hollow(trace.is_left_out);
        draw(&mut figure, series, trace, style, scale);
        figure.key(&trace.label, style);
    }
    figure
}

fn caption(series: &Series) -> String {
    let zero = if series.is_taken_to_time_zero {
        "its line's value at time zero"
    } else {
        "its mean"
    };
    let mut caption = format!(
        "For {}: each cell's corrected readings, less {zero}.",
        series.name
    );

    if series.window.low.is_finite() || series.window.high.is_finite() {
        caption += " Upright dashes bound the window. Readings outside it are hollow, or beyond \
                    the scale.";
    }
    caption
}

/// In µV: what counts, with room for some of what does not.
fn scale(traces: &[Trace]) -> Interval {
    let mut all = vec![0.0];
    for trace in traces {
        let extent = sample::extent(trace.counted_potentials().iter().copied());
        all.extend([extent.low, extent.high].map(|volts| departure(trace, volts)));
    }

    let extent = sample::extent(all);
    let margin = LEAST_MARGIN.max(0.5 * extent.width());
    Interval::new(extent.low - margin, extent.high + margin)
}

fn draw(figure: &mut Figure, series: &Series, trace: &Trace, style: Style, scale: Interval) {
    let point = |index: usize| {
        (
            trace.times[index],
            departure(trace, trace.potentials[index]),
        )
    };
    let is_on_scale = |&index: &usize| (scale.low..=scale.high).contains(&point(index).1);

    let outline = outline(&trace.potentials);
    for stretch in outline.split(|index| !is_on_scale(index)) {
        if stretch.len() > 1 {
            figure.line(stretch.iter().copied().map(point).collect(), style.ink);
        }
    }

    let every = trace.times.len().div_ceil(MOST_SYMBOLS);
    for index in (0..trace.times.len()).step_by(every).filter(is_on_scale) {
        let time = trace.times[index];
        let when = series
            .axis
            .map_or(format!("reading {time}"), |axis| axis.shown(time));
        let readout = format!("{}, {when}: {:.6} V", trace.label, trace.potentials[index]);
        let is_hollow = style.is_hollow || !trace.counted.contains(&index);
        figure.point(point(index), None, style.hollow(is_hollow), readout);
    }

    if let Some(line) = trace.line.as_ref().filter(|_| series.is_taken_to_time_zero) {
        let first = trace.counted_times()[0];
        figure.marks.push(Mark::Line {
            points: vec![(0.0, 0.0), (first, departure(trace, line.at(first)))],
            ink: style.ink,
            stroke: Stroke::Dashed,
        });
    }
}

fn departure(trace: &Trace, volts: f64) -> f64 {
    1e6 * (volts - trace.potential)
}

/// The positions of the readings that keep the curve's look, spikes included.
fn outline(potentials: &[f64]) -> Vec<usize> {
    let all = Vec::from_iter(0..potentials.len());
    let by_potential = |a: &&usize, b: &&usize| potentials[**a].total_cmp(&potentials[**b]);

    let mut kept = Vec::new();
    for stretch in all.chunks(all.len().div_ceil(STRETCHES)) {
        kept.extend(stretch.iter().min_by(by_potential));
        kept.extend(stretch.iter().max_by(by_potential));
    }
    kept.sort_unstable();
    kept.dedup();
    kept
}

fn table(series: &Series) -> Table {
    let hour = series.axis.and_then(|axis| axis.hour());
    let drift = match hour {
        Some(_) => "Drift (µV/h)",
        None => "Drift (µV per unit of time)",
    };
    let columns = [
        "Cell",
        "m (mol/kg)",
        "Readings",
        "Corrected E (V)",
        "s (µV)",
        drift,
        "Its u",
        "Significant",
        "u at time zero (µV)",
        "Use",
    ];

    let per_hour = 1e6 * hour.unwrap_or(1.0);
    let mut table = Table::new("Logged cells", &columns);
    for trace in &series.traces {
        let line = trace.line.as_ref();
        let u_slope = line.and_then(|line| line.u_slope()).map(|u| per_hour * u);
        let u_intercept = line.and_then(|line| line.u_intercept());
        let scatter = sample::standard_deviation(trace.counted_potentials());

        table.push(row![
            &trace.label,
            Cell::fixed(trace.molality, 6),
            trace.counted.len(),
            Cell::fixed(trace.potential, 6),
            (trace.counted.len() > 1).then(|| Cell::fixed(1e6 * scatter, 1)),
            line.map(|line| drift_cell(per_hour * line.slope, u_slope)),
            u_slope.map(|u| Cell::uncertainty(if u < 1e-6 { 0.0 } else { u })),
            u_slope.map(|_| if trace.drifts() { "yes" } else { "no" }),
            u_intercept
                .filter(|_| series.is_taken_to_time_zero)
                .map(|u| Cell::fixed(1e6 * u, 1)),
            if trace.is_left_out { "left out" } else { "" },
        ]);
    }
    table.pruned()
}

/// Readings that lie exactly on their line leave only binary rounding for a u.
fn drift_cell(drift: f64, u: Option<f64>) -> Cell {
    match u {
        Some(u) if u >= 1e-6 => Cell::beside(drift, u),
        Some(_) | None => Cell::fixed(drift, 1),
    }
}
