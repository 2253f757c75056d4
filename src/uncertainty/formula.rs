//! Reads a chemical formula as it is printed: `K4[Fe(CN)6]`, `Na2B4O7 • 10 H2O`, `K2CO3·1.5H2O`.

use indexmap::IndexMap;

const DEEPEST_NESTING: usize = 10;
const MOST_DIGITS: usize = 6;
/// What joins a salt and its water.
const DOTS: [char; 7] = ['·', '•', '∙', '⋅', '・', '.', '*'];

/// The number of atoms of each element.
pub type Atoms = IndexMap<String, f64>;

#[derive(Debug, PartialEq)]
pub struct Unreadable {
    /// Of the character, from 0.
    pub position: usize,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    Unexpected,
    /// As in KH2P04.
    ZeroForO,
    /// As in NaC1.
    OneForL,
}

pub fn atoms(formula: &str) -> Result<Atoms, Unreadable> {
    let characters = formula.chars().map(without_subscript).collect();
    let mut cursor = Cursor {
        characters,
        position: 0,
    };

    let mut total = Atoms::new();
    loop {
        let times = cursor.multiplier()?;
        add(&mut total, cursor.compound()?, times);

        match cursor.peek() {
            None => return Ok(total),
            Some(dot) if DOTS.contains(&dot) => cursor.position += 1,
            Some(_) => return Err(cursor.unreadable(Cause::Unexpected)),
        }
    }
}

fn without_subscript(character: char) -> char {
    match ('₀'..='₉').position(|digit| digit == character) {
        Some(digit) => char::from(b'0' + digit as u8),
        None => character,
    }
}

fn add(total: &mut Atoms, part: Atoms, times: f64) {
    for (element, count) in part {
        *total.entry(element).or_default() += count * times;
    }
}

struct Cursor {
    characters: Vec<char>,
    position: usize,
}

impl Cursor {
    /// What stands before a compound: "10", "1.5", "½", or nothing for 1.
    fn multiplier(&mut self) -> Result<f64, Unreadable> {
        self.skip_spaces();
        let start = self.position;
        let mut digits = self.take(MOST_DIGITS, char::is_ascii_digit);
        let mut half = 0.0;

        if self.peek() == Some('½') {
            self.position += 1;
            half = 0.5;
        } else if digits.is_empty() {
            return Ok(1.0);
        } else if matches!(self.peek(), Some('.' | ',')) {
            self.position += 1;
            digits = format!("{digits}.{}", self.take(MOST_DIGITS, char::is_ascii_digit));
        }

        let times = digits.parse().unwrap_or(0.0) + half;
        if times == 0.0 {
            self.position = start;
            return Err(self.unreadable(Cause::ZeroForO));
        }
        Ok(times)
    }

    /// What stands between two dots.
    fn compound(&mut self) -> Result<Atoms, Unreadable> {
        let start = self.position;
        let atoms = self.group(0)?;

        // C10H20 is a hydrocarbon, but B407 and a lone H20 are slips.
        let is_water = atoms.len() == 1 && atoms.get("H") == Some(&20.0);
        let is_borate_like = !atoms.contains_key("O") && self.has_zero_among_digits(start);
        if is_water || is_borate_like {
            let zero = self.characters[start..]
                .iter()
                .position(|&character| character == '0');
            self.position = start + zero.unwrap_or(0);
            return Err(self.unreadable(Cause::ZeroForO));
        }
        Ok(atoms)
    }

    /// One or more elements and groups in brackets, each with its count.
    fn group(&mut self, depth: usize) -> Result<Atoms, Unreadable> {
        let mut total = Atoms::new();
        loop {
            self.skip_spaces();
            let part = match self.peek() {
                Some('A'..='Z') => Atoms::from([(self.element()?, 1.0)]),
                Some('(') if depth < DEEPEST_NESTING => self.in_brackets(')', depth)?,
                Some('[') if depth < DEEPEST_NESTING => self.in_brackets(']', depth)?,
                _ if total.is_empty() => return Err(self.unreadable(Cause::Unexpected)),
                _ => return Ok(total),
            };
            add(&mut total, part, self.count()?);
        }
    }

    fn in_brackets(&mut self, closing: char, depth: usize) -> Result<Atoms, Unreadable> {
        self.position += 1;
        let inner = self.group(depth + 1)?;
        if self.peek() != Some(closing) {
            return Err(self.unreadable(Cause::Unexpected));
        }

        self.position += 1;
        Ok(inner)
    }

    fn element(&mut self) -> Result<String, Unreadable> {
        let symbol =
            self.take(1, char::is_ascii_uppercase) + &self.take(1, char::is_ascii_lowercase);

        let after_next = self.characters.get(self.position + 1);
        if symbol == "C"
            && self.peek() == Some('1')
            && !after_next.is_some_and(char::is_ascii_digit)
        {
            return Err(self.unreadable(Cause::OneForL));
        }
        Ok(symbol)
    }

    /// 1 where no digit stands.
    fn count(&mut self) -> Result<f64, Unreadable> {
        if self.peek() == Some('0') {
            return Err(self.unreadable(Cause::ZeroForO));
        }
        Ok(self
            .take(MOST_DIGITS, char::is_ascii_digit)
            .parse()
            .unwrap_or(1.0))
    }

    /// From `start` to the present position.
    fn has_zero_among_digits(&self, start: usize) -> bool {
        let mut triples = self.characters[start..self.position].windows(3);
        triples.any(|three| {
            three[1] == '0' && three[0].is_ascii_digit() && ('1'..='9').contains(&three[2])
        })
    }

    fn skip_spaces(&mut self) {
        self.take(usize::MAX, |character| character.is_whitespace());
    }

    fn take(&mut self, most: usize, fits: fn(&char) -> bool) -> String {
        let next = self.characters[self.position..].iter().take(most);
        let taken: String = next.take_while(|character| fits(character)).collect();

        self.position += taken.chars().count();
        taken
    }

    fn peek(&self) -> Option<char> {
        self.characters.get(self.position).copied()
    }

    fn unreadable(&self, cause: Cause) -> Unreadable {
        Unreadable {
            position: self.position,
            cause,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_read_as_they_are_printed() {
        let cases = [
            ("Na2B4O7 • 10 H2O", "O", 17.0),
            ("Na2B4O7.10H2O", "H", 20.0),
            ("K4[Fe(CN)6]⋅3H2O", "N", 6.0),
            ("K2CO3·1.5H2O", "H", 3.0),
            ("K2CO3.1,5 H2O", "O", 4.5),
            ("CaSO4·½H2O", "H", 1.0),
            ("C10H20", "H", 20.0),
            ("C100H200", "C", 100.0),
        ];
        for (formula, element, count) in cases {
            assert_eq!(atoms(formula).unwrap()[element], count, "{formula}");
        }
    }

    #[test]
    fn a_digit_typed_for_a_letter_is_refused_where_it_stands() {
        let cases = [
            ("KH2P04", 4, Cause::ZeroForO),
            ("Na2B407", 5, Cause::ZeroForO),
            ("Na2B4O7·10H20", 12, Cause::ZeroForO),
            ("Ca(0H)2", 3, Cause::Unexpected),
            ("NaC1", 3, Cause::OneForL),
            ("K4[Fe(CN]6)", 8, Cause::Unexpected),
        ];
        for (formula, position, cause) in cases {
            assert_eq!(
                atoms(formula),
                Err(Unreadable { position, cause }),
                "{formula}"
            );
        }
    }
}
