//! The validation record of all tools. The page, the command and the tests share it.

use super::list::{ALL, compute, engine};
use crate::engine::validation::{Case, Recomputed, Record};
use crate::report::{Block, Report};
use crate::stats::tally::Tally;

const LIMITS: [&str; 2] = [
    "Checked only on synthetic data or against closed forms, because no source prints the raw \
     data: the Harned chain from readings to pH, its full propagation, PBMC's percentiles, \
     proficiency scores, the robust estimators, homogeneity, and the audit.",
    "Second-hand constants, taken from others' transcriptions: the permittivity of water \
     (Malmberg and Maryott), Pitzer's parameters for HCl (Campbell et al.), the literature E⁰ \
     (Bates and Bower), the uncertainty of the Bates–Guggenheim convention, and everything from \
     ISO 13528 and the JCGM guides. The bubbler's factor 0.4 is unconfirmed.",
];

pub struct Validated {
    pub report: Report,
    pub passes: bool,
}

pub fn cases() -> Vec<Case> {
    ALL.iter()
        .flat_map(|tool| (engine(tool).validation_cases)())
        .collect()
}

/// `tallies` holds each case's draws.
pub fn record(cases: &[Case], tallies: Vec<Option<Tally>>) -> Validated {
    let mut tallies = tallies.into_iter();
    let mut record = Record::default();

    for case in cases {
        let computed = compute(&case.study, tallies.next().flatten());
        let found = computed.results().map(|results| Recomputed {
            results,
            json: results.json(computed.tally.as_ref()),
        });
        record.add(case, found);
    }

    let mut report = record.report();
    report.open(
        "What this record does not show",
        LIMITS.map(Block::text).into(),
    );
    Validated {
        report,
        passes: record.passes(),
    }
}

/// Each case's draws, made on this thread.
#[cfg(any(test, feature = "command"))]
pub fn drawn(cases: &[Case]) -> Vec<Option<Tally>> {
    cases
        .iter()
        .map(|case| compute(&case.study, None).completed().tally)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::text;
    use crate::tools::compare;

    #[test]
    fn every_published_example_is_reproduced() {
        let cases = cases();
        let Validated { report, passes } = record(&cases, drawn(&cases));
        assert!(passes, "{}", text::of("", &report));
    }

    #[test]
    fn a_wrong_value_fails() {
        let mut k17 = [(compare::ENGINE.validation_cases)().remove(0)];
        assert!(record(&k17, Vec::new()).passes);

        k17[0].study.sheet_mut("results").rows[1][2] = "4.0110".into();
        assert!(!record(&k17, Vec::new()).passes);
    }

    #[test]
    fn without_draws_the_monte_carlo_checks_fail() {
        assert!(!record(&cases(), Vec::new()).passes);
    }
}
