//! From the settings and the tables of a round to each laboratory's scores.

use super::fields::{WIDEN, YOUDEN_X, YOUDEN_Y};
use super::items::{Items, Widening};
use super::results::{Measurand, Results, Youden};
use super::scoring::{self, Outcome, Scorer};
use super::target::{self, Method};
use super::{audits, history, invitations, issuing, oddities, over_rounds, participants, table};
use crate::study::Study;
use crate::study::reading::{Read, Reader};

pub fn evaluate(reader: &Reader) -> Read<Results> {
    // Settings
    let method = Method::read(reader);
    reader.declare_codes();
    invitations::read_set_up(reader);
    participants::read(reader);
    issuing::declare(reader);

    // The tables, and the settings that depend on them. The organiser can prepare a round and
    // invite to it before there are any results.
    let round = table::round(reader);
    invitations::to_enter(reader, round.keys());
    let given = target::given_for_each(reader, method, &round);
    let items = Items::read(reader);
    let earlier = history::read(reader);

    reader.sound()?;
    if round.is_empty() {
        return Err(reader.wait_for_data());
    }
    let items = items?;
    let widening = widening(reader, method, &items);

    // The calculation
    let scorer = Scorer {
        reader,
        method,
        items: &items,
        widening,
    };
    let Outcome {
        measurands,
        unscored,
    } = scorer.score_round(round, given?)?;

    // Results
    let swaps = oddities::swaps(&measurands);
    oddities::point_out(reader, &measurands, &swaps);
    scoring::warn_of_one_sigma(reader, method, &measurands);
    items.warn_of_misfits(
        reader,
        measurands.iter().map(|measurand| measurand.name.as_str()),
    );
    invitations::to_check(reader, &measurands, method.limits);

    let audits = audits::read(reader, &measurands);
    let youden = youden(reader, &measurands);
    let history = over_rounds::history(reader, earlier?, &measurands, method.limits);

    let results = Results {
        method,
        measurands,
        unscored,
        swaps,
        differentials: items.differentials,
        audits: audits?,
        youden,
        history,
    };
    issuing::propose(reader, &results);
    Ok(results)
}

/// With the study's own names. The error is its first problem.
pub fn results_of(round: &Study) -> Result<Results, String> {
    let reader = Reader::new(round);
    let results = evaluate(&reader);
    if let Ok(results) = reader.sound().and(results) {
        return Ok(results);
    }

    let problems = reader.finish().problems;
    let first = problems.first().map_or("", |problem| &problem.message);
    Err(format!("The round has no scores yet. {first}"))
}

/// The setting stays in view where it has no effect, so that it can be switched off.
fn widening(reader: &Reader, method: Method, items: &Items) -> Widening {
    let is_needless = method.spread().is_some();
    let is_shown = !is_needless || reader.study.setting(WIDEN.key).is_some();
    let is_wanted = items.has_homogeneity() && is_shown && reader.flag(&WIDEN);

    if is_needless {
        Widening::Needless
    } else if is_wanted {
        Widening::Applied
    } else {
        Widening::Offered
    }
}

fn youden(reader: &Reader, measurands: &[Measurand]) -> Option<Youden> {
    if measurands.len() < 2 {
        return None;
    }

    let names: Vec<String> = measurands
        .iter()
        .map(|measurand| measurand.name.clone())
        .collect();
    Some(Youden {
        across: reader.pick(&YOUDEN_X, 0, &names),
        up: reader.pick(&YOUDEN_Y, 1, &names),
    })
}
