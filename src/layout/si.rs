//! Units with SI prefixes: which are known, and how two of them differ in size.

use crate::table::quantity::unit_key;

/// Each with its power of ten.
const PREFIXES: [(&str, i32); 10] = [
    ("", 0),
    ("p", -12),
    ("n", -9),
    ("u", -6),
    ("m", -3),
    ("c", -2),
    ("d", -1),
    ("h", 2),
    ("k", 3),
    ("M", 6),
];

const BASE_UNITS: &str = "g m s l V A K S W J N Pa Hz Bq Gy Sv mol Ω ohm eV bar M eq pH";

const OTHER_UNITS: &str = "ppm ppb ppt NTU FNU °C";

/// An SI unit, with or without a prefix or a power, or one of a few others.
pub fn is_known_unit(text: &str) -> bool {
    let key = unit_key(text);
    let symbol = key.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
    OTHER_UNITS.split(' ').any(|unit| unit == symbol)
        || (symbol != "pH" && Prefixed::of(symbol).next().is_some())
}

/// What a number in the unit `from` is multiplied by to be in `to`, if they differ only in SI
/// prefixes.
pub fn conversion(from: &str, to: &str) -> Option<f64> {
    let from = unit_key(from);
    let to = unit_key(to);

    let exponent = match (from.split_once('/'), to.split_once('/')) {
        (None, None) => prefix_step(&from, &to)?,
        (Some((from_above, from_below)), Some((to_above, to_below))) => {
            prefix_step(from_above, to_above)? - prefix_step(from_below, to_below)?
        }
        _ => return None,
    };

    // Parsing gives the number nearest to the power, on every platform.
    format!("1e{exponent}").parse().ok()
}

struct Prefixed<'a> {
    exponent: i32,
    base: &'a str,
}

impl<'a> Prefixed<'a> {
    /// Each way to read `symbol`.
    fn of(symbol: &'a str) -> impl Iterator<Item = Self> {
        PREFIXES.into_iter().filter_map(move |(prefix, exponent)| {
            let base = symbol.strip_prefix(prefix)?;
            BASE_UNITS
                .split(' ')
                .any(|unit| unit == base)
                .then_some(Self { exponent, base })
        })
    }
}

/// The power of ten between two units of one base.
fn prefix_step(from: &str, to: &str) -> Option<i32> {
    if from == to {
        return Some(0);
    }

    for from in Prefixed::of(from) {
        if let Some(to) = Prefixed::of(to).find(|to| to.base == from.base) {
            return Some(from.exponent - to.exponent);
        }
    }
    None
}
