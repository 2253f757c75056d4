//! The `harned` command: files in, the library's results out.

mod arguments;
mod compute;
mod corrections;
mod input;
mod output;
mod progress;
mod refusal;
mod settings;
mod validate;

use std::process::ExitCode;

use clap::ArgMatches;
use input::Failure;

use crate::report::text;
use crate::tools;

pub fn run() -> ExitCode {
    let matches = arguments::command().get_matches();
    let Some((name, given)) = matches.subcommand() else {
        return ExitCode::SUCCESS;
    };

    run_subcommand(name, given).unwrap_or_else(|failure| {
        eprintln!("harned: {}", text::harmless(&failure.to_string()));
        ExitCode::from(2)
    })
}

fn run_subcommand(name: &str, given: &ArgMatches) -> Result<ExitCode, Failure> {
    if name == arguments::VALIDATE {
        return validate::run(given);
    }

    let input = match tools::find(name) {
        Some(tool) => input::of_tool(tool, given)?,
        None => input::saved(given)?,
    };
    compute::run(input, given)?;
    Ok(ExitCode::SUCCESS)
}
