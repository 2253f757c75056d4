//! Whole studies: examples, files, and the participants' entries to a round.

use super::entries::join;
use super::target::Target;
use crate::browser::protocol::{LoadExample, TakeEarlier};
use crate::browser::remote::calculate;
use crate::study::{Study, Tool};
use crate::tools::score::description::HISTORY;
use crate::tools::{entry, score};
use crate::ui::session::Session;
use crate::ui::{notices, route, saving};

pub async fn load_example(tool: &'static Tool, index: usize) -> Result<(), String> {
    let study = calculate(LoadExample { tool, index }).await?;
    route::go(&saving::add(&study).await);
    Ok(())
}

/// Entries dropped on a round join it, and so do rounds dropped on its earlier scores. Any other
/// study is kept as a new one, and the last opens.
pub async fn take_studies(mut studies: Vec<Study>, target: Option<Target>) -> Result<(), String> {
    if let Some(target) = target
        && target.session.tool == &score::TOOL
    {
        join(target.session, taken_out(&mut studies, &entry::TOOL)).await?;

        if target.key() == HISTORY.key {
            take_earlier(target.session, taken_out(&mut studies, &score::TOOL)).await?;
        }
    }

    let mut last = None;
    for study in &studies {
        last = Some(saving::add(study).await);
    }
    if let Some(fragment) = last {
        route::go(&fragment);
    }
    Ok(())
}

fn taken_out(studies: &mut Vec<Study>, tool: &Tool) -> Vec<Study> {
    studies.extract_if(.., |study| study.tool == tool).collect()
}

async fn take_earlier(session: Session, earlier: Vec<Study>) -> Result<(), String> {
    if earlier.is_empty() {
        return Ok(());
    }

    let request = |round| TakeEarlier {
        round,
        earlier: earlier.clone(),
    };
    let merged = session.calculate_on(request).await?;

    session.edit(|round| *round = merged.round);
    notices::tell(merged.messages.join("\n"));
    Ok(())
}
