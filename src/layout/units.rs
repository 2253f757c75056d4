//! The unit of a column whose role has one.

use std::ops::Range;

use super::heading::temperature;
use super::role::Role;
use crate::table::header::words;
use crate::table::unit::Unit;

/// Units that a header may state and that no role takes.
const FOREIGN: [&str; 14] = [
    "f",
    "degf",
    "fahrenheit",
    "psi",
    "bar",
    "inhg",
    "mpa",
    "moll",
    "moll1",
    "mmoll",
    "moldm3",
    "nv",
    "kv",
    "kg",
];
const FOREIGN_AS_WRITTEN: [&str; 7] = ["/atm", "/ atm", "[atm]", "(M)", "/M", "(mM)", "/mM"];

/// The unit that a header states. The error is a unit that the role does not take.
pub fn in_header(header: &str, role: Role) -> Result<Option<Unit>, String> {
    if role.units().is_empty() {
        return Ok(None);
    }

    // The "°C" of "E (V) at 25 °C" is not the column's unit.
    let text = if role.units().contains(&Unit::Celsius) {
        header.to_owned()
    } else {
        temperature::without(header)
    };

    // Nor is the "mol/kg" of "HCl 0.01 mol/kg (V)".
    let text = if role == Role::Potential {
        text.replace("mol/kg", "")
    } else {
        text
    };

    let starts = text.match_indices(|c| " \n(/[_,°º℃".contains(c));
    for (at, _) in starts.take(20) {
        let ending = &text[at..];

        // The "m" of "0.01 m (V)" is no prefix.
        if ending.trim_start().starts_with(char::is_alphabetic) && ending.contains(['(', '[']) {
            continue;
        }
        if let Some(&unit) = role.units().iter().find(|unit| unit.is_written(ending)) {
            return Ok(Some(unit));
        }
        if is_foreign(ending) {
            let unit = ending.trim_matches([' ', '\n', '(', ')', '/', '[', ']']);
            return Err(unit.into());
        }
    }
    Ok(None)
}

/// The only unit in which `size` is plausible.
pub fn by_size(role: Role, size: f64) -> Option<Unit> {
    let ranges: &[(Range<f64>, Unit)] = match role {
        Role::Temperature | Role::ActualTemperature => {
            &[(0.0..200.0, Unit::Celsius), (200.0..500.0, Unit::Kelvin)]
        }
        Role::Potential => &[(0.0..2.0, Unit::Volt), (50.0..2000.0, Unit::Millivolt)],
        Role::Molality | Role::IonicStrength => {
            &[(0.0..0.5, Unit::Molal), (1.0..500.0, Unit::Millimolal)]
        }
        // 500 to 820 could be mmHg, or hPa on a mountain.
        Role::Pressure => &[
            (5e4..1.2e5, Unit::Pascal),
            (820.0..1200.0, Unit::Hectopascal),
            (50.0..120.0, Unit::Kilopascal),
        ],
        // No guess is always safe: the user is asked.
        _ => &[],
    };
    ranges
        .iter()
        .find(|(range, _)| range.contains(&size))
        .map(|&(_, unit)| unit)
}

fn is_foreign(text: &str) -> bool {
    FOREIGN.contains(&words(text).concat().as_str()) || FOREIGN_AS_WRITTEN.contains(&text)
}
