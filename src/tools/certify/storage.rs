//! The stability study at each temperature, and the shelf life.

use super::description::STABILITY;
use super::fields::SHELF_LIFE;
use super::readings::{self, AtTemperature};
use super::results::{Storage, StorageStudy, at};
use crate::layout::role::Role;
use crate::proficiency::material::Stability;
use crate::stats::sample;
use crate::study::reading::{Range, Read, Reader, Rows, Scope, Times, gather};
use crate::table::time::TimeUnit;

/// None if there is no table.
pub fn read(reader: &Reader) -> Read<Option<Storage>> {
    let shelf_life = reader.number(&SHELF_LIFE, Scope::Study, Range::Between(0.001, 1e9));
    let Some(rows) = Rows::of(reader, &STABILITY)? else {
        return Ok(None);
    };
    rows.require(&[
        &[Role::Time, Role::Date],
        &[Role::Value, Role::PotentialDifference],
    ])?;

    let Some(times) = Times::of(&rows)? else {
        return Err(reader.refuse(format!("{}: no row has a time or a date.", STABILITY.title)));
    };
    let unit = match times {
        Times::Elapsed(unit) => unit,
        Times::Clock => Some(TimeUnit::Hour),
        Times::Dated(_) => Some(TimeUnit::Month),
    };
    if let Some(unit) = unit {
        let help = format!("In {}, as the stability table's times are.", unit.name());
        reader.explain(&SHELF_LIFE, Scope::Study, help);
    }

    let sets = readings::by_temperature(&rows)?;
    let studies = gather(sets.iter().map(|set| study(&rows, set, times, unit)))?;

    let Some(shelf_life) = shelf_life? else {
        let unit = unit.map_or("the stability table's unit of time", TimeUnit::name);
        let message = format!("Give the shelf life, in {unit}.");
        return Err(reader.wait_for_setting(&SHELF_LIFE, Scope::Study, &message));
    };
    Ok(Some(Storage {
        studies,
        shelf_life,
        unit,
    }))
}

fn study(
    rows: &Rows,
    set: &AtTemperature,
    counted: Times,
    unit: Option<TimeUnit>,
) -> Read<StorageStudy> {
    let read = gather(set.rows.iter().map(|row| {
        let time = counted.at(row);
        let values = readings::of_row(row, set.celsius)?;
        Ok((time?, values))
    }))?;

    let mut times = Vec::new();
    let mut values = Vec::new();
    for (time, own) in read {
        times.resize(times.len() + own.len(), time);
        values.extend(own);
    }

    // A calendar's seconds become the time since the first reading.
    if let (Times::Clock | Times::Dated(_), Some(unit)) = (counted, unit) {
        let first = sample::extent(times.iter().copied()).low;
        for time in &mut times {
            *time = (*time - first) / unit.seconds();
        }
    }

    let subject = format!("{}{}", STABILITY.title, at(set.celsius));
    let Some(stability) = Stability::of(&times, &values) else {
        let message = format!(
            "{subject}: a line with its uncertainty takes three readings or more, at two times \
             or more."
        );
        return Err(rows.reader.refuse(message));
    };
    if sample::are_identical(&values) {
        rows.reader.warn(format!(
            "{subject}: the readings are identical, so they show only that the pH keeps its last \
             digit. Give more digits."
        ));
    }

    Ok(StorageStudy {
        celsius: set.celsius,
        are_differences: readings::are_differences(rows),
        times,
        values,
        stability,
    })
}
