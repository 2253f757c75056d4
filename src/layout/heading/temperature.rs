//! A temperature within a header: "pH at 25 °C", "298.15 K".

use crate::table::number;
use crate::table::unit::Unit;

const MARKERS: [(&str, Unit); 11] = [
    ("°C", Unit::Celsius),
    ("ºC", Unit::Celsius),
    ("° C", Unit::Celsius),
    ("℃", Unit::Celsius),
    ("degC", Unit::Celsius),
    ("°c", Unit::Celsius),
    ("oC", Unit::Celsius),
    ("˚C", Unit::Celsius),
    ("°", Unit::Celsius),
    ("C", Unit::Celsius),
    ("K", Unit::Kelvin),
];

/// What leads up to a temperature.
const LEADS: [&str; 8] = [" at", " a", " à", " bei", "t =", "t=", "T =", "T="];

pub struct AtTemperature {
    pub celsius: f64,
    /// The header without it.
    pub rest: String,
}

/// None unless the header states a temperature with its unit.
pub fn split(header: &str) -> Option<AtTemperature> {
    for (marker, unit) in MARKERS {
        for (at, _) in header.match_indices(marker).take(10) {
            let found = split_at_marker(&header[..at], unit, &header[at + marker.len()..]);
            if found.is_some() {
                return found;
            }
        }
    }
    None
}

/// The header without the temperature that it may state.
pub fn without(header: &str) -> String {
    match split(header) {
        Some(at) => at.rest,
        None => header.to_owned(),
    }
}

/// A number that is known to be a temperature: in kelvins if it is too large for water.
pub fn bare(value: f64) -> f64 {
    if value > 200.0 {
        Unit::Kelvin.to_base(value)
    } else {
        value
    }
}

fn split_at_marker(before: &str, unit: Unit, after: &str) -> Option<AtTemperature> {
    let (lead, value) = number::split_off_last(before.trim_end_matches(' '))?;
    let celsius = unit.to_base(value);

    let after = after.trim_start_matches([')', ']']);
    if after.starts_with(char::is_alphanumeric) || celsius < -50.0 {
        return None;
    }

    let lead = lead.trim_end_matches(|c: char| c.is_whitespace() || "(@/_[-".contains(c));
    let lead = LEADS
        .iter()
        .find_map(|word| lead.strip_suffix(word))
        .unwrap_or(lead);
    let rest = format!("{lead}{after}")
        .trim_matches([' ', '\n', '(', ',', '_'])
        .to_owned();
    Some(AtTemperature { celsius, rest })
}
