//! The number formats that change what a cell means: percentages, units, and codes with leading
//! zeros.

use calamine::Data;

use crate::table::quantity::is_unit;
use crate::table::write::all_digits;

/// The cell as it must be read under the format `code`.
pub fn applied(data: Data, code: &str) -> Data {
    let Data::Float(value) = data else {
        return data;
    };
    let format = Format::parse(code);

    if format.is_percentage {
        Data::String(format!("{} %", shown_digits(100.0 * value)))
    } else if format.suffix == "%" || is_unit(&format.suffix) {
        Data::String(format!("{} {}", shown_digits(value), format.suffix))
    } else if value.fract() == 0.0 && pads_with_zeros(code) {
        Data::String(format!("{value:0width$}", width = code.len()))
    } else if format.is_bound {
        Data::String(format!("<{}", shown_digits(value)))
    } else {
        data
    }
}

/// A spreadsheet shows 15 digits; the rest is binary noise.
pub fn shown_digits(value: f64) -> String {
    all_digits(format!("{value:.14e}").parse().unwrap_or(value))
}

/// "000" shows 7 as 007.
fn pads_with_zeros(code: &str) -> bool {
    (2..12).contains(&code.len()) && code.bytes().all(|byte| byte == b'0')
}

/// The section of a format that serves positive numbers (ECMA-376, Part 1, §18.8.31).
#[derive(Default)]
struct Format {
    /// The number is shown a hundred times as large.
    is_percentage: bool,
    /// "<" stands before the digits.
    is_bound: bool,
    /// The literal text after the digits.
    suffix: String,
}

impl Format {
    fn parse(code: &str) -> Self {
        let mut format = Self::default();
        let mut literal = String::new();
        let mut characters = code.chars();

        while let Some(character) = characters.next() {
            match character {
                ';' => break,
                '%' => format.is_percentage = true,
                '‰' | '<' => literal.push(character),
                '"' => literal.extend(characters.by_ref().take_while(|&c| c != '"')),
                '\\' => literal.extend(characters.next()),
                // Padding, by the width of the next character or by repeating it.
                '_' | '*' => _ = characters.next(),
                // A colour, a condition or a locale.
                '[' => _ = characters.find(|&c| c == ']'),
                '0' | '#' | '?' => {
                    format.is_bound |= literal.trim() == "<";
                    literal.clear();
                }
                _ => {}
            }
        }

        format.suffix = literal.trim().to_owned();
        format
    }
}
