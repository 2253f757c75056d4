//! How successors reach their roots, and where each anchor is known from.

use indexmap::IndexSet;

use super::error::Error;
use super::method::Link;
use super::network::{Comparison, EntryId, Group, Network, Part};

#[derive(Clone, Debug)]
pub struct Links {
    /// The groups, each after all that it needs.
    pub order: Vec<usize>,
    /// For each group; none in a root.
    pub ties: Vec<Option<Tie>>,
}

/// How a successor's group reaches its root.
#[derive(Clone, Debug)]
pub struct Tie {
    /// The root comparison.
    pub root: usize,
    /// The root's group at this temperature. The capability link can do without one.
    pub root_group: Option<usize>,
    pub anchors: Vec<Anchor>,
}

#[derive(Clone, Copy, Debug)]
pub struct Anchor {
    /// Its position in the successor's group.
    pub entry: usize,
    /// Its result in the root, or in an earlier successor.
    pub earlier: EntryId,
}

impl Links {
    /// Resolves every link. The order of the rows plays no part.
    pub fn of(network: &Network, link: Link) -> Result<Self, Error> {
        let mut roots = Vec::new();
        for comparison in 0..network.comparisons.len() {
            roots.push(root_of(network, comparison)?);
        }
        let linker = Linker {
            network,
            link,
            roots,
        };

        let mut ties = Vec::new();
        for (index, group) in network.groups.iter().enumerate() {
            let is_root = linker.roots[group.comparison] == group.comparison;
            ties.push(if is_root {
                None
            } else {
                Some(linker.tie(index)?)
            });
        }

        Ok(Self {
            order: linker.order(&ties)?,
            ties,
        })
    }

    /// The groups of root comparisons, in order.
    pub fn root_groups(&self) -> impl Iterator<Item = usize> {
        self.order
            .iter()
            .copied()
            .filter(|&group| self.ties[group].is_none())
    }
}

/// A root is its own root.
fn root_of(network: &Network, start: usize) -> Result<usize, Error> {
    let own = &network.comparisons[start];
    let comparison = network.comparison_name(start);

    if !network.is_successor(start) {
        return match &own.links_to {
            Some(target) if !is_named(own, target) => Err(Error::LinkWithoutAnchor { comparison }),
            _ => Ok(start),
        };
    }

    // A named successor hands on to its own root; the count ends a circle of names.
    let mut target = own.links_to.as_deref();
    for _ in 0..network.comparisons.len() {
        let found = link_targets(network, own, target);
        match found[..] {
            [] => break,
            [root] if !network.is_successor(root) => return Ok(root),
            [successor] => target = network.comparisons[successor].links_to.as_deref(),
            _ => {
                let roots = network.names(&found, " or ");
                return Err(Error::SeveralRoots { comparison, roots });
            }
        }
    }

    let anchors: IndexSet<&str> = network
        .anchors_of(start)
        .map(|entry| entry.lab.as_str())
        .collect();
    Err(Error::NoRoot {
        comparison,
        anchors: Vec::from_iter(anchors).join(", "),
        named: target.map_or(String::new(), |name| format!(" named “{name}”")),
    })
}

/// Among the comparisons of the successor's buffer: those of this `name`, or else the roots.
fn link_targets(network: &Network, successor: &Comparison, name: Option<&str>) -> Vec<usize> {
    let mut targets = Vec::new();
    for (index, other) in network.comparisons.iter().enumerate() {
        let fits = match name {
            Some(name) => is_named(other, name),
            None => !network.is_successor(index),
        };
        if fits && other.buffer == successor.buffer {
            targets.push(index);
        }
    }
    targets
}

fn is_named(comparison: &Comparison, wanted: &str) -> bool {
    comparison
        .name
        .as_ref()
        .is_some_and(|name| name.eq_ignore_ascii_case(wanted))
}

struct Linker<'a> {
    network: &'a Network,
    link: Link,
    /// Each comparison's root.
    roots: Vec<usize>,
}

