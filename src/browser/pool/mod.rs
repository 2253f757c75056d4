//! Shares a study's draws and tasks among workers. Dropping the run's future ends them at once.

mod draws;
mod tasks;

use std::cell::RefCell;
use std::rc::Rc;

use futures::future::try_join_all;
use leptos::prelude::window;

use super::protocol::Start;
use super::remote::Remote;
use crate::stats::simulation::CHUNK;
pub use crate::stats::tally::{Tally, Work};
use crate::study::Study;

const MOST_WORKERS: u32 = 8;

thread_local! {
    static IDLE: RefCell<Vec<Remote>> = const { RefCell::new(Vec::new()) };
}

pub enum Progress {
    Share(f64),
    /// What has been drawn so far in a long run.
    Early(Tally),
}

/// The draws go first, so that their results can show while the tasks run.
pub async fn run(study: &Study, work: Work, tell: Rc<dyn Fn(Progress)>) -> Result<Tally, String> {
    let chunks = work.draws.div_ceil(CHUNK);
    let cores = window().navigator().hardware_concurrency() as u32;

    let mut remotes = Vec::new();
    for _ in 0..cores.clamp(1, MOST_WORKERS).min(chunks.max(work.tasks)) {
        remotes.push(idle_or_new()?);
    }

    let start = || Start {
        study: study.clone(),
    };
    try_join_all(remotes.iter().map(|remote| remote.ask(start()))).await?;

    // With both draws and tasks, each makes up half of the bar.
    let of_draws = match work {
        Work { draws: 0, .. } => 0.0,
        Work { tasks: 0, .. } => 1.0,
        Work { .. } => 0.5,
    };

    let mut tally = Tally::default();
    if chunks > 0 {
        let tell_share = |share| tell(Progress::Share(of_draws * share));
        let show = |early| tell(Progress::Early(early));
        tally = draws::run(&remotes, chunks, &tell_share, &show).await?;
    }

    if work.tasks > 0 {
        if chunks > 0 {
            tell(Progress::Early(tally.clone()));
        }

        let tell_share = move |share| tell(Progress::Share(of_draws + (1.0 - of_draws) * share));
        tally.solved = tasks::run(&remotes, work.tasks, Rc::new(tell_share)).await?;
    }

    IDLE.with_borrow_mut(|idle| idle.extend(remotes));
    Ok(tally)
}

fn idle_or_new() -> Result<Remote, String> {
    match IDLE.with_borrow_mut(Vec::pop) {
        Some(remote) if remote.is_alive() => Ok(remote),
        _ => Remote::calculating(),
    }
}
