//! What the organiser's tool and the participants' two forms share. It is no tool itself.

pub mod fields;

cfg_if::cfg_if! {
    if #[cfg(feature = "science")] {
        pub mod answer;
        pub mod component;
        pub mod limits;
        pub mod measurands;
        mod picture;
        pub mod scores;
        pub mod standing;
        pub mod standings;
    }
}
