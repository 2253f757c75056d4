//! The reading in one sentence: "40 laboratories × 3 samples × 2 replicates, with U (k = 2)".

use std::collections::{BTreeSet, HashSet};

use indexmap::IndexSet;

use super::heading::Heading;
use super::kind::Subject;
use super::records::Records;
use super::role::Role;
use super::size::Size;
use crate::language::{marked, tr, translate};
use crate::table::number::Addition;
use crate::table::scale::Scale;

const LABORATORY: Noun = Noun::new("laboratory", "laboratories");
const ITEM: Noun = Noun::new("item", "items");
const TIME: Noun = Noun::new("time", "times");
const SAMPLE: Noun = Noun::new("sample", "samples");
const MEASURAND: Noun = Noun::new("measurand", "measurands");
const GROUP: Noun = Noun::new("group", "groups");
const TEMPERATURE: Noun = Noun::new("temperature", "temperatures");
const SOLUTION: Noun = Noun::new("solution", "solutions");
const READING: Noun = Noun::new("cell reading", "cell readings");
const INPUT: Noun = Noun::new("input", "inputs");
const COMPONENT: Noun = Noun::new(marked("component"), marked("components"));
const SCORE: Noun = Noun::new("score", "scores");
const ROUND: Noun = Noun::new("round", "rounds");
const ASSIGNED: Noun = Noun::new("assigned value", "assigned values");

pub fn of(records: &Records) -> String {
    let rows: usize = records
        .measurands
        .iter()
        .flat_map(|reported| reported.rows.values())
        .map(Vec::len)
        .sum();
    let names = records.names.len();

    let counts = match records.kind.subject {
        Subject::Round if names == 0 => ASSIGNED.counted(filled_rows(records)),
        Subject::Round | Subject::Comparison => factors(records, &LABORATORY),
        Subject::Items if records.kind.naming() == Role::Time => factors(records, &TIME),
        Subject::Items => factors(records, &ITEM),
        Subject::AssignedValues if !records.kind.takes(Role::Measurand) => {
            TEMPERATURE.counted(filled_rows(records))
        }
        Subject::AssignedValues => ASSIGNED.counted(filled_rows(records)),
        Subject::Cells => cell_readings(records, rows),
        Subject::Inputs => INPUT.counted(names),
        Subject::Components => COMPONENT.counted(rows),
        Subject::Scores => scores(records),
    };

    let uncertainties = uncertainties(records);
    if uncertainties.is_empty() {
        return counts;
    }
    let forms = Vec::from_iter(uncertainties).join(" or ");
    tr!("{counts}, with {forms}", counts, forms)
}

struct Noun {
    one: &'static str,
    several: &'static str,
}

impl Noun {
    const fn new(one: &'static str, several: &'static str) -> Self {
        Self { one, several }
    }

    fn counted(&self, count: usize) -> String {
        let noun = if count == 1 { self.one } else { self.several };
        format!("{count} {}", translate(noun))
    }
}

fn filled_rows(records: &Records) -> usize {
    (0..records.groups.all.len())
        .map(|group| records.groups.rows(group, records.sheet).count())
        .sum()
}

fn cell_readings(records: &Records, rows: usize) -> String {
    let groups = &records.groups.all;
    let readings = READING.counted(rows);

    if groups.iter().all(|group| !group.measurand.text.is_empty()) {
        format!("{readings}, in a column for each of {} cells", groups.len())
    } else {
        format!("{readings} of {}", SOLUTION.counted(records.names.len()))
    }
}

fn scores(records: &Records) -> String {
    let sheet = records.sheet;
    let mut count = 0;
    let mut rounds = HashSet::new();
    for reported in &records.measurands {
        for &row in reported.rows.values().flatten() {
            if !sheet.is_missing(sheet.cell(row, Role::Score)) {
                count += 1;
                rounds.insert(sheet.cell(row, Role::Round));
            }
        }
    }

    format!(
        "{} of {} in {}",
        SCORE.counted(count),
        LABORATORY.counted(records.names.len()),
        ROUND.counted(rounds.len())
    )
}

