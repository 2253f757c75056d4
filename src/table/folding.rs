//! Text reduced to what matters for telling words apart.

/// The characters that each plain one stands for.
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

/// Characters of a text that are cut into words.
const LONGEST: usize = 200;

/// Lower case, without accents, raised or lowered digits.
pub fn folded(text: &str) -> String {
    let lower_case = text.chars().flat_map(char::to_lowercase);
    lower_case.map(fold).collect()
}

/// Folded words; a number that follows letters is a word of its own.
pub fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';

    for character in folded(text).chars().take(LONGEST) {
        if character.is_alphanumeric() {
            let continues = previous.is_alphanumeric()
                && previous.is_ascii_digit() == character.is_ascii_digit();
            match words.last_mut() {
                Some(word) if continues => word.push(character),
                _ => words.push(character.into()),
            }
        }
        previous = character;
    }
    words
}

fn fold(character: char) -> char {
    if character.is_ascii() {
        return character;
    }

    for (variants, plain) in FOLDS {
        if variants.contains(character) {
            return plain;
        }
    }
    character
}
