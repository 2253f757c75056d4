//! The pH that is given for each temperature: in three fields, or in a table.

use super::description::VALUES;
use super::fields::*;
use super::results::{Characterised, at};
use crate::layout::role::Role;
use crate::ph::run::SAME_TEMPERATURE;
use crate::stats::Measured;
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Range, Read, Reader, Row, Rows, Scope, gather};

const MOST_TEMPERATURES: usize = 100;
const UNCERTAINTIES: Range = Range::Between(0.000_001, 1.0);

/// Each is taken for a primary pH.
pub fn given(reader: &Reader) -> Read<Vec<Characterised>> {
    match Rows::of(reader, &VALUES)? {
        Some(rows) => of_table(&rows),
        None => Ok(vec![of_fields(reader)?]),
    }
}

fn of_fields(reader: &Reader) -> Read<Characterised> {
    let value = reader.number(&VALUE, Scope::Study, PH_VALUES);
    let u = reader.number(&U, Scope::Study, UNCERTAINTIES);
    let celsius = reader.number(&TEMPERATURE, Scope::Study, TEMPERATURES);

    let Some(value) = value? else {
        let message = "Type the pH with its uncertainty, paste a table of them, take them onward \
                       from a primary run, or load an example.";
        return Err(reader.wait_for_setting(&VALUE, Scope::Study, message));
    };
    let Some(u) = u? else {
        return Err(reader.wait_for_setting(
            &U,
            Scope::Study,
            "Give the pH its standard uncertainty.",
        ));
    };

    Ok(Characterised {
        celsius: celsius?,
        ph: Measured::new(value, u),
        differential: None,
    })
}

fn of_table(rows: &Rows) -> Read<Vec<Characterised>> {
    refuse_typed_value(rows.reader)?;
    rows.require(&[&Role::VALUES])?;

    let filled: Vec<Row> = rows.iter().collect();
    if !filled.iter().any(Row::has_value) {
        return Err(rows
            .reader
            .wait_for("The table of pH by temperature has no pH yet."));
    }
    if filled.len() > MOST_TEMPERATURES {
        return Err(rows
            .reader
            .refuse("A certificate may have 100 temperatures at most."));
    }
    if filled.len() > 1 {
        rows.require(&[&[Role::Temperature]])?;
    }

    let all = gather(filled.iter().map(|row| of_row(row, filled.len() > 1)))?;
    for (position, own) in all.iter().enumerate() {
        if all[..position]
            .iter()
            .any(|earlier| is_same(earlier.celsius, own.celsius))
        {
            let reason = format!(
                "an earlier row has a pH{} already. Keep one.",
                at(own.celsius)
            );
            return Err(filled[position].object(Role::Temperature, &reason));
        }
    }
    Ok(all)
}

pub fn is_same(first: Option<f64>, second: Option<f64>) -> bool {
    match (first, second) {
        (Some(first), Some(second)) => (first - second).abs() <= SAME_TEMPERATURE,
        _ => first.is_none() && second.is_none(),
    }
}

fn refuse_typed_value(reader: &Reader) -> Read<()> {
    if reader.study.setting(VALUE.key).is_none() {
        return Ok(());
    }
    reader.declare_number(&VALUE, Range::Any);

    let cleared = [VALUE, U, TEMPERATURE].map(|field| (field.key, ""));
    Err(reader.ask(
        Place::Study,
        "A pH is typed, and there is a table of them too. Keep one of the two.",
        vec![Action::setting("Use the table", &cleared)],
    ))
}

fn of_row(row: &Row, is_one_of_several: bool) -> Read<Characterised> {
    let celsius = if is_one_of_several {
        row.required(Role::Temperature, TEMPERATURES).map(Some)
    } else {
        row.number(Role::Temperature, TEMPERATURES)
    };

    let observation = row.observation()?;
    let column = row.value_columns()[0];
    if !row.has_value() {
        return Err(row.ask(column, "the pH is missing.", Vec::new()));
    }
    let [value] = observation.values[..] else {
        return Err(row.reject(column, "is no single pH."));
    };
    if let Some(reason) = PH_VALUES.objection(value) {
        return Err(row.reject(column, &reason));
    }

    let Some(stated) = observation.uncertainty else {
        return Err(row.ask(column, "this pH has no uncertainty.", Vec::new()));
    };
    if let Some(reason) = UNCERTAINTIES.objection(stated.u) {
        return Err(row.ask(
            column,
            &format!("its standard uncertainty {reason}"),
            Vec::new(),
        ));
    }

    Ok(Characterised {
        celsius: celsius?,
        ph: Measured::new(value, stated.u),
        differential: None,
    })
}
