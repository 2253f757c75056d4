//! How the numbers came about, and how to read them.

use crate::report::html::Chapter;
use crate::report::{Block, Step};
use crate::tools::round::limits;
use crate::tools::score::report::{audit, items, methods, precision};
use crate::tools::score::results::Results;

const TWO_SCORES: &str = "z and z′ hold a result's distance from the assigned value against the \
    spread that the scheme allows. z′ also allows for the uncertainty of the assigned value, and \
    the summaries of this report go by it. ζ and En hold the same distance against the \
    laboratory's own uncertainty, so they test that too.";
const CHANCE: &str = "A laboratory that scatters just as σₚₜ allows gets a score beyond ±2 in \
    about one result of 20 by chance alone, and one beyond ±3 in three of 1000. One round is a \
    snapshot: scores of one sign over several samples or rounds say more, and point to a bias. \
    Scores are not meant to rank laboratories.";

pub fn chapter(results: &Results) -> Chapter {
    let mut chapter = Chapter::new("Procedures");

    let advice = [TWO_SCORES, limits::in_words(results.method.limits), CHANCE];
    chapter.add("How to read the scores", advice.map(Block::text).into());

    let mut steps = vec![scores()];
    let measurands = &results.measurands;
    if measurands
        .iter()
        .any(|own| !own.analysis.methods.is_empty())
    {
        steps.push(methods::step());
    }
    if measurands
        .iter()
        .any(|own| own.analysis.replication.is_some())
    {
        steps.push(precision::step().source("ISO 5725-2; ISO 13528, Annex C"));
    }
    if measurands.iter().any(|own| own.items.is_some()) {
        steps.push(items::criteria().source("ISO 13528, Annex B"));
    }
    if !results.audits.is_empty() {
        steps.push(audit::step());
    }

    chapter.add("Statistics", steps.into_iter().map(Block::from).collect());
    chapter
}

fn scores() -> Step {
    Step::new("Scores")
        .source("ISO 13528, §9")
        .line("D = x − xₚₜ, the mean of a laboratory's readings less the assigned value")
        .line("z = D/σₚₜ and z′ = D/√(σₚₜ² + uₚₜ²)")
        .line("ζ = D/√(u² + uₚₜ²) and En = D/√(U² + Uₚₜ²)")
        .line(
            "u and U are the laboratory's standard and expanded uncertainty, and uₚₜ and Uₚₜ those \
             of the assigned value. Scores are judged before they are rounded.",
        )
}
