//! Answers the pool's requests: this worker's share of a study's draws and tasks.

use std::cell::Cell;

use serde_bytes::ByteBuf;

use super::results::NO_RESULTS;
use crate::browser::protocol::{Draw, Solve, Start};
use crate::browser::serving;
use crate::stats::simulation::Job;
use crate::stats::tally::Tally;
use crate::stats::task::Task;
use crate::tools;

/// The page hears of a task's progress in steps of this share.
const PROGRESS_STEP: f64 = 0.02;

#[derive(Default)]
pub struct Drawing {
    run: Option<Run>,
    tasks: Vec<Box<dyn Task>>,
}

struct Run {
    job: Job,
    tally: Tally,
}

impl Drawing {
    pub fn start(&mut self, request: Start) -> Result<(), String> {
        *self = Self::default();
        let computed = tools::compute(&request.study, None);
        let results = computed.results().ok_or(NO_RESULTS)?;

        self.tasks = results.tasks();
        self.run = results.job().map(|job| Run {
            tally: job.start(),
            job,
        });
        Ok(())
    }

    pub fn draw(&mut self, request: Draw) -> Result<(), String> {
        let run = self.run.as_mut().ok_or(NO_RESULTS)?;
        run.job.draw(request.chunks, &mut run.tally);
        Ok(())
    }

    pub fn collect(&mut self) -> Result<Tally, String> {
        let run = self.run.as_mut().ok_or(NO_RESULTS)?;
        Ok(run.tally.take())
    }

    pub fn solve(&self, request: Solve) -> Result<ByteBuf, String> {
        let task = self.tasks.get(request.task as usize).ok_or(NO_RESULTS)?;
        let told = Cell::new(0.0);

        let result = task.run(&|share| {
            if share >= told.get() + PROGRESS_STEP {
                told.set(share);
                serving::tell_progress(share);
            }
        });
        Ok(result.into())
    }
}
