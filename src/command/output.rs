//! Files and standard output.

use std::env::consts::{ARCH, OS};
use std::fs;
use std::io::{self, Write};

use super::input::Failure;
use crate::report::html::Stamp;

pub fn write(path: &str, text: &str) -> Result<(), Failure> {
    fs::write(path, text).map_err(|error| format!("{path} cannot be written: {error}").into())
}

/// A reader that stops early, as `head` does, is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        Ok(()) | Err(_) => Ok(()),
    }
}

pub fn stamp() -> Stamp {
    let now = time::UtcDateTime::now();
    Stamp {
        date: format!("{} {:02}:{:02} UTC", now.date(), now.hour(), now.minute()),
        platform: format!("the harned command on {OS} {ARCH}"),
    }
}
