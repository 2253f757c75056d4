//! Lines such as "a, b, 0.9" as correlations between inputs.

use std::collections::HashSet;

use super::fields::CORRELATIONS;
use crate::study::reading::{Read, Reader, Scope, quoted};
use crate::table::number;
use crate::uncertainty::Input;
use crate::uncertainty::correlation::{Correlations, Pair};
use crate::uncertainty::expression::spelling;

pub fn read(reader: &Reader, text: &str, inputs: &[Input]) -> Read<Correlations> {
    let mut seen = HashSet::new();
    let mut pairs = Vec::new();

    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        match pair(line, inputs, &mut seen) {
            Ok(pair) => pairs.push(pair),
            Err(reason) => {
                reader.object(
                    &CORRELATIONS,
                    Scope::Study,
                    &format!("{} {reason}", quoted(line)),
                );
            }
        }
    }
    reader.sound()?;

    Correlations::new(pairs, inputs)
        .map_err(|error| reader.object(&CORRELATIONS, Scope::Study, &error.to_string()))
}

/// The error is the rest of a sentence that begins with the line.
fn pair(line: &str, inputs: &[Input], seen: &mut HashSet<[usize; 2]>) -> Result<Pair, String> {
    let [first, second, r] = named_parts(line, inputs)
        .or(parts(line))
        .ok_or("should read “a, b, 0.9”.")?;
    let first = position(first, inputs)?;
    let second = position(second, inputs)?;

    let Some(r) = number::plain(r).filter(|r| r.abs() <= 1.0) else {
        return Err("needs a correlation coefficient between −1 and 1.".into());
    };
    if first == second || !seen.insert([first.min(second), first.max(second)]) {
        return Err("repeats a pair, or pairs an input with itself.".into());
    }
    Ok(Pair { first, second, r })
}

/// Two inputs whose names may have spaces, and the rest.
fn named_parts<'a>(line: &'a str, inputs: &[Input]) -> Option<[&'a str; 3]> {
    let mut parts = line.splitn(3, [',', ';']).map(str::trim);
    let [first, second, rest] = [parts.next()?, parts.next()?, parts.next()?];

    let are_known = position(first, inputs).is_ok() && position(second, inputs).is_ok();
    are_known.then_some([first, second, rest])
}

/// Two words and the rest, which may hold a decimal comma.
fn parts(line: &str) -> Option<[&str; 3]> {
    let (first, rest) = line.trim().split_once(is_gap)?;
    let (second, rest) = rest.trim_start_matches(is_gap).split_once(is_gap)?;
    Some([first, second, rest.trim_start_matches(is_gap)])
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

fn position(name: &str, inputs: &[Input]) -> Result<usize, String> {
    let position = inputs
        .iter()
        .position(|input| spelling(&input.name) == spelling(name));
    position.ok_or(format!("names {name}, which is not an input."))
}
