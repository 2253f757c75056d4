//! Answers the pool's requests: this worker's share of a Monte Carlo run.

use super::results::NO_RESULTS;
use crate::browser::protocol::{Draw, Start};
use crate::stats::simulation::Job;
use crate::stats::tally::Tally;
use crate::tools;

#[derive(Default)]
pub struct Drawing {
    run: Option<Run>,
}

struct Run {
    job: Job,
    tally: Tally,
}

impl Drawing {
    pub fn start(&mut self, request: Start) -> Result<(), String> {
        self.run = None;

        let computed = tools::compute(&request.study, None);
        let job = computed
            .results()
            .and_then(|results| results.job())
            .ok_or(NO_RESULTS)?;
        let tally = job.start();
        self.run = Some(Run { job, tally });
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
}
