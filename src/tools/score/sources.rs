//! Which usual source a declared component is: by its name, unless the organiser says.

use std::collections::HashMap;

use super::fields::COMPONENT_CLASS;
use crate::proficiency::audit::Source;
use crate::study::reading::{Reader, Scope};
use crate::study::settings::Choice;
use crate::table::header::words;

/// With more names than this, a menu for each would bury the other settings.
const MOST_MENUS: usize = 100;

/// Words in six languages, without accents. A star stands for any letters. The first source that
/// fits counts: "buffer temperature" is of the temperature, "reference electrode" of the electrode.
const WORDS: [(Source, &str); 3] = [
    (
        Source::Temperature,
        "*temperat* temp thermo* thermal thermique* thermisch* termic* termometr* termostat*",
    ),
    (
        Source::Electrode,
        "*electrod* *elektrod* eletrod* junction* juncao jonction* drift *drift deriva derive \
         slope pendiente pente steilheit declive diffusionspotential*",
    ),
    (
        Source::ReferenceSolutions,
        "buffer* *puffer* tampon* tampao tampoes reference* referencia* referenz* certif* zertif* \
         crm crms mrc etalon* patron patrones standard standards padrao padroes",
    ),
];

/// Beside these, "standard" and its like name a statistic, and no solution.
const STATISTICS: &str = "deviation* dev error* uncertaint* desvio* erro incerteza* desviacion* \
                          incertidumbre* ecart* incertitude*";
const AMBIGUOUS: [&str; 3] = ["standard", "padrao", "patron"];

/// Each name's source. It shows as a setting, whose default is the guess.
pub fn of_each<'a>(
    reader: &Reader,
    names: impl Iterator<Item = &'a String>,
) -> HashMap<&'a String, Source> {
    let mut sources = HashMap::new();

    for name in names {
        if sources.contains_key(name) {
            continue;
        }

        let mut source = guessed(name);
        if sources.len() < MOST_MENUS {
            let field = COMPONENT_CLASS.field.or(COMPONENT_CLASS.key_of(source));
            source = reader.choice(
                &Choice {
                    field,
                    ..COMPONENT_CLASS
                },
                Scope::Of(name),
            );
        }
        sources.insert(name, source);
    }
    sources
}

fn guessed(name: &str) -> Source {
    let mut own = words(name);
    if own.iter().any(|word| is_in(STATISTICS, word)) {
        own.retain(|word| !AMBIGUOUS.contains(&word.as_str()));
    }

    for (source, patterns) in WORDS {
        if own.iter().any(|word| is_in(patterns, word)) {
            return source;
        }
    }
    Source::Other
}

fn is_in(patterns: &str, word: &str) -> bool {
    patterns.split(' ').any(|pattern| {
        let stem = pattern.trim_matches('*');
        match (pattern.starts_with('*'), pattern.ends_with('*')) {
            (true, true) => word.contains(stem),
            (true, false) => word.ends_with(stem),
            (false, true) => word.starts_with(stem),
            (false, false) => word == stem,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_source_is_known_by_its_words_and_not_by_their_fragments() {
        let cases = [
            ("Repeatability (standard deviation)", Source::Other),
            ("Repetibilidade (desvio padrão)", Source::Other),
            ("Standardabweichung", Source::Other),
            ("Long-term reproducibility", Source::Other),
            ("Determination of the time stamp", Source::Other),
            ("Calibration standard 1", Source::ReferenceSolutions),
            (
                "Standard uncertainty of the buffer",
                Source::ReferenceSolutions,
            ),
            ("Solução tampão", Source::ReferenceSolutions),
            ("Referenzpufferlösung", Source::ReferenceSolutions),
            ("Buffer temperature", Source::Temperature),
            ("Probentemperatur", Source::Temperature),
            ("Termómetro", Source::Temperature),
            ("Reference electrode", Source::Electrode),
            ("Long-term drift", Source::Electrode),
            ("Elétrodo", Source::Electrode),
        ];
        for (name, source) in cases {
            assert_eq!(guessed(name), source, "{name}");
        }
    }
}
