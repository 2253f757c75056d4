//! The report of a pH meter's measurement.

use std::ops::RangeInclusive;

use super::fields::shown_standard_name;
use super::results::Results;
use crate::language::tr;
use crate::ph::electrode::Measurement;
use crate::report::budget::{cause_and_effect, first_order};
use crate::report::figure::{ACCENT, Axis, Direction, Figure, Style};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, Step, format};
use crate::stats::{Interval, sample};

/// A sample beyond this is a slip in typing, and would press the standards together.
const PH_IN_VIEW: RangeInclusive<f64> = -2.0..=16.0;

pub fn of(results: &Results) -> Report {
    let Measurement { model, budget, .. } = &results.measurement;
    let mut report = Report {
        answers: answers(results),
        ..Report::default()
    };

    let chart = first_order::chart("pH", "", model, budget);
    let table = first_order::table(tr!("Budget of the sample's pH"), model, budget);
    let causes = cause_and_effect::diagram("pH", &model.inputs);

    report.open(tr!("Budget"), vec![chart.into(), table.into()]);
    report.folded(tr!("Calibration line"), vec![line_figure(results).into()]);
    report.folded(
        tr!("For the organiser's audit"),
        vec![audit_form(results).into()],
    );
    report.folded(tr!("Causes and effect"), vec![causes.into()]);
    report.explain(steps(results));
    report
}

fn answers(results: &Results) -> Vec<String> {
    let ph = format::expanded(results.ph(), results.k, "");
    let celsius = format::plain(results.calibration.celsius);

    let slope = format::fixed(100.0 * results.measurement.efficiency, 1);
    let zero_point = format::fixed(results.measurement.zero_point, 2);
    let electrode = if results.calibration.in_millivolts {
        tr!(
            "The slope is {slope} % of Nernstian, and the zero point is pH {zero_point}.",
            slope,
            zero_point
        )
    } else {
        tr!(
            "The slope is {slope} % of the ideal, and the zero point is pH {zero_point}.",
            slope,
            zero_point
        )
    };

    vec![tr!("pH {ph} at {celsius} °C", ph, celsius), electrode]
}

fn line_figure(results: &Results) -> Figure {
    let Results {
        calibration,
        measurement,
        ..
    } = results;
    let unit = results.unit();
    let mut figure = Figure::new(
        tr!("Calibration"),
        tr!("The standards, their line, and the sample on it."),
        Axis::Linear("pH".into()),
        Axis::Linear(tr!("Reading ({unit})", unit)),
    );

    let sample_ph = results.ph().value;
    let certified = calibration
        .standards
        .iter()
        .map(|standard| standard.certified.value);
    let Interval { low, high } = sample::extent(certified.chain([sample_ph]));
    figure.line(
        [low, high].map(|ph| (ph, measurement.line.at(ph))).into(),
        ACCENT,
    );

    for (index, standard) in calibration.standards.iter().enumerate() {
        let at = (standard.certified.value, sample::mean(&standard.readings));
        figure.point(
            at,
            None,
            Style::series(0),
            readout(&shown_standard_name(index), at, unit),
        );
    }
    let at = (sample_ph, sample::mean(&calibration.sample));
    figure.point(at, None, Style::series(1), readout(tr!("Sample"), at, unit));

    figure.key(tr!("Standards"), Style::series(0));
    figure.key(tr!("Sample"), Style::series(1));

    if !PH_IN_VIEW.contains(&sample_ph) {
        clip_to_ph_scale(&mut figure, results);
    }
    figure
}

/// The sample lies on the line, so it is drawn where the line leaves the figure.
fn clip_to_ph_scale(figure: &mut Figure, results: &Results) {
    let ends = [*PH_IN_VIEW.start(), *PH_IN_VIEW.end()];
    let readings = ends.map(|ph| results.measurement.line.at(ph));

    figure.clip(Direction::X, sample::extent(ends));
    figure.clip(Direction::Y, sample::extent(readings));
}

fn readout(name: &str, (ph, reading): (f64, f64), unit: &str) -> String {
    let ph = format::fixed(ph, 3);
    let reading = format::significant(reading, 5);
    tr!("{name}: pH {ph}, {reading} {unit}", name, ph, reading, unit)
}

fn audit_form(results: &Results) -> Table {
    let columns = [
        tr!("Component"),
        tr!("Standard uncertainty"),
        tr!("Sensitivity"),
        tr!("Degrees of freedom"),
        tr!("Contribution"),
    ];
    let mut table = Table::new(tr!("Components to copy into an entry form"), &columns);

    for part in results.components() {
        table.push(row![
            part.source,
            Cell::uncertainty(part.u),
            Cell::significant(part.sensitivity, 3),
            Cell::dof(part.dof.unwrap_or(f64::INFINITY)),
            Cell::uncertainty((part.u * part.sensitivity).abs()),
        ]);
    }
    table
}

fn steps(results: &Results) -> Vec<Block> {
    let unit = results.unit();
    let a = format::significant(results.measurement.line.intercept, 6);
    let b = format::significant(results.measurement.line.slope, 6);
    let line = Step::new(tr!("The line through the standards"))
        .source(tr!("JCGM GUM-5 (second-hand)"))
        .second_hand()
        .line(tr!(
            "reading = a + b pH, with a = {a} {unit} and b = {b} {unit} per pH",
            a,
            b,
            unit
        ));

    let result = results.ph();
    let reading = format::significant(sample::mean(&results.calibration.sample), 6);
    let ph = format::beside(result.value, result.u);
    let sample = Step::new(tr!("The sample")).line(tr!(
        "pH = (reading − a)/b = ({reading} − {a})/{b} = {ph}",
        reading,
        a,
        b,
        ph
    ));

    let u = format::uncertainty(result.u);
    let k = format::significant(results.k, 3);
    let expanded = format::uncertainty(results.k * result.u);
    let uncertainty = Step::new(tr!("Uncertainty"))
        .source("JCGM 100, §5")
        .line(tr!(
            "Resolution, drift and temperature are rectangular. Temperature acts through each \
             solution's dpH/dT, and through the slope about pH 7."
        ))
        .line(format!("U = k u = {k} × {u} = {expanded}"));

    vec![line.into(), sample.into(), uncertainty.into()]
}
