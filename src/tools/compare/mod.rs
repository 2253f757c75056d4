//! Key comparisons from a table of results.

pub mod description;
pub mod examples;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod advice;
        mod engine;
        mod evaluate;
        pub mod fields;
        mod json;
        mod method;
        mod presets;
        mod receive;
        mod renamings;
        mod report;
        pub mod results;
        mod table;
        #[cfg(test)]
        mod tests;
        mod validation;
        mod views;

        pub use engine::ENGINE;
    }
}
