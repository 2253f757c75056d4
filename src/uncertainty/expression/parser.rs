//! From a model's tokens to its program, by recursive descent. Each rule is a method:
//!
//! ```text
//! line    = [name "="] sum
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed}
//! signed  = ("-" | "+") signed | power
//! power   = atom ["^" signed | "²" | "³"]
//! atom    = number | name | name "(" sum ")" | "(" sum ")"
//! ```

use std::f64::consts::PI;

use indexmap::{IndexMap, IndexSet};

use super::tokens::{Mistake, Placed, Token, tokens};
use crate::uncertainty::formula::{self, Cause};
use crate::uncertainty::number::Function;
use crate::uncertainty::program::{Operation, Program, Step};

const MOST_CHARACTERS: usize = 20_000;
const DEEPEST_NESTING: usize = 100;

const FUNCTIONS: [(&str, Function); 15] = [
    ("sqrt", Function::Sqrt),
    ("abs", Function::Abs),
    ("exp", Function::Exp),
    ("ln", Function::Ln),
    ("lg", Function::Lg),
    ("log10", Function::Lg),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("asin", Function::Asin),
    ("acos", Function::Acos),
    ("atan", Function::Atan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
];

#[derive(Clone, Debug, Default)]
pub struct Parsed {
    /// Its one output is the last line's value.
    pub program: Program,
    /// Elements whose atomic weights are further inputs, numbered on from the given ones.
    pub elements: IndexSet<String>,
    /// The named lines, with their steps.
    pub named: IndexMap<String, usize>,
    pub result_name: Option<String>,
    /// Each line with the order of its operations made plain.
    pub echo: Vec<String>,
}

/// The input that stands for an element's atomic weight.
pub fn atomic_weight_name(element: &str) -> String {
    format!("Ar_{element}")
}

/// `inputs` are the names that the model may use.
pub fn parse(text: &str, inputs: &IndexSet<String>) -> Result<Parsed, Mistake> {
    if text.chars().count() > MOST_CHARACTERS {
        let reason = "A model may have 20 000 characters at most.";
        return Err(Mistake::new(MOST_CHARACTERS, reason));
    }

    let mut parser = Parser {
        tokens: tokens(text)?,
        next: 0,
        depth: 0,
        inputs,
        parsed: Parsed::default(),
    };
    parser.lines()?;

    if parser.parsed.echo.is_empty() {
        let reason = "The model is empty. Type a formula of the inputs, such as “c = m / (M × V)”.";
        return Err(Mistake::new(0, reason));
    }
    Ok(parser.parsed)
}

/// A part of a formula that has been read.
struct Term {
    step: usize,
    /// As the echo shows it.
    text: String,
    is_power: bool,
}

impl Term {
    fn new(step: usize, text: String) -> Self {
        Self {
            step,
            text,
            is_power: false,
        }
    }

    /// Spreadsheets read −a^2 and a^b^c differently, so the echo brackets the inner power.
    fn bracketed(&self) -> String {
        if self.is_power {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

struct Parser<'a> {
    tokens: Vec<Placed>,
    next: usize,
    depth: usize,
    inputs: &'a IndexSet<String>,
    parsed: Parsed,
}

impl Parser<'_> {
    fn lines(&mut self) -> Result<(), Mistake> {
        let mut unnamed_line = None;

        while self.next < self.tokens.len() {
            if *self.peek() != Token::EndOfLine {
                if let Some(start) = unnamed_line {
                    let reason = "Only the last line may go without a name. \
                        Write “name = …” here, or keep a long formula in parentheses.";
                    return self.mistake(start, reason);
                }

                let start = self.next;
                self.line()?;
                unnamed_line = self.parsed.result_name.is_none().then_some(start);
            }
            self.next += 1;
        }
        Ok(())
    }

    fn line(&mut self) -> Result<(), Mistake> {
        let name = self.name_of_line()?;
        let term = self.sum()?;

        if *self.peek() != Token::EndOfLine {
            let reason = if *self.peek() == Token::Sign(')') {
                "This parenthesis was never opened."
            } else if *self.peek() == Token::Sign('=') {
                "Only a single name may stand before “=”."
            } else {
                "An operator is missing before this. Multiplication needs × or *."
            };
            return self.mistake(self.next, reason);
        }

        let shown_name = name.as_deref().unwrap_or("y");
        self.parsed
            .echo
            .push(format!("{shown_name} = {}", term.text));
        if let Some(name) = &name {
            self.parsed.named.insert(name.clone(), term.step);
        }

        self.parsed.result_name = name;
        self.parsed.program.outputs = vec![term.step];
        Ok(())
    }

    fn name_of_line(&mut self) -> Result<Option<String>, Mistake> {
        let Token::Name(name) = self.peek().clone() else {
            return Ok(None);
        };
        if self.tokens[self.next + 1].token != Token::Sign('=') {
            return Ok(None);
        }

        if self.inputs.contains(&name) || self.parsed.named.contains_key(&name) {
            let reason = format!("“{name}” already has a value. Give this line another name.");
            return self.mistake(self.next, reason);
        }
        self.next += 2;
        Ok(Some(name))
    }

    fn sum(&mut self) -> Result<Term, Mistake> {
        let mut left = self.product()?;
        loop {
            let operation = if self.accept('+') {
                Operation::Add
            } else if self.accept('-') {
                Operation::Subtract
            } else {
                return Ok(left);
            };

            let right = self.product()?;
            left = self.joined(left, operation, &right);
        }
    }

    fn product(&mut self) -> Result<Term, Mistake> {
        let mut left = self.signed()?;
        let mut follows_division = false;
        let mut brackets = 0;

        loop {
            let operation = if self.accept('*') {
                Operation::Multiply
            } else if self.accept('/') {
                Operation::Divide
            } else {
                break;
            };

            // a / b × c is shown as (a / b) × c.
            if follows_division {
                left.text.push(')');
                brackets += 1;
            }
            follows_division = operation == Operation::Divide;

            let right = self.signed()?;
            left = self.joined(left, operation, &right);
        }

        left.text.insert_str(0, &"(".repeat(brackets));
        Ok(left)
    }

    fn signed(&mut self) -> Result<Term, Mistake> {
        if self.depth > DEEPEST_NESTING {
            return self.mistake(self.next, "A model may be nested 100 levels deep at most.");
        }

        self.depth += 1;
        let term = if self.accept('-') {
            let inner = self.signed()?;
            let step = self.push(Step::Unary(Function::Negative, inner.step));
            Term::new(step, format!("−{}", inner.bracketed()))
        } else if self.accept('+') {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;

        Ok(term)
    }

    fn power(&mut self) -> Result<Term, Mistake> {
        let base = self.atom()?;
        let exponent = if self.accept('^') {
            self.signed()?
        } else if self.accept('²') {
            self.constant(2.0, "2".into())
        } else if self.accept('³') {
            self.constant(3.0, "3".into())
        } else {
            return Ok(base);
        };

        let step = if self.parsed.program.steps[exponent.step] == Step::Constant(2.0) {
            Step::Unary(Function::Square, base.step)
        } else {
            Step::Binary(Operation::Power, base.step, exponent.step)
        };
        Ok(Term {
            step: self.push(step),
            text: format!("{}^{}", base.text, exponent.bracketed()),
            is_power: true,
        })
    }

    fn atom(&mut self) -> Result<Term, Mistake> {
        let here = self.next;
        let token = self.peek().clone();
        self.next += 1;

        match token {
            Token::Number { value, typed } => Ok(self.constant(value, typed)),
            Token::Sign('(') => self.in_parentheses(here),
            Token::Name(name) if self.accept('(') => self.call(here, &name),
            Token::Name(name) => Ok(Term::new(self.value_of(here, &name)?, name)),
            Token::EndOfLine => self.mistake(
                here,
                "The line ends where a number or a name should follow.",
            ),
            Token::Sign(_) | Token::Quoted(_) => {
                self.mistake(here, "A number or a name should stand here.")
            }
        }
    }

    /// What follows the parenthesis at token `opening`.
    fn in_parentheses(&mut self, opening: usize) -> Result<Term, Mistake> {
        let inner = self.sum()?;

        if self.accept(')') {
            Ok(Term::new(inner.step, format!("({})", inner.text)))
        } else if matches!(self.peek(), Token::EndOfLine | Token::Sign('=')) {
            self.mistake(opening, "This parenthesis is never closed.")
        } else {
            self.mistake(self.next, "An operator or “)” is missing before this.")
        }
    }

    /// What follows the `name` at token `here` and its opening parenthesis.
    fn call(&mut self, here: usize, name: &str) -> Result<Term, Mistake> {
        if name == "molar_mass" {
            return self.molar_mass();
        }
        let Some(&(_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == name) else {
            return self.mistake(here, why_no_function(name));
        };

        let argument = self.in_parentheses(here + 1)?;
        let step = self.push(Step::Unary(function, argument.step));
        Ok(Term::new(step, format!("{name}{}", argument.text)))
    }

    fn value_of(&mut self, here: usize, name: &str) -> Result<usize, Mistake> {
        if let Some(&step) = self.parsed.named.get(name) {
            return Ok(step);
        }
        if let Some(input) = self.inputs.get_index_of(name) {
            return Ok(self.push(Step::Input(input)));
        }
        if matches!(name, "pi" | "π") {
            return Ok(self.push(Step::Constant(PI)));
        }

        let mut reason =
            format!("“{name}” is neither an input in the table nor the name of an earlier line.");
        let mut known = self.inputs.iter().chain(self.parsed.named.keys());
        if let Some(similar) = known.find(|known| known.to_lowercase() == name.to_lowercase()) {
            reason += &format!(" Names are case-sensitive: did you mean “{similar}”?");
        }
        self.mistake(here, reason)
    }

    /// What follows `molar_mass(`: the sum of each element's count times its atomic weight.
    fn molar_mass(&mut self) -> Result<Term, Mistake> {
        let atoms = self.chemical_formula()?;

        let mut total = self.push(Step::Constant(0.0));
        let mut written = Vec::new();
        for (element, count) in atoms {
            let name = atomic_weight_name(&element);
            let input = match self.inputs.get_index_of(&name) {
                Some(given) => given,
                None => {
                    let (further, _) = self.parsed.elements.insert_full(element);
                    self.inputs.len() + further
                }
            };

            let times = self.push(Step::Constant(count));
            let weight = self.push(Step::Input(input));
            let part = self.push(Step::Binary(Operation::Multiply, times, weight));
            total = self.push(Step::Binary(Operation::Add, total, part));

            written.push(if count == 1.0 {
                name
            } else {
                format!("{count} × {name}")
            });
        }
        Ok(Term::new(total, format!("({})", written.join(" + "))))
    }

    /// In quotation marks, with the closing parenthesis.
    fn chemical_formula(&mut self) -> Result<formula::Atoms, Mistake> {
        let Placed { token, at } = &self.tokens[self.next];
        let following = self.tokens.get(self.next + 1).map(|placed| &placed.token);
        let (Token::Quoted(typed), Some(Token::Sign(')'))) = (token, following) else {
            let reason = "molar_mass takes a formula in quotation marks, \
                such as molar_mass(\"C8H5O4K\").";
            return self.mistake(self.next, reason);
        };

        let atoms = formula::atoms(typed).map_err(|unreadable| {
            let reason = match unreadable.cause {
                Cause::Unexpected => format!("The formula “{typed}” cannot be read here."),
                Cause::ZeroForO => {
                    format!("The formula “{typed}” has a zero where the letter O seems meant.")
                }
                Cause::OneForL => format!("The formula “{typed}” has C1 where Cl seems meant."),
            };
            Mistake::new(at + 1 + unreadable.position, reason)
        })?;
        self.next += 2;
        Ok(atoms)
    }

    fn joined(&mut self, mut left: Term, operation: Operation, right: &Term) -> Term {
        left.text.extend([written(operation), &right.text]);

        let step = self.push(Step::Binary(operation, left.step, right.step));
        Term::new(step, left.text)
    }

    fn constant(&mut self, value: f64, typed: String) -> Term {
        Term::new(self.push(Step::Constant(value)), typed)
    }

    fn push(&mut self, step: Step) -> usize {
        self.parsed.program.push(step)
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.next].token
    }

    /// Passes over the `sign` if it comes next.
    fn accept(&mut self, sign: char) -> bool {
        let is_next = *self.peek() == Token::Sign(sign);
        if is_next {
            self.next += 1;
        }
        is_next
    }

    fn mistake<T>(&self, token: usize, reason: impl Into<String>) -> Result<T, Mistake> {
        Err(Mistake::new(self.tokens[token].at, reason))
    }
}

fn written(operation: Operation) -> &'static str {
    match operation {
        Operation::Add => " + ",
        Operation::Subtract => " − ",
        Operation::Multiply => " × ",
        Operation::Divide => " / ",
        Operation::Power => "^",
    }
}

fn why_no_function(name: &str) -> String {
    if name == "log" {
        let reason = "“log” can mean two things. \
            Write ln for the natural logarithm or lg for the decimal one.";
        return reason.into();
    }

    let known = FUNCTIONS.map(|(known, _)| known).join(", ");
    format!(
        "“{name}” is not a function. There are {known} and molar_mass. Multiplication needs × or \
         *, and a name has no parentheses: write {name}_A for {name}(A)."
    )
}
