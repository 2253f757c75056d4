//! The rows of a comparison as a network, with Duewer et al.'s imperfect results put right and
//! marked.

mod builder;
mod contents;
mod diagnostics;
mod imperfect;
mod listing;

use std::collections::HashSet;

use builder::Builder;
pub use contents::{Contents, Extras};
use imperfect::WorstUncertainties;
use listing::Listed;

use super::renamings::Renamings;
use crate::layout::role::Role;
use crate::study::reading::{Read, Rows};

const MOST_GROUPS: usize = 1000;

/// With `fills_in`, a result without an uncertainty gets its laboratory's worst.
pub fn read(rows: &Rows, renamings: &Renamings, fills_in: bool) -> Read<Contents> {
    let reader = rows.reader;
    rows.require(&[&Role::VALUES])?;

    let results = listing::all(rows, renamings)?;
    if results
        .iter()
        .all(|result| result.found.uncertainty.is_none())
    {
        rows.require(&[&[Role::Standard, Role::Expanded]])?;
    }
    rows.warn_of_lost_digits(results.iter().map(|result| &result.found));

    let worst = WorstUncertainties::among(if fills_in { &results } else { &[] });
    let contents = build(Builder::new(rows, worst), &results)?;

    let groups = &contents.network.groups;
    rows.warn_of_similar_names(
        groups
            .iter()
            .flat_map(|group| &group.entries)
            .map(|entry| &entry.lab),
    );
    reader.sound()?;

    if groups.iter().all(|group| group.entries.is_empty()) {
        return Err(reader.refuse("The table has no laboratory's result."));
    }
    Ok(contents)
}

fn build(mut builder: Builder, results: &[Listed]) -> Read<Contents> {
    let counting = results.iter().filter(|result| !result.is_excluded());
    let counting: HashSet<_> = counting.map(Listed::identity).collect();

    for result in results {
        let row = result.row;
        let reader = row.rows.reader;

        if !result.is_excluded() {
            // Its problems end the stage once all rows are read.
            _ = builder.add(result);
        } else if counting.contains(&result.identity()) {
            reader.remark(format!(
                "The result in {} is left out, and another of its laboratory counts. It was \
                 passed over.",
                row.name()
            ));
        } else {
            row.or_passed_over(|| builder.add(result));
        }

        if builder.group_count() > MOST_GROUPS {
            return Err(reader.refuse(
                "A study may have 1 000 combinations of buffer, comparison and temperature at \
                 most.",
            ));
        }
    }
    Ok(builder.finish())
}
