//! The times of one solution's log at one temperature, and the times that are typed for it.

use crate::report::format;
use crate::stats::Interval;
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Read, Reader, Reported, Scope, Times, quoted};
use crate::study::settings::Field;
use crate::table::number;
use crate::table::time::{Duration, Moment, SECONDS_IN_DAY, SECONDS_IN_HOUR, TimeUnit, clock_text};
use crate::tools::ph::fields::{START, WINDOW_FROM, WINDOW_TO};

/// In seconds. A clock that goes back by more has passed midnight.
const LONGEST_STEP: f64 = 18.0 * SECONDS_IN_HOUR;

/// A typed clock time that is further than this on the wrong side of the first reading is of
/// another day.
const LEEWAY: f64 = 6.0 * SECONDS_IN_HOUR;

/// Turns the table's times into those of figures and fits: elapsed ones as they are, and a clock's
/// into minutes since the start.
#[derive(Clone, Copy)]
pub struct TimeAxis {
    times: Times,
    /// The earliest reading, as the table counts time.
    first: f64,
    /// Time zero, likewise.
    origin: f64,
}

impl TimeAxis {
    /// A clock's starts at the earliest reading.
    pub fn new(times: Times, first: f64) -> Self {
        let origin = match times {
            Times::Elapsed(_) => 0.0,
            Times::Clock | Times::Dated(_) => first,
        };
        Self {
            times,
            first,
            origin,
        }
    }

    /// A clock's with its start, which only the analyst knows.
    pub fn started(self, reader: &Reader, name: &str) -> Read<Self> {
        if self.is_elapsed() {
            return Ok(self);
        }

        let scope = Scope::Of(name);
        let Some(text) = reader.text_or(&START, scope, None) else {
            return Err(self.ask_for_start(reader, name));
        };
        if text == "0" && self.times == Times::Clock {
            return Ok(Self {
                origin: 0.0,
                ..self
            });
        }

        let mut origin = self.read(reader, &START, scope, &text)?;
        if origin > self.first + LEEWAY && !has_date(&text) {
            origin -= SECONDS_IN_DAY;
        }
        if (origin - self.first).abs() > 30.0 * SECONDS_IN_DAY {
            let cause = format!("{} is over a month from the readings.", quoted(&text));
            return Err(reader.object(&START, scope, &cause));
        }
        if origin > self.first || origin < self.first - LEEWAY {
            let side = if origin > self.first {
                "after"
            } else {
                "before"
            };
            reader.warn(format!(
                "{name}: time zero, {text}, is {} h {side} the first reading. Check it.",
                format::significant((origin - self.first).abs() / SECONDS_IN_HOUR, 2)
            ));
        }
        Ok(Self { origin, ..self })
    }

    /// On this axis; open where no end is typed.
    pub fn window(&self, reader: &Reader, name: &str) -> Read<Interval> {
        let from = self.end_of_window(reader, &WINDOW_FROM, name);
        let to = self.end_of_window(reader, &WINDOW_TO, name);

        let window = Interval::new(
            from?.unwrap_or(f64::NEG_INFINITY),
            to?.unwrap_or(f64::INFINITY),
        );
        if window.high < window.low {
            return Err(reader.object(&WINDOW_TO, Scope::Of(name), "it ends before it begins."));
        }
        Ok(window)
    }

    pub fn position(&self, time: f64) -> f64 {
        if self.is_elapsed() {
            time
        } else {
            (time - self.origin) / 60.0
        }
    }

    /// The reverse of what is read, for a field.
    pub fn typed(&self, position: f64) -> String {
        if self.is_elapsed() {
            return format::typed(position);
        }

        let seconds = self.origin + 60.0 * position - self.midnight();
        let is_next_day =
            seconds >= SECONDS_IN_DAY && self.first - self.midnight() < SECONDS_IN_DAY;
        let on_the_clock = seconds - SECONDS_IN_DAY;
        if is_next_day && self.midnight() + on_the_clock < self.first - LEEWAY {
            clock_text(on_the_clock)
        } else {
            clock_text(seconds)
        }
    }

    /// For a sentence.
    pub fn shown(&self, position: f64) -> String {
        match self.times {
            Times::Elapsed(Some(unit)) => format!("{} {}", format::plain(position), unit.name()),
            Times::Elapsed(None) | Times::Clock | Times::Dated(_) => self.typed(position),
        }
    }

    pub fn title(&self) -> String {
        match self.times {
            Times::Elapsed(unit) => format::titled("Time", unit.map_or("", TimeUnit::name)),
            Times::Clock | Times::Dated(_) => {
                let start = clock_text(self.origin.rem_euclid(SECONDS_IN_DAY));
                format!("Time since {start} (min)")
            }
        }
    }

