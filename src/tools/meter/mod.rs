//! The common protocol for a pH meter: a form, and the budget that follows from it.

mod description;
mod examples;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod advice;
        mod coefficients;
        mod engine;
        mod evaluate;
        pub mod fields;
        mod receive;
        mod report;
        mod results;
        #[cfg(test)]
        mod tests;
        mod typical;
        mod validation;

        pub use engine::ENGINE;
    }
}
