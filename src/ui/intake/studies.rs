//! Whole studies: examples, files, and the participants' entries to a round.

use super::entries::join;
use super::target::Target;
use crate::browser::protocol::LoadExample;
use crate::browser::remote::calculate;
use crate::study::{Study, Tool};
use crate::tools::{entry, score};
use crate::ui::{route, saving};

pub async fn load_example(tool: &'static Tool, index: usize) -> Result<(), String> {
    let study = calculate(LoadExample { tool, index }).await?;
    route::go(&saving::add(&study).await);
    Ok(())
}

/// Entries dropped on a round join it. Any other study is kept as a new one, and the last opens.
pub async fn take_studies(mut studies: Vec<Study>, target: Option<Target>) -> Result<(), String> {
    if let Some(Target { session, .. }) = target
        && session.tool == &score::TOOL
    {
        let (entries, others) = studies
            .into_iter()
            .partition(|study| study.tool == &entry::TOOL);
        studies = others;
        join(session, entries).await?;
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
