//! The parts of a column's header: "Temperatura / °C", "U (k = 2)", "u(pH)", "Flask 3".

use super::number;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    /// What stands before any unit or parenthesis, as written.
    pub name: String,
    /// The same as lower-case words without accents, and without a final number.
    pub words: Vec<String>,
    /// What follows in parentheses, after a slash or after "in": a unit, or the quantity of `u(X)`.
    pub qualifier: String,
    /// The 3 of "Flask 3".
    pub is_numbered: bool,
    pub coverage_factor: Option<f64>,
    /// What follows "±".
    pub plus_minus: Option<String>,
}

impl Header {
    pub fn parse(text: &str) -> Self {
        let text = text.replace("+/-", "±");
        let (text, coverage_factor) = without_coverage_factor(&text);
        let (text, plus_minus) = match text.split_once('±') {
            Some((value, size)) if !value.trim().is_empty() => (value, Some(size.trim().to_owned())),
            _ => (text.as_str(), None),
        };
        let markers = ["(", "[", "/", ",", " in ", " em ", " en ", "°", "º", "℃", "%"];
        let cut = markers.iter().filter_map(|marker| text.find(marker)).min().unwrap_or(text.len());
        let (name, rest) = text.split_at(cut);
        let rest = markers[4..7].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
        let mut words = words(name);
        let is_numbered =
            words.len() > 1 && words.pop_if(|word| word.bytes().all(|byte| byte.is_ascii_digit())).is_some();
        let qualifier = rest.trim_matches(|c: char| c.is_whitespace() || "()[]/,".contains(c)).to_owned();
        let is_numbered = is_numbered || qualifier.parse::<u8>().is_ok_and(|count| count < 50);
        Self { name: name.trim().to_owned(), words, qualifier, is_numbered, coverage_factor, plus_minus }
    }
}

/// Lower case, without accents, raised or lowered digits.
pub fn folded(text: &str) -> String {
    const FOLDS: [(&str, char); 12] = [
        ("áàâãäª", 'a'),
        ("éèêë", 'e'),
        ("íìîïᵢ", 'i'),
        ("óòôõöº", 'o'),
        ("úùûüµμ", 'u'),
        ("ç℃", 'c'),
        ("ñ", 'n'),
        ("ß", 's'),
        ("⁰₀", '0'),
        ("¹₁", '1'),
        ("²₂", '2'),
        ("³₃", '3'),
    ];
    let fold =
        |c: char| if c.is_ascii() { c } else { FOLDS.iter().find(|fold| fold.0.contains(c)).map_or(c, |fold| fold.1) };
    text.chars().flat_map(char::to_lowercase).map(fold).collect()
}

/// Folded words; a number that follows letters is a word of its own.
pub fn words(text: &str) -> Vec<String> {
    let (mut words, mut last): (Vec<String>, char) = (Vec::new(), ' ');
    for c in folded(text).chars().take(200) {
        let continues = last.is_alphanumeric() && last.is_ascii_digit() == c.is_ascii_digit();
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if continues => word.push(c),
            _ => words.push(c.into()),
        }
        last = c;
    }
    words
}

fn without_coverage_factor(text: &str) -> (String, Option<f64>) {
    for (at, _) in text.match_indices(['k', 'K']).filter(|&(at, _)| !text[..at].ends_with(char::is_alphabetic)).take(5)
    {
        let Some(rest) = text[at + 1..].trim_start().strip_prefix('=').map(str::trim_start) else { continue };
        let digits = rest.find(|c: char| !c.is_ascii_digit() && !".,".contains(c)).unwrap_or(rest.len());
        if let Some(k) = number::plain(rest[..digits].trim_end_matches([',', '.'])) {
            return (format!("{}{}", &text[..at], &rest[digits..]).replace("()", ""), Some(k));
        }
    }
    (text.to_owned(), None)
}
