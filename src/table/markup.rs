//! LaTeX and HTML that copying from a paper leaves in a cell.

use super::text::single_spaced;

/// Replaced in this order. Tags that are not listed stay, as text.
const REPLACEMENTS: [(&str, &str); 37] = [
    ("^{\\circ}", "°"),
    ("^\\circ", "°"),
    ("\\degree", "°"),
    ("\\Delta ", "Δ"),
    ("\\Delta", "Δ"),
    ("\\mu ", "µ"),
    ("\\mu", "µ"),
    ("\\nu", "ν"),
    ("\\sigma", "σ"),
    ("\\theta", "θ"),
    ("\\pm", "±"),
    ("\\times", "×"),
    ("\\cdot", "·"),
    ("\\infty", "∞"),
    ("\\%", "%"),
    ("\\,", " "),
    ("\\;", " "),
    ("\\ ", " "),
    ("<sup>", "^{"),
    ("</sup>", "}"),
    ("<sub>", "_{"),
    ("</sub>", "}"),
    ("<br>", " "),
    ("<br/>", " "),
    ("<br />", " "),
    ("&nbsp;", " "),
    ("&deg;", "°"),
    ("&plusmn;", "±"),
    ("&micro;", "µ"),
    ("&mu;", "µ"),
    ("&sigma;", "σ"),
    ("&Delta;", "Δ"),
    ("&minus;", "−"),
    ("&times;", "×"),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&amp;", "&"),
];

/// What only sets the type.
const TYPE_STYLES: &str = "\\textbf \\textit \\textrm \\text \\mathrm \\mathit \\mathbf \\rm \
    \\left \\right \\bar \\overline <i> </i> <b> </b> <em> </em> <strong> </strong> ** $";

const LEVEL: &str = "0123456789-+−";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁻";

/// The text as it would be printed: `$U (k = 2)$` is "U (k = 2)", and `u<sup>2</sup>` is "u²".
pub fn plain(text: &str) -> String {
    if !has_markup(text) {
        return text.to_owned();
    }

    let mut text = text.to_owned();
    for (markup, printed) in REPLACEMENTS {
        text = text.replace(markup, printed);
    }
    for style in TYPE_STYLES.split(' ') {
        text = text.replace(style, "");
    }

    let text = with_raised_text(&text)
        .replace(" _", "_")
        .replace(['{', '}'], "");
    single_spaced(&text)
}

/// Digits and signs as their raised forms; anything else after "^".
pub fn raised(text: &str) -> String {
    let forms: Option<String> = text.trim().chars().map(raised_form).collect();
    forms.unwrap_or_else(|| format!("^{text}"))
}

/// Without the raised digits, "^a", asterisks or daggers at its end.
pub fn without_footnote_mark(text: &str) -> &str {
    let level = text.split('^').next().unwrap_or(text);
    level.trim_end_matches(|c: char| RAISED.contains(c) || "*†‡ᵃᵇᶜᵈ⁾ ".contains(c))
}

fn raised_form(character: char) -> Option<char> {
    let position = LEVEL.chars().position(|level| level == character)?;
    RAISED.chars().nth(position)
}

fn has_markup(text: &str) -> bool {
    const SIGNS: [&str; 6] = ["\\", "</", "<br", "^{", "_{", "**"];
    if text.len() >= 1000 {
        return false;
    }

    let has_formula = text.matches('$').count() > 1;
    let has_entity = text.contains('&') && text.contains(';');
    has_formula || has_entity || SIGNS.iter().any(|sign| text.contains(sign))
}

fn with_raised_text(text: &str) -> String {
    let mut parts = text.split('^');
    let mut printed = parts.next().unwrap_or_default().to_owned();

    for part in parts {
        let one_character = part.chars().next().map_or(0, char::len_utf8);
        let braced = part.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        let (above, rest) = braced.unwrap_or(part.split_at(one_character));
        printed.push_str(&raised(above));
        printed.push_str(rest);
    }
    printed
}
