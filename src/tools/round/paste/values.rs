//! Sorts one sample's numbers into its fields: by their labels, or else by their order and size.

use super::block::Found;
use super::form::Form;
use super::label::Part;
use crate::report::format;
use crate::stats::{Interval, rounded, sample};
use crate::table::number::{self, Addition};
use crate::table::quantity::unit_key;
use crate::tools::round::answer::are_close;

const HIGHEST_PH: f64 = 14.0;
/// Of replicates that may be a pH.
const WIDEST_PH_RANGE: f64 = 0.5;
/// Of an unlabelled uncertainty over the readings. A larger number is another sample's reading.
const LARGEST_UNCERTAINTY: f64 = 0.1;
const USUAL_K: std::ops::RangeInclusive<f64> = 1.0..=4.5;
const USUAL_CELSIUS: std::ops::RangeInclusive<f64> = 0.0..=60.0;

/// What an uncertainty is taken for whose label does not say.
#[derive(Clone, Copy, PartialEq)]
pub enum Assumption {
    Expanded,
    Standard,
}

#[derive(Clone)]
pub struct Value {
    pub part: Part,
    pub number: f64,
    /// As it goes into its field.
    pub text: String,
}

#[derive(Clone, Default)]
pub struct Values {
    pub all: Vec<Value>,
    /// What the form has no field for.
    pub unused: Vec<String>,
    /// What should have had a place, and found none.
    pub misfits: Vec<String>,
    /// Something was used whose label or unit is not understood.
    pub is_doubtful: bool,
}

/// An uncertainty as it was given.
#[derive(Clone, PartialEq)]
struct Size {
    number: f64,
    text: String,
    is_standard: bool,
    is_percentage: bool,
}

struct Sorter<'a> {
    form: &'a Form,
    assumption: Assumption,
    values: Values,
    means: Vec<Value>,
    size: Option<Size>,
}

pub fn of(numbers: &[Found], form: &Form, assumption: Assumption) -> Values {
    let mut sorter = Sorter {
        form,
        assumption,
        values: Values::default(),
        means: Vec::new(),
        size: None,
    };

    let from_cursor = parts_from_cursor(numbers, form);
    for (position, found) in numbers.iter().enumerate() {
        let part = match &from_cursor {
            Some(parts) => Some(parts[position]),
            None => found.label().part.or_else(|| sorter.guess(found)),
        };
        match part {
            Some(part) => sorter.take(found, part),
            None => sorter.values.misfits.push(found.text.clone()),
        }
    }

    sorter.values.is_doubtful |= have_several_units(numbers);
    sorter.finish()
}

pub fn are_replicates(readings: &[f64]) -> bool {
    let Interval { low, high } = sample::extent(readings.iter().copied());
    are_close(readings) && (high > HIGHEST_PH || high - low <= WIDEST_PH_RANGE)
}

pub fn could_be_uncertainty(number: f64, readings: &[f64]) -> bool {
    let Some(reading) = readings.first().map(|reading| reading.abs()) else {
        return false;
    };
    number > 0.0 && number < LARGEST_UNCERTAINTY * reading && (reading > HIGHEST_PH || number < 1.0)
}

impl Values {
    pub fn of_part(&self, part: Part) -> impl Iterator<Item = &Value> {
        self.all.iter().filter(move |value| value.part == part)
    }

    pub fn readings(&self) -> Vec<f64> {
        let readings = self.of_part(Part::Reading);
        readings.map(|reading| reading.number).collect()
    }

    /// Whether the numbers can be those of one sample.
    pub fn hold_together(&self) -> bool {
        let readings = self.readings();
        self.misfits.is_empty() && (readings.is_empty() || are_replicates(&readings))
    }

    fn first(&self, part: Part) -> Option<f64> {
        Some(self.of_part(part).next()?.number)
    }
}

