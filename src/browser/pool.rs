//! Shares a Monte Carlo run among workers. Dropping the run's future ends them at once.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use futures::future::try_join_all;
use js_sys::Date;
use leptos::prelude::window;

use super::protocol::{Collect, Draw, Start};
use super::remote::Remote;
use crate::stats::simulation::CHUNK;
pub use crate::stats::tally::Tally;
use crate::study::Study;

const MOST_WORKERS: u32 = 8;
/// Long enough to hide the cost of a message, short enough for smooth progress.
const BATCH_MILLISECONDS: f64 = 60.0;
/// In chunks.
const FIRST_BATCH: u32 = 2;
const LARGEST_BATCH: u32 = 1024;
/// Painting the progress bar takes time from the workers.
const PROGRESS_MILLISECONDS: f64 = 250.0;
/// When early percentiles are first shown. The wait then doubles, because they take time from the
/// workers too.
const EARLY_MILLISECONDS: f64 = 2000.0;

thread_local! {
    static IDLE: RefCell<Vec<Remote>> = const { RefCell::new(Vec::new()) };
}

pub enum Progress {
    Share(f64),
    /// What has been drawn so far in a long run.
    Early(Tally),
}

pub async fn run(study: &Study, draws: u32, tell: &dyn Fn(Progress)) -> Result<Tally, String> {
    let chunks = draws.div_ceil(CHUNK);
    let cores = window().navigator().hardware_concurrency() as u32;
    let workers = cores.clamp(1, MOST_WORKERS).min(chunks);
    let run = Run {
        study,
        chunks,
        workers,
        handed_out: Cell::new(0),
        finished: Cell::new(0),
        merged: RefCell::new(None),
        collections: Cell::new(0),
        last_progress: Cell::new(Date::now()),
        began: Date::now(),
        tell,
    };

    let mut remotes = Vec::new();
    for _ in 0..workers {
        remotes.push(idle_or_new()?);
    }
    try_join_all(remotes.iter().map(|remote| run.work(remote))).await?;
    IDLE.with_borrow_mut(|idle| idle.extend(remotes));

    Ok(run.merged.into_inner().ok_or("Nothing was drawn.")?)
}

fn idle_or_new() -> Result<Remote, String> {
    match IDLE.with_borrow_mut(Vec::pop) {
        Some(remote) if remote.is_alive() => Ok(remote),
        _ => Remote::calculating(),
    }
}

/// What the workers of one run share. Times are in milliseconds.
struct Run<'a> {
    study: &'a Study,
    chunks: u32,
    workers: u32,
    /// Chunks that a worker has been given.
    handed_out: Cell<u32>,
    /// Chunks that a worker has drawn.
    finished: Cell<u32>,
    merged: RefCell<Option<Tally>>,
    /// How often a worker has handed in its draws early.
    collections: Cell<u32>,
    last_progress: Cell<f64>,
    began: f64,
    tell: &'a dyn Fn(Progress),
}

impl Run<'_> {
    async fn work(&self, remote: &Remote) -> Result<(), String> {
        let study = self.study.clone();
        remote.ask(Start { study }).await?;

        let mut batch = FIRST_BATCH;
        let mut next_early = EARLY_MILLISECONDS;
        while self.has_chunks_left() {
            let began = Date::now();
            let chunks = self.hand_out(batch);
            let count = chunks.end - chunks.start;
            remote.ask(Draw { chunks }).await?;

            batch = next_batch(count, Date::now() - began);
            self.count_finished(count);

            if Date::now() - self.began > next_early && self.has_chunks_left() {
                self.collect(remote).await?;
                next_early *= 2.0;
                self.show_early();
            }
        }
        self.collect(remote).await
    }

    fn has_chunks_left(&self) -> bool {
        self.handed_out.get() < self.chunks
    }

    /// Batches shrink towards the end, so that the workers finish together.
    fn hand_out(&self, batch: u32) -> Range<u32> {
        let first = self.handed_out.get();
        let fair_share = (self.chunks - first).div_ceil(2 * self.workers - 1);
        let end = first + batch.min(fair_share);

        self.handed_out.set(end);
        first..end
    }

    fn count_finished(&self, chunks: u32) {
        self.finished.set(self.finished.get() + chunks);

        if Date::now() - self.last_progress.get() > PROGRESS_MILLISECONDS {
            self.last_progress.set(Date::now());
            let share = f64::from(self.finished.get()) / f64::from(self.chunks);
            (self.tell)(Progress::Share(share));
        }
    }

    async fn collect(&self, remote: &Remote) -> Result<(), String> {
        let tally = remote.ask(Collect).await?;
        match &mut *self.merged.borrow_mut() {
            Some(merged) => merged.merge(tally),
            empty => *empty = Some(tally),
        }
        Ok(())
    }

    /// Once every worker has handed in its draws.
    fn show_early(&self) {
        self.collections.set(self.collections.get() + 1);

        if self.collections.get().is_multiple_of(self.workers)
            && let Some(tally) = &*self.merged.borrow()
        {
            (self.tell)(Progress::Early(tally.clone()));
        }
    }
}

/// The chunks that fill a batch's time, at the pace of the last batch.
fn next_batch(chunks: u32, milliseconds: f64) -> u32 {
    let fitting = f64::from(chunks) * BATCH_MILLISECONDS / milliseconds.max(1.0);
    (fitting as u32).clamp(1, LARGEST_BATCH)
}
