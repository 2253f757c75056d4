//! How large a file may be. Harned's own files are many times as large as the table that they
//! were made from, so they have a limit of their own.

use crate::table::{self, Decoded, MOST_BYTES};

pub const MOST_OWN_BYTES: usize = 250_000_000;
/// Enough of a file to tell whether it is one of Harned's.
pub const START_BYTES: usize = 200;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("The file is larger than the limit of 250 MB for a study, report or backup.")]
    TooLarge,
    #[error(transparent)]
    Table(#[from] table::Error),
}

/// For a file of `length` bytes that begins with `start`.
pub fn check(start: &[u8], length: usize) -> Result<(), Error> {
    if length <= MOST_BYTES {
        Ok(())
    } else if !is_own(start) {
        Err(table::Error::TooLarge.into())
    } else if length > MOST_OWN_BYTES {
        Err(Error::TooLarge)
    } else {
        Ok(())
    }
}

/// The text of a file that may hold a table or studies.
pub fn decode(bytes: &[u8]) -> Result<Decoded, Error> {
    check(bytes, bytes.len())?;
    if bytes.len() <= MOST_BYTES {
        return Ok(table::decode(bytes)?);
    }

    let text = str::from_utf8(bytes).map_err(|_| table::Error::NotText)?;
    Ok(Decoded {
        text: text.into(),
        note: None,
    })
}

fn is_own(start: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&start[..start.len().min(START_BYTES)]).to_lowercase();
    let start = table::trim(&start);
    start.starts_with("<!doctype html") || (start.starts_with('{') && start.contains("\"harned-"))
}
