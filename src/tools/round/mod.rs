//! What the organiser's tool and the participants' two forms share. It is no tool itself.

pub mod drafts;
pub mod fields;
pub mod pasted;
pub mod samples;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        pub mod answer;
        pub mod component;
        pub mod limits;
        pub mod measurands;
        pub mod paste;
        pub mod picture;
        pub mod receive;
        pub mod scores;
        pub mod standing;
        pub mod standings;
        #[cfg(test)]
        mod tests;
        mod verdicts;
    }
}
