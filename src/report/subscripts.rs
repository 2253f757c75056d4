//! Subscripts within a report's texts.
//!
//! A name such as `c_NaOH` keeps its underscore, and gets an invisible joiner on each side of
//! "NaOH". What cannot lower text then still shows the name as it was typed, and a user's other
//! underscores stay what they are.

const JOINER: char = '\u{2060}';

pub struct Run<'a> {
    pub text: &'a str,
    pub is_lowered: bool,
}

/// Marks what follows the first underscore of each name in `text`.
#[cfg(feature = "science")]
pub fn marked(text: &str) -> String {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut out = String::new();

    let mut rest = text;
    while let Some((before, after)) = rest.split_once('_') {
        let (subscript, following) =
            after.split_at(after.find(|c| !is_in_name(c)).unwrap_or(after.len()));
        out += before;
        if subscript.is_empty() || !before.ends_with(char::is_alphanumeric) {
            out += &format!("_{subscript}");
        } else {
            out += &format!("_{JOINER}{subscript}{JOINER}");
        }
        rest = following;
    }
    out + rest
}

/// As it was typed.
pub fn unmarked(text: &str) -> String {
    text.replace(JOINER, "")
}

pub fn are_in(text: &str) -> bool {
    text.contains(JOINER)
}

/// Without the underscores that begin subscripts.
pub fn runs(text: &str) -> Vec<Run<'_>> {
    let mut runs: Vec<Run> = Vec::new();

    for part in text.split(JOINER) {
        let mut is_lowered = false;
        if let Some(last) = runs.last_mut()
            && !last.is_lowered
            && let Some(base) = last.text.strip_suffix('_')
        {
            last.text = base;
            is_lowered = true;
        }
        runs.push(Run {
            text: part,
            is_lowered,
        });
    }
    runs
}

/// With each subscript between `open` and `close`.
pub fn wrapped(text: &str, open: &str, close: &str) -> String {
    let mut out = String::new();

    for run in runs(text) {
        if run.is_lowered {
            out.extend([open, run.text, close]);
        } else {
            out += run.text;
        }
    }
    out
}
