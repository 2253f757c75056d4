//! The between-bottle study at each temperature.

use indexmap::IndexMap;

use super::description::HOMOGENEITY;
use super::readings::{self, AtTemperature};
use super::results::{BottleStudy, at};
use crate::layout::role::Role;
use crate::proficiency::material::BetweenBottles;
use crate::study::reading::{Read, Reader, Rows, gather};

/// Empty if there is no table.
pub fn read(reader: &Reader) -> Read<Vec<BottleStudy>> {
    let Some(rows) = Rows::of(reader, &HOMOGENEITY)? else {
        return Ok(Vec::new());
    };
    rows.require(&[&[Role::Value, Role::PotentialDifference]])?;

    let sets = readings::by_temperature(&rows)?;
    gather(sets.iter().map(|set| study(&rows, set)))
}

fn study(rows: &Rows, set: &AtTemperature) -> Read<BottleStudy> {
    let reader = rows.reader;
    let subject = format!("{}{}", HOMOGENEITY.title, at(set.celsius));
    let values = gather(
        set.rows
            .iter()
            .map(|row| readings::of_row(row, set.celsius)),
    )?;

    let mut by_bottle: IndexMap<String, Vec<f64>> = IndexMap::new();
    for (row, values) in set.rows.iter().zip(values) {
        let bottle = match row.text(Role::Item) {
            Some(name) => name.into(),
            None if rows.is_used(Role::Item) => {
                return Err(row.lacks(Role::Item, "this reading has no bottle."));
            }
            None => row.place(),
        };
        by_bottle.entry(bottle).or_default().extend(values);
    }

    let bottles: Vec<&[f64]> = by_bottle.values().map(Vec::as_slice).collect();
    let Some(between) = BetweenBottles::of(&bottles) else {
        return Err(reader.refuse(format!(
            "{subject}: there is only one bottle. It takes two or more."
        )));
    };

    if between.u() == 0.0 {
        reader.warn(format!(
            "{subject}: the readings are identical, so they show only that the bottles agree to \
             their last digit. Give more digits."
        ));
    } else if let BetweenBottles::ReadOnce { .. } = between {
        reader.warn(format!(
            "{subject}: each bottle was read once, so u(bb) is their whole scatter, repeatability \
             included."
        ));
    }

    Ok(BottleStudy {
        celsius: set.celsius,
        are_differences: readings::are_differences(rows),
        readings: by_bottle,
        between,
    })
}
