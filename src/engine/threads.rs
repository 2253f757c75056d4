//! A study's draws and tasks on all of this computer's cores, with the digits that one would give.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering};

use rayon::prelude::*;
use serde_bytes::ByteBuf;

use super::contract::Results;
use crate::stats::simulation::Job;
use crate::stats::tally::Tally;
use crate::stats::task::Task;

/// In bytes. Each thread counts into a tally of its own, so a very large study gets fewer threads.
const MOST_MEMORY: usize = 1 << 30;

/// `progress` is told the share that is done. With both draws and tasks, each makes up half.
pub fn run(results: &(dyn Results + 'static), progress: &(dyn Fn(f64) + Sync)) -> Tally {
    let job = results.job();
    let tasks = results.tasks();
    let of_draws = match (&job, tasks.is_empty()) {
        (None, _) => 0.0,
        (Some(_), true) => 1.0,
        (Some(_), false) => 0.5,
    };

    let drawn = job.map(|job| draw(&job, &|share| progress(of_draws * share)));
    Tally {
        solved: solve(&tasks, &|share| {
            progress(of_draws + (1.0 - of_draws) * share);
        }),
        ..drawn.unwrap_or_default()
    }
}

fn draw(job: &Job, progress: &(dyn Fn(f64) + Sync)) -> Tally {
    let empty = job.start();
    let chunks = job.chunks();
    let fitting = MOST_MEMORY / empty.bytes().max(1);
    let threads = fitting.clamp(1, rayon::current_num_threads());

    let next = AtomicU32::new(0);
    let mut tallies = vec![empty; threads];
    tallies.par_iter_mut().for_each(|tally| {
        loop {
            let chunk = next.fetch_add(1, Ordering::Relaxed);
            if chunk >= chunks {
                break;
            }

            progress(f64::from(chunk) / f64::from(chunks));
            job.draw(chunk..chunk + 1, tally);
        }
    });

    let mut whole = tallies.pop().unwrap_or_default();
    for tally in tallies {
        whole.merge(tally);
    }
    whole
}

fn solve(tasks: &[Box<dyn Task>], progress: &(dyn Fn(f64) + Sync)) -> Vec<ByteBuf> {
    let shares = Mutex::new(vec![0.0; tasks.len()]);
    let tell = |task: usize, share: f64| {
        if let Ok(mut shares) = shares.lock() {
            shares[task] = share.max(shares[task]);
            progress(shares.iter().sum::<f64>() / tasks.len() as f64);
        }
    };

    let numbered = tasks.par_iter().enumerate();
    numbered
        .map(|(number, task)| {
            let result = task.run(&|share| tell(number, share));
            tell(number, 1.0);
            result.into()
        })
        .collect()
}
