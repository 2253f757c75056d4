//! How a tool describes its settings.

use crate::language::{self, tr};

#[derive(Clone, Copy)]
pub struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    /// Part of the file format: a study that lacks the setting means this.
    pub default: Option<&'static str>,
    /// The heading under which a rare option is folded away.
    pub fold: Option<&'static str>,
    /// It stands among the data, and not with the method.
    pub is_data: bool,
    /// Its number may be typed with a per cent sign.
    pub is_percentage: bool,
}

/// What a setting is given for.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope<'a> {
    Study,
    /// One temperature, measurand, buffer or the like, by its name.
    Of(&'a str),
}

/// A field that takes one of several options. The first is the default.
pub struct Choice<T: 'static> {
    pub field: Field,
    pub options: &'static [Alternative<T>],
}

#[derive(Clone, Copy)]
pub struct Alternative<T> {
    /// Its name in a study and on the command line.
    pub key: &'static str,
    pub label: &'static str,
    pub meaning: T,
    /// The heading that it shares with its neighbours in a long menu.
    pub group: Option<&'static str>,
}

/// The numbers that a setting or a cell may hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Range {
    Any,
    NotNegative,
    Positive,
    Between(f64, f64),
    Whole(f64, f64),
}

impl Field {
    pub const fn new(key: &'static str, label: &'static str, help: &'static str) -> Self {
        Self {
            key,
            label,
            help,
            default: None,
            fold: None,
            is_data: false,
            is_percentage: false,
        }
    }

    pub const fn or(self, default: &'static str) -> Self {
        Self {
            default: Some(default),
            ..self
        }
    }

    pub const fn under(self, fold: &'static str) -> Self {
        Self {
            fold: Some(fold),
            ..self
        }
    }

    pub const fn in_data(self) -> Self {
        Self {
            is_data: true,
            ..self
        }
    }

    pub const fn in_per_cent(self) -> Self {
        Self {
            is_percentage: true,
            ..self
        }
    }

    /// Its key among a study's settings.
    pub fn key_for(&self, scope: Scope) -> String {
        scope.key(self.key)
    }
}

impl<'a> Scope<'a> {
    /// The settings of a study's only measurand or buffer, which needs no name, are the study's.
    pub fn named(name: &'a str) -> Self {
        if name.is_empty() {
            Self::Study
        } else {
            Self::Of(name)
        }
    }

    /// The reverse of [`Self::key`]: the field's key, and the scope.
    pub fn split(key: &'a str) -> (&'a str, Self) {
        match key.split_once('@') {
            Some((field, name)) => (field, Self::Of(name)),
            None => (key, Self::Study),
        }
    }

    /// `field`, or `field@name`.
    pub fn key(self, field: &str) -> String {
        match self {
            Self::Study => field.into(),
            Self::Of(name) => format!("{field}@{name}"),
        }
    }

    pub fn name(self) -> Option<&'a str> {
        match self {
            Self::Study => None,
            Self::Of(name) => Some(name),
        }
    }
}

impl<T> Alternative<T> {
    pub const fn new(key: &'static str, label: &'static str, meaning: T) -> Self {
        Self {
            key,
            label,
            meaning,
            group: None,
        }
    }
}

impl<T> Choice<T> {
    pub fn keys(&self) -> impl Iterator<Item = &'static str> {
        self.options.iter().map(|option| option.key)
    }
}

impl<T: Copy + PartialEq> Choice<T> {
    pub fn label_of(&self, meaning: T) -> &'static str {
        self.option(meaning).map_or("", |option| option.label)
    }

    pub fn key_of(&self, meaning: T) -> &'static str {
        self.option(meaning).map_or("", |option| option.key)
    }

    fn option(&self, meaning: T) -> Option<&Alternative<T>> {
        self.options.iter().find(|option| option.meaning == meaning)
    }
}

impl Range {
    pub const COVERAGE_FACTORS: Self = Self::Between(1.0, 100.0);

    /// Why `value` is outside, as the rest of a sentence.
    pub fn objection(self, value: f64) -> Option<String> {
        match self {
            Self::Any => None,
            Self::NotNegative => (value < 0.0).then(|| tr!("cannot be negative.").into()),
            Self::Positive => (value <= 0.0).then(|| tr!("must be greater than zero.").into()),
            Self::Whole(..) if value.fract() != 0.0 => Some(tr!("must be a whole number.").into()),
            Self::Between(low, high) | Self::Whole(low, high) => {
                let is_outside = value < low || value > high;
                let [low, high] =
                    [low, high].map(|limit| language::with_decimal_mark(limit.to_string()));
                is_outside.then(|| tr!("must lie between {low} and {high}.", low, high))
            }
        }
    }
}
