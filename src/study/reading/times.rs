//! When each row of a table was read, by its columns of times and dates.

use super::reader::{Read, Reported};
use super::row::Row;
use super::rows::Rows;
use crate::layout::role::Role;
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::settings::Field;
use crate::table::header::Header;
use crate::table::number;
use crate::table::time::{DateOrder, Duration, Moment, SECONDS_IN_DAY, SECONDS_IN_HOUR, TimeUnit};
use crate::table::wording::quoted;

/// It is asked for only where the dates themselves do not tell.
pub const DATE_ORDER: Field = Field::new(
    "date-order",
    "Order of a date",
    "Either day-first or month-first.",
);
const ORDERS: [(DateOrder, &str, &str); 2] = [
    (DateOrder::DayFirst, "day-first", "The day comes first"),
    (
        DateOrder::MonthFirst,
        "month-first",
        "The month comes first",
    ),
];

/// Cells that tell which kind of times a table has.
const SAMPLE: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Times {
    /// Numbers, in this unit if the table names one.
    Elapsed(Option<TimeUnit>),
    /// Seconds since midnight.
    Clock,
    /// Seconds since the beginning of the Julian days.
    Dated(DateOrder),
}

impl Times {
    /// None for a table that has neither.
    pub fn of(rows: &Rows) -> Read<Option<Self>> {
        if counts_minutes(rows) {
            return Ok(Some(Self::Elapsed(Some(TimeUnit::Minute))));
        }

        // One cell could be either: "10.2026" is a month, or a number of hours.
        let mut first_times = rows
            .iter()
            .filter_map(|row| row.filled(Role::Time))
            .take(SAMPLE);
        if first_times.any(|text| Moment::parse(text).is_none() && Duration::alone(text).is_some())
        {
            return Ok(Some(Self::Elapsed(elapsed_unit(rows))));
        }

        let Some(first) = moments(rows).next() else {
            return Ok(rows
                .is_used(Role::Time)
                .then(|| Self::Elapsed(elapsed_unit(rows))));
        };
        if first.date.is_none() {
            return Ok(Some(Self::Clock));
        }
        Ok(Some(Self::Dated(date_order(rows)?)))
    }

    /// The same, but None for a table that has only dates.
    pub fn of_day(rows: &Rows) -> Read<Option<Self>> {
        let has_dates_only = moments(rows).all(|moment| moment.seconds.is_none())
            && rows
                .iter()
                .filter_map(|row| row.filled(Role::Time))
                .all(|text| Moment::parse(text).is_some());
        if has_dates_only {
            return Ok(None);
        }
        Self::of(rows)
    }

    pub fn at(self, row: &Row) -> Read<f64> {
        match self {
            Self::Elapsed(unit) => elapsed(row, unit),
            Self::Clock => {
                let seconds = moment(row).and_then(|moment| moment.seconds);
                seconds.ok_or_else(|| refuse(row, Role::Time, "a clock time such as 14:05"))
            }
            Self::Dated(order) => dated(row, order),
        }
    }
}

impl<'a> Row<'a> {
    fn filled(&self, role: Role) -> Option<&'a str> {
        self.text(role).filter(|_| !self.is_missing(role))
    }
}

/// Whether the header says that "10:30" is ten and a half minutes.
fn counts_minutes(rows: &Rows) -> bool {
    let Some(column) = rows.groups.column(0, Role::Time) else {
        return false;
    };
    let form = Header::parse(&rows.sheet.columns[column].header)
        .qualifier
        .to_lowercase();
    form.starts_with('m') && form.contains(":s")
}

/// The header's, or else the first that a cell names.
fn elapsed_unit(rows: &Rows) -> Option<TimeUnit> {
    let column = rows.groups.column(0, Role::Time)?;
    let mut cells = rows.sheet.cells(column);

    TimeUnit::in_header(&rows.sheet.columns[column].header)
        .or_else(|| cells.find_map(|cell| Duration::alone(cell)?.unit))
}

