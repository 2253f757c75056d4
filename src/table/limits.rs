//! How large a file and its table may be.

use super::error::Error;

pub const MOST_BYTES: usize = 20_000_000;
pub const MOST_ROWS: usize = 100_000;
pub const MOST_CELLS: usize = 2_000_000;

/// Room for the titles and headers above a table of [`MOST_ROWS`].
const MOST_LINES: usize = MOST_ROWS + 100;

pub fn check_size(rows: usize, columns: usize) -> Result<(), Error> {
    if rows > MOST_LINES {
        Err(Error::TooManyRows)
    } else if rows.saturating_mul(columns) > MOST_CELLS + 100 * columns.min(100) {
        Err(Error::TooManyCells)
    } else {
        Ok(())
    }
}
