//! Who took part where (Duewer et al. 2014, Table 2).

use std::collections::HashSet;

use indexmap::IndexMap;

use crate::report::table::{Table, row};
use crate::tools::compare::results::{GroupView, Results};

struct Participation<'a> {
    /// Of results, in each comparison.
    counts: Vec<usize>,
    buffers: HashSet<&'a Option<String>>,
}

pub fn table(results: &Results) -> Table {
    let network = &results.network;
    let comparisons = 0..network.comparisons.len();
    let has_several = comparisons.len() > 1;

    let mut table = Table::new("Participation: results in each comparison", &["Laboratory"]);
    if has_several {
        table
            .columns
            .extend(comparisons.map(|comparison| network.comparison_name(comparison)));
    }
    table.columns.extend(["Results".into(), "Buffers".into()]);

    for (lab, Participation { counts, buffers }) in by_lab(results) {
        let mut row = row![results.lab_label(lab)];
        if has_several {
            row.extend(
                counts
                    .iter()
                    .map(|&count| (count > 0).then_some(count).into()),
            );
        }
        row.extend(row![counts.iter().sum::<usize>(), buffers.len()]);
        table.push(row);
    }
    table
}

fn by_lab(results: &Results) -> IndexMap<&String, Participation<'_>> {
    let mut by_lab = IndexMap::new();

    for entry in results.groups().flat_map(GroupView::entries) {
        let own = by_lab
            .entry(&entry.given.lab)
            .or_insert_with(|| Participation {
                counts: vec![0; results.network.comparisons.len()],
                buffers: HashSet::new(),
            });
        own.counts[entry.group.given.comparison] += 1;
        own.buffers.insert(&entry.group.comparison().buffer);
    }
    by_lab
}
