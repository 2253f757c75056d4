//! What is kept of a run's draws. Tallies of its chunks merge in any order to the same digits.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::histogram::{Detail, Grid};
use super::percentiles::Distribution;
use super::{Interval, sample, square};

const MOST_WAITING: usize = 2048;

/// What a study leaves to the workers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Work {
    pub draws: u32,
    pub tasks: u32,
}

/// What has been done of it so far.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub draws: u32,
    pub outputs: Vec<Output>,
    /// The result of each task, in their order. Empty until all are done.
    pub solved: Vec<ByteBuf>,
}

/// The summary of one output's draws.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Output {
    grid: Grid,
    #[serde(with = "counts_as_bytes")]
    counts: Vec<u32>,
    /// Kept apart for each chunk, because floating-point addition depends on the order.
    sums: Vec<ChunkSums>,
    /// The slots of draws that have yet to be counted. The counts of a large study do not fit the
    /// processor's cache, so each output's are fetched for many draws at once.
    #[serde(skip)]
    waiting: Vec<u16>,
}

/// Of the draws that were numbers.
pub struct Moments {
    pub count: u32,
    pub mean: f64,
    pub standard_deviation: f64,
    pub extent: Interval,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct ChunkSums {
    chunk: u32,
    /// Of the draws from the grid's centre.
    deviations: f64,
    squared_deviations: f64,
    least: f64,
    greatest: f64,
}

impl Tally {
    pub fn work(&self) -> Work {
        Work {
            draws: self.draws,
            tasks: self.solved.len() as u32,
        }
    }

    /// The memory that its counts take.
    #[cfg(feature = "command")]
    pub fn bytes(&self) -> usize {
        let counts = self.outputs.iter().map(|output| &output.counts[..]);
        counts.map(size_of_val).sum()
    }

    /// Adds a tally of other chunks of the same job.
    pub fn merge(&mut self, other: Tally) {
        self.draws += other.draws;
        for (mine, theirs) in self.outputs.iter_mut().zip(other.outputs) {
            mine.merge(theirs);
        }
    }

    /// Hands over what was drawn and starts again from nothing.
    pub fn take(&mut self) -> Tally {
        let outputs = self
            .outputs
            .iter()
            .map(|output| Output::new(output.grid))
            .collect();
        std::mem::replace(self, Self::empty(outputs))
    }

    pub(super) fn empty(outputs: Vec<Output>) -> Self {
        Self {
            outputs,
            ..Self::default()
        }
    }
}

impl Output {
    pub fn distribution(&self) -> Option<Distribution> {
        Distribution::new(&self.grid, &self.counts)
    }

    /// For an output of [`Detail::Everything`] with at least two draws.
    pub fn moments(&self) -> Option<Moments> {
        let count: u32 = self.counts.iter().sum();
        if count < 2 {
            return None;
        }

        let n = f64::from(count);
        let deviations: f64 = self.sums.iter().map(|sums| sums.deviations).sum();
        let squared_deviations: f64 = self.sums.iter().map(|sums| sums.squared_deviations).sum();
        let shift = deviations / n;
        let about_mean = (squared_deviations - n * square(shift)).max(0.0);

        let ends = self
            .sums
            .iter()
            .flat_map(|sums| [sums.least, sums.greatest]);
        Some(Moments {
            count,
            mean: self.grid.centre + shift,
            standard_deviation: (about_mean / (n - 1.0)).sqrt(),
            extent: sample::extent(ends.filter(|x| x.is_finite())),
        })
    }

    pub(super) fn new(grid: Grid) -> Self {
        Self {
            grid,
            counts: vec![0; grid.slots()],
            sums: Vec::new(),
            waiting: Vec::new(),
        }
    }

    pub(super) fn record(&mut self, chunk: u32, draws: &[f64]) {
        if self.waiting.len() >= MOST_WAITING {
            self.count_waiting();
        }

        if self.grid.detail == Detail::Percentiles {
            self.grid.find_slots(draws, &mut self.waiting);
            return;
        }

        let begun = self.sums.pop_if(|sums| sums.chunk == chunk);
        let mut sums = begun.unwrap_or(ChunkSums::empty(chunk));
        for numbers in draws.split(|draw| !draw.is_finite()) {
            self.grid.find_slots(numbers, &mut self.waiting);
            for &draw in numbers {
                sums.add(draw, self.grid.centre);
            }
        }
        self.sums.push(sums);
    }

    pub(super) fn count_waiting(&mut self) {
        for slot in self.waiting.drain(..) {
            self.counts[usize::from(slot)] += 1;
        }
    }

    fn merge(&mut self, other: Output) {
        for (count, more) in self.counts.iter_mut().zip(other.counts) {
            *count += more;
        }

        self.sums.extend(other.sums);
        self.sums.sort_by_key(|sums| sums.chunk);
    }
}

impl ChunkSums {
    fn empty(chunk: u32) -> Self {
        Self {
            chunk,
            deviations: 0.0,
            squared_deviations: 0.0,
            least: f64::INFINITY,
            greatest: f64::NEG_INFINITY,
        }
    }

    #[inline(always)]
    fn add(&mut self, draw: f64, centre: f64) {
        self.deviations += draw - centre;
        self.squared_deviations += square(draw - centre);

        if draw < self.least {
            self.least = draw;
        }
        if draw > self.greatest {
            self.greatest = draw;
        }
    }
}

/// Bytes cross between threads in one copy; a list of numbers would cross one by one.
mod counts_as_bytes {
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(counts: &[u32], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(bytemuck::cast_slice(counts))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u32>, D::Error> {
        serde_bytes::ByteBuf::deserialize(deserializer)
            .map(|bytes| bytemuck::pod_collect_to_vec(&bytes))
    }
}
