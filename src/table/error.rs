//! Why a file gives no table.

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("The file is larger than the limit of 20 MB.")]
    TooLarge,
    #[error(
        "The workbook is too large: unpacked, it passes the limit of 100 MB, or 40 MB of \
         cell text."
    )]
    UnpacksTooLarge,
    #[error("The table has more than the limit of 100 000 rows.")]
    TooManyRows,
    #[error(
        "The table spans more than the limit of 2 000 000 cells. Look for a stray cell far \
         from the data."
    )]
    TooManyCells,
    #[error("There is no table here: every cell is empty.")]
    Empty,
    #[error("This is neither text nor a workbook (xlsx, xls or ods).")]
    NotText,
    #[error(
        "The text has a damaged or invisible character on line {0}. Save the file again as UTF-8."
    )]
    Damaged(usize),
    #[error("The quotation mark that opens a cell on line {0} is never closed.")]
    OpenQuote(usize),
    #[error("In this Consensus Builder file the list “{0}” is not as long as the list “mean”.")]
    UnequalLists(String),
    #[error("The workbook cannot be read ({0}). Save it again as xlsx or CSV.")]
    Workbook(String),
    #[error(
        "The workbook is encrypted with a password. Save a copy without one, or paste its cells."
    )]
    Encrypted,
    #[error("The workbook has no sheet “{wanted}”. Its sheets are: {found}.")]
    NoSuchSheet { wanted: String, found: String },
}
