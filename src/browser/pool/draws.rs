//! Hands a Monte Carlo run's chunks to the workers in batches, and merges what they draw.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use futures::future::try_join_all;
use js_sys::Date;

use crate::browser::protocol::{Collect, Draw};
use crate::browser::remote::Remote;
use crate::stats::tally::Tally;

/// Long enough to hide the cost of a message, short enough for smooth progress.
const BATCH_MILLISECONDS: f64 = 120.0;
/// In chunks.
const FIRST_BATCH: u32 = 2;
const LARGEST_BATCH: u32 = 1024;
/// Painting the progress bar takes time from the workers.
const PROGRESS_MILLISECONDS: f64 = 250.0;
/// When early percentiles are first shown. The wait then grows, because they take time from the
/// workers too.
const EARLY_MILLISECONDS: f64 = 2000.0;
const EARLY_GROWTH: f64 = 4.0;

/// `tell` hears the share that is done, and `show` gets what has been drawn so far in a long run.
pub async fn run(
    remotes: &[Remote],
    chunks: u32,
    tell: &dyn Fn(f64),
    show: &dyn Fn(Tally),
) -> Result<Tally, String> {
    let run = Run {
        chunks,
        workers: remotes.len() as u32,
        handed_out: Cell::new(0),
        finished: Cell::new(0),
        merged: RefCell::new(None),
        collections: Cell::new(0),
        last_progress: Cell::new(Date::now()),
        began: Date::now(),
        tell,
        show,
    };

    try_join_all(remotes.iter().map(|remote| run.work(remote))).await?;
    Ok(run.merged.into_inner().ok_or("Nothing was drawn.")?)
}

/// What the workers of one run share. Times are in milliseconds.
struct Run<'a> {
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
    tell: &'a dyn Fn(f64),
    show: &'a dyn Fn(Tally),
}

impl Run<'_> {
    /// Two batches are always on their way, so that the worker never waits for the page.
    async fn work(&self, remote: &Remote) -> Result<(), String> {
        let next_early = Cell::new(EARLY_MILLISECONDS);
        let feeds = [(); 2].map(|()| self.feed(remote, &next_early));

        try_join_all(feeds).await?;
        self.collect(remote).await
    }

    async fn feed(&self, remote: &Remote, next_early: &Cell<f64>) -> Result<(), String> {
        let mut batch = FIRST_BATCH;
        while self.has_chunks_left() {
            let began = Date::now();
            let chunks = self.hand_out(batch);
            let count = chunks.end - chunks.start;

            remote.ask(Draw { chunks }).await?;
            batch = next_batch(count, Date::now() - began);
            self.count_finished(count);

            if Date::now() - self.began > next_early.get() && self.has_chunks_left() {
                next_early.set(EARLY_GROWTH * next_early.get());
                self.collect(remote).await?;
                self.show_early();
            }
        }
        Ok(())
    }

    fn has_chunks_left(&self) -> bool {
        self.handed_out.get() < self.chunks
    }

    /// Batches shrink towards the end, so that the workers finish together.
    fn hand_out(&self, batch: u32) -> Range<u32> {
        let first = self.handed_out.get();
        let fair_share = (self.chunks - first).div_ceil(3 * self.workers - 2);
        let end = first + batch.min(fair_share);

        self.handed_out.set(end);
        first..end
    }

    fn count_finished(&self, chunks: u32) {
        self.finished.set(self.finished.get() + chunks);

        if Date::now() - self.last_progress.get() > PROGRESS_MILLISECONDS {
            self.last_progress.set(Date::now());
            let share = f64::from(self.finished.get()) / f64::from(self.chunks);
            (self.tell)(share);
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
            (self.show)(tally.clone());
        }
    }
}

/// The chunks that fill a batch's time, at the pace of the last batch.
fn next_batch(chunks: u32, milliseconds: f64) -> u32 {
    let fitting = f64::from(chunks) * BATCH_MILLISECONDS / milliseconds.max(1.0);
    (fitting as u32).clamp(1, LARGEST_BATCH)
}
