//! The one place where text becomes markup.

pub fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            _ if c.is_control() && c != '\n' => out.push(' '),
            _ => out.push(c),
        }
    }
    out
}

/// `tag` may go on with attributes.
pub fn element(tag: &str, text: &str) -> String {
    let name = tag.split(' ').next().unwrap_or(tag);
    format!("<{tag}>{}</{name}>", escaped(text))
}

/// The same, or nothing for an empty text.
pub fn optional(tag: &str, text: &str) -> String {
    if text.is_empty() {
        String::new()
    } else {
        element(tag, text)
    }
}