impl Linker<'_> {
    fn tie(&self, group: usize) -> Result<Tie, Error> {
        let here = &self.network.groups[group];

        let mut anchors = Vec::new();
        for (position, entry) in here.entries.iter().enumerate() {
            if entry.part == Part::Anchor {
                let earlier = self.earlier_result(group, &entry.lab)?;
                anchors.push(Anchor {
                    entry: position,
                    earlier,
                });
            }
        }
        let Some(first) = anchors.first() else {
            return Err(Error::NoAnchor {
                group: self.network.group_name(group),
            });
        };

        let root = self.roots[here.comparison];
        let mut groups = self.network.groups.iter();
        let root_group = groups
            .position(|other| other.comparison == root && other.temperature == here.temperature);
        if root_group.is_none() && self.link != Link::Capability {
            return Err(self.missing_anchor(group, &here.entries[first.entry].lab));
        }

        Ok(Tie {
            root,
            root_group,
            anchors,
        })
    }

    /// At the group's temperature. The capability link takes no number from it, so any will do
    /// there.
    fn earlier_result(&self, group: usize, lab: &str) -> Result<EntryId, Error> {
        let here = &self.network.groups[group];
        let all = self.related_results(here, lab);

        let mut at_temperature = all.clone();
        at_temperature.retain(|id| self.network.groups[id.group].temperature == here.temperature);

        let mut earlier = self.most_direct(here, &at_temperature)?;
        if earlier.is_none() && self.link == Link::Capability {
            earlier = self.most_direct(here, &all)?;
        }
        earlier.ok_or_else(|| self.missing_anchor(group, lab))
    }

    /// The laboratory's own results in the other comparisons that have the same root.
    fn related_results(&self, here: &Group, lab: &str) -> Vec<EntryId> {
        let mut results = Vec::new();
        for (group, other) in self.network.groups.iter().enumerate() {
            let is_related = self.roots[other.comparison] == self.roots[here.comparison];
            if !is_related || other.comparison == here.comparison {
                continue;
            }

            let mut entries = other.entries.iter();
            if let Some(entry) =
                entries.position(|entry| entry.lab == lab && entry.part != Part::Anchor)
            {
                results.push(EntryId { group, entry });
            }
        }
        results
    }

    /// The root's included result, else the latest earlier successor's, else the root's excluded
    /// one.
    fn most_direct(&self, here: &Group, results: &[EntryId]) -> Result<Option<EntryId>, Error> {
        let network = self.network;

        let mut in_root = None;
        let mut in_successors = Vec::new();
        for &result in results {
            let comparison = network.comparison_of(result);
            if comparison == self.roots[here.comparison] {
                in_root = in_root.or(Some(result));
            } else if !self.is_later(comparison, here.comparison) {
                in_successors.push(result);
            }
        }

        let is_included = in_root.is_some_and(|id| network.entry(id).part == Part::Included);
        if is_included || in_successors.is_empty() {
            return Ok(in_root);
        }
        Ok(network.latest(&in_successors)?.first().copied())
    }

    /// False unless both have a year.
    fn is_later(&self, comparison: usize, than: usize) -> bool {
        let comparisons = &self.network.comparisons;
        match (comparisons[comparison].year, comparisons[than].year) {
            (Some(year), Some(other)) => year > other,
            _ => false,
        }
    }

    /// Roots, then successors as their anchors' earlier results allow; otherwise by name.
    fn order(&self, ties: &[Option<Tie>]) -> Result<Vec<usize>, Error> {
        let mut by_name = Vec::from_iter(0..ties.len());
        by_name.sort_by_cached_key(|&group| self.network.group_name(group));

        let (mut order, mut waiting): (Vec<usize>, Vec<usize>) = by_name
            .into_iter()
            .partition(|&group| ties[group].is_none());

        while let Some(&first) = waiting.first() {
            let awaited = |group: usize| self.awaited_result(ties[group].as_ref()?, &waiting);
            let ready = waiting.iter().position(|&group| awaited(group).is_none());

            // Where none is ready, the successors wait for each other.
            if let (None, Some(result)) = (ready, awaited(first)) {
                return Err(self.missing_anchor(first, &self.network.entry(result).lab));
            }
            order.push(waiting.remove(ready.unwrap_or(0)));
        }
        Ok(order)
    }

    /// An anchor's earlier result that the link needs, in a group that is still `waiting`.
    fn awaited_result(&self, tie: &Tie, waiting: &[usize]) -> Option<EntryId> {
        if self.link == Link::Capability {
            return None;
        }

        let mut earlier = tie.anchors.iter().map(|anchor| anchor.earlier);
        earlier.find(|result| waiting.contains(&result.group))
    }

    fn missing_anchor(&self, group: usize, anchor: &str) -> Error {
        let root = self.roots[self.network.groups[group].comparison];
        Error::MissingAnchor {
            group: self.network.group_name(group),
            anchor: anchor.into(),
            root: self.network.comparison_name(root),
        }
    }
}
