//! The table of declared components, audited against the round's results.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::description::AUDITED;
use super::results::{Audited, Measurand};
use super::sources;
use crate::layout::role::Role;
use crate::proficiency::audit::{Audit, Declared, Source};
use crate::study::reading::{Read, Reader, Row, Rows, gather, quoted};
use crate::tools::round::{component, measurands};

/// Whose budget it is, and for what.
#[derive(PartialEq, Eq, Hash)]
struct Owner {
    lab: String,
    /// Empty if it serves each of the laboratory's results.
    measurand: String,
}

type Budgets = IndexMap<Owner, Vec<Declared>>;

pub fn read(reader: &Reader, measurands: &[Measurand]) -> Read<Vec<Audited>> {
    let budgets = budgets(reader)?;
    let names = budgets
        .values()
        .flatten()
        .map(|component| &component.source);
    let sources = sources::of_each(reader, names);

    let mut audits = Vec::new();
    for (owner, components) in &budgets {
        let own: Vec<Audited> = measurands
            .iter()
            .filter_map(|measurand| audit(owner, components, &sources, measurand))
            .collect();
        if own.is_empty() {
            let lab = quoted(&owner.lab);
            reader.warn(format!(
                "{lab} declares uncertainty components but has no matching result, so they were \
                 not audited."
            ));
        }
        audits.extend(own);
    }
    Ok(audits)
}

fn budgets(reader: &Reader) -> Read<Budgets> {
    let mut budgets = Budgets::new();
    let Some(rows) = Rows::of(reader, &AUDITED)? else {
        return Ok(budgets);
    };
    rows.require(&[&[Role::Lab], &[Role::Component], &[Role::Standard]])?;

    let components = rows
        .iter()
        .filter(|row| !row.is_summary(Role::Lab) && !row.is_total(Role::Component));
    gather(components.map(|row| add_row(&row, &mut budgets)))?;
    Ok(budgets)
}

fn add_row(row: &Row, budgets: &mut Budgets) -> Read<()> {
    let lab = row
        .text(Role::Lab)
        .ok_or_else(|| row.object(Role::Lab, "the laboratory is missing."));
    let component = component::read(row)?;

    let owner = Owner {
        lab: lab?.into(),
        measurand: measurands::of_row(row)?,
    };
    budgets.entry(owner).or_default().push(component);
    Ok(())
}

/// None unless the budget is for a result of this measurand.
fn audit(
    owner: &Owner,
    components: &[Declared],
    sources: &HashMap<&String, Source>,
    measurand: &Measurand,
) -> Option<Audited> {
    let fits = owner.measurand.is_empty()
        || measurand.name.is_empty()
        || owner.measurand == measurand.name;
    if !fits {
        return None;
    }

    let declared = measurand.labs.get(&owner.lab)?.uncertainty();
    Some(Audited {
        lab: owner.lab.clone(),
        measurand: measurand.name.clone(),
        components: components.to_vec(),
        sources: components
            .iter()
            .map(|component| sources[&component.source])
            .collect(),
        declared,
        audit: Audit::of(
            components,
            |component| sources[&component.source],
            declared,
            measurand.target.uncertainty,
        ),
    })
}
