//! The ways to share the pasted numbers among samples.

use super::block::Found;
use super::label::{Label, Part};
use super::values::{are_replicates, could_be_uncertainty};
use crate::stats::ordered_by;

/// The numbers of one sample.
#[derive(Clone, Default)]
pub struct Group {
    /// As the cells call it, if they do.
    pub name: String,
    pub numbers: Vec<Found>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    ByName,
    Whole,
    Rows,
    Columns,
    /// One after another, along a single row or column.
    InTurn,
}

pub struct Grouping {
    pub way: Way,
    pub groups: Vec<Group>,
}

/// A group for each of the form's samples, and the numbers that name none of them.
pub struct Named {
    pub groups: Vec<Group>,
    pub strays: Vec<Found>,
    /// They are such as 1 and 2.
    pub has_bare_names: bool,
}

#[derive(Clone, Copy)]
enum Axis {
    Rows,
    Columns,
}

/// None if no label names a sample of the form.
pub fn by_name(numbers: &[Found], sample_count: usize) -> Option<Named> {
    let axis = naming_axis(numbers)?;
    let mut named = Named {
        groups: vec![Group::default(); sample_count],
        strays: Vec::new(),
        has_bare_names: !axis.has_real_names(numbers),
    };

    for found in numbers {
        match axis.label(found).sample.or(owner(found, numbers, axis)) {
            Some(sample) => named.groups[sample].numbers.push(axis.other_only(found)),
            None if is_for_all(found, axis) => {
                let used = named.groups.iter_mut();
                for group in used.filter(|group| !group.numbers.is_empty()) {
                    group.numbers.push(found.clone());
                }
            }
            None => named.strays.push(found.clone()),
        }
    }
    Some(named)
}

/// None unless each of the numbers has a name, all in rows or all in columns.
pub fn with_names(numbers: &[Found]) -> Option<Vec<Group>> {
    let mut ways = [Axis::Rows, Axis::Columns]
        .into_iter()
        .map(|axis| along(numbers, axis));
    ways.find(|groups| !groups.is_empty() && groups.iter().all(|own| !own.name.is_empty()))
}

/// Every way that the labels leave open.
pub fn by_order(numbers: &[Found], sample_count: usize) -> Vec<Grouping> {
    let mut groupings = vec![Grouping {
        way: Way::Whole,
        groups: vec![unnamed(numbers)],
    }];

    for (way, axis) in [(Way::Rows, Axis::Rows), (Way::Columns, Axis::Columns)] {
        let groups = along(numbers, axis);
        if groups.len() > 1 {
            groupings.push(Grouping { way, groups });
        }
    }

    let is_unlabelled = numbers.iter().all(|found| {
        let label = found.label();
        label.name.is_empty() && matches!(label.part, None | Some(Part::Reading))
    });
    if is_one_line(numbers) && is_unlabelled {
        let mut in_turn = vec![runs(numbers)];
        if numbers.len().is_multiple_of(sample_count) {
            let chunks = numbers.chunks(numbers.len() / sample_count);
            in_turn.push(chunks.map(unnamed).collect());
        }

        for groups in in_turn.into_iter().filter(|groups| groups.len() > 1) {
            let way = Way::InTurn;
            groupings.push(Grouping { way, groups });
        }
    }
    groupings
}

pub fn is_one_line(numbers: &[Found]) -> bool {
    [Axis::Rows, Axis::Columns].into_iter().any(|axis| {
        let first = axis.index(&numbers[0]);
        numbers.iter().all(|found| axis.index(found) == first)
    })
}

impl Grouping {
    /// Whether the cells give each group a name of its own.
    pub fn is_named(&self) -> bool {
        self.groups.iter().all(|group| !group.name.is_empty())
    }
}

impl Axis {
    fn index(self, found: &Found) -> usize {
        match self {
            Self::Rows => found.row,
            Self::Columns => found.column,
        }
    }

    fn label(self, found: &Found) -> &Label {
        match self {
            Self::Rows => &found.of_row,
            Self::Columns => &found.of_column,
        }
    }

