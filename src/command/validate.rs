//! `harned validate`.

use std::process::ExitCode;

use clap::ArgMatches;

use super::arguments::argument;
use super::input::Failure;
use super::output::{print, stamp, write};
use super::progress;
use crate::report::html::Document;
use crate::report::{VERSION, text};
use crate::tools::validation::{self, Validated};

pub fn run(given: &ArgMatches) -> Result<ExitCode, Failure> {
    let stamp = stamp();
    let cases = validation::cases();
    let tallies = progress::shown(|tell| validation::drawn(&cases, tell));
    let Validated { report, passes } = validation::record(&cases, tallies);

    if let Some(path) = argument(given, "report") {
        let document = Document {
            title: "Validation record",
            author: "",
            introduction: &stamp.platform,
            stamp: &stamp,
            report: &report,
            embedded: None,
        };
        write(path, &document.to_html())?;
    }

    let title = format!(
        "Validation record of Harned {VERSION}, {}, {}",
        stamp.date, stamp.platform
    );
    print(&text::of(&title, &report))?;
    Ok(if passes {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}
