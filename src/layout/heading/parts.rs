//! Sorts the tokens of a header into those that name its statistic and those of its label.

use super::statistic::Statistic;
use super::tokens::{self, Token};
use crate::layout::role::Role;
use crate::layout::si::is_known_unit;
use crate::layout::size;
use crate::layout::vocabulary::{self, is_in};
use crate::table::header::Header;
use crate::table::quantity::is_unit;

/// The statistic that a header names, and its label.
pub fn split(header: &str) -> (Statistic, String) {
    let parts = Parts::of(header);
    parts.uncertainty().unwrap_or_else(|| parts.other())
}

struct Parts<'a> {
    text: &'a str,
    tokens: Vec<Token>,
}

impl<'a> Parts<'a> {
    fn of(text: &'a str) -> Self {
        Self {
            text,
            tokens: tokens::of(text),
        }
    }

    /// Whether the token is a word of `entries`. In "Sample U" or "Lab S" the letter is a name
    /// instead.
    fn is(&self, position: usize, entries: &str) -> bool {
        let token = &self.tokens[position];
        let is_name = token.is_index()
            && (self.follows(position, vocabulary::SAMPLES)
                || self.follows(position, vocabulary::CONTAINERS));

        // Selenium, sulfur and potassium.
        let is_element = ["Se", "S", "K"].contains(&token.text.as_str());
        !is_name && !is_element && is_in(entries, &token.word)
    }

    fn find(&self, entries: &str) -> Option<usize> {
        (0..self.tokens.len()).find(|&position| self.is(position, entries))
    }

    fn follows(&self, position: usize, entries: &str) -> bool {
        position > 0 && is_in(entries, &self.tokens[position - 1].word)
    }

    fn is_followed_by_index(&self, position: usize) -> bool {
        self.tokens.get(position + 1).is_some_and(Token::is_index)
    }

    fn label_without(&self, is_dropped: impl Fn(usize) -> bool) -> String {
        let kept = self
            .tokens
            .iter()
            .enumerate()
            .filter(|&(position, token)| !is_dropped(position) && !is_measure(token));
        tokens::written(self.text, kept.map(|(_, token)| token))
    }

    /// None unless the header is an uncertainty's. Its head is the token that says so.
    fn uncertainty(&self) -> Option<(Statistic, String)> {
        let multiple = size::multiple_of_sigma(self.text);
        let symbol = self
            .find(vocabulary::LETTERS)
            .filter(|&position| !self.tokens[position].is_aside);
        let head = symbol
            .or_else(|| self.find(vocabulary::UNCERTAINTY))
            .or_else(|| self.find("±"));
        if (head.is_none() && multiple.is_none())
            || self.find(vocabulary::NOT_UNCERTAINTY).is_some()
        {
            return None;
        }

        let role = match multiple {
            Some(1.0) => Role::Standard,
            Some(_) => Role::Expanded,
            None if size::is_divided_by_k(self.text) => Role::Standard,
            None => vocabulary::uncertainty_role(&self.without_label(head?))?,
        };

        Some((Statistic::Companion(role), self.label_of_uncertainty(head)))
    }

    fn label_of_uncertainty(&self, head: Option<usize>) -> String {
        let mut label = Vec::new();
        for (position, token) in self.tokens.iter().enumerate() {
            if Some(position) == head || token.text == "u" || token.text == "U" {
                continue;
            }

            // The X of u(X) is a label, though it stands in brackets.
            let follows_head = head.is_some_and(|head| position == head + 1);
            let is_argument = follows_head && token.is_aside && !is_measure(token);
            if is_argument || !self.qualifies_uncertainty(position) {
                label.push(token.text.as_str());
            }
        }
        label.join(" ")
    }

    /// The header of an uncertainty as it would read alone: "U (k = 2)" from "Sample A U (k = 2)".
    fn without_label(&self, head: usize) -> Header {
        let mut written = vec![&self.text[self.tokens[head].span.clone()]];
        let mut asides = Vec::new();
        for (position, token) in self.tokens.iter().enumerate() {
            if position == head || !self.qualifies_uncertainty(position) {
                continue;
            }

            let text = &self.text[token.span.clone()];
            if token.is_aside {
                asides.push(text);
            } else if token.word != "k" && token.word != "±" {
                written.push(text);
            }
        }
        written.extend(asides);

        Header {
            coverage_factor: Header::parse(self.text).coverage_factor,
            ..Header::parse(&written.join(" "))
        }
    }

