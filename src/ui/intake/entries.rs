//! The participants' entries, on their way into the open round.

use std::cell::RefCell;

use crate::browser::protocol::Merge;
use crate::study::Study;
use crate::tools::score::held::{self, Held, Reason};
use crate::tools::score::merged::Doubtful;
use crate::ui::notices::{self, attempt};
use crate::ui::overwriting::Cause;
use crate::ui::session::Session;

const REPLACE: &str = "Replace the first";

thread_local! {
    static LAST: RefCell<Receipt> = RefCell::default();
}

/// What became of the entries, as a notice tells it.
#[derive(Clone, Default)]
struct Receipt {
    notice: Option<u32>,
    messages: Vec<String>,
    /// Those that the notice tells of, and its button takes.
    second_entries: Vec<Study>,
}

pub async fn join(session: Session, entries: Vec<Study>) -> Result<(), String> {
    if entries.is_empty() {
        return Ok(());
    }
    let messages = merge(session, &entries, Doubtful::HoldBack).await?;

    // A second drop adds to the notice of the first, which may not have been read yet.
    let mut receipt = LAST.take();
    if receipt.notice != notices::showing() {
        receipt = Receipt::default();
    }
    receipt.messages.retain(|old| !messages.contains(old));
    receipt.messages.extend(messages);

    let mut held_back = second_entries(session);
    held_back.retain(|held| entries.contains(held) || receipt.second_entries.contains(held));
    receipt.second_entries = held_back.clone();

    let message = receipt.messages.join("\n");
    if held_back.is_empty() {
        notices::tell(message);
    } else {
        notices::ask(message, REPLACE, move || replace(session, &held_back));
    }

    receipt.notice = notices::showing();
    LAST.set(receipt);
    Ok(())
}

/// When a round is opened.
pub fn recall_second_entries(session: Session) {
    let held_back = second_entries(session);
    let message = match held_back.len() {
        0 => return,
        1 => "A laboratory's second entry waits under “Replies”.".into(),
        count => format!("{count} second entries wait under “Replies”."),
    };
    notices::offer(message, REPLACE, move || replace(session, &held_back));
}

pub async fn take_held(session: Session, held: Held) -> Result<(), String> {
    let doubtful = match held.reason {
        Reason::Second => Doubtful::ReplaceFirst,
        Reason::OtherRound => Doubtful::AcceptRound,
    };
    take(session, vec![held.entry], doubtful).await
}

/// Only those that are still held: one may have been discarded since the notice came.
fn replace(session: Session, offered: &[Study]) {
    let mut entries = second_entries(session);
    entries.retain(|entry| offered.contains(entry));

    if !entries.is_empty() {
        attempt(take(session, entries, Doubtful::ReplaceFirst));
    }
}

async fn take(session: Session, entries: Vec<Study>, doubtful: Doubtful) -> Result<(), String> {
    let messages = merge(session, &entries, doubtful).await?;
    notices::tell(messages.join("\n"));
    Ok(())
}

/// Gives what became of the entries.
async fn merge(
    session: Session,
    entries: &[Study],
    doubtful: Doubtful,
) -> Result<Vec<String>, String> {
    let request = |round| Merge {
        round,
        entries: entries.to_vec(),
        doubtful,
    };
    let merged = session.calculate_on(request).await?;

    session.overwrite(Cause::SecondEntry, |round| *round = merged.round);
    Ok(merged.messages)
}

fn second_entries(session: Session) -> Vec<Study> {
    let all = session
        .now()
        .iter()
        .flat_map(held::list)
        .collect::<Vec<_>>();
    let second = all.into_iter().filter(|own| own.reason == Reason::Second);
    second.map(|own| own.entry).collect()
}
