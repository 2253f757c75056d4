//! One measurand's items against its σₚₜ.

use crate::proficiency::items::{Criterion, Homogeneity};
use crate::stats::Measured;
use crate::study::edit::Action;
use crate::study::reading::Reader;
use crate::tools::round::measurands::about;
use crate::tools::score::fields::WIDEN;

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

impl ItemChecks {
    pub fn advise(&self, reader: &Reader, measurand: &str, widens: bool) {
        let about = about(measurand);

        if !self.homogeneity.passes() {
            let failure = failure("homogeneity", self.homogeneity);
            if widens {
                reader.warn(format!("{about}{failure} σₚₜ was widened by sₛ."));
            } else {
                reader.warn(format!("{about}{failure}"));
                let label = "Widen σₚₜ by the differences between items";
                reader.suggest(Action::setting(label, &[(WIDEN.key, "yes")]));
            }
        }

        if let Some(Stability { criterion, .. }) = self.stability
            && !criterion.passes()
        {
            reader.warn(format!("{about}{}", failure("stability", criterion)));
        }
    }
}

fn failure(name: &str, criterion: Criterion) -> String {
    if criterion.passes_extended() {
        format!("the items fail the {name} criterion, though they pass the extended one.")
    } else {
        format!("the items fail the {name} criterion.")
    }
}
