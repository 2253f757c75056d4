//! A buffer's certified pH, from its characterisation, its bottles and its stability.

pub mod description;
pub mod examples;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod advice;
        mod bottles;
        mod certificate;
        mod characterisation;
        mod differential;
        mod engine;
        mod evaluate;
        mod fields;
        mod json;
        mod readings;
        mod receive;
        mod report;
        mod results;
        mod storage;
        #[cfg(test)]
        mod tests;
        mod validation;

        pub use engine::ENGINE;
    }
}
