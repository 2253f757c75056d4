//! The links between comparisons.

use indexmap::{IndexMap, IndexSet};

use crate::comparison::links::Tie;
use crate::report::Block;
use crate::report::table::{Cell, Table, row};
use crate::stats::Measured;
use crate::study::reading::listed;
use crate::tools::compare::fields::LINK;
use crate::tools::compare::results::{GroupView, Results};

pub fn blocks(results: &Results) -> Vec<Block> {
    let evaluation = &results.evaluation;
    let columns = [
        "Successor",
        "Anchors here, V(S)",
        "u(S)",
        "Anchors in the root, V(R)",
        "u(R)",
        "Root's reference, V(KC)",
        "u(KC)",
    ];
    let mut table = Table::new(
        format!("Link: {}", LINK.label_of(evaluation.method.link)),
        &columns,
    );
    let mut all_chains = IndexSet::new();

    for &index in &evaluation.links.order {
        let group = results.group(index);
        let link = group.propagated.and_then(|own| own.link.as_ref());
        let (Some(tie), Some(link)) = (&evaluation.links.ties[index], link) else {
            continue;
        };
        all_chains.extend(chains(group, tie));

        let in_root = link.in_root.as_ref();
        let mut row = row![group.title()];
        row.extend(value_and_u(Some(link.v_s)));
        row.extend(value_and_u(in_root.map(|root| root.v_r)));
        row.extend(value_and_u(in_root.map(|root| root.v_kc)));
        table.push(row);
    }

    let mut blocks: Vec<Block> = all_chains.into_iter().map(Block::Text).collect();
    if !table.is_empty() {
        blocks.push(table.pruned().into());
    }
    blocks
}

/// A sentence for each earlier comparison that the successor's anchors come from.
fn chains(successor: GroupView, tie: &Tie) -> Vec<String> {
    let network = &successor.results.network;

    let mut by_origin: IndexMap<String, Vec<&String>> = IndexMap::new();
    for anchor in &tie.anchors {
        let origin = network.comparison_name(network.comparison_of(anchor.earlier));
        by_origin
            .entry(origin)
            .or_default()
            .push(&network.entry(anchor.earlier).lab);
    }

    let name = network.comparison_name(successor.given.comparison);
    let chains = by_origin.into_iter();
    chains
        .map(|(origin, anchors)| format!("{name} → {origin}, through {}.", listed(anchors)))
        .collect()
}

fn value_and_u(result: Option<Measured>) -> Vec<Cell> {
    row![
        result.map(|result| Cell::beside(result.value, result.u)),
        result.map(|result| Cell::uncertainty(result.u)),
    ]
}
