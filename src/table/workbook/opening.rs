//! Opens a workbook, unless it is too large or encrypted.

use std::io::{self, Cursor, Read};

use calamine::{Ods, OdsError, Reader, Sheets, Xls, XlsError, XlsOptions};

use super::survey::unreadable;
use crate::table::error::Error;
use crate::table::limits::{MOST_BYTES, MOST_CELLS};

/// A full table of 2 000 000 cells takes about this much XML.
const MOST_UNPACKED_BYTES: u64 = 100_000_000;

pub type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// Unpacks into nothing and counts, because an archive's own statement of its sizes may be false.
pub fn check_unpacked_size(bytes: &[u8]) -> Result<(), Error> {
    if bytes.len() > MOST_BYTES {
        return Err(Error::TooLarge);
    }
    if !bytes.starts_with(b"PK") {
        return Ok(());
    }

    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut room = MOST_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(unreadable)?.take(room + 1);
        let size = io::copy(&mut part, &mut io::sink()).map_err(unreadable)?;
        room = room.checked_sub(size).ok_or(Error::UnpacksTooLarge)?;
    }
    Ok(())
}

pub fn open(bytes: &[u8]) -> Result<Workbook<'_>, Error> {
    if bytes.starts_with(b"PK") {
        open_archive(bytes)
    } else if is_encrypted_xlsx(bytes) {
        Err(Error::Encrypted)
    } else {
        open_xls(bytes)
    }
}

fn open_archive(bytes: &[u8]) -> Result<Workbook<'_>, Error> {
    match calamine::open_workbook_auto_from_rs(Cursor::new(bytes)) {
        Ok(workbook) => Ok(workbook),
        Err(_) if is_encrypted_ods(bytes) => Err(Error::Encrypted),
        Err(error) => Err(unreadable(error)),
    }
}

fn open_xls(bytes: &[u8]) -> Result<Workbook<'_>, Error> {
    // Every sheet is filled in as the file opens, so this holds for them all together.
    let mut options = XlsOptions::default();
    options.max_cells = 2 * MOST_CELLS;

    match Xls::new_with_options(Cursor::new(bytes), options) {
        Ok(xls) => Ok(Sheets::Xls(xls)),
        Err(XlsError::CellLimitExceeded { .. }) => Err(Error::TooManyCells),
        Err(XlsError::Password) => Err(Error::Encrypted),
        Err(error) => Err(unreadable(error)),
    }
}

fn is_encrypted_ods(bytes: &[u8]) -> bool {
    matches!(Ods::new(Cursor::new(bytes)), Err(OdsError::Password))
}

/// An xlsx file with a password is wrapped in the container of an xls file, as a stream of this
/// name.
fn is_encrypted_xlsx(bytes: &[u8]) -> bool {
    let name: Vec<u8> = "EncryptedPackage"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    bytes.windows(name.len()).any(|window| window == name)
}
