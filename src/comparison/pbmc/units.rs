//! Each group is drawn in units of its own, because laboratories agree to many digits.

use crate::stats::{Measured, sample};

#[derive(Clone, Copy)]
pub struct Units {
    centre: f64,
    pub scale: f64,
}

impl Units {
    /// About the members' median, in their median uncertainty. Without any, about `reference`.
    pub fn of(members: &[Measured], reference: f64) -> Self {
        if members.is_empty() {
            return Self {
                centre: reference,
                scale: 1.0,
            };
        }

        let values = members.iter().map(|member| member.value);
        let uncertainties = members.iter().map(|member| member.u);
        Self {
            centre: sample::median(&Vec::from_iter(values)),
            scale: sample::median(&Vec::from_iter(uncertainties)),
        }
    }

    pub fn express(self, result: Measured) -> Measured {
        Measured::new(
            (result.value - self.centre) / self.scale,
            result.u / self.scale,
        )
    }
}
