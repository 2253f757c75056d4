//! The E⁰, γ± and A that are entered for a temperature, in place of those that would be calculated.

use super::fields::*;
use super::grouping::NamedGroup;
use crate::layout::measurand::{nearest_tenth, temperature_label};
use crate::ph::run::Group;
use crate::stats::Measured;
use crate::study::reading::{Range, Read, Reader, Scope, gather};

pub fn fill_in(reader: &Reader, groups: &mut [NamedGroup]) -> Read<()> {
    let first = nominal_celsius(&groups[0].group);
    if groups
        .iter()
        .any(|named| nominal_celsius(&named.group) != first)
    {
        refuse_shared_values(reader);
    }

    gather(groups.iter_mut().map(|named| fill_in_group(reader, named)))?;
    reader.sound()
}

/// A whole degree where that is near, so that buffers at one temperature share their fields.
fn nominal_celsius(group: &Group) -> f64 {
    let whole = group.celsius.round();
    if (group.celsius - whole).abs() < 0.15 {
        whole
    } else {
        nearest_tenth(group.celsius)
    }
}

fn refuse_shared_values(reader: &Reader) {
    for field in [E0, GAMMA, DEBYE_HUCKEL] {
        if reader.study.setting(field.key).is_some() {
            let cause = format!(
                "one value cannot serve several temperatures. Give one for each, as “{}@25 °C”.",
                field.key
            );
            reader.declare_number(&field, Range::Any);
            reader.object(&field, Scope::Study, &cause);
        }
    }
}

fn fill_in_group(reader: &Reader, named: &mut NamedGroup) -> Read<()> {
    let group = &mut named.group;
    let temperature = temperature_label(nominal_celsius(group));
    let scope = Scope::Of(&temperature);

    let e0 = reader.number(&E0, scope, Range::Between(0.1, 0.3));
    let u_e0 = reader.number(&U_E0, scope, Range::Between(0.0, 0.01));
    let gamma = reader.number(&GAMMA, scope, Range::Between(0.8, 1.0));
    let debye_huckel_a = reader.number(&DEBYE_HUCKEL, scope, Range::Between(0.4, 0.7));

    match (e0?, u_e0?) {
        (Some(e0), Some(u)) => group.entered_e0 = Some(Measured::new(moved(reader, group, e0), u)),
        (Some(_), None) => {
            return Err(reader.object(
                &U_E0,
                scope,
                "an entered E⁰ needs its standard uncertainty.",
            ));
        }
        (None, _) if group.acid.is_empty() => {
            let solution = named.buffer.as_deref().unwrap_or_default();
            let cause = format!(
                "{solution} has no acid cell at this temperature. Add rows whose solution begins \
                 with “HCl”, or enter E⁰."
            );
            return Err(reader.object(&E0, scope, &cause));
        }
        (None, _) => {}
    }

    group.entered_gamma = gamma?;
    group.entered_a = debye_huckel_a?;
    Ok(())
}

/// From the nominal temperature, at which E⁰ is entered, to the group's own.
fn moved(reader: &Reader, group: &Group, e0: f64) -> f64 {
    let nominal = nominal_celsius(group);
    let shift = -group.e0_move(nominal);

    if shift.abs() > 1e-6 {
        reader.remark(format!(
            "The entered E⁰ holds at {}, and was moved by {:.0} µV to the cells' {:.3} °C.",
            temperature_label(nominal),
            shift.abs() * 1e6,
            group.celsius
        ));
    }
    e0 + shift
}
