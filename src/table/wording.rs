//! Lists and users' text within messages.

use crate::language::tr;

/// "A, B and C", or the first few and how many more.
pub fn listed<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    listed_with(tr!("and"), items)
}

pub fn listed_with<T: ToString>(conjunction: &str, items: impl IntoIterator<Item = T>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() > 12 {
        let more = items.split_off(10).len();
        items.push(tr!("{count} more", count = more));
    }

    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// A user's text within a message: in quotation marks, on one line, and not endless.
pub fn quoted(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(80)
        .map(|c| if c == '\n' { ' ' } else { c })
        .collect();
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    tr!("“{text}”", text = shown + ellipsis)
}
