//! Times as loggers and laboratory notebooks write them: durations, clock times and dates.

use time::{Date, Month};

use super::header::{Header, words};
use super::number;

pub const SECONDS_IN_HOUR: f64 = 3600.0;
pub const SECONDS_IN_DAY: f64 = 24.0 * SECONDS_IN_HOUR;
const DAYS_IN_YEAR: f64 = 365.25;

/// Folded, in the five languages.
const UNIT_NAMES: [(TimeUnit, &str); 7] = [
    (
        TimeUnit::Second,
        "s sec secs second seconds seg segundo segundos seconde secondes sek sekunden",
    ),
    (
        TimeUnit::Minute,
        "min mins minute minutes minuto minutos minuten",
    ),
    (TimeUnit::Hour, "h hr hrs hour hours horas heures stunden"),
    (TimeUnit::Day, "d day days dia dias jour jours tag tage"),
    (
        TimeUnit::Week,
        "wk week weeks semana semanas semaine semaines woche wochen",
    ),
    (
        TimeUnit::Month,
        "mo month months mes meses mois monat monate",
    ),
    (
        TimeUnit::Year,
        "yr year years ano anos an ans annee annees jahr jahre",
    ),
];

/// The beginnings of each month's names.
const MONTH_NAMES: [&str; 12] = [
    "jan ene",
    "feb fev",
    "mar mrz",
    "apr abr avr",
    "may mai",
    "jun juin",
    "jul juil",
    "aug ago aou",
    "sep set",
    "oct out okt",
    "nov",
    "dec dez dic",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TimeUnit {
    Second,
    Minute,
    Hour,
    Day,
    Week,
    Month,
    Year,
}

/// "90", "1.5 h" or "Month 3".
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Duration {
    pub amount: f64,
    pub unit: Option<TimeUnit>,
}

/// A date, a clock time, or both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    pub date: Option<WrittenDate>,
    /// Since midnight. A stopwatch's may run past a day.
    pub seconds: Option<f64>,
}

/// 03/04/2026 is two dates. Each is None if there is no such day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WrittenDate {
    day_first: Option<Date>,
    month_first: Option<Date>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

impl TimeUnit {
    /// Of "Time (min)", "t/s", "elapsed_h" or "Month".
    pub fn in_header(header: &str) -> Option<Self> {
        let header = Header::parse(&header.replace('\n', " "));

        // "h:min" is a clock's form.
        if header.qualifier.contains(':') {
            return None;
        }
        let mut all_words = words(&header.qualifier).into_iter().chain(header.words);
        all_words.find_map(|word| Self::named(&word))
    }

    /// A month is a twelfth of the mean year.
    pub fn seconds(self) -> f64 {
        match self {
            Self::Second => 1.0,
            Self::Minute => 60.0,
            Self::Hour => SECONDS_IN_HOUR,
            Self::Day => SECONDS_IN_DAY,
            Self::Week => 7.0 * SECONDS_IN_DAY,
            Self::Month => DAYS_IN_YEAR / 12.0 * SECONDS_IN_DAY,
            Self::Year => DAYS_IN_YEAR * SECONDS_IN_DAY,
        }
    }

    /// As it follows a number other than 1.
    pub fn name(self) -> &'static str {
        match self {
            Self::Second => "s",
            Self::Minute => "min",
            Self::Hour => "h",
            Self::Day => "days",
            Self::Week => "weeks",
            Self::Month => "months",
            Self::Year => "years",
        }
    }

    pub fn singular(self) -> &'static str {
        match self {
            Self::Second | Self::Minute | Self::Hour => self.name(),
            Self::Day | Self::Week | Self::Month | Self::Year => self.name().trim_end_matches('s'),
        }
    }

    /// The day that is `amount` of these after `date`. Whole months go by the calendar.
    pub fn after(self, date: Date, amount: f64) -> Option<Date> {
        let months = amount * self.seconds() / Self::Month.seconds();
        if !matches!(self, Self::Month | Self::Year) || months.fract() != 0.0 {
            let days = (amount * self.seconds() / SECONDS_IN_DAY) as i32;
            return Date::from_julian_day(date.to_julian_day().checked_add(days)?).ok();
        }

        let since_january = (months as i32).checked_add(i32::from(u8::from(date.month())) - 1)?;
        let year = date.year() + since_january / 12;
        let month = Month::January.nth_next((since_january % 12) as u8);
        Date::from_calendar_date(year, month, date.day().min(month.length(year))).ok()
    }

    fn named(word: &str) -> Option<Self> {
        let mut all = UNIT_NAMES.into_iter();
        let (unit, _) = all.find(|(_, names)| names.split(' ').any(|name| name == word))?;
        Some(unit)
    }
}