fn factors(records: &Records, named: &Noun) -> String {
    let mut factors = vec![named.counted(records.names.len())];
    if records.measurands.len() > 1 {
        factors.push(measurand_noun(records).counted(records.measurands.len()));
    }

    let replicates = replicate_counts(records);
    if let Some(&most) = replicates.last()
        && most > 1
        && records.kind.has_replicates()
    {
        let up_to = if replicates.len() > 1 { "up to " } else { "" };
        factors.push(format!("{up_to}{most} replicates"));
    }
    factors.join(" × ")
}

fn measurand_noun(records: &Records) -> Noun {
    let texts: HashSet<&str> = records
        .measurands
        .iter()
        .map(|reported| reported.measurand.text.as_str())
        .collect();
    let keys = records.groups.shared(records.kind.key_role());
    let key_names_sample = match keys {
        &[key] => is_word_for_sample(&records.sheet.columns[key].header),
        _ => false,
    };

    if !records.groups.shared(Role::Comparison).is_empty() {
        GROUP
    } else if texts.len() == 1 {
        TEMPERATURE
    } else if texts.len() < records.measurands.len()
        || (!keys.is_empty() && records.groups.is_side_by_side())
    {
        MEASURAND
    } else if key_names_sample || texts.iter().all(|text| Heading::of(text).names_sample()) {
        SAMPLE
    } else {
        MEASURAND
    }
}

/// Whether it would name a sample with a number after it.
fn is_word_for_sample(header: &str) -> bool {
    Heading::of(&format!("{header} 1")).names_sample()
}

/// How many cells each name fills for each measurand, "n.r." included.
fn replicate_counts(records: &Records) -> BTreeSet<usize> {
    let mut counts = BTreeSet::new();
    for reported in &records.measurands {
        let columns = records.value_columns(reported);
        for rows in reported.rows.values() {
            let mut filled = Vec::new();
            for &row in rows {
                filled.extend(
                    columns
                        .iter()
                        .map(|&column| records.sheet.text(row, column)),
                );
            }
            filled.retain(|cell| !cell.is_empty());

            if filled.iter().any(|cell| !records.sheet.is_missing(cell)) {
                counts.insert(filled.len());
            }
        }
    }
    counts
}

fn uncertainties(records: &Records) -> IndexSet<String> {
    let sheet = records.sheet;
    let has_k_column = sheet
        .columns
        .iter()
        .any(|column| column.role == Role::CoverageFactor);
    let of_value = sheet
        .columns
        .iter()
        .find(|column| column.role.is_value())
        .map_or("", |column| &column.header);

    let mut forms = IndexSet::new();
    for (index, column) in sheet.columns.iter().enumerate() {
        let may_hold_one = column.role.is_in_unit_of_value();
        if !may_hold_one || sheet.cells(index).all(|cell| sheet.is_missing(cell)) {
            continue;
        }

        let size = if sheet.unchecked {
            Size::unchecked(column, of_value)
        } else {
            Size::of(column, of_value)
        };
        let is_relative = column.role.is_size() && matches!(size.scale, Scale::Relative(_));
        let relative = if is_relative { "relative " } else { "" };

        let form = match column.role {
            Role::Standard if size.is_variance => "u²".into(),
            Role::Standard | Role::ValueWithStandard => format!("{relative}u"),
            Role::Expanded | Role::ValueWithExpanded => match size.coverage_factor {
                _ if has_k_column => format!("{relative}U and k"),
                Some(k) => format!("{relative}U (k = {k})"),
                None => format!("{relative}U"),
            },
            Role::HalfWidth => "half-widths".into(),
            Role::LowerLimit => "limits".into(),
            Role::Value if has_parentheses(records, index) => "u".into(),
            // No other role is a form of uncertainty.
            _ => continue,
        };
        forms.insert(form);
    }
    forms
}

fn has_parentheses(records: &Records, column: usize) -> bool {
    let mut numbers =
        (0..records.sheet.rows.len().min(50)).filter_map(|row| records.number(row, column));
    numbers.any(|number| matches!(number.addition, Some(Addition::Parentheses(_))))
}
