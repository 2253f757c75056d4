//! Every part of an uncertainty's header that could change its numbers' meaning was understood: σ,
//! ², ‰, a unit, a power of ten. An unknown unit is only a label, so long as the value's is the
//! same.

use super::doubt::{Answer, Doubt};
use crate::layout::change::Change;
use crate::layout::heading::{Heading, Statistic};
use crate::layout::records::Records;
use crate::layout::role::Role;
use crate::layout::si;
use crate::layout::size::{self, Size};
use crate::table::scale::Scale;
use crate::table::write::all_digits;

const MOST_DOUBTS: usize = 20;

pub fn check(records: &Records) -> Vec<Doubt> {
    let Records { sheet, groups, .. } = records;
    let mut doubts: Vec<Doubt> = Vec::new();

    for group in 0..groups.all.len() {
        let value = groups.values(group).first();
        let of_value = value.map_or("", |&column| &sheet.columns[column].header);

        for role in [Role::Standard, Role::Expanded, Role::HalfWidth] {
            let Some(column) = groups.column(group, role) else {
                continue;
            };
            let is_doubted = doubts.iter().any(|doubt| doubt.column == column);
            if is_doubted || doubts.len() >= MOST_DOUBTS || sheet.has_only_percentages(column) {
                continue;
            }

            let doubt = unknown_part(records, column, of_value)
                .or_else(|| overlooked_part(records, column, of_value));
            doubts.extend(doubt);
        }
    }
    doubts
}

fn unknown_part(records: &Records, index: usize, of_value: &str) -> Option<Doubt> {
    let column = &records.sheet.columns[index];
    if Size::of(column, of_value).scale != Scale::Other {
        return None;
    }

    let mut answers = Vec::new();
    for factor in likely_factors(&column.header, of_value) {
        let label = format!("Multiply by {}", all_digits(factor));
        answers.push(multiplying(&label, index, factor));
    }
    answers.push(multiplying("They are in the value's unit", index, 1.0));

    let question = "its header has a scale factor, or a unit that is not the value's. What turns \
        its numbers into the value's unit?";
    let always_stops = Size::unchecked(column, of_value).scale == Scale::Other;
    Some(Doubt {
        always_stops,
        ..Doubt::of_column(index, question.into(), answers)
    })
}

fn likely_factors(header: &str, of_value: &str) -> Vec<f64> {
    // Authors use a power of ten in both directions.
    if let Some(power) = size::power_of_ten(header).or(size::power_of_ten(of_value)) {
        return vec![power.min(power.recip()), power.max(power.recip())];
    }

    if let Some(own) = size::unit_of(header)
        && let Some(other) = size::unit_of(of_value)
        && let Some(factor) = si::conversion(&own, &other)
    {
        return vec![factor];
    }
    vec![1e-3, 1e3]
}

fn multiplying(label: &str, column: usize, factor: f64) -> Answer {
    Answer::new(label, [Change::Factor { column, factor }])
}

/// A table that was stored before there were rules is still read without these parts.
fn overlooked_part(records: &Records, index: usize, of_value: &str) -> Option<Doubt> {
    let column = &records.sheet.columns[index];
    if !records.sheet.unchecked {
        return None;
    }

    let stored = Size::unchecked(column, of_value);
    let right = Size::of(column, of_value);
    let has_multiple =
        right.coverage_factor != stored.coverage_factor || size::is_divided_by_k(&column.header);
    let mut role = column.role;
    if has_multiple && let Statistic::Companion(named) = Heading::of(&column.header).statistic {
        role = named;
    }

    let k_differs = role == Role::Expanded
        && right.coverage_factor.unwrap_or(2.0) != stored.coverage_factor.unwrap_or(2.0);
    if role == column.role && !k_differs && right.scale == stored.scale && !right.is_variance {
        return None;
    }

    let question = "its header has a part (a multiple of σ, a square, a divisor or ‰) that these \
        results overlook.";
    let mended = Change::Role {
        column: index,
        role,
    };
    let answer = Answer::new("Read the header in full", [mended, Change::Check]);
    Some(Doubt::of_column(index, question.into(), vec![answer]))
}
