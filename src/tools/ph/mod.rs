//! Primary pH from a table of Harned cells.

pub mod description;
pub mod examples;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod acid;
        mod across;
        mod advice;
        mod bias;
        mod cells;
        mod components;
        mod engine;
        mod entered;
        mod evaluate;
        pub mod fields;
        mod grouping;
        mod json;
        mod log;
        mod outliers;
        mod readings;
        mod receive;
        mod report;
        pub mod results;
        mod solutions;
        #[cfg(test)]
        mod tests;
        mod typical;
        mod validation;
        mod weighing;

        pub use engine::ENGINE;
    }
}
