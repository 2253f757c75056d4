//! The validation record of all tools. The page, the command and the tests share it.

use super::list::{ALL, compute, engine};
use crate::engine::validation::{Case, Recomputed, Record};
use crate::report::{Block, Report};
use crate::stats::tally::Tally;

const LIMITS: [&str; 3] = [
    "An independently computed value is a closed form, or comes from our own separate programs in \
     NumPy and SciPy. It shows that Harned follows its documented formulas, and not that we read \
     their sources rightly.",
    "We know of no published potentials in a buffer, so only E⁰ is checked on measured readings.",
    "Second-hand constants, taken from others' transcriptions: the permittivity of water \
     (Malmberg and Maryott), Pitzer's parameters for HCl (Campbell et al.), the uncertainty of \
     the Bates–Guggenheim convention, and everything from ISO 13528 and the JCGM guides.",
];

pub struct Validated {
    pub report: Report,
    pub passes: bool,
}

pub fn cases() -> Vec<Case> {
    ALL.iter()
        .flat_map(|tool| (engine(tool).validation)().cases)
        .collect()
}

/// `tallies` holds each case's draws.
pub fn record(cases: &[Case], tallies: Vec<Option<Tally>>) -> Validated {
    let mut tallies = tallies.into_iter();
    let mut record = Record::default();

    for case in cases {
        let computed = compute(&case.study, tallies.next().flatten());
        let tally = computed.tally.as_ref();
        let found = computed.results().map(|results| Recomputed {
            results,
            tally,
            json: results.json(tally),
        });
        record.add(case, found);
    }
    for tool in ALL {
        record.account_for(tool, &(engine(tool).validation)().methods);
    }

    let passes = record.passes();
    let mut report = record.report();
    report.open(
        "What this record does not show",
        LIMITS.map(Block::text).into(),
    );
    Validated { report, passes }
}

/// What each case leaves to the workers. `progress` is told the share of the cases that is done.
#[cfg(feature = "command")]
pub fn drawn(cases: &[Case], progress: &dyn Fn(f64)) -> Vec<Option<Tally>> {
    let mut tallies = Vec::new();
    for case in cases {
        progress(tallies.len() as f64 / cases.len() as f64);
        let computed = compute(&case.study, None).completed_telling(&|_share| {});
        tallies.push(computed.tally);
    }
    tallies
}
