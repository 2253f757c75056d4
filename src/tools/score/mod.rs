//! A proficiency test from a table of results.

pub mod description;
pub mod examples;
pub mod held;
pub mod merged;
pub mod set_up;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod audits;
        mod engine;
        pub mod entries;
        pub mod evaluate;
        pub mod fields;
        mod invitations;
        mod items;
        mod json;
        pub mod participants;
        mod receive;
        mod report;
        pub mod results;
        mod scoring;
        mod sources;
        mod table;
        mod target;
        #[cfg(test)]
        mod tests;
        mod validation;

        pub use engine::ENGINE;
    }
}
