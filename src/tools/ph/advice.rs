//! What an analyst should know about a run before trusting it.

use std::ops::RangeInclusive;

use super::fields::DPA_DT;
use super::grouping::distinct_molalities;
use super::results::{Determination, Results};
use super::{outliers, typical};
use crate::ph::cell::literature_standard_potential;
use crate::ph::conventional::Extrapolation;
use crate::stats::line::Line;
use crate::stats::sample;
use crate::study::edit::Action;
use crate::study::reading::{Reader, Rows, Scope, listed};

/// The formulas end at 55 °C, and a bath set to that may read a little more.
const WARMEST_CELSIUS: f64 = 55.25;

/// 0.005 to 0.02 mol/kg, with 2 % for the weighing.
const USUAL_MOLALITIES: RangeInclusive<f64> = 0.0049..=0.0204;

pub fn give(rows: &Rows, results: &Results) {
    let reader = rows.reader;
    if !results.left_out.is_empty() {
        let cells = results.left_out.iter();
        let names = listed(cells.map(|cell| format!("{} ({})", cell.place, cell.solution)));
        reader.remark(format!("Left out: {names}."));
    }

    for found in &results.determinations {
        on_standard_potential(reader, found);
        on_acid_molality(reader, results, found);
        outliers::among_acid_cells(rows, &results.cells, found);

        if let Some(fit) = found.fit() {
            on_molalities(reader, results, found, fit);
            on_temperatures(reader, results, found);
            outliers::about_line(rows, &results.cells, found, &fit.line);
        }
    }

    for (buffer, series) in results.by_buffer() {
        if let Some(buffer) = buffer {
            typical::advise(reader, buffer, &series);
            suggest_dpa_dt(reader, buffer, &series);
        }
    }
}

fn on_standard_potential(reader: &Reader, found: &Determination) {
    let name = found.name();
    let celsius = found.group.celsius;
    if celsius > WARMEST_CELSIUS {
        reader.warn(format!(
            "{name}: the formulas for γ±, A and the literature E⁰ are meant for 0 to 55 °C."
        ));
    }

    let millivolts =
        (1000.0 * (found.conventional.e0.value - literature_standard_potential(celsius))).abs();
    if millivolts > 1.0 {
        reader.warn(format!(
            "{name}: E⁰ lies {millivolts:.1} mV from the literature value. Check the acid's \
             molality, the units and the electrodes."
        ));
    }
}

fn on_acid_molality(reader: &Reader, results: &Results, found: &Determination) {
    let readings = results.run.readings(&found.group.acid);
    if !readings
        .iter()
        .all(|cell| USUAL_MOLALITIES.contains(&cell.molality))
    {
        reader.warn(
            "The acid has molalities outside the usual 0.005 to 0.02 mol/kg, where γ± is less \
             sure: at 0.1 mol/kg, E⁰ comes out 0.11 mV off.",
        );
    }
}

fn on_molalities(reader: &Reader, results: &Results, found: &Determination, fit: &Extrapolation) {
    let solution = found.solution();
    if distinct_molalities(&results.cells, &found.group.buffer) < 3 {
        let consequence = if fit.line.dof() == 0 {
            "u(intercept) is unknown and left out"
        } else {
            "the line's straightness cannot be checked"
        };
        reader.warn(format!(
            "{} has fewer than three chloride molalities, so {consequence}.",
            found.name()
        ));
    }

    let readings = results.run.readings(&found.group.buffer);
    let molalities = sample::extent(readings.iter().map(|cell| cell.molality));
    if !readings
        .iter()
        .all(|cell| USUAL_MOLALITIES.contains(&cell.molality))
    {
        reader.warn(format!(
            "{solution} has chloride molalities outside the usual 0.005 to 0.02 mol/kg."
        ));
    }

    let Some(strength) = found.group.ionic_strength else {
        reader.remark(format!(
            "{solution} has no ionic strength, so the result stops at pa⁰."
        ));
        return;
    };
    if strength > 0.1 {
        reader.warn(format!(
            "The ionic strength of {solution} is above 0.1 mol/kg, the limit of the \
             Bates–Guggenheim convention."
        ));
    } else if molalities.high > 0.2 * strength {
        reader.remark(format!(
            "Chloride raises the ionic strength of {solution} by over 20 %, so the line may not \
             be straight."
        ));
    }
}

fn on_temperatures(reader: &Reader, results: &Results, found: &Determination) {
    let readings = results.run.readings(&found.group.buffer);
    let temperatures = sample::extent(readings.iter().map(|cell| cell.celsius));
    let span = temperatures.high - temperatures.low;

    if found.group.dpa_dt.is_none() && span > 0.02 + 1e-9 {
        reader.warn(format!(
            "The cells of {} span {span:.3} K. Give the buffer's dpa/dT to move them to one \
             temperature: in borate, 0.1 K is 0.001 in pa.",
            found.name()
        ));
    }
}

/// The slope of the buffer's own pa⁰ against temperature.
fn suggest_dpa_dt(reader: &Reader, buffer: &str, series: &[&Determination]) {
    let mut celsius = Vec::new();
    let mut pa0 = Vec::new();
    for found in series {
        if let Some(value) = found.conventional.chain.pa0() {
            celsius.push(found.group.celsius);
            pa0.push(value);
        }
    }

    if series[0].group.dpa_dt.is_none()
        && let Some(line) = Line::fit(&celsius, &pa0)
        && line.slope.abs() < 0.1
    {
        let slope = format!("{:.5}", line.slope);
        let label = format!(
            "Use the fitted dpa/dT of {buffer}, {} per K",
            slope.replace('-', "−")
        );
        let key = DPA_DT.key_for(Scope::Of(buffer));
        reader.suggest(Action::setting(label, &[(&key, &slope)]));
    }
}
