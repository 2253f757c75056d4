//! An uncertainty budget from a typed model and a table of inputs.

pub mod description;
mod examples;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod advice;
        mod copula;
        mod correlations;
        mod engine;
        mod evaluate;
        pub mod fields;
        mod inputs;
        mod json;
        mod receive;
        mod report;
        mod results;
        #[cfg(test)]
        mod source_tests;
        mod sum;
        #[cfg(test)]
        mod tests;
        mod totals;
        mod validation;

        pub use engine::ENGINE;
    }
}
