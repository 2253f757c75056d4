//! A study's settings, as `--settings` lists them.

use crate::report::text::harmless;
use crate::study::findings::{Control, Findings, Widget};

pub fn listed(findings: &Findings) -> String {
    let entries: Vec<String> = findings.controls.values().map(entry).collect();
    harmless(&entries.join("\n"))
}

fn entry(control: &Control) -> String {
    let mut entry = format!("{}\n    {}. {}", control.key, control.label, control.help);
    entry.truncate(entry.trim_end().len());

    match &control.widget {
        Widget::Options(menu) => {
            for item in menu {
                entry += &format!("\n      {}: {}", item.value, item.label);
            }
        }
        Widget::Flag => entry += "\n      yes or no",
        Widget::Date => entry += "\n      A date such as 2026-03-04",
        Widget::Picture => entry += "\n      A PNG or JPEG as a data: address",
        Widget::Number
        | Widget::Numbers
        | Widget::Text
        | Widget::Address
        | Widget::Prose
        | Widget::Lines => {}
    }

    if !control.fallback.is_empty() {
        entry += &format!("\n    [default: {}]", control.fallback);
    }
    entry
}
