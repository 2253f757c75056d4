//! The user's time zone and decimal mark, and the stamp on documents.

use js_sys::{Date, Object, Reflect};
use leptos::prelude::window;

use crate::language::{self, Language};
use crate::report::html::Stamp;
use crate::table::number::Mark;

/// In local time, from milliseconds since 1970.
pub fn date(milliseconds: f64) -> String {
    let date = Date::new(&milliseconds.into());
    format!(
        "{}-{:02}-{:02} {:02}:{:02}",
        date.get_full_year(),
        date.get_month() + 1,
        date.get_date(),
        date.get_hours(),
        date.get_minutes()
    )
}

pub fn today() -> String {
    let now = date(Date::now());
    now.split(' ').next().unwrap_or_default().into()
}

/// "2027-03-01" as the language in force says it. None if it is no such date.
pub fn day_in_words(day: &str) -> Option<String> {
    let noon = Date::new(&format!("{day}T12:00").into());
    if noon.get_time().is_nan() {
        return None;
    }

    let options = Object::new();
    _ = Reflect::set(&options, &"dateStyle".into(), &"long".into());
    let tag = match language::current() {
        Language::English => "en-GB",
        other => other.code(),
    };
    Some(noon.to_locale_date_string(tag, &options).into())
}

pub fn stamp() -> Stamp {
    Stamp {
        date: format!("{} {}", date(Date::now()), time_zone()),
        platform: window().navigator().user_agent().unwrap_or_default(),
    }
}

/// The decimal mark that the user's spreadsheet most likely expects.
pub fn decimal_mark() -> Mark {
    let language = window().navigator().language().unwrap_or("en".into());
    let written = js_sys::Number::from(0.5).to_locale_string(&language);
    if written.includes(",", 0) {
        Mark::Comma
    } else {
        Mark::Point
    }
}

/// "UTC−03:00".
fn time_zone() -> String {
    let minutes_ahead = -Date::new_0().get_timezone_offset() as i32;
    let sign = if minutes_ahead < 0 { '−' } else { '+' };
    let hours = minutes_ahead.abs() / 60;
    let minutes = minutes_ahead.abs() % 60;
    format!("UTC{sign}{hours:02}:{minutes:02}")
}