impl Sorter<'_> {
    /// Readings come first, then U, then k, then the temperature.
    fn guess(&self, found: &Found) -> Option<Part> {
        let number = found.number.value;
        let readings = self.values.readings();
        let with_it = [&readings[..], &[number]].concat();

        if unit_key(&found.unit) == "°C" {
            Some(Part::Temperature)
        } else if found.text.starts_with('±') || found.number.addition == Some(Addition::Percent) {
            Some(Part::Expanded)
        } else if are_replicates(&with_it) {
            Some(Part::Reading)
        } else if self.size.is_some() && USUAL_K.contains(&number) && found.text.len() <= 4 {
            Some(Part::CoverageFactor)
        } else if could_be_uncertainty(number, &readings) {
            Some(Part::Expanded)
        } else if self.form.asks_temperature
            && number > HIGHEST_PH
            && USUAL_CELSIUS.contains(&number)
        {
            Some(Part::Temperature)
        } else {
            None
        }
    }

    fn take(&mut self, found: &Found, part: Part) {
        let label = found.label();
        let value = Value {
            part,
            number: found.number.value,
            text: as_typed(found),
        };
        if part == Part::Unreadable {
            return self.values.misfits.push(found.text.clone());
        }
        if !self.form.takes(part) || part.is_text() {
            return self.values.unused.push(found.text.clone());
        }
        self.values.is_doubtful |= label.is_unknown();

        match part {
            Part::Reading | Part::Mean => self.take_result(found, value),
            Part::Expanded | Part::Standard | Part::Uncertainty => {
                let is_assumed = part == Part::Uncertainty;
                self.take_size(Size {
                    number: value.number,
                    text: value.text,
                    is_standard: part == Part::Standard
                        || (is_assumed && self.assumption == Assumption::Standard),
                    is_percentage: label.is_percentage
                        || found.number.addition == Some(Addition::Percent),
                });
            }
            // A σₚₜ in per cent is not what its field takes.
            _ if label.is_percentage || found.number.addition.is_some() => {
                self.values.misfits.push(found.text.clone());
            }
            _ => self.take_once(value),
        }

        if let Some(k) = label
            .k
            .filter(|&k| k > 1.0 && part != Part::AssignedExpanded)
        {
            self.take_once(made(Part::CoverageFactor, k));
        }
    }

    fn take_result(&mut self, found: &Found, value: Value) {
        match found.number.addition {
            Some(Addition::PlusMinus(size)) => self.take_size(Size::within_cell(size, false)),
            Some(Addition::Parentheses(size)) => self.take_size(Size::within_cell(size, true)),
            Some(Addition::Percent | Addition::Bound) | None => {}
        }

        if value.part == Part::Mean {
            self.means.push(value);
        } else {
            self.values.all.push(value);
        }
    }

    /// U goes before u. Replicates' rows may repeat one uncertainty, but not give several.
    fn take_size(&mut self, size: Size) {
        match &self.size {
            Some(known) if known.is_standard && !size.is_standard => {
                self.values.unused.push(known.text.clone());
                self.size = Some(size);
            }
            Some(known) if size.is_standard && !known.is_standard => {
                self.values.unused.push(size.text);
            }
            Some(known) if known.number != size.number => self.values.misfits.push(size.text),
            Some(_) => {}
            None => self.size = Some(size),
        }
    }

    fn take_once(&mut self, value: Value) {
        match self.values.first(value.part) {
            None => self.values.all.push(value),
            Some(known) if known == value.number => {}
            // Each replicate may have been read at a temperature of its own.
            Some(_) if value.part == Part::Temperature => self.values.unused.push(value.text),
            Some(_) => self.values.misfits.push(value.text),
        }
    }

    fn finish(mut self) -> Values {
        let has_readings = self.values.first(Part::Reading).is_some();
        for mean in self.means {
            if has_readings {
                self.values.unused.push(mean.text);
            } else {
                let part = Part::Reading;
                self.values.all.push(Value { part, ..mean });
            }
        }

        if let Some(size) = self.size {
            let k = self.values.first(Part::CoverageFactor);
            match size.expanded(&self.values.readings(), k.unwrap_or(self.form.k)) {
                Some(expanded) => self.values.all.push(expanded),
                None => self.values.misfits.push(size.text),
            }
        }
        self.values
    }
}

impl Size {
    fn within_cell(number: f64, is_standard: bool) -> Self {
        Self {
            number,
            text: format::typed(number),
            is_standard,
            is_percentage: false,
        }
    }

    /// None for a percentage of no readings.
    fn expanded(&self, readings: &[f64], k: f64) -> Option<Value> {
        if !self.is_standard && !self.is_percentage {
            return Some(Value {
                part: Part::Expanded,
                number: self.number,
                text: self.text.clone(),
            });
        }

        let mut size = self.number;
        if self.is_percentage {
            if readings.is_empty() {
                return None;
            }
            size *= sample::mean(readings).abs() / 100.0;
        }
        if self.is_standard {
            size *= k;
        }
        Some(made(Part::Expanded, rounded(size, 6)))
    }
}

/// Unlabelled numbers that are pasted into a later field fill that and the next ones.
fn parts_from_cursor(numbers: &[Found], form: &Form) -> Option<Vec<Part>> {
    let first = numbers.first()?.number.value;
    let parts: &[Part] = match form.part_at_cursor? {
        Part::Expanded if first < 1.0 => &[Part::Expanded, Part::CoverageFactor],
        Part::Temperature if first > HIGHEST_PH => &[Part::Temperature],
        Part::Assigned => &[Part::Assigned, Part::AssignedExpanded, Part::Allowed],
        Part::AssignedExpanded if first < 1.0 => &[Part::AssignedExpanded, Part::Allowed],
        Part::Allowed if first < 1.0 => &[Part::Allowed],
        _ => return None,
    };

    let fits = |(found, &part): (&Found, &Part)| {
        let number = found.number.value;
        let is_plausible = match part {
            Part::CoverageFactor => USUAL_K.contains(&number),
            _ => parts[0] != Part::Assigned || part == Part::Assigned || number < first / 4.0,
        };
        is_plausible && form.takes(part) && found.label().part.is_none()
    };
    let all_fit = numbers.len() <= parts.len() && numbers.iter().zip(parts).all(fits);
    all_fit.then(|| parts.to_vec())
}

fn have_several_units(numbers: &[Found]) -> bool {
    let units = numbers.iter().map(|found| unit_key(&found.unit));
    let mut units: Vec<String> = units
        .filter(|unit| !["", "°C"].contains(&unit.as_str()))
        .collect();
    units.dedup();
    units.len() > 1
}

/// The cell itself, with its trailing zeros, unless its field would read that otherwise.
fn as_typed(found: &Found) -> String {
    let is_one_word = !found.text.contains(|c: char| c.is_whitespace() || c == '±');
    if is_one_word && number::plain(&found.text) == Some(found.number.value) {
        found.text.clone()
    } else {
        format::typed(found.number.value)
    }
}

fn made(part: Part, number: f64) -> Value {
    Value {
        part,
        number,
        text: format::typed(number),
    }
}
