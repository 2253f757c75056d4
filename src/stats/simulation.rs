//! Monte Carlo in fixed chunks, each with a random stream of its own.

use std::ops::Range;

use super::histogram::{Detail, Grid};
use super::random::Stream;
use super::tally::{Output, Tally};

/// Draws in a chunk. Changing it changes every seeded result.
pub const CHUNK: u32 = 4096;

/// The pilot sample, which places the bins, has a stream that no run reaches.
const PILOT_CHUNK: u32 = u32::MAX;
const PILOT_DRAWS: usize = 1024;

/// Receives some draws of one output, given by its number.
pub type Sink<'a> = dyn FnMut(usize, &[f64]) + 'a;

/// A model that can be drawn from.
pub trait Sampler: Sync {
    fn outputs(&self) -> Vec<Detail>;

    /// Gives `draws` draws of every output to `sink`, in as many pieces as it likes.
    fn sample(&self, stream: &mut Stream, draws: usize, sink: &mut Sink);
}

/// Samplers to run side by side. Their outputs are numbered on from one sampler to the next.
pub struct Job {
    pub samplers: Vec<Box<dyn Sampler>>,
    pub draws: u32,
    pub seed: u64,
}

impl Job {
    pub fn chunks(&self) -> u32 {
        self.draws.div_ceil(CHUNK)
    }

    /// An empty tally, the same wherever it is made.
    pub fn start(&self) -> Tally {
        let details: Vec<Detail> = self
            .samplers
            .iter()
            .flat_map(|sampler| sampler.outputs())
            .collect();

        let mut pilots = vec![Vec::with_capacity(PILOT_DRAWS); details.len()];
        self.sample(PILOT_CHUNK, PILOT_DRAWS, &mut |output, draws| {
            pilots[output].extend_from_slice(draws);
        });

        let mut outputs = Vec::new();
        for (pilot, detail) in pilots.iter().zip(details) {
            outputs.push(Output::new(Grid::around(pilot, detail)));
        }
        Tally::empty(outputs)
    }

    pub fn draw(&self, chunks: Range<u32>, tally: &mut Tally) {
        for chunk in chunks.start..chunks.end.min(self.chunks()) {
            let count = self.draws_in(chunk);
            self.sample(chunk, count as usize, &mut |output, draws| {
                tally.outputs[output].record(chunk, draws);
            });
            tally.draws += count;
        }

        for output in &mut tally.outputs {
            output.count_waiting();
        }
    }

    /// The whole job, on this thread.
    #[cfg(test)]
    pub fn run(&self) -> Tally {
        let mut tally = self.start();
        self.draw(0..self.chunks(), &mut tally);
        tally
    }

    fn draws_in(&self, chunk: u32) -> u32 {
        CHUNK.min(self.draws - chunk * CHUNK)
    }

    fn sample(&self, chunk: u32, draws: usize, sink: &mut Sink) {
        let mut first_output = 0;
        for (number, sampler) in (0_u64..).zip(&self.samplers) {
            let mut stream = Stream::new(self.seed, (number << 32) | u64::from(chunk));
            sampler.sample(&mut stream, draws, &mut |output, draws| {
                sink(first_output + output, draws);
            });
            first_output += sampler.outputs().len();
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::stats::percentiles::{Pooled, pooled_quantile, sampling_error};
    use crate::stats::sample;
    use crate::testing::{assert_close, seeded};

    const DRAWS: u32 = 50_000;

    /// Normal draws, with one in a thousand thrown `wild` standard deviations away.
    #[derive(Clone, Copy)]
    struct Contaminated {
        centre: f64,
        scale: f64,
        wild: f64,
        detail: Detail,
    }

    impl Sampler for Contaminated {
        fn outputs(&self) -> Vec<Detail> {
            vec![self.detail]
        }

        fn sample(&self, stream: &mut Stream, draws: usize, sink: &mut Sink) {
            let mut values = Vec::new();
            for _ in 0..draws {
                let z = stream.normal();
                let throw = if stream.uniform() < 1e-3 {
                    self.wild
                } else {
                    0.0
                };
                values.push(self.centre + self.scale * (z + throw));
            }
            sink(0, &values);
        }
    }

    /// Of `narrow`, and of one that is a thousand times as wide.
    fn job(narrow: Contaminated) -> Job {
        let wide = Contaminated {
            scale: 1000.0 * narrow.scale,
            ..narrow
        };
        Job {
            samplers: vec![Box::new(narrow), Box::new(wide)],
            draws: DRAWS,
            seed: 3,
        }
    }

    fn every_draw(job: &Job) -> [Vec<f64>; 2] {
        let mut all = [Vec::new(), Vec::new()];
        for chunk in 0..job.chunks() {
            job.sample(chunk, job.draws_in(chunk) as usize, &mut |output, draws| {
                all[output].extend_from_slice(draws);
            });
        }
        all
    }

    #[track_caller]
    fn assert_percentiles(parts: &[Pooled], draws: &[f64]) {
        let sorted = sample::sorted(draws);
        let exact = |probability| sample::quantile_of_sorted(&sorted, probability);

        for probability in [0.025, 0.5, 0.975] {
            let error = sampling_error(exact, probability, f64::from(DRAWS));
            assert_close(
                pooled_quantile(parts, probability),
                exact(probability),
                0.3 * error,
            );
        }
    }

    proptest! {
        #![proptest_config(seeded(16))]
        #[test]
        fn percentiles_agree_with_sorted_draws(
            centre in -1e3..1e3_f64,
            exponent in -6..3_i32,
            wild in -1e9..1e9_f64,
            is_fine: bool,
        ) {
            let detail = if is_fine { Detail::Everything } else { Detail::Percentiles };
            let job = job(Contaminated { centre, scale: 10_f64.powi(exponent), wild, detail });
            let draws = every_draw(&job);

            let tally = job.run();
            let narrow = tally.outputs[0].distribution().unwrap();
            let wide = tally.outputs[1].distribution().unwrap();

            assert_percentiles(&[narrow.weighing(1.0)], &draws[0]);
            assert_percentiles(&[wide.weighing(1.0)], &draws[1]);
            assert_percentiles(&[narrow.weighing(1.0), wide.weighing(1.0)], &draws.concat());
        }
    }

    #[test]
    fn any_split_between_workers_gives_the_same_tally() {
        let job = job(Contaminated {
            centre: 7.0,
            scale: 0.1,
            wild: 50.0,
            detail: Detail::Everything,
        });

        let mut first = job.start();
        job.draw(5..13, &mut first);

        let mut second = job.start();
        job.draw(3..5, &mut second);
        let mut merged = second.take();
        job.draw(0..3, &mut second);

        merged.merge(first);
        merged.merge(second);
        assert_eq!(merged, job.run());
    }
}
