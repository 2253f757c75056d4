//! What the headers of earlier scores say: which score, and of which round or measurand.

use crate::layout::evidence::is_year;
use crate::layout::vocabulary::{self, has_word, is_in};
use crate::table::header::words;
use crate::table::single_spaced;

pub const SCORES: &str = "z zprime zprim zscore zscores zwert score scores escore prime pontuacao \
    puntuacion";
/// Beside those, these add nothing to a header.
const AROUND_SCORES: &str = "value valor valeur wert indice";
/// Numbers that stand beside scores, and are none.
pub const OTHER_NUMBERS: &str = "en zeta ζ u d n rsz ssz sum total count result* \
    ergebnis* assigned sigma* σ*";
const PRIMES: [char; 5] = ['′', '\'', '’', '´', '`'];

pub fn names_measurand(label: &str) -> bool {
    let words = words(label);
    has_word(&words, vocabulary::SAMPLES) || has_word(&words, "ph")
}

pub fn has_year(cell: &str) -> bool {
    words(cell).iter().any(|word| is_year(word))
}

pub fn begins_with_year(cell: &str) -> bool {
    cell.get(..4).is_some_and(is_year)
}

pub fn is_headed_score(header: &str) -> bool {
    has_word(&words(header), SCORES)
}

pub fn is_primed(header: &str) -> bool {
    let has_prime = header.contains(PRIMES) || has_word(&words(header), "zprime zprim prime");
    has_prime && is_headed_score(header)
}

/// The header without its words for a score, line by line.
pub fn label(header: &str) -> String {
    let mut lines = Vec::new();
    for line in header.lines() {
        let parts = line.split([' ', '_']);
        let kept = Vec::from_iter(parts.filter(|part| !only_says_score(part))).join(" ");
        let bare = kept.trim_matches(|c: char| " ,:-".contains(c));
        let inner = bare.strip_prefix('(').and_then(|own| own.strip_suffix(')'));
        lines.push(single_spaced(inner.unwrap_or(bare)));
    }

    lines.retain(|line| !line.is_empty());
    lines.join("\n")
}

fn only_says_score(part: &str) -> bool {
    let words = words(part);
    let mut each = words.iter();
    !words.is_empty() && each.all(|word| is_in(SCORES, word) || is_in(AROUND_SCORES, word))
}

/// So many names: the lines of the header's label, the last with all that are left.
pub fn names_in(header: &str, count: usize) -> Vec<String> {
    let label = label(header);
    let lines = label.splitn(count, '\n');
    lines.map(|line| line.replace('\n', " ")).collect()
}
