//! A long calculation that draws nothing. Like Monte Carlo, it is left to the workers.

pub trait Task: Sync {
    /// Gives its result as bytes, which only its own maker reads. `progress` is told the share that
    /// is done, as often as the task likes.
    fn run(&self, progress: &dyn Fn(f64)) -> Vec<u8>;
}
