//! What a participant reads: the scores, a picture, and what they mean.

use indexmap::IndexSet;

use super::measurands::about;
use super::scores::{Kind, signal_cell, value_cell};
use super::standing::Standing;
use super::verdicts;
use crate::language::{marked, tr, translate};
use crate::proficiency::scores::{Scores, Signal};
use crate::report::figure::Figure;
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report};
use crate::stats::ordered_by;

const THE_TWO_SCORES: &str = marked(
    "z′ compares your distance from the assigned value with the spread \
     that the organiser allows. En compares it with the uncertainty that \
     you claim.",
);
const SLIP: &str = marked(
    "A score this large is more often a slip in typing than a fault in measuring. \
     Check the decimal mark, and that the readings are of this sample.",
);
const ACTION: &str = marked(
    "An action signal means that the result is too far off to be chance. Find \
     the cause before you report more results.",
);
const WARNING: &str =
    marked("A warning happens by chance in about 1 result in 20. If it repeats, treat it as real.");
const WARNING_WITH_EN: &str = marked(
    "The warning alone could be chance, but the action signal for En \
     says that you are further off than your own uncertainty allows. \
     Look for a bias; if there is none, your uncertainty is understated.",
);
const BIAS: &str = marked(
    "A large z′ points to a bias. Check that your buffers are fresh and certified, \
     that their values and the sample were at the right temperature, and the \
     electrode's slope, drift and junction.",
);
const UNDERSTATED: &str = marked(
    "A large En with an acceptable z′ points to an understated uncertainty. \
     Check that your budget has the reference solutions, the temperature \
     and the electrode, not only repeatability.",
);
const EN_ALONE: &str = marked(
    "The result is further off than your uncertainty allows: either it is \
     biased or the uncertainty is understated.",
);
const ALL_IS_WELL: &str = marked("Where a score is acceptable, there is nothing to put right.");
const NO_EN: &str = marked("Without an uncertainty of your own there is no En.");

pub fn report(standings: &[Standing], picture: Figure) -> Report {
    let mut report = Report::default();
    if standings.is_empty() {
        return report;
    }
    report.verdicts = verdicts::of(standings);
    report.answers = standings.iter().map(answer).collect();

    report.open(
        tr!("Where you stand"),
        vec![
            picture.into(),
            scores(standings).into(),
            numbers(standings).into(),
        ],
    );

    // What to do comes before what is well.
    let worst_first = ordered_by(Vec::from_iter(standings), |own| verdicts::rank(&own.scores));
    let meanings: IndexSet<&str> = worst_first.into_iter().flat_map(meaning).collect();
    report.open(
        tr!("What it means"),
        meanings
            .into_iter()
            .map(translate)
            .map(Block::text)
            .collect(),
    );
    report
}

fn answer(standing: &Standing) -> String {
    let mut parts = Vec::new();
    for kind in [Kind::ZPrime, Kind::En] {
        if let Some(score) = kind.of(&standing.scores) {
            parts.push(kind.said(score));
        }
    }

    if parts.is_empty() {
        parts.push(tr!("not scored").into());
    }
    format!("{}{}", about(&standing.measurand), parts.join("; "))
}

/// Apart from the numbers, so that each table fits a phone.
fn scores(standings: &[Standing]) -> Table {
    let columns = [tr!("Sample"), "z′", tr!("z′ is"), "En", tr!("En is")];
    let mut table = Table::new(tr!("Your scores"), &columns);

    for Standing {
        measurand, scores, ..
    } in standings
    {
        table.push(row![
            measurand,
            scores.z_prime.map(value_cell),
            scores.z_prime.map(signal_cell),
            scores.en.map(value_cell),
            scores.en.map(signal_cell),
        ]);
    }
    table.pruned()
}

fn numbers(standings: &[Standing]) -> Table {
    let columns = [
        tr!("Sample"),
        tr!("Yours"),
        "U",
        tr!("Assigned"),
        tr!("its U"),
        "σₚₜ",
    ];
    let mut table = Table::new(tr!("The numbers behind them"), &columns);

    for standing in standings {
        let target = &standing.target;
        table.push(row![
            &standing.measurand,
            Cell::significant(standing.value, 5),
            standing.own.map(|own| Cell::uncertainty(own.expanded())),
            Cell::beside(target.value, target.uncertainty.expanded()),
            Cell::uncertainty(target.uncertainty.expanded()),
            target.sigma.map(Cell::uncertainty),
        ]);
    }
    table.pruned()
}

fn meaning(standing: &Standing) -> Vec<&'static str> {
    let mut lines = vec![THE_TWO_SCORES];
    if standing.scores.looks_like_a_slip() {
        lines.push(SLIP);
    }

    lines.extend(diagnosis(&standing.scores));
    if standing.own.is_none() {
        lines.push(NO_EN);
    }
    lines
}

fn diagnosis(scores: &Scores) -> &'static [&'static str] {
    let en_fails = scores.en.is_some_and(|en| en.signal == Signal::Action);

    match scores.z_prime.map(|z_prime| z_prime.signal) {
        Some(Signal::Action) => &[ACTION, BIAS],
        Some(Signal::Warning) if en_fails => &[WARNING_WITH_EN, BIAS],
        Some(Signal::Warning) => &[WARNING, BIAS],
        Some(Signal::Acceptable) if en_fails => &[UNDERSTATED],
        None if en_fails => &[EN_ALONE],
        Some(Signal::Acceptable) | None => &[ALL_IS_WELL],
    }
}
