//! What is taken for the laboratories is not a method, a sample or a header, while something else
//! could be them. No result has another laboratory's name beside it.

use super::doubt::{Answer, Doubt};
use crate::layout::change::Layout;
use crate::layout::evidence::Evidence;
use crate::layout::heading::{Heading, Statistic};
use crate::layout::kind::Subject;
use crate::layout::records::Records;
use crate::layout::role::Role;
use crate::layout::sheet::Rule;
use crate::layout::vocabulary::{self, LABORATORIES, REPLICATES};
use crate::stats::sample;
use crate::table::header::words;

/// Few rounds have fewer laboratories.
const MANY_COLUMNS: usize = 5;
/// Up to this many numbered columns that agree are replicates.
const MOST_REPLICATES: usize = 12;
/// Laboratories lie within this factor of each other; several analytes seldom do.
const ONE_SIZE: f64 = 1.5;

pub fn check(records: &Records) -> Option<Doubt> {
    if records.kind.subject != Subject::Round {
        return None;
    }
    another_column(records)
        .or_else(|| across_the_top(records))
        .or_else(|| named_again(records))
}

/// Where each name has several rows, an unused column with more entries may be the one that names
/// them.
fn another_column(records: &Records) -> Option<Doubt> {
    let sheet = records.sheet;
    let names = sheet.column(Role::Lab)?;
    let is_vouched_for = vocabulary::may_name(&sheet.columns[names].header, Role::Lab);
    if is_vouched_for || sheet.rows.len() < 2 * records.names.len() {
        return None;
    }

    let mut unused = records.groups.shared(Role::Ignored).iter().copied();
    let rival = unused.find(|&column| could_name_more(records, column))?;

    let question = "it is read as the laboratory, but it has few entries. Which column names the \
        laboratories?";
    let label = format!("They are in {}", sheet.column_name(rival));
    let answers = vec![
        Answer::moving_role(label, Role::Lab, names, rival),
        Answer::accepting("It names the laboratories", Rule::PlausibleNames),
    ];
    Some(Doubt::of_column(names, question.into(), answers))
}

fn could_name_more(records: &Records, column: usize) -> bool {
    let evidence = Evidence::of(records.sheet.cells(column));
    let header = words(&records.sheet.columns[column].header);

    (evidence.is_text() || evidence.is_whole)
        && !evidence.is_date
        && !vocabulary::has_word(&header, REPLICATES)
        && evidence.distinct > records.names.len()
}

/// Many columns of like numbers, which no header calls results, may each be a laboratory.
fn across_the_top(records: &Records) -> Option<Doubt> {
    let Records { sheet, groups, .. } = records;
    let mut columns: Vec<usize> = groups.all_values().collect();
    columns.sort_unstable();

    let is_wide = if groups.is_side_by_side() {
        columns.len() == groups.all.len()
            && sheet.rows.len() < columns.len()
            && are_of_one_size(records)
    } else {
        columns.len() > MOST_REPLICATES
    };
    if columns.len() < MANY_COLUMNS || !is_wide {
        return None;
    }

    let names_laboratories = records
        .names
        .iter()
        .all(|name| vocabulary::has_word(&words(name), LABORATORIES));
    if names_laboratories || names_results(&sheet.columns[columns[0]].header) {
        return None;
    }

    let answers = vec![
        Answer::rearranging("Each column is one laboratory", records, Layout::Across),
        Answer::accepting("Each row is one laboratory", Rule::PlausibleNames),
    ];
    let question = format!(
        "it and {} more hold like numbers. Is each of them a laboratory?",
        columns.len() - 1
    );
    Some(Doubt::of_column(columns[0], question, answers))
}

/// Results to the right of a second column of names belong to those names.
fn named_again(records: &Records) -> Option<Doubt> {
    let Records { sheet, groups, .. } = records;
    let names = sheet.column(Role::Lab)?;
    let header = sheet.columns[names].header.lines().last()?;
    let last_value = groups.all_values().max()?;

    let again = (names + 2..last_value).find(|&column| {
        let mut pairs = sheet.cells(column).zip(sheet.cells(names));
        sheet.columns[column].header.lines().last() == Some(header)
            && (names..column).any(|between| sheet.columns[between].role.is_value())
            && pairs.any(|(second, first)| !second.is_empty() && second != first)
    })?;

    let answers = vec![
        Answer::rearranging("Match the rows by name", records, Layout::SideBySide),
        Answer::accepting("Each row is one laboratory", Rule::PlausibleNames),
    ];
    let question =
        "it names other laboratories than the first such column. Whose are the results beside it?";
    Some(Doubt::of_column(again, question.into(), answers))
}

fn are_of_one_size(records: &Records) -> bool {
    let medians = records
        .measurands
        .iter()
        .filter_map(|reported| records.results(reported).median());
    let sizes = sample::extent(medians.map(f64::abs));
    sizes.high <= ONE_SIZE * sizes.low
}

/// "Run 1", "x1", "Sample A" or "25 °C", but not "1" or "Lab 1".
fn names_results(header: &str) -> bool {
    let heading = Heading::of(header);
    let has_own_word = heading.label.contains(char::is_alphabetic)
        && !vocabulary::has_word(&words(header), LABORATORIES);

    heading.statistic == Statistic::Replicate
        || heading.names_sample()
        || heading.celsius.is_some()
        || (heading.is_generic() && has_own_word)
}