    fn has_real_names(self, numbers: &[Found]) -> bool {
        let mut labels = numbers.iter().map(|found| self.label(found));
        labels.any(|label| label.sample.is_some() && label.name.parse::<u32>().is_err())
    }

    /// Without the name on this axis, which its group accounts for.
    fn other_only(self, found: &Found) -> Found {
        let mut found = found.clone();
        match self {
            Self::Rows => found.of_row.name.clear(),
            Self::Columns => found.of_column.name.clear(),
        }
        found
    }
}

/// A bare 1 or 2 may as well count readings, so an axis with real names goes first.
fn naming_axis(numbers: &[Found]) -> Option<Axis> {
    let axes = [Axis::Rows, Axis::Columns];
    let names_any = |axis: &Axis| numbers.iter().any(|own| axis.label(own).sample.is_some());

    let with_real_names = axes.into_iter().find(|axis| axis.has_real_names(numbers));
    with_real_names.or(axes.into_iter().find(names_any))
}

/// The sample of the nearest column before, for a plain "U" that stands after each sample.
fn owner(found: &Found, numbers: &[Found], axis: Axis) -> Option<usize> {
    let label = axis.label(found);
    let has_twin = numbers
        .iter()
        .any(|other| axis.label(other) == label && axis.index(other) != axis.index(found));
    if !label.name.is_empty() || !has_twin {
        return None;
    }

    let before = numbers
        .iter()
        .filter(|other| axis.index(other) < axis.index(found))
        .filter(|other| !axis.label(other).name.is_empty() || axis.label(other).sample.is_some());
    axis.label(before.max_by_key(|other| axis.index(other))?)
        .sample
}

/// One "U", "k" or temperature after all the samples.
fn is_for_all(found: &Found, axis: Axis) -> bool {
    let label = axis.label(found);
    label.name.is_empty() && !matches!(label.part, None | Some(Part::Reading | Part::Mean))
}

/// A group for each name on the axis. With no names, one for each line, unless the lines are
/// labelled as the parts of one sample; those begin anew after an uncertainty.
fn along(numbers: &[Found], axis: Axis) -> Vec<Group> {
    let sorted = ordered_by(numbers.to_vec(), |found| axis.index(found));

    let mut groups: Vec<Group> = Vec::new();
    let mut current = 0;
    let mut is_past_readings = false;

    for line in sorted.chunk_by(|a, b| axis.index(a) == axis.index(b)) {
        let Label { name, part, .. } = axis.label(&line[0]);
        let known = groups.iter().position(|group| group.name == *name);
        let is_reading = *part == Some(Part::Reading);

        let is_new = if name.is_empty() {
            part.is_none() || (is_reading && is_past_readings)
        } else {
            known.is_none()
        };
        if is_new || groups.is_empty() {
            current = groups.len();
            groups.push(Group {
                name: name.clone(),
                numbers: Vec::new(),
            });
        } else if !name.is_empty() {
            current = known.unwrap_or(current);
        }

        is_past_readings = !is_reading && (is_past_readings || groups[current].has_readings());
        let own = line.iter().map(|found| axis.other_only(found));
        groups[current].numbers.extend(own);
    }
    groups
}

/// A sample's numbers end where the next is neither a replicate nor its uncertainty.
fn runs(numbers: &[Found]) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let mut readings = Vec::new();
    let mut has_uncertainty = false;

    for found in numbers {
        let value = found.number.value;
        let with_it = [&readings[..], &[value]].concat();

        if !readings.is_empty() && !has_uncertainty && are_replicates(&with_it) {
            readings = with_it;
        } else if !has_uncertainty && could_be_uncertainty(value, &readings) {
            has_uncertainty = true;
        } else {
            groups.push(Group::default());
            readings = vec![value];
            has_uncertainty = false;
        }

        if let Some(group) = groups.last_mut() {
            group.numbers.push(found.clone());
        }
    }
    groups
}

impl Group {
    fn has_readings(&self) -> bool {
        let mut parts = self.numbers.iter().map(|found| found.label().part);
        parts.any(|part| part == Some(Part::Reading))
    }
}

fn unnamed(numbers: &[Found]) -> Group {
    Group {
        name: String::new(),
        numbers: numbers.to_vec(),
    }
}
