//! The report that a provider issues, in the order that a participant reads it. It has none of the
//! organiser's working warnings, and nothing of earlier rounds.

mod chapters;
mod cover;
mod embedded;
mod procedures;
mod remarks;
mod summary;
mod writer;

use writer::Writer;

use crate::report::html::{Booklet, Stamp};
use crate::study::Study;
use crate::tools::score::issuing::Edition;
use crate::tools::score::results::Results;

/// As HTML. `shown` is the study with the names or codes that the report shows.
pub fn issued(results: &Results, shown: &Study, stamp: &Stamp) -> String {
    let writer = Writer {
        results,
        study: shown,
        edition: Edition::of(shown, results),
        stamp,
    };

    let booklet = Booklet {
        cover: cover::of(&writer),
        running_title: cover::running_title(&writer),
        chapters: chapters::all(&writer),
        colophon: cover::colophon(&writer),
        embedded: &embedded::of(shown),
    };
    booklet.to_html()
}
