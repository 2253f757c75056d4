//! What the numbers of a column are, of the thing that was measured.

use crate::layout::role::Role;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Statistic {
    /// Nothing says that it is not the result itself.
    Plain,
    Replicate,
    Mean,
    /// An uncertainty, a coverage factor or degrees of freedom.
    Companion(Role),
    /// A standard deviation or "error".
    Spread,
    /// An assigned or reference value.
    Given,
    /// A count, a score, a date or the like.
    Aside,
}

impl Statistic {
    pub fn is_companion(self) -> bool {
        matches!(self, Self::Companion(_))
    }

    pub fn is_uncertainty(self) -> bool {
        matches!(self, Self::Companion(role) if role.is_uncertainty())
    }
}
