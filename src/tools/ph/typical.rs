//! What is offered and checked for a solution that bears a primary buffer's name.

use super::fields::{DPA_DT, IONIC_STRENGTH};
use super::results::Determination;
use crate::ph::activity::{debye_huckel_a, lg_chloride_activity_coefficient};
use crate::ph::buffers::{BATCH_SPREAD, Buffer};
use crate::report::format;
use crate::study::edit::Action;
use crate::study::reading::{Reader, Scope};
use crate::table::header::words;

/// `series` are the solution's determinations.
pub fn advise(reader: &Reader, solution: &str, series: &[&Determination]) {
    let first = series[0];
    let Some(buffer) = Buffer::named(&words(solution), first.result().value) else {
        return;
    };

    if first.group.ionic_strength.is_none()
        && let Some(strength) = buffer.ionic_strength
    {
        let label = format!("Use I = {strength} mol/kg, as in {}", buffer.composition);
        let key = IONIC_STRENGTH.key_for(Scope::Of(solution));
        reader.suggest(Action::setting(label, &[(&key, &strength.to_string())]));
    }

    // Several temperatures give the batch's own slope.
    if series.len() == 1 && first.group.dpa_dt.is_none() {
        suggest_slope(reader, solution, buffer, first);
    }
    for found in series {
        warn_if_far(reader, buffer, found);
    }
}

/// pa differs from pH by lg γ(Cl), which also changes a little with temperature.
fn suggest_slope(reader: &Reader, solution: &str, buffer: &Buffer, found: &Determination) {
    let celsius = found.group.celsius;
    let Some(typical) = buffer.at(celsius) else {
        return;
    };

    let strength = found.group.ionic_strength.or(buffer.ionic_strength);
    let slope_of_a = debye_huckel_a(celsius + 0.5) - debye_huckel_a(celsius - 0.5);
    let slope =
        typical.slope - lg_chloride_activity_coefficient(slope_of_a, strength.unwrap_or(0.0));

    let label = format!(
        "Use the typical dpH/dT of {}, {} per K",
        buffer.name,
        format::fixed(typical.slope, 4)
    );
    let key = DPA_DT.key_for(Scope::Of(solution));
    reader.suggest(Action::setting(label, &[(&key, &format!("{slope:.4}"))]));
}

fn warn_if_far(reader: &Reader, buffer: &Buffer, found: &Determination) {
    let (Some(typical), Some(ph)) = (buffer.at(found.group.celsius), ph_of(buffer, found)) else {
        return;
    };

    if (ph - typical.ph).abs() > BATCH_SPREAD {
        reader.warn(format!(
            "{}: pH {ph:.3} is far from the {:.3} that is typical of {}; batches differ by up to \
             0.02. Check the composition, the molalities, the ionic strength and the units.",
            found.name(),
            typical.ph,
            buffer.composition
        ));
    }
}

/// With the buffer's usual ionic strength where the result stops at pa⁰.
fn ph_of(buffer: &Buffer, found: &Determination) -> Option<f64> {
    if let Some(ph) = found.ph() {
        return Some(ph.value);
    }

    let a = found.group.debye_huckel_a();
    Some(found.pa0()?.value + lg_chloride_activity_coefficient(a, buffer.ionic_strength?))
}
