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
        mod guidance;
        mod json;
        mod menu;
        mod method;
        mod model_advice;
        #[cfg(test)]
        mod model_tests;
        mod presets;
        mod receive;
        mod refusal;
        mod renamings;
        mod report;
        pub mod results;
        mod suggestion;
        mod survey;
        mod table;
        #[cfg(test)]
        mod tests;
        mod validation;
        mod views;

        pub use engine::ENGINE;
    }
}
