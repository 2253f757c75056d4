//! The numbers of a study's JSON by their paths, as a saved file records them.

use serde_json::Value;

use crate::report::format;
use crate::study::Headline;
use crate::table::wording::listed;

/// The keys that are not their own words.
const WORDS: [(&str, &str); 12] = [
    ("e0", "E⁰"),
    ("u_e0", "u(E⁰)"),
    ("pa0", "pa⁰"),
    ("u_pa0", "u(pa⁰)"),
    ("ph", "pH"),
    ("u_ph", "u(pH)"),
    ("expanded_u", "U(d)"),
    ("z_prime", "z′"),
    ("en", "En"),
    ("sigma_pt", "σₚₜ"),
    ("by_buffer", "buffer"),
    ("monte_carlo", "Monte Carlo"),
];

/// A laboratory goes by its name and not by its position: "groups/0/labs/@PTB/d".
pub fn of(json: &Value) -> Headline {
    let mut headline = Headline::new();
    gather(json, "", &mut headline);
    headline
}

/// In words, the numbers that are not as they were. None if all are.
pub fn changes(then: &Headline, now: &Headline) -> Option<String> {
    let mut changes = Vec::new();
    for (path, &old) in then {
        let new = match now.get(path) {
            Some(&new) if is_reproduced(old, new) => continue,
            Some(&new) => format::plain(new),
            None => "absent".into(),
        };
        changes.push(format!(
            "{} was {} and is now {new}",
            describe(path),
            format::plain(old)
        ));
    }
    (!changes.is_empty()).then(|| listed(changes))
}

fn gather(json: &Value, path: &str, headline: &mut Headline) {
    match json {
        Value::Number(number) => {
            if let Some(number) = number.as_f64() {
                headline.insert(path.into(), number);
            }
        }
        Value::Object(fields) => {
            for (key, field) in fields {
                gather(field, &within(path, key), headline);
            }
        }
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                let name = match item["lab"].as_str() {
                    Some(lab) => format!("@{lab}"),
                    None => index.to_string(),
                };
                gather(item, &within(path, &name), headline);
            }
        }
        Value::Null | Value::Bool(_) | Value::String(_) => {}
    }
}

fn within(path: &str, part: &str) -> String {
    if path.is_empty() {
        part.into()
    } else {
        format!("{path}/{part}")
    }
}

fn is_reproduced(old: f64, new: f64) -> bool {
    (new - old).abs() <= 1e-9 * old.abs() + 1e-14 * new.abs().min(1.0)
}

/// "group 1, PTB d".
fn describe(path: &str) -> String {
    let parts = path.split('/').filter(|&part| part != "labs");
    let words: Vec<String> = parts.map(word).collect();
    words.join(" ").trim_end_matches(',').into()
}

fn word(part: &str) -> String {
    if let Some(lab) = part.strip_prefix('@') {
        return lab.into();
    }
    if let Ok(index) = part.parse::<usize>() {
        return format!("{},", index + 1);
    }
    if let Some(&(_, word)) = WORDS.iter().find(|&&(key, _)| key == part) {
        return word.into();
    }
    part.replace("groups", "group")
        .replace("u_", "u of ")
        .replace('_', " ")
}