fn elapsed(row: &Row, unit: Option<TimeUnit>) -> Read<f64> {
    // What is read as hours and minutes is a sixtieth of that.
    if row
        .text(Role::Time)
        .is_some_and(|text| text.matches(':').count() == 1)
        && counts_minutes(row.rows)
        && let Some(seconds) = moment(row).and_then(|moment| moment.seconds)
    {
        return Ok(seconds / SECONDS_IN_HOUR);
    }

    let mark = row.rows.mark;
    let read = |digits: &str| match number::read(digits, mark) {
        Ok(Some(number)) if number.addition.is_none() => Some(number.value),
        Ok(_) => None,
        // Times have no say in the table's decimal mark, and may have the other.
        Err(_) => number::plain(digits),
    };

    let duration = row
        .filled(Role::Time)
        .and_then(|text| Duration::parse(text, read));
    match duration.and_then(|duration| duration.amount_in(unit)) {
        Some(amount) if amount.abs() < 1e15 => Ok(amount),
        Some(_) | None => Err(refuse(row, Role::Time, "a time such as 90 or 1.5 h")),
    }
}

fn dated(row: &Row, order: DateOrder) -> Read<f64> {
    if row
        .filled(Role::Time)
        .is_some_and(|text| Moment::parse(text).is_none())
    {
        return Err(refuse(
            row,
            Role::Time,
            "a time such as 14:05 or 2026-03-04 14:05",
        ));
    }

    let moment = moment(row);
    let Some(date) = moment.and_then(|moment| moment.date?.read(order)) else {
        let role = if row.column(Role::Date).is_some() {
            Role::Date
        } else {
            Role::Time
        };
        return Err(refuse(row, role, "a date like the others"));
    };

    let seconds = moment.and_then(|moment| moment.seconds).unwrap_or(0.0);
    Ok(f64::from(date.to_julian_day()) * SECONDS_IN_DAY + seconds)
}

fn refuse(row: &Row, role: Role, expected: &str) -> Reported {
    if row.is_missing(role) {
        row.lacks(role, &format!("the {} is missing.", role.in_sentence()))
    } else {
        row.reject_as(role, &format!("is not {expected}."))
    }
}

/// What the row's time and date say together.
fn moment(row: &Row) -> Option<Moment> {
    let [of_time, of_date] = [Role::Time, Role::Date].map(|role| Moment::parse(row.filled(role)?));
    let (Some(of_time), Some(of_date)) = (of_time, of_date) else {
        return of_time.or(of_date);
    };

    Some(Moment {
        date: of_time.date.or(of_date.date),
        seconds: of_time.seconds.or(of_date.seconds),
    })
}

fn moments<'a>(rows: &'a Rows) -> impl Iterator<Item = Moment> + 'a {
    let of_first_group = rows.iter().take_while(|row| row.group == 0);
    of_first_group.filter_map(|row| moment(&row))
}

/// The order that makes every date one; either, if both give the same days between them.
fn date_order(rows: &Rows) -> Read<DateOrder> {
    let mut first_shift = None;
    let mut is_in_doubt = false;

    for date in moments(rows).filter_map(|moment| moment.date) {
        let Some(day_first) = date.read(DateOrder::DayFirst) else {
            return Ok(DateOrder::MonthFirst);
        };
        let Some(month_first) = date.read(DateOrder::MonthFirst) else {
            return Ok(DateOrder::DayFirst);
        };

        let shift = day_first - month_first;
        is_in_doubt |= *first_shift.get_or_insert(shift) != shift;
    }

    if is_in_doubt {
        ask_for_order(rows)
    } else {
        Ok(DateOrder::DayFirst)
    }
}

fn ask_for_order(rows: &Rows) -> Read<DateOrder> {
    let typed = rows.reader.text(&DATE_ORDER);

    let mut answers = Vec::new();
    for (order, key, label) in ORDERS {
        if typed.as_deref() == Some(key) {
            return Ok(order);
        }
        answers.push(Action::setting(label, &[(DATE_ORDER.key, key)]));
    }

    let example = rows
        .iter()
        .find_map(|row| row.filled(Role::Date).or(row.filled(Role::Time)));
    let message = format!(
        "{}: in a date such as {}, does the day or the month come first?",
        rows.kind.title,
        quoted(example.unwrap_or_default())
    );
    Err(rows.reader.ask(Place::Study, message, answers))
}