impl Duration {
    /// `read` turns its digits into a number.
    pub fn parse(text: &str, read: impl Fn(&str) -> Option<f64>) -> Option<Self> {
        if let Some(amount) = read(text) {
            return Some(Self { amount, unit: None });
        }

        let digits = text.trim_matches(|c: char| c.is_alphabetic() || c.is_whitespace());
        let [word] = &words(&text.replacen(digits, " ", 1))[..] else {
            return None;
        };
        Some(Self {
            amount: read(digits)?,
            unit: Some(TimeUnit::named(word)?),
        })
    }

    /// Of a text that stands alone, and so has no table's decimal mark to go by.
    pub fn alone(text: &str) -> Option<Self> {
        Self::parse(text, number::plain)
    }

    /// None if it has a unit and the other is not known.
    pub fn amount_in(self, unit: Option<TimeUnit>) -> Option<f64> {
        match self.unit {
            Some(own) if Some(own) != unit => Some(self.amount * own.seconds() / unit?.seconds()),
            Some(_) | None => Some(self.amount),
        }
    }
}

impl Moment {
    /// "14:05", "2:05:30 PM", "2026-03-04T14:05:30Z", "4.3.2026 14:05" or "4 Mar 2026".
    pub fn parse(text: &str) -> Option<Self> {
        let Some(colon) = text.find(':') else {
            return Some(Self {
                date: Some(WrittenDate::parse(text)?),
                seconds: None,
            });
        };

        let before_clock = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
        let date = match before_clock.trim_end_matches([' ', 'T', ',', '_']) {
            "" => None,
            written => Some(WrittenDate::parse(written)?),
        };
        Some(Self {
            date,
            seconds: Some(clock_seconds(&text[before_clock.len()..])?),
        })
    }
}

impl WrittenDate {
    pub fn read(self, order: DateOrder) -> Option<Date> {
        match order {
            DateOrder::DayFirst => self.day_first,
            DateOrder::MonthFirst => self.month_first,
        }
    }

    /// None if it has two readings.
    pub fn beyond_doubt(self) -> Option<Date> {
        match (self.day_first, self.month_first) {
            (Some(one), Some(other)) if one != other => None,
            (one, other) => one.or(other),
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let parts = text.split(['/', '-', '.', ' ', ',']);
        let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).take(4).collect();
        let [first, second, third] = parts[..] else {
            return Some(Self::certain(Some(first_of_month(&parts)?)));
        };

        let date = if first.len() == 4 && first.parse::<u16>().is_ok() {
            Self::certain(date_of(first, second, third))
        } else if first.starts_with(char::is_alphabetic) {
            Self::certain(date_of(third, first, second))
        } else if second.starts_with(char::is_alphabetic) || text.contains('.') {
            Self::certain(date_of(third, second, first))
        } else {
            Self {
                day_first: date_of(third, second, first),
                month_first: date_of(third, first, second),
            }
        };
        date.day_first.or(date.month_first).map(|_| date)
    }

    fn certain(date: Option<Date>) -> Self {
        Self {
            day_first: date,
            month_first: date,
        }
    }
}

/// "14:05", or "14:05:30" where the seconds matter. The hours do not stop at 24.
pub fn clock_text(seconds: f64) -> String {
    let whole = seconds.round() as u64;
    let hours_and_minutes = format!("{:02}:{:02}", whole / 3600, whole / 60 % 60);

    match whole % 60 {
        0 => hours_and_minutes,
        rest => format!("{hours_and_minutes}:{rest:02}"),
    }
}

fn date_of(year: &str, month: &str, day: &str) -> Option<Date> {
    let year = match year.len() {
        2 => 2000 + year.parse::<i32>().ok()?,
        4 => year.parse().ok()?,
        _ => return None,
    };
    let month = month.parse().ok().or_else(|| month_named(month))?;

    Date::from_calendar_date(year, Month::try_from(month).ok()?, day.parse().ok()?).ok()
}

