//! The one place where text becomes markup.

use crate::report::subscripts;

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

/// With its subscripts lowered. Their underscores stay, unseen, for whoever copies the text.
pub fn content(text: &str) -> String {
    subscripts::wrapped(&escaped(text), "<sub><i>_</i>", "</sub>")
}

/// `tag` may go on with attributes.
pub fn element(tag: &str, text: &str) -> String {
    let name = tag.split(' ').next().unwrap_or(tag);
    format!("<{tag}>{}</{name}>", content(text))
}

/// The same, or nothing for an empty text.
pub fn optional(tag: &str, text: &str) -> String {
    if text.is_empty() {
        String::new()
    } else {
        element(tag, text)
    }
}

/// Whether it is a PNG or a JPEG as a `data:` address, and nothing else.
pub fn is_picture(address: &str) -> bool {
    let digits = ["data:image/png;base64,", "data:image/jpeg;base64,"]
        .iter()
        .find_map(|start| address.strip_prefix(start));

    let is_digit = |c: char| c.is_ascii_alphanumeric() || "+/=".contains(c);
    digits.is_some_and(|digits| digits.chars().all(is_digit))
}

/// Nothing for any other address.
pub fn picture(address: &str) -> String {
    if is_picture(address) {
        format!("<img src=\"{address}\" alt=\"\">")
    } else {
        String::new()
    }
}

/// On one short line, in quotation marks, for a style sheet.
pub fn css_string(text: &str) -> String {
    const LONGEST: usize = 70;

    let mut out = String::from('"');
    for (position, c) in text.chars().enumerate() {
        match c {
            _ if position == LONGEST => {
                out.push('…');
                break;
            }
            _ if c.is_whitespace() || c.is_control() => out.push(' '),
            '"' | '\\' | '<' | '>' | '&' => out += &format!("\\{:06x} ", u32::from(c)),
            _ => out.push(c),
        }
    }
    out + "\""
}
