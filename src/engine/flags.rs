//! The flags of a tool's subcommand. Each stands for a setting, whose description it borrows.

use crate::study::Study;
use crate::study::settings::{Choice, Field};

pub struct Flag {
    /// Without its dashes.
    pub name: &'static str,
    /// The setting that it gives.
    pub key: &'static str,
    pub help: String,
    pub takes: Takes,
    /// The setting that takes a number given in place of a choice's option.
    pub for_number: Option<&'static str>,
    pub for_percentage: Option<Percentage>,
    /// With it, the main table may be left out.
    pub stands_for_table: bool,
}

/// What follows a flag, with its name in the help.
#[derive(Clone, Copy)]
pub enum Takes {
    Nothing,
    Value(&'static str),
    /// The flag may be repeated, and each value is a line of the setting.
    Lines(&'static str),
}

/// What a percentage means that is given in place of a choice's option.
#[derive(Clone, Copy)]
pub struct Percentage {
    /// The option that it implies.
    pub option: &'static str,
    /// The setting that takes it.
    pub key: &'static str,
}

impl Flag {
    pub fn value(field: &Field) -> Self {
        Self {
            name: field.key,
            key: field.key,
            help: format!("{}. {}", field.label, field.help),
            takes: Takes::Value("VALUE"),
            for_number: None,
            for_percentage: None,
            stands_for_table: false,
        }
    }

    pub fn switch(field: &Field) -> Self {
        Self {
            help: field.help.into(),
            takes: Takes::Nothing,
            ..Self::value(field)
        }
    }

    pub fn choice<T>(choice: &Choice<T>) -> Self {
        Self {
            help: choice_help(choice, &[]),
            ..Self::value(&choice.field)
        }
    }

    pub fn choice_or_number<T>(choice: &Choice<T>, number: &Field) -> Self {
        Self {
            help: choice_help(choice, &["a number"]),
            for_number: Some(number.key),
            ..Self::value(&choice.field)
        }
    }

    /// Writes `text` into the study, and gives the key of the setting that took it.
    pub fn apply(&self, study: &mut Study, text: &str) -> &'static str {
        let mut key = self.key;
        if let Some(percentage) = self.for_percentage
            && text.ends_with('%')
        {
            study.set(self.key, percentage.option);
            key = percentage.key;
        } else if let Some(for_number) = self.for_number
            && text.contains(|c: char| c.is_ascii_digit())
        {
            key = for_number;
        }

        study.set(key, text);
        key
    }
}

fn choice_help<T>(choice: &Choice<T>, besides: &[&'static str]) -> String {
    let mut values = besides.to_vec();
    values.extend(choice.keys());

    let default = choice.options[0].key;
    format!(
        "{}: {} [default: {default}]",
        choice.field.label,
        values.join(", ")
    )
}
