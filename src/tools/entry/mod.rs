//! A participant's entry, before a round's deadline.

mod description;
pub mod fields;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod engine;
        pub mod evaluate;
        mod report;

        pub use engine::ENGINE;
    }
}
