//! The room that labels need. Text is never measured, so that a worker can lay out a figure too.

pub const FONT_FAMILY: &str = "system-ui, sans-serif";
pub const FONT: f64 = 12.0;
pub const LINE: f64 = FONT + 1.0;

/// No label has room for more.
const MOST_CHARACTERS: usize = 200;

/// A generous estimate, in CSS pixels.
pub fn text_width(text: &str) -> f64 {
    FONT * text.chars().map(width_in_ems).sum::<f64>()
}

/// On one line and within `room`.
pub fn fitted(text: &str, room: f64) -> String {
    let mut kept: String = text
        .chars()
        .take(MOST_CHARACTERS)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    if text_width(&kept) <= room {
        return kept;
    }

    // Names often differ only at the end, so the cut is made before it.
    let from_the_end = (room / FONT / 2.0) as usize;
    let cut = kept.char_indices().rev().nth(from_the_end);
    let end = kept.split_off(cut.map_or(0, |(at, _)| at));

    while !kept.is_empty() && text_width(&kept) + FONT + text_width(&end) > room {
        kept.pop();
    }
    format!("{}…{}", kept.trim_end(), end.trim_start())
}

/// Within `room`, on two lines if it has a space to break at and does not fit on one.
pub fn wrapped(text: &str, room: f64) -> String {
    let whole = fitted(text, f64::INFINITY);
    if text_width(&whole) > room
        && let Some([first, second]) = most_even_halves(&whole)
    {
        return format!("{}\n{}", fitted(first, room), fitted(second, room));
    }
    fitted(&whole, room)
}

fn most_even_halves(text: &str) -> Option<[&str; 2]> {
    let wider = |[first, second]: &[&str; 2]| text_width(first).max(text_width(second));
    text.match_indices(' ')
        .map(|(at, _)| [&text[..at], &text[at + 1..]])
        .min_by(|a, b| wider(a).total_cmp(&wider(b)))
}

fn width_in_ems(c: char) -> f64 {
    match c {
        ' ' | '.' | ',' | ':' | '(' | ')' | 'i' | 'l' | 'j' | 'I' | 't' | 'f' | 'r' => 0.38,
        '\u{2060}' => 0.0,
        'm' | 'w' | 'M' | 'W' | '%' => 0.95,
        // The scripts of East Asia begin here.
        _ if c > '\u{2e80}' => 1.0,
        _ if c.is_uppercase() => 0.73,
        _ => 0.63,
    }
}