/// Of "2026-03", "03.2026" or "Mar-26". A bare "3.2026" is a number.
fn first_of_month(parts: &[&str]) -> Option<Date> {
    let date = match *parts {
        [month, year] if month.starts_with(char::is_alphabetic) => date_of(year, month, "1"),
        [month, year] | [year, month] if month.len() == 2 && year.len() == 4 => {
            date_of(year, month, "1")
        }
        _ => None,
    };
    date.filter(|date| (1950..2100).contains(&date.year()))
}

fn month_named(name: &str) -> Option<u8> {
    let name = words(name).concat();
    let position = MONTH_NAMES
        .iter()
        .position(|stems| stems.split(' ').any(|stem| name.starts_with(stem)))?;
    Some(position as u8 + 1)
}

/// A time zone is passed over, because only differences count.
fn clock_seconds(text: &str) -> Option<f64> {
    let end = text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c));
    let (digits, suffix) = text.split_at(end.unwrap_or(text.len()));

    let parts: Vec<&str> = digits.split(':').take(5).collect();
    let (hours, minutes, seconds) = match parts[..] {
        [hours, minutes] => (hours, minutes, "0".to_owned()),
        [hours, minutes, seconds] => (hours, minutes, seconds.replace(',', ".")),
        // As some data loggers write milliseconds.
        [hours, minutes, seconds, fraction] => (hours, minutes, format!("{seconds}.{fraction}")),
        _ => return None,
    };
    let hours = f64::from(hours.parse::<u16>().ok()?);
    let minutes = f64::from(minutes.parse::<u8>().ok()?);
    let seconds: f64 = seconds.parse().ok()?;
    if minutes >= 60.0 || seconds >= 61.0 {
        return None;
    }

    let hours = match words(suffix).concat().as_str() {
        "am" => hours % 12.0,
        "pm" => hours % 12.0 + 12.0,
        "" | "z" | "utc" | "h" => hours,
        _ if suffix.trim_start().starts_with(['+', '-']) => hours,
        _ => return None,
    };
    Some(hours * SECONDS_IN_HOUR + minutes * 60.0 + seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clock_times_are_read_in_their_usual_forms() {
        let forms = [
            "14:05:30",
            "2:05:30 PM",
            "14:05:30,000",
            "2026-03-04T14:05:30Z",
            "2026-03-04 14:05:30+01:00",
            "04/03/2026 14:05:30:000",
            "4 Mar 2026, 2:05:30 p.m.",
        ];
        for form in forms {
            assert_eq!(
                Moment::parse(form).unwrap().seconds,
                Some(50_730.0),
                "{form}"
            );
        }

        assert_eq!(Moment::parse("12:10 AM").unwrap().seconds, Some(600.0));
        for nonsense in [
            "14:65",
            "14:05 soon",
            "31.2.2026",
            "1:2:3:4:5",
            "12",
            ":",
            "é:é",
        ] {
            assert_eq!(Moment::parse(nonsense), None, "{nonsense}");
        }
    }

    #[test]
    fn only_a_date_with_slashes_or_dashes_has_two_readings() {
        for form in ["2026-03-04", "4.3.26", "4 März 2026", "March 4, 2026"] {
            assert_eq!(readings(form), ["2026-03-04", "2026-03-04"], "{form}");
        }
        for form in ["2026-03", "03.2026", "Mar-26"] {
            assert_eq!(readings(form), ["2026-03-01", "2026-03-01"], "{form}");
        }
        assert_eq!(readings("04/03/2026"), ["2026-03-04", "2026-04-03"]);
    }

    #[test]
    fn a_duration_takes_its_unit_from_its_cell_or_its_header() {
        let minutes = TimeUnit::in_header("t / min");

        assert_eq!(
            Duration::alone("1,5 h").unwrap().amount_in(minutes),
            Some(90.0)
        );
        assert_eq!(
            Duration::alone("90").unwrap().amount_in(minutes),
            Some(90.0)
        );
        assert_eq!(
            Duration::alone("Month 3").unwrap().unit,
            Some(TimeUnit::Month)
        );
        assert_eq!(Duration::alone("3 bottles"), None);
        assert_eq!(TimeUnit::in_header("Time (h:min)"), None);
    }

    fn readings(text: &str) -> [String; 2] {
        let date = Moment::parse(text).unwrap().date.unwrap();
        [DateOrder::DayFirst, DateOrder::MonthFirst]
            .map(|order| date.read(order).unwrap().to_string())
    }
}
