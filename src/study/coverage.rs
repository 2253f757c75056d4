//! The coverage factor of a result's expanded uncertainty.

use super::edit::Action;
use super::reading::{Range, Reader, Scope, or_go_on};
use super::settings::{Alternative, Choice, Field};
use crate::language::{marked, tr};
use crate::stats::distribution::coverage_factor_95;

pub const COVERAGE: Choice<Kind> = Choice {
    field: Field::new(
        "coverage",
        marked("Coverage factor"),
        marked("Student's t gives 95 % for the effective degrees of freedom."),
    ),
    options: &[
        Alternative::new("fixed", marked("Fixed"), Kind::Fixed),
        Alternative::new("student", marked("From Student's t"), Kind::Student),
    ],
};
pub const FIXED_K: Field = Field::new("k", "k", "").or("2");

#[derive(Clone, Copy)]
pub enum Coverage {
    Fixed(f64),
    Student,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Fixed,
    Student,
}

impl Coverage {
    pub fn read(reader: &Reader) -> Self {
        let fixed = match reader.choice(&COVERAGE, Scope::Study) {
            // A dash in the field says that there is no fixed k.
            Kind::Fixed => or_go_on(reader.number(&FIXED_K, Scope::Study, Range::COVERAGE_FACTORS)),
            Kind::Student => None,
        };
        fixed.map_or(Self::Student, Self::Fixed)
    }

    pub fn k(self, dof: f64) -> f64 {
        match self {
            Self::Fixed(k) => k,
            Self::Student => coverage_factor_95(dof),
        }
    }

    /// The setting that chooses Student's t, for a click to make.
    pub fn take_student() -> Action {
        Action::setting(
            tr!("Take k from Student's t"),
            &[(COVERAGE.field.key, "student")],
        )
    }
}
