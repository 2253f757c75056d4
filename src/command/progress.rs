//! A progress bar on standard error, if that is a terminal and the work lasts.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

const STEPS: u32 = 1000;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);

/// `work` is given a function to tell the share that it has done.
pub fn shown<T>(work: impl FnOnce(&(dyn Fn(f64) + Sync)) -> T) -> T {
    let bar = ProgressBar::new(STEPS.into());
    if let Ok(style) =
        ProgressStyle::with_template("Calculating {wide_bar} {percent} %, {eta} left")
    {
        bar.set_style(style);
    }

    let result = work(&|share| {
        if bar.elapsed() > PATIENCE {
            bar.set_position((share * f64::from(STEPS)) as u64);
        }
    });
    bar.finish_and_clear();
    result
}
