//! A distribution that is given by its lower and upper limit (JCGM 100, §4.3.7).

use crate::layout::role::Role;
use crate::study::reading::{Range, Read, Row};

#[derive(Clone, Copy)]
pub struct Limits {
    lower: f64,
    upper: f64,
}

impl Limits {
    pub fn of(row: &Row) -> Read<Option<Self>> {
        if row.is_missing(Role::LowerLimit) && row.is_missing(Role::UpperLimit) {
            return Ok(None);
        }

        let lower = row.required(Role::LowerLimit, Range::Any)?;
        let upper = row.required(Role::UpperLimit, Range::Any)?;
        if upper < lower {
            return Err(row.object(Role::UpperLimit, "the upper limit is below the lower one."));
        }
        Ok(Some(Self { lower, upper }))
    }

    pub fn middle(self) -> f64 {
        0.5 * (self.lower + self.upper)
    }

    /// The same width, for a source that has no value.
    pub fn about_zero(self) -> Self {
        Self {
            lower: self.lower - self.middle(),
            upper: self.upper - self.middle(),
        }
    }

    /// The limits may be the quantity's own, or those of its deviation from `value`.
    pub fn half_width(self, row: &Row, value: f64) -> Read<f64> {
        let half_width = 0.5 * (self.upper - self.lower);
        let offset = (value - self.middle()).abs().min(self.middle().abs());

        if offset > half_width {
            return Err(row.object(Role::LowerLimit, "the value lies outside these limits."));
        }
        if offset > 0.01 * half_width {
            row.rows.reader.warn(format!(
                "In {} the value is not midway between its limits. Their width counts, centred on \
                 the value (JCGM 100, §4.3.8).",
                row.name()
            ));
        }
        Ok(half_width)
    }
}
