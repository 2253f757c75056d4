//! A participant's entry, before a round's deadline.

mod description;

pub use description::TOOL;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        mod advice;
        pub mod contents;
        mod engine;
        pub mod evaluate;
        mod receive;
        mod report;

        pub use engine::{ENGINE, WITHOUT_COMPONENTS};
    }
}
