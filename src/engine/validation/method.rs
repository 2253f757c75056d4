//! A way of calculating that the record answers for.

use crate::study::settings::{Alternative, Choice};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Method {
    pub label: &'static str,
    /// None unless it is an option in a menu.
    pub chosen_by: Option<Setting>,
    /// None if a case covers it.
    pub why_unchecked: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setting {
    pub label: &'static str,
    pub key: &'static str,
    pub option: &'static str,
}

impl Method {
    pub const fn named(label: &'static str) -> Self {
        Self {
            label,
            chosen_by: None,
            why_unchecked: None,
        }
    }

    pub const fn unchecked(label: &'static str, why: &'static str) -> Self {
        Self {
            why_unchecked: Some(why),
            ..Self::named(label)
        }
    }

    /// One for each of a menu's options, so that a new option needs a case.
    pub fn options<T>(choice: &Choice<T>) -> Vec<Self> {
        let options = choice.options.iter();
        options.map(|option| Self::of(choice, option)).collect()
    }

    /// An unknown `key` gives a method that no tool lists.
    pub fn option<T>(choice: &Choice<T>, key: &'static str) -> Self {
        match choice.options.iter().find(|option| option.key == key) {
            Some(option) => Self::of(choice, option),
            None => Self::named(key),
        }
    }

    pub fn name(&self) -> String {
        match self.chosen_by {
            Some(setting) => format!("{}: {}", setting.label, self.label),
            None => self.label.into(),
        }
    }

    fn of<T>(choice: &Choice<T>, option: &Alternative<T>) -> Self {
        let setting = Setting {
            label: choice.field.label,
            key: choice.field.key,
            option: option.key,
        };
        Self {
            chosen_by: Some(setting),
            ..Self::named(option.label)
        }
    }
}
