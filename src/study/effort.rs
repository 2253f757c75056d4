//! How much Monte Carlo a study asks for.

use super::fields::{DRAWS, SEED};
use super::reading::Reader;
use super::settings::{Range, Scope};

const FEWEST_DRAWS: f64 = 1000.0;
/// Every whole number up to this is exact in an `f64`.
const LARGEST_SEED: f64 = 9e15;

#[derive(Clone, Copy)]
pub struct Effort {
    pub draws: u32,
    pub seed: u64,
}

impl Effort {
    pub fn read(reader: &Reader, usual_draws: &'static str, most_draws: f64) -> Self {
        let allowed = Range::Whole(FEWEST_DRAWS, most_draws);
        let draws = reader.number_or_default(&DRAWS.or(usual_draws), Scope::Study, allowed);
        let seed = reader.number_or_default(&SEED, Scope::Study, Range::Whole(0.0, LARGEST_SEED));

        Self {
            draws: draws as u32,
            seed: seed as u64,
        }
    }
}
