//! One measurand's items against its σₚₜ.

use crate::proficiency::items::{Criterion, Homogeneity};
use crate::stats::Measured;
use crate::study::edit::Action;
use crate::study::reading::Reader;
use crate::tools::round::measurands::about;
use crate::tools::score::fields::WIDEN;

/// sₛ at so many times its limit, or 3 σₚₜ, is more likely a fault of the table than of the items.
const IMPLAUSIBLE: f64 = 10.0;

pub struct ItemChecks {
    pub readings: Homogeneity,
    pub homogeneity: Criterion,
    /// None without readings after storage.
    pub stability: Option<Stability>,
}

#[derive(Clone, Copy)]
pub struct Stability {
    pub after: Measured,
    pub criterion: Criterion,
}

/// What becomes of σₚₜ where the items differ.
#[derive(Clone, Copy, PartialEq)]
pub enum Widening {
    Applied,
    Offered,
    /// σₚₜ is the participants' spread, which holds the items' differences already.
    Needless,
}

impl ItemChecks {
    pub fn advise(&self, reader: &Reader, measurand: &str, widening: Widening) {
        let about = about(measurand);

        if !self.homogeneity.passes() {
            self.advise_on_failure(reader, &about, widening);
        }

        if let Some(Stability { criterion, .. }) = self.stability
            && !criterion.passes()
        {
            reader.warn(format!("{about}{}", failure("stability", criterion)));
        }
    }

    fn advise_on_failure(&self, reader: &Reader, about: &str, widening: Widening) {
        let mut warning = format!("{about}{}", failure("homogeneity", self.homogeneity));
        let is_implausible = self.homogeneity.statistic > IMPLAUSIBLE * self.homogeneity.limit;
        if is_implausible {
            warning += " They differ by over 3 σₚₜ, which points to a fault in the table, such as \
                        two samples, temperatures or units under one name. Check it first.";
        }

        match widening {
            Widening::Applied => warning += " σₚₜ was widened by sₛ.",
            Widening::Needless => {
                warning += " σₚₜ comes from the participants, whose spread holds these \
                            differences already, so it is not widened."
            }
            Widening::Offered if is_implausible => {}
            Widening::Offered => {
                let label = "Widen σₚₜ by the differences between items";
                reader.suggest(Action::setting(label, &[(WIDEN.key, "yes")]));
            }
        }
        reader.warn(warning);
    }
}

fn failure(name: &str, criterion: Criterion) -> String {
    if criterion.passes_extended() {
        format!("the items fail the {name} criterion, though they pass the extended one.")
    } else {
        format!("the items fail the {name} criterion.")
    }
}
