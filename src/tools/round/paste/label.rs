//! What the text that heads a row or a column says of its numbers.

use crate::language::translate;
use crate::layout::heading::{Heading, Statistic};
use crate::layout::measurand::Measurand;
use crate::layout::role::Role;
use crate::layout::size;
use crate::layout::vocabulary::{self, has_word, is_in};
use crate::study::settings::Field;
use crate::table::header::{Header, words};
use crate::table::number;
use crate::tools::round::fields::*;

/// Words for readings, besides the vocabulary's.
const READING_WORDS: &str = "ph your my reading* leitura* lectura* lecture* mesures medidas \
    medico* medicion* messung* replica* releve*";
const METHOD_WORDS: &str = "method* metodo* *methode verfahren electrod* eletrod* *elektrode";
/// With a sigma, these make it the organiser's.
const ALLOWED_WORDS: &str = "pt σpt σₚₜ sigmapt sdpa allowed target";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Reading,
    Mean,
    Expanded,
    Standard,
    /// One of the two before.
    Uncertainty,
    CoverageFactor,
    Temperature,
    Assigned,
    AssignedExpanded,
    Allowed,
    Lab,
    Method,
    /// The cells under it name samples.
    SampleName,
    /// A date, a standard deviation or the like, which no field is for.
    Aside,
    /// An uncertainty on a scale of its own, such as a variance.
    Unreadable,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    /// The position of the form's sample that it names.
    pub sample: Option<usize>,
    pub part: Option<Part>,
    /// What is left that may name a sample. Empty if it is only "Reading 2" or the like.
    pub name: String,
    pub k: Option<f64>,
    pub is_percentage: bool,
}

impl Part {
    /// In the order of a sample's fields.
    pub const IN_FIELDS: [Self; 7] = [
        Self::Reading,
        Self::Expanded,
        Self::CoverageFactor,
        Self::Temperature,
        Self::Assigned,
        Self::AssignedExpanded,
        Self::Allowed,
    ];

    /// None for one that is turned into another, or is not used.
    pub fn field(self) -> Option<Field> {
        match self {
            Self::Reading => Some(READINGS),
            Self::Expanded => Some(EXPANDED),
            Self::CoverageFactor => Some(COVERAGE),
            Self::Temperature => Some(TEMPERATURE),
            Self::Assigned => Some(ASSIGNED),
            Self::AssignedExpanded => Some(ASSIGNED_EXPANDED),
            Self::Allowed => Some(ALLOWED),
            Self::Lab => Some(LAB),
            Self::Method => Some(METHOD),
            Self::Mean
            | Self::Standard
            | Self::Uncertainty
            | Self::SampleName
            | Self::Aside
            | Self::Unreadable => None,
        }
    }

    /// Whether its cells are text, even where they look like numbers.
    pub fn is_text(self) -> bool {
        matches!(self, Self::Lab | Self::Method | Self::SampleName)
    }
}

impl Label {
    pub fn of(text: &str, samples: &[String]) -> Self {
        let heading = Heading::of(text);
        let name = name_in(&heading);

        // A sample may be called anything, also "U" or "Reference".
        if let Some(sample) = only(samples, |sample| telling(sample) == telling(text))
            .filter(|_| !telling(text).is_empty())
        {
            return Self {
                sample: Some(sample),
                name: text.into(),
                ..Self::default()
            };
        }

        if is_letter_for_name(text) {
            return Self {
                name: text.into(),
                ..Self::default()
            };
        }

        let part = part_in(text, &heading, name.is_empty());
        let is_of_sample = !matches!(
            part,
            Some(Part::Lab | Part::Method | Part::SampleName | Part::Aside)
        );
        Self {
            sample: sample_named(&heading, samples).filter(|_| is_of_sample),
            name: if has_own_name(part) {
                name
            } else {
                String::new()
            },
            part,
            k: Header::parse(text)
                .coverage_factor
                .or(size::multiple_of_sigma(text)),
            is_percentage: is_relative(text),
        }
    }

    /// With what `outer` adds: a header over several columns, or a cell further left.
    pub fn within(self, outer: &Self) -> Self {
        Self {
            sample: self.sample.or(outer.sample),
            part: match self.part {
                Some(Part::Reading) | None => outer.part.or(self.part),
                Some(own) => Some(own),
            },
            name: if self.name.is_empty() {
                outer.name.clone()
            } else {
                self.name
            },
            k: self.k.or(outer.k),
            is_percentage: self.is_percentage || outer.is_percentage,
        }
    }

    /// It says something, but nothing that the form knows.
    pub fn is_unknown(&self) -> bool {
        self.sample.is_none() && !self.name.is_empty()
    }
}