    /// How much of this axis an hour is. None if the table names no unit.
    pub fn hour(&self) -> Option<f64> {
        match self.times {
            Times::Elapsed(unit) => Some(SECONDS_IN_HOUR / unit?.seconds()),
            Times::Clock | Times::Dated(_) => Some(60.0),
        }
    }

    fn is_elapsed(&self) -> bool {
        matches!(self.times, Times::Elapsed(_))
    }

    /// Before the first reading.
    fn midnight(&self) -> f64 {
        match self.times {
            Times::Elapsed(_) => 0.0,
            Times::Clock => self.first.min(0.0).div_euclid(SECONDS_IN_DAY) * SECONDS_IN_DAY,
            Times::Dated(_) => self.first.div_euclid(SECONDS_IN_DAY) * SECONDS_IN_DAY,
        }
    }

    fn end_of_window(&self, reader: &Reader, field: &Field, name: &str) -> Read<Option<f64>> {
        let scope = Scope::Of(name);
        let text = reader.text_or(field, scope, None);
        if !self.is_elapsed() {
            reader.explain(
                field,
                scope,
                "A clock time such as 14:05, or minutes as in the figure.".into(),
            );
        }
        let Some(text) = text else { return Ok(None) };

        if let Some(minutes) = number::plain(&text).filter(|_| !self.is_elapsed()) {
            return Ok(Some(minutes));
        }

        let mut time = self.read(reader, field, scope, &text)?;
        if !self.is_elapsed() && time < self.first - LEEWAY && !has_date(&text) {
            time += SECONDS_IN_DAY;
        }
        Ok(Some(self.position(time)))
    }

    /// As the table counts time. A clock time without a date is put on the first reading's day.
    fn read(&self, reader: &Reader, field: &Field, scope: Scope, text: &str) -> Read<f64> {
        let (time, form) = match self.times {
            Times::Elapsed(unit) => {
                let amount = Duration::alone(text).and_then(|own| own.amount_in(unit));
                (amount, "a number in the unit of the table's times")
            }
            Times::Clock | Times::Dated(_) => (self.on_clock(text), "a clock time such as 14:05"),
        };

        let cause = format!("{} is not {form}.", quoted(text));
        time.ok_or_else(|| reader.object(field, scope, &cause))
    }

    fn on_clock(&self, text: &str) -> Option<f64> {
        let moment = Moment::parse(text)?;

        let midnight = match (moment.date, self.times) {
            (None, _) => self.midnight(),
            (Some(date), Times::Dated(order)) => {
                f64::from(date.read(order)?.to_julian_day()) * SECONDS_IN_DAY
            }
            (Some(_), Times::Clock | Times::Elapsed(_)) => return None,
        };
        Some(midnight + moment.seconds?)
    }

    fn ask_for_start(&self, reader: &Reader, name: &str) -> Reported {
        let key = START.key_for(Scope::Of(name));
        let first = self.typed(0.0);

        let label = format!("With the first reading, at {first}");
        let mut answers = vec![Action::setting(label, &[(&key, &first)])];
        if self.times == Times::Clock {
            answers.push(Action::setting(
                "At 0:00: the times are elapsed ones",
                &[(&key, "0")],
            ));
        }

        let message =
            format!("When did the hydrogen begin to flow through {name}? That is time zero.");
        reader.ask(Place::Setting { key }, message, answers)
    }
}

/// Lets a clock without dates run on past midnight. `before` is a time close to the first.
pub fn count_days(times: &mut [f64], mut before: f64) {
    let mut days = 0.0;

    for time in times {
        let step = *time + days - before;
        if step.abs() > LONGEST_STEP {
            days -= SECONDS_IN_DAY.copysign(step);
        }
        *time += days;
        before = *time;
    }
}

/// Lets a clock without AM and PM run on past 12:59. Whether it had to.
pub fn count_half_days(times: &mut [f64]) -> bool {
    const HALF_DAY: f64 = 0.5 * SECONDS_IN_DAY;

    let on_dial = SECONDS_IN_HOUR..HALF_DAY + SECONDS_IN_HOUR;
    let falls: Vec<usize> = (1..times.len())
        .filter(|&next| times[next] < times[next - 1])
        .collect();
    let [fall] = falls[..] else { return false };
    if times[fall - 1] - times[fall] < 0.75 * HALF_DAY
        || !times.iter().all(|time| on_dial.contains(time))
    {
        return false;
    }

    for time in &mut times[fall..] {
        *time += HALF_DAY;
    }
    true
}

fn has_date(text: &str) -> bool {
    Moment::parse(text).is_some_and(|moment| moment.date.is_some())
}
