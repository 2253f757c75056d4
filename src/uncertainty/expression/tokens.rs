//! The words of a typed model.

use unicode_normalization::UnicodeNormalization;

const QUOTES: [char; 3] = ['"', '“', '”'];

/// What is wrong with a model, and at which character, counted from 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    pub at: usize,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number {
        value: f64,
        typed: String,
    },
    Name(String),
    Quoted(String),
    /// One of `+ - * / ^ ( ) = ² ³`, whichever way it was typed.
    Sign(char),
    EndOfLine,
}

pub struct Placed {
    pub token: Token,
    /// The position of its first character.
    pub at: usize,
}

impl Mistake {
    pub fn new(at: usize, reason: impl Into<String>) -> Self {
        Self {
            at,
            reason: reason.into(),
        }
    }
}

/// The last is always [`Token::EndOfLine`].
pub fn tokens(text: &str) -> Result<Vec<Placed>, Mistake> {
    let mut scanner = Scanner {
        characters: text.chars().collect(),
        position: 0,
        open_parentheses: 0,
    };

    let mut tokens = Vec::new();
    while let Some(first) = scanner.ahead(0) {
        let at = scanner.position;
        match scanner.token(first) {
            Ok(Some(token)) => tokens.push(Placed { token, at }),
            Ok(None) => {}
            Err(reason) => return Err(Mistake { at, reason }),
        }
    }

    tokens.push(Placed {
        token: Token::EndOfLine,
        at: scanner.position,
    });
    Ok(tokens)
}

/// Whether a model could use `text` as a name.
pub fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

/// One spelling for letters that Unicode has twice, such as µ and μ, or the ohm sign and Ω.
pub fn spelling(name: &str) -> String {
    name.nfc().collect::<String>().replace('\u{b5}', "\u{3bc}")
}

struct Scanner {
    characters: Vec<char>,
    position: usize,
    /// A line goes on while one is open.
    open_parentheses: usize,
}

impl Scanner {
    /// Passes over what begins with `first`. Spaces and comments give no token.
    fn token(&mut self, first: char) -> Result<Option<Token>, String> {
        if first == '#' {
            self.take_while(|c| c != '\n');
            return Ok(None);
        }
        if first.is_ascii_digit() || first == '.' {
            return self.number().map(Some);
        }
        if starts_name(first) {
            return Ok(Some(Token::Name(spelling(
                &self.take_while(continues_name),
            ))));
        }

        self.position += 1;
        match first {
            '\n' | ';' if self.open_parentheses == 0 => Ok(Some(Token::EndOfLine)),
            _ if first.is_whitespace() => Ok(None),
            _ if QUOTES.contains(&first) => self.quoted().map(Some),
            _ => self.sign(first).map(|sign| Some(Token::Sign(sign))),
        }
    }

    fn number(&mut self) -> Result<Token, String> {
        let start = self.position;
        self.take_while(|c| c.is_ascii_digit() || c == '.');

        let has_sign = matches!(self.ahead(1), Some('+' | '-' | '−'));
        let to_digits = if has_sign { 2 } else { 1 };
        let has_digits = self.ahead(to_digits).is_some_and(|c| c.is_ascii_digit());
        if matches!(self.ahead(0), Some('e' | 'E')) && has_digits {
            self.position += to_digits;
            self.take_while(|c| c.is_ascii_digit());
        }

        let typed = String::from_iter(&self.characters[start..self.position]);
        match typed.replace('−', "-").parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(Token::Number { value, typed }),
            _ => Err(format!("“{typed}” is not a number.")),
        }
    }

    /// What follows an opening quotation mark.
    fn quoted(&mut self) -> Result<Token, String> {
        let text = self.take_while(|c| c != '\n' && !QUOTES.contains(&c));
        if self.ahead(0).is_none_or(|next| next == '\n') {
            return Err("This quotation mark is never closed.".into());
        }

        self.position += 1;
        Ok(Token::Quoted(text))
    }

    /// The usual form of the sign that was just passed.
    fn sign(&mut self, typed: char) -> Result<char, String> {
        match typed {
            '*' if self.ahead(0) == Some('*') => {
                self.position += 1;
                Ok('^')
            }
            '(' => {
                self.open_parentheses += 1;
                Ok(typed)
            }
            ')' => {
                self.open_parentheses = self.open_parentheses.saturating_sub(1);
                Ok(typed)
            }
            '×' | '·' | '⋅' => Ok('*'),
            '÷' => Ok('/'),
            '−' | '–' => Ok('-'),
            '+' | '-' | '*' | '/' | '^' | '=' | '²' | '³' => Ok(typed),
            ',' => Err("A comma has no meaning in a model. Write decimals with a point.".into()),
            _ => Err(format!("“{typed}” has no meaning in a model.")),
        }
    }

    fn ahead(&self, distance: usize) -> Option<char> {
        self.characters.get(self.position + distance).copied()
    }

    fn take_while(&mut self, fits: impl Fn(char) -> bool) -> String {
        let start = self.position;
        while self.ahead(0).is_some_and(&fits) {
            self.position += 1;
        }
        String::from_iter(&self.characters[start..self.position])
    }
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn continues_name(c: char) -> bool {
    (c.is_alphanumeric() && !"²³".contains(c)) || "_′".contains(c)
}
