//! Tells laboratories and components from the reference and summary rows that share their column.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::evidence::is_year;
use crate::table::header::words;

const REFERENCES: &str = "reference ref referencia referenz referenzwert kcrv rv xref xpt pt \
    assigned target certified atribuido designado asignado assignee sollwert zugewiesener";
const SUMMARIES: &str = "mean average avg median consensus sd stdev stddev deviation dev rsd min \
    max minimum maximum range count total birge media medio mediana promedio consenso desvio \
    desviacion minimo maximo moyenne mediane ecart mittelwert mittel standardabweichung";
/// Words that may go with those above. Any other word makes the name a laboratory's.
const QUALIFIERS: &str = "value values x ph lab labs laboratory laboratories participants results \
    key comparison of all the overall grand general weighted robust arithmetic standard std ratio \
    valor de ponderada ponderado aritmetica robusta padrao estandar tipica valeur ponderee type \
    wert gewichteter robuster";

const TOTALS: &str = "total sum soma suma somme summe gesamt combined combinada composee \
    kombinierte expanded expandida elargie erweiterte";
/// Words that may go with those of a total.
const AROUND_TOTALS: &str = "u uc c y k 2 95 standard uncertainty incerteza padrao incertidumbre \
    tipica incertitude type unsicherheit standardunsicherheit messunsicherheit";

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Laboratory,
    Reference,
    Summary,
}

impl Kind {
    pub fn of(name: &str) -> Self {
        let words = words_before_brackets(name);

        // "PT" alone is Portugal.
        if words == ["pt"] || !words.iter().all(|word| may_be_in_special_name(word)) {
            Self::Laboratory
        } else if has_word(&words, REFERENCES) {
            Self::Reference
        } else if has_word(&words, SUMMARIES) {
            Self::Summary
        } else {
            Self::Laboratory
        }
    }
}

/// Whether a budget's row adds up the others. "Standard deviation" or "range" may name a component
/// there.
pub fn is_total(name: &str) -> bool {
    let words = words_before_brackets(name);
    let has_no_other = words
        .iter()
        .all(|word| is_in(TOTALS, word) || is_in(AROUND_TOTALS, word));
    has_word(&words, TOTALS) && has_no_other
}

/// Every row's name passes through here, so the lists are split only once.
fn may_be_in_special_name(word: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let lists = [REFERENCES, SUMMARIES, QUALIFIERS].into_iter();
        lists.flat_map(|list| list.split(' ')).collect()
    });

    WORDS.contains(word) || is_year(word)
}

fn words_before_brackets(name: &str) -> Vec<String> {
    words(name.split(['(', '[']).next().unwrap_or(name))
}

fn has_word(words: &[String], list: &str) -> bool {
    words.iter().any(|word| is_in(list, word))
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}
