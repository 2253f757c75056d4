//! The participants' entries, on their way into the open round.

use std::cell::RefCell;

use crate::browser::protocol::Merge;
use crate::study::Study;
use crate::tools::score::merged::{Merged, SecondEntry};
use crate::ui::notices::{self, attempt};
use crate::ui::overwriting::Cause;
use crate::ui::session::Session;

thread_local! {
    static LAST: RefCell<Receipt> = RefCell::default();
}

/// What became of the entries, as a notice tells it.
#[derive(Clone, Default)]
struct Receipt {
    notice: Option<u32>,
    messages: Vec<String>,
    held_back: Vec<Study>,
}

pub async fn join(session: Session, entries: Vec<Study>) -> Result<(), String> {
    if entries.is_empty() {
        return Ok(());
    }
    let merged = merge(session, &entries, SecondEntry::HoldBack).await?;
    session.edit(|study| study.tables = merged.round.tables);

    // A second drop adds to the notice of the first, which may not have been read yet.
    let mut receipt = LAST.take();
    if receipt.notice != notices::showing() {
        receipt = Receipt::default();
    }
    receipt
        .messages
        .retain(|old| !merged.messages.contains(old));
    receipt.messages.extend(merged.messages);
    receipt
        .held_back
        .retain(|old| !merged.held_back.contains(old));
    receipt.held_back.extend(merged.held_back);

    show(session, &receipt);
    receipt.notice = notices::showing();
    LAST.set(receipt);
    Ok(())
}

async fn replace_first(session: Session, entries: Vec<Study>) -> Result<(), String> {
    let merged = merge(session, &entries, SecondEntry::ReplaceFirst).await?;
    session.overwrite(Cause::SecondEntry, |study| {
        study.tables = merged.round.tables
    });

    let receipt = Receipt {
        notice: None,
        messages: merged.messages,
        held_back: merged.held_back,
    };
    show(session, &receipt);
    Ok(())
}

async fn merge(session: Session, entries: &[Study], second: SecondEntry) -> Result<Merged, String> {
    let request = |round| Merge {
        round,
        entries: entries.to_vec(),
        second,
    };
    session.calculate_on(request).await
}

fn show(session: Session, receipt: &Receipt) {
    let message = receipt.messages.join("\n");
    if receipt.held_back.is_empty() {
        return notices::tell(message);
    }

    let held_back = receipt.held_back.clone();
    notices::ask(message, "Replace the first", move || {
        attempt(replace_first(session, held_back.clone()))
    });
}
