//! Whole studies: examples, files, and the participants' entries to a round.

use super::target::Target;
use crate::browser::protocol::{LoadExample, Merge};
use crate::browser::remote::calculate;
use crate::study::{Study, Tool};
use crate::tools::score::merged::SecondEntry;
use crate::tools::{entry, score};
use crate::ui::notices::{self, attempt};
use crate::ui::session::Session;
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
        join(session, entries, SecondEntry::HoldBack).await?;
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

async fn join(session: Session, entries: Vec<Study>, second: SecondEntry) -> Result<(), String> {
    if entries.is_empty() {
        return Ok(());
    }
    let Some(round) = session.now() else {
        return Ok(());
    };

    let request = Merge {
        round,
        entries,
        second,
    };
    let merged = calculate(request).await?;
    session.edit(|study| study.tables = merged.round.tables);

    let message = merged.messages.join("\n");
    let held_back = merged.held_back;
    if held_back.is_empty() {
        notices::tell(message);
    } else {
        notices::ask(message, "Replace the first", move || {
            attempt(join(session, held_back.clone(), SecondEntry::ReplaceFirst))
        });
    }
    Ok(())
}
