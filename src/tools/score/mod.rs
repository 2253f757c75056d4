//! A proficiency test from a table of results.

pub mod description;
pub mod examples;
pub mod held;
pub mod merged;
pub mod set_up;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod analysis;
        mod audits;
        mod engine;
        pub mod entries;
        pub mod evaluate;
        pub mod fields;
        pub mod finalising;
        mod history;
        mod invitations;
        mod issuing;
        mod items;
        mod json;
        mod naming;
        mod oddities;
        mod over_rounds;
        pub mod participants;
        mod receive;
        mod report;
        pub mod results;
        mod scoring;
        mod sources;
        pub mod succession;
        mod table;
        mod target;
        #[cfg(test)]
        mod tests;
        mod validation;

        pub use engine::ENGINE;
    }
}