    fn qualifies_uncertainty(&self, position: usize) -> bool {
        let token = &self.tokens[position];
        let before = self.text[..token.span.start].trim_end();
        let is_subscript = ["c", "i", "k", "±"].contains(&token.text.as_str());
        let is_factor = before.ends_with(['=', '×', '*', '^'])
            || size::begins_with_multiple(&self.text[token.span.start..]);
        let is_sample_number = self.follows(position, vocabulary::SAMPLES);

        !is_sample_number
            && (token.is_aside
                || is_subscript
                || is_factor
                || vocabulary::qualifies_uncertainty(&token.word))
    }

    fn other(&self) -> (Statistic, String) {
        let last = self.tokens.len().saturating_sub(1);
        for (entries, role) in [("k", Role::CoverageFactor), ("dof df ddl ν", Role::Dof)] {
            if self.find(entries) == Some(last) && !self.tokens[last].is_aside {
                let label = self.label_without(|position| position == last);
                return (Statistic::Companion(role), label);
            }
        }

        let statistic = self.statistic();
        let label = self.label_without(|position| match statistic {
            Statistic::Replicate => {
                self.counts_replicate(position) || (position > 0 && self.has_count(position - 1))
            }
            Statistic::Mean => self.is(position, vocabulary::MEANS),
            Statistic::Spread => self.is(position, vocabulary::SPREADS),
            Statistic::Given => self.is(position, vocabulary::GIVEN),
            Statistic::Plain | Statistic::Companion(_) | Statistic::Aside => false,
        });
        (statistic, label)
    }

    fn statistic(&self) -> Statistic {
        let positions = 0..self.tokens.len();
        let is_aside = positions.clone().any(|position| self.names_aside(position));
        let is_replicate = positions
            .clone()
            .any(|position| self.counts_replicate(position));

        // The "s1" of "s1 r2" is a sample: a single reading has no standard deviation.
        let is_spread = self.find(vocabulary::SPREADS).is_some_and(|position| {
            !(is_replicate && self.is(position, "s") && self.is_followed_by_index(position))
        });

        if self.find(vocabulary::GIVEN).is_some() {
            Statistic::Given
        } else if is_aside {
            Statistic::Aside
        } else if is_spread {
            Statistic::Spread
        } else if is_replicate {
            Statistic::Replicate
        } else if self.find(vocabulary::MEANS).is_some() {
            Statistic::Mean
        } else {
            Statistic::Plain
        }
    }

    /// "Day 1" and "Total hardness" are results.
    fn names_aside(&self, position: usize) -> bool {
        let is_total = self.tokens[position].word == "total" && self.tokens.len() > 1;
        self.is(position, vocabulary::ASIDES) && !self.is_followed_by_index(position) && !is_total
    }

    fn counts_replicate(&self, position: usize) -> bool {
        self.has_count(position) || self.is(position, vocabulary::ORDINALS)
    }

    fn has_count(&self, position: usize) -> bool {
        self.is(position, vocabulary::REPLICATES) && self.is_followed_by_index(position)
    }
}

/// A unit, a coverage factor or a level in an aside: not part of a name, as "(dissolved)" is.
fn is_measure(token: &Token) -> bool {
    let has_sign = token
        .text
        .contains(['/', '%', '‰', '=', '°', '⁻', 'σ', '×', '^', '±']);
    let is_name = token.text.contains([':', ';'])
        || (token.text.starts_with(|c: char| c.is_ascii_digit()) && !has_sign);

    token.is_aside && !is_name && (has_sign || is_known_unit(&token.text)) && fits_unit(&token.text)
}

fn fits_unit(text: &str) -> bool {
    is_unit(text)
        || text.contains(['%', '=', 'σ', '×', '^', '⁻', '(', '±'])
        || text.starts_with("1/")
}
