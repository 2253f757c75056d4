//! Checks a reading by its numbers and symbols, and not by the words that led to it. One rule to a
//! file.

pub mod accounted;
mod columns_agree;
mod doubt;
mod headers_understood;
mod measurands_differ;
mod no_hidden_key;
mod owned_uncertainty;
mod plausible_names;
mod plausible_scores;
mod plausible_value;
mod real_temperatures;
mod rows_agree;
mod units_agree;

pub use doubt::Doubt;

use super::records::Records;
use super::sheet::Rule;

/// Each rule takes the reading to be sound in the respects of those before it.
const IN_ORDER: [Rule; 10] = [
    Rule::PlausibleValue,
    Rule::PlausibleNames,
    Rule::ColumnsAgree,
    Rule::NoHiddenKey,
    Rule::RowsAgree,
    Rule::MeasurandsDiffer,
    Rule::RealTemperatures,
    Rule::OwnedUncertainty,
    Rule::HeadersUnderstood,
    Rule::UnitsAgree,
];

/// Those of the first rule that has any. An unchecked table gets results in spite of them, so it
/// gets those of all.
pub fn doubts(records: &Records) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    for rule in IN_ORDER {
        let follows_from_hidden_key = rule == Rule::RowsAgree && !doubts.is_empty();
        if records.sheet.accepted.contains(&rule) || follows_from_hidden_key {
            continue;
        }

        doubts.extend(check(rule, records));
        if !doubts.is_empty() && !records.sheet.unchecked {
            break;
        }
    }
    doubts
}

pub fn check(rule: Rule, records: &Records) -> Vec<Doubt> {
    match rule {
        Rule::PlausibleValue => {
            let of_values = plausible_value::check(records).into_iter();
            of_values.chain(plausible_scores::check(records)).collect()
        }
        Rule::PlausibleNames => Vec::from_iter(plausible_names::check(records)),
        Rule::ColumnsAgree => Vec::from_iter(columns_agree::check(records)),
        Rule::NoHiddenKey => Vec::from_iter(no_hidden_key::check(records)),
        Rule::RowsAgree => Vec::from_iter(rows_agree::check(records)),
        Rule::MeasurandsDiffer => Vec::from_iter(measurands_differ::check(records)),
        Rule::RealTemperatures => Vec::from_iter(real_temperatures::check(records)),
        Rule::OwnedUncertainty => Vec::from_iter(owned_uncertainty::check(records)),
        Rule::HeadersUnderstood => headers_understood::check(records),
        Rule::UnitsAgree => units_agree::check(records),
    }
}
