//! A row that declares one component of a participant's uncertainty.

use crate::language::tr;
use crate::layout::role::Role;
use crate::proficiency::audit::Declared;
use crate::study::reading::{Range, Read, Row};

pub fn read(row: &Row) -> Read<Declared> {
    let source = row
        .text(Role::Component)
        .ok_or_else(|| row.object(Role::Component, tr!("the component has no name.")));
    let u = row.required(Role::Standard, Range::NotNegative);
    let sensitivity = sensitivity(row);
    let dof = row.dof();
    let contribution = row.number(Role::Contribution, Range::Any);

    Ok(Declared {
        source: source?.into(),
        u: u?,
        sensitivity: sensitivity?,
        dof: dof?,
        contribution: contribution?,
    })
}

fn sensitivity(row: &Row) -> Read<f64> {
    let given = row.number(Role::Sensitivity, Range::Any)?;
    if given.is_none() {
        row.rows
            .reader
            .remark(tr!("Where a component has no sensitivity, 1 was assumed."));
    }
    Ok(given.unwrap_or(1.0))
}