fn part_in(text: &str, heading: &Heading, is_generic: bool) -> Option<Part> {
    let words = words(text);
    if [EXPANDED.label, translate(EXPANDED.label)].contains(&text) {
        return Some(Part::Expanded);
    }
    let is_given = has_word(&words, vocabulary::GIVEN) || has_word(&words, "pt upt");

    Some(match heading.statistic {
        Statistic::Companion(Role::CoverageFactor) if !is_given => Part::CoverageFactor,
        Statistic::Companion(Role::Expanded) if is_given => Part::AssignedExpanded,
        Statistic::Companion(role) if role.is_uncertainty() => {
            if is_given || has_own_scale(text) {
                Part::Unreadable
            } else if role == Role::Expanded {
                Part::Expanded
            } else if role == Role::Standard {
                Part::Standard
            } else {
                Part::Uncertainty
            }
        }
        Statistic::Companion(_) => Part::Aside,
        _ if is_allowed_spread(&words) => Part::Allowed,
        _ if has_word(&words, METHOD_WORDS) => Part::Method,
        _ if heading.celsius.is_none() && vocabulary::may_name(text, Role::Temperature) => {
            Part::Temperature
        }
        Statistic::Given => Part::Assigned,
        Statistic::Spread | Statistic::Aside => Part::Aside,
        Statistic::Mean => Part::Mean,
        Statistic::Replicate => Part::Reading,
        Statistic::Plain => return plain_part(text, heading, is_generic),
    })
}

fn plain_part(text: &str, heading: &Heading, is_generic: bool) -> Option<Part> {
    let is_lab = has_word(&words(text), vocabulary::LABORATORIES);
    if is_lab && !vocabulary::may_name(text, Role::Value) {
        Some(Part::Lab)
    } else if !heading.names_sample() && vocabulary::may_name(text, Role::Measurand) {
        Some(Part::SampleName)
    } else if is_generic && !number::is_number(text) {
        Some(Part::Reading)
    } else {
        None
    }
}

/// A capital alone, unless it is the usual symbol of an uncertainty, k or a temperature.
fn is_letter_for_name(text: &str) -> bool {
    matches!(text.as_bytes(), [letter] if letter.is_ascii_uppercase() && !b"UKT".contains(letter))
}

fn is_allowed_spread(words: &[String]) -> bool {
    has_word(words, "σpt σₚₜ sigmapt sdpa")
        || (has_word(words, vocabulary::SPREADS) && has_word(words, ALLOWED_WORDS))
}

/// The per cent of "95 %" is a level of confidence.
fn is_relative(text: &str) -> bool {
    let closed: String = text.split_whitespace().collect();
    closed.replace("95%", "").replace("99%", "").contains('%')
}

/// A variance, a power of ten, thousandths of pH, or a ratio that is not in per cent.
fn has_own_scale(text: &str) -> bool {
    let words = words(text);
    text.contains(['²', '‰'])
        || size::power_of_ten(text).is_some()
        || has_word(&words, "mph ppm ppb mv")
        || (has_word(&words, "rel urel relativ*") && !is_relative(text))
}

fn has_own_name(part: Option<Part>) -> bool {
    matches!(
        part,
        None | Some(Part::Reading | Part::Mean | Part::Expanded | Part::Standard)
    )
}

fn name_in(heading: &Heading) -> String {
    let mut words = heading.telling_words();
    words.retain(|word| !is_in(READING_WORDS, word));

    // "pH 2" counts readings, and "pH 7" names a buffer.
    let is_count = |word: &String| word.parse::<u32>().is_ok_and(|count| count <= 3);
    let text = if words.iter().all(is_count) {
        String::new()
    } else {
        heading.label.clone()
    };
    let celsius = heading.celsius;
    Measurand { text, celsius }.to_string()
}

/// By its words and its temperature, or by the one of the two that the label has.
fn sample_named(heading: &Heading, samples: &[String]) -> Option<usize> {
    let without_temperature = Heading {
        celsius: None,
        ..heading.clone()
    };
    let said = telling(&name_in(&without_temperature));
    if said.is_empty() && heading.celsius.is_none() {
        return None;
    }

    let said = without_ph(&said);
    let with_words = |fits| {
        only(samples, |sample| {
            is_named(sample, &said, heading.celsius, fits)
        })
    };
    with_words(|said, own| said == own).or_else(|| with_words(is_part_of_name))
}

fn is_named(
    sample: &str,
    words: &[&String],
    celsius: Option<f64>,
    fits: fn(&[&String], &[&String]) -> bool,
) -> bool {
    let own = Measurand::parse(sample);
    let has_words = words.is_empty() || fits(words, &without_ph(&telling(&own.text)));

    match (celsius, own.celsius) {
        (Some(said), Some(own)) => has_words && said == own,
        (Some(_), None) => has_words && !words.is_empty(),
        (None, _) => has_words,
    }
}

/// "River" for "River water", or "pH 9.18" for "pH 9".
fn is_part_of_name(said: &[&String], own: &[&String]) -> bool {
    let is_shorter = said.iter().all(|word| word.len() > 2 && own.contains(word));
    is_shorter || (!own.is_empty() && said.starts_with(own))
}

/// Without "sample", "amostra", "°C" and their like.
fn telling(name: &str) -> Vec<String> {
    let mut words = words(&name.replace("°C", ""));
    words.retain(|word| !is_in(vocabulary::SAMPLES, word));
    words
}

fn without_ph(words: &[String]) -> Vec<&String> {
    words.iter().filter(|word| *word != "ph").collect()
}

fn only(samples: &[String], fits: impl Fn(&str) -> bool) -> Option<usize> {
    let mut fitting = (0..samples.len()).filter(|&position| fits(&samples[position]));
    let first = fitting.next()?;
    fitting.next().is_none().then_some(first)
}
