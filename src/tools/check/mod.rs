//! A participant's self-check, after a round's deadline.

mod description;
mod examples;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod engine;
        mod evaluate;

        pub use engine::ENGINE;
    }
}
