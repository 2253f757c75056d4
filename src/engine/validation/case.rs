//! A study whose results are known.

use super::check::Check;
use super::method::Method;
use crate::study::example::Example;
use crate::study::fields::SEED;
use crate::study::{Study, Tool};

/// A tool's part of the record.
#[derive(Default)]
pub struct Suite {
    /// All that it has. Each is covered by a case, or says why it is not.
    pub methods: Vec<Method>,
    pub cases: Vec<Case>,
}

/// Neighbours with one title share a table, and so a basis and a remark.
pub struct Case {
    pub title: &'static str,
    pub basis: Basis,
    pub remark: &'static str,
    /// The methods that could not go wrong without a check failing.
    pub covers: Vec<Method>,
    pub study: Study,
    pub checks: Vec<Check>,
}

/// Where a case's expected values come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    Published,
    /// A closed form, or `scripts/independent`.
    Independent,
}

/// A study of these settings, and of the tool's tables as text in their order.
pub fn typed(tool: &'static Tool, tables: &'static [&str], settings: &[(&str, &str)]) -> Study {
    let untitled = Example {
        title: "",
        notes: "",
        tables,
        settings: &[],
    };
    example(tool, &untitled, settings)
}

/// An example with these settings changed.
pub fn example(tool: &'static Tool, example: &Example, settings: &[(&str, &str)]) -> Study {
    let mut study = example.study(tool);
    for (key, _) in tool.new_settings {
        study.unset(key);
    }
    for (key, value) in settings {
        study.set(key, value);
    }

    // The same digits and the same number of draws in every run.
    study.set(SEED.key, 1);
    study
}

impl Basis {
    pub fn label(self) -> &'static str {
        match self {
            Self::Published => "Published",
            Self::Independent => "Independently computed",
        }
    }
}
