//! The report of a pH meter's measurement.

use super::fields::standard_name;
use super::results::Results;
use crate::ph::electrode::Measurement;
use crate::report::budget::{cause_and_effect, first_order};
use crate::report::figure::{ACCENT, Axis, Figure, Style};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, Step, format};
use crate::stats::{Interval, sample};

pub fn of(results: &Results) -> Report {
    let Measurement { model, budget, .. } = &results.measurement;
    let mut report = Report {
        answers: answers(results),
        ..Report::default()
    };

    let chart = first_order::chart("pH", "", model, budget);
    let table = first_order::table("Budget of the sample's pH", model, budget);
    let causes = cause_and_effect::diagram("pH", &model.inputs);

    report.open("Budget", vec![chart.into(), table.into()]);
    report.folded("Calibration line", vec![line_figure(results).into()]);
    report.folded(
        "For the organiser's audit",
        vec![audit_form(results).into()],
    );
    report.folded("Causes and effect", vec![causes.into()]);
    report.explain(steps(results));
    report
}

fn answers(results: &Results) -> Vec<String> {
    let ph = format::expanded(results.ph(), results.k, "");
    let celsius = format::plain(results.calibration.celsius);

    let slope = format::fixed(100.0 * results.measurement.efficiency, 1);
    let zero_point = format::fixed(results.measurement.zero_point, 2);
    let ideal = if results.calibration.in_millivolts {
        "Nernstian"
    } else {
        "the ideal"
    };

    vec![
        format!("pH {ph} at {celsius} °C"),
        format!("The slope is {slope} % of {ideal}, and the zero point is pH {zero_point}."),
    ]
}

fn line_figure(results: &Results) -> Figure {
    let Results {
        calibration,
        measurement,
        ..
    } = results;
    let unit = results.unit();
    let mut figure = Figure::new(
        "Calibration",
        "The standards, their line, and the sample on it.",
        Axis::Linear("pH".into()),
        Axis::Linear(format!("Reading ({unit})")),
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
            readout(&standard_name(index), at, unit),
        );
    }
    let at = (sample_ph, sample::mean(&calibration.sample));
    figure.point(at, None, Style::series(1), readout("Sample", at, unit));

    figure.key("Standards", Style::series(0));
    figure.key("Sample", Style::series(1));
    figure
}

fn readout(name: &str, (ph, reading): (f64, f64), unit: &str) -> String {
    format!(
        "{name}: pH {ph:.3}, {} {unit}",
        format::significant(reading, 5)
    )
}

/// Independent components, as the audit adds them up. The certificates may be correlated, so they
/// go as one.
fn audit_form(results: &Results) -> Table {
    let Measurement { model, budget, .. } = &results.measurement;
    let columns = [
        "Component",
        "Standard uncertainty",
        "Sensitivity",
        "Degrees of freedom",
        "Contribution",
    ];
    let mut table = Table::new("Components to copy into an entry form", &columns);

    // The certificates are the model's first inputs.
    let certificates = results.calibration.standards.len();
    let mut of_certificates = budget.contributions.clone();
    of_certificates[certificates..].fill(0.0);
    let joint = model.correlations.combine(&of_certificates);
    table.push(audit_row("Reference solutions", joint, 1.0, f64::INFINITY));

    for line in budget.lines(model).skip(certificates) {
        if line.contribution() != 0.0 {
            let component = line.component;
            table.push(audit_row(
                &line.source(),
                component.u,
                line.sensitivity,
                component.dof,
            ));
        }
    }
    table
}

fn audit_row(source: &str, u: f64, sensitivity: f64, dof: f64) -> Vec<Cell> {
    row![
        source,
        Cell::uncertainty(u),
        Cell::significant(sensitivity, 3),
        Cell::dof(dof),
        Cell::uncertainty((u * sensitivity).abs()),
    ]
}

fn steps(results: &Results) -> Vec<Block> {
    let unit = results.unit();
    let a = format::significant(results.measurement.line.intercept, 6);
    let b = format::significant(results.measurement.line.slope, 6);
    let line = Step::new("The line through the standards")
        .source("JCGM GUM-5 (second-hand)")
        .second_hand()
        .line(format!(
            "reading = a + b pH, with a = {a} {unit} and b = {b} {unit} per pH"
        ));

    let result = results.ph();
    let reading = format::significant(sample::mean(&results.calibration.sample), 6);
    let ph = format::beside(result.value, result.u);
    let sample = Step::new("The sample").line(format!(
        "pH = (reading − a)/b = ({reading} − {a})/{b} = {ph}"
    ));

    let u = format::uncertainty(result.u);
    let k = format::significant(results.k, 3);
    let expanded = format::uncertainty(results.k * result.u);
    let uncertainty = Step::new("Uncertainty")
        .source("JCGM 100, §5")
        .line(
            "Resolution, drift and temperature are rectangular. Temperature acts through each \
             solution's dpH/dT, and through the slope about pH 7.",
        )
        .line(format!("U = k u = {k} × {u} = {expanded}"));

    vec![line.into(), sample.into(), uncertainty.into()]
}
