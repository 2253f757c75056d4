//! Results that lack an uncertainty, or were measured at another temperature (Duewer et al. 2014).
//! What is done to one is added to its marks.

use std::collections::HashMap;

use super::listing::Listed;
use crate::layout::role::Role;
use crate::study::edit::Action;
use crate::study::reading::{Range, Read, Row, Scope};
use crate::tools::compare::fields::{SLOPE, WORST_UNCERTAINTY};

/// The largest standard uncertainty that each laboratory states.
pub struct WorstUncertainties {
    by_lab: HashMap<String, f64>,
}

impl WorstUncertainties {
    pub fn among(results: &[Listed]) -> Self {
        let mut by_lab = HashMap::new();
        for result in results {
            if let Some(stated) = result.found.uncertainty {
                let worst = by_lab.entry(result.lab.clone()).or_insert(stated.u);
                *worst = stated.u.max(*worst);
            }
        }
        Self { by_lab }
    }
}

/// As stated, else the laboratory's worst.
pub fn uncertainty(
    result: &Listed,
    worst: &WorstUncertainties,
    marks: &mut Vec<String>,
) -> Read<f64> {
    let row = &result.row;
    let own_column = row.column(Role::Standard).or(row.column(Role::Expanded));
    let column = own_column.unwrap_or(row.value_columns()[0]);

    if let Some(stated) = result.found.uncertainty {
        let is_reference = result.part.is_none();
        if stated.u > 0.0 || is_reference {
            return Ok(stated.u);
        }
        return Err(row.reject(
            column,
            "is an uncertainty of zero, which would give this result all the weight.",
        ));
    }

    if let Some(&u) = worst.by_lab.get(&result.lab) {
        marks.push("missing uncertainty replaced by its worst".into());
        return Ok(u);
    }

    let fill_in = Action::setting(
        "Use the laboratory's worst",
        &[(WORST_UNCERTAINTY.key, "yes")],
    );
    let answers = [vec![fill_in], row.leave_out()].concat();
    Err(row.ask(column, "the uncertainty is missing.", answers))
}

/// What to add to a result to move it from its actual temperature to `target`.
pub fn temperature_shift(row: &Row, target: Option<f64>, marks: &mut Vec<String>) -> Read<f64> {
    let actual = row.number(Role::ActualTemperature, Range::Any)?;
    let (Some(actual), Some(target)) = (actual, target) else {
        return Ok(0.0);
    };
    if actual == target {
        return Ok(0.0);
    }

    let reader = row.rows.reader;
    let buffer = row.key().unwrap_or_default();
    let scope = Scope::named(&buffer);
    let Some(slope) = reader.number(&SLOPE, scope, Range::Any)? else {
        let cause = format!("it is needed to move {} to {target} °C.", row.name());
        return Err(reader.object(&SLOPE, scope, &cause));
    };

    marks.push(format!("moved from {actual} °C by {slope} per K"));
    Ok(slope * (target - actual))
}
