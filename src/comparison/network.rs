//! Who measured what in which comparison, and what the comparisons and groups are called.

use super::error::Error;
use crate::stats::Measured;

/// In a sentence, for a comparison that has neither a name nor a buffer.
const UNNAMED: &str = "The comparison";

#[derive(Clone, Debug)]
pub struct Network {
    pub comparisons: Vec<Comparison>,
    pub groups: Vec<Group>,
}

#[derive(Clone, Debug, Default)]
pub struct Comparison {
    pub buffer: Option<String>,
    pub name: Option<String>,
    pub year: Option<f64>,
    pub links_to: Option<String>,
}

/// The results of one comparison at one temperature.
#[derive(Clone, Debug)]
pub struct Group {
    pub comparison: usize,
    pub temperature: Option<f64>,
    pub published: Option<Measured>,
    pub entries: Vec<Entry>,
}

/// One laboratory's result in one group.
#[derive(Clone, Debug)]
pub struct Entry {
    pub lab: String,
    pub reported: Measured,
    /// A later correction. It counts for the reference value, while d stays with the reported
    /// value.
    pub corrected: Option<f64>,
    pub dof: f64,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Included,
    Excluded,
    Anchor,
}

/// An entry, by its group and its position there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EntryId {
    pub group: usize,
    pub entry: usize,
}

impl Entry {
    /// What enters reference values and links.
    pub fn counted(&self) -> Measured {
        let value = self.corrected.unwrap_or(self.reported.value);
        Measured::new(value, self.reported.u)
    }
}

impl Group {
    /// The included results other than the one at `position`.
    pub fn included_but(&self, position: usize) -> Vec<Measured> {
        let mut others = Vec::new();
        for (other, entry) in self.entries.iter().enumerate() {
            if entry.part == Part::Included && other != position {
                others.push(entry.counted());
            }
        }
        others
    }

    /// What the entries that take this part bring to a reference value.
    pub fn counted(&self, part: Part) -> Vec<Measured> {
        let entries = self.entries.iter().filter(|entry| entry.part == part);
        entries.map(Entry::counted).collect()
    }
}

impl Network {
    pub fn entry(&self, id: EntryId) -> &Entry {
        &self.groups[id.group].entries[id.entry]
    }

    pub fn comparison_of(&self, id: EntryId) -> usize {
        self.groups[id.group].comparison
    }

    /// A comparison with anchors is a successor; one without is a root.
    pub fn is_successor(&self, comparison: usize) -> bool {
        self.anchors_of(comparison).next().is_some()
    }

    pub fn comparison_name(&self, comparison: usize) -> String {
        self.given_name(comparison).unwrap_or(UNNAMED.into())
    }

    pub fn group_name(&self, group: usize) -> String {
        self.group_name_or(group, UNNAMED)
    }

    /// A group's name where all groups stand together: its temperature, if there is one comparison.
    pub fn short_group_name(&self, group: usize) -> String {
        match self.groups[group].temperature {
            Some(celsius) if self.comparisons.len() == 1 => format!("{celsius} °C"),
            _ => self.group_name_or(group, "all results"),
        }
    }

    /// Of one laboratory's `results`, those in its latest comparison: by year, else the only
    /// successor.
    pub(super) fn latest(&self, results: &[EntryId]) -> Result<Vec<EntryId>, Error> {
        let mut tied = Vec::new();
        for &result in results {
            if !tied.contains(&self.comparison_of(result)) {
                tied.push(self.comparison_of(result));
            }
        }

        self.keep_last_year(&mut tied);
        if tied.iter().any(|&comparison| self.is_successor(comparison)) {
            tied.retain(|&comparison| self.is_successor(comparison));
            self.keep_last_year(&mut tied);
        }

        if tied.len() > 1 {
            return Err(Error::CannotTellLatest {
                lab: self.entry(results[0]).lab.clone(),
                comparisons: self.names(&tied, " and "),
            });
        }

        let mut latest = results.to_vec();
        latest.retain(|&result| tied.contains(&self.comparison_of(result)));
        Ok(latest)
    }

    pub(super) fn anchors_of(&self, comparison: usize) -> impl Iterator<Item = &Entry> {
        let groups = self
            .groups
            .iter()
            .filter(move |group| group.comparison == comparison);
        let entries = groups.flat_map(|group| &group.entries);
        entries.filter(|entry| entry.part == Part::Anchor)
    }

    pub(super) fn names(&self, comparisons: &[usize], separator: &str) -> String {
        let names = comparisons.iter().map(|&index| self.comparison_name(index));
        Vec::from_iter(names).join(separator)
    }

    /// With its buffer, where that is needed to tell it from another.
    fn given_name(&self, comparison: usize) -> Option<String> {
        let Comparison { buffer, name, .. } = &self.comparisons[comparison];
        let namesakes = self.comparisons.iter().filter(|other| other.name == *name);

        match (name, buffer) {
            (Some(name), Some(buffer)) if namesakes.count() > 1 => {
                Some(format!("{name} ({buffer})"))
            }
            _ => name.clone().or(buffer.clone()),
        }
    }

    pub fn group_name_or(&self, group: usize, unnamed: &str) -> String {
        let Group {
            comparison,
            temperature,
            ..
        } = self.groups[group];
        let name = self.given_name(comparison).unwrap_or(unnamed.into());

        match temperature {
            Some(celsius) => format!("{name} at {celsius} °C"),
            None => name,
        }
    }

    /// Keeps all unless each has a year.
    fn keep_last_year(&self, comparisons: &mut Vec<usize>) {
        let mut last = f64::NEG_INFINITY;
        for &comparison in comparisons.iter() {
            let Some(year) = self.comparisons[comparison].year else {
                return;
            };
            last = last.max(year);
        }

        comparisons.retain(|&comparison| self.comparisons[comparison].year == Some(last));
    }
}
