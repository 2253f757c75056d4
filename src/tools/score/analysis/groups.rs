//! A measurand's results by their method or electrode.

use indexmap::IndexMap;

use crate::proficiency::summary::Summary;
use crate::table::header::folded;
use crate::tools::score::table::Submission;

pub struct MethodGroup {
    /// As it is first spelt. None for the results that name none.
    pub method: Option<String>,
    /// Each laboratory's result.
    pub members: IndexMap<String, f64>,
    pub summary: Summary,
}

/// In order of first appearance, and last those that name no method.
pub fn by_method(labs: &IndexMap<String, Submission>) -> Vec<MethodGroup> {
    if labs.values().all(|own| own.methods.is_empty()) {
        return Vec::new();
    }

    let mut by_spelling: IndexMap<String, Gathered> = IndexMap::new();
    for (lab, submission) in labs.iter().filter(|(_, own)| own.counts()) {
        let method = submission.method();
        let key = spelling(method.as_deref().unwrap_or_default());

        let gathered = by_spelling.entry(key).or_insert(Gathered {
            method,
            members: IndexMap::new(),
        });
        let result = submission.mean().map(|mean| (lab.clone(), mean));
        gathered.members.extend(result);
    }

    let mut groups = Vec::from_iter(by_spelling.into_values().map(Gathered::summarised));
    groups.sort_by_key(|group| group.method.is_none());
    groups
}

struct Gathered {
    method: Option<String>,
    members: IndexMap<String, f64>,
}

impl Gathered {
    fn summarised(self) -> MethodGroup {
        MethodGroup {
            summary: Summary::of(&Vec::from_iter(self.members.values().copied())),
            method: self.method,
            members: self.members,
        }
    }
}

/// The same for "Two-point" and "two point".
fn spelling(method: &str) -> String {
    folded(method).replace([' ', '-', '_'], "")
}
