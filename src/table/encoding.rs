//! Bytes to text, unless they are a workbook.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Error;
use super::limits::MOST_BYTES;

/// With more damaged or invisible characters than this, a file is no text at all.
const MOST_FAULTS: usize = 20;

const WINDOWS_NOTE: &str = "The file is not Unicode, so it was read as Windows-1252. \
    If names look wrong, save it as UTF-8.";

#[derive(Debug, PartialEq)]
pub struct Decoded {
    pub text: String,
    /// Says so if the encoding had to be assumed.
    pub note: Option<String>,
}

/// Whether the bytes begin as xlsx, ods or xls files do.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, Error> {
    if bytes.len() > MOST_BYTES {
        return Err(Error::TooLarge);
    }

    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark_length..]);

    // Instruments pad their fields with NUL, and end their files with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}').replace('\0', "");
    check_characters(&text, is_damaged)?;

    let note = (encoding == WINDOWS_1252).then(|| WINDOWS_NOTE.to_owned());
    Ok(Decoded { text, note })
}

/// A replacement character is a fault only where the decoder put one in.
fn check_characters(text: &str, is_damaged: bool) -> Result<(), Error> {
    let mut faults = text
        .match_indices(|c: char| is_invisible(c) || (is_damaged && c == '\u{fffd}'))
        .peekable();
    let Some(&(first, _)) = faults.peek() else {
        return Ok(());
    };
    if faults.nth(MOST_FAULTS).is_some() {
        return Err(Error::NotText);
    }

    let line = text[..first].matches('\n').count() + 1;
    Err(Error::Damaged(line))
}

fn is_invisible(character: char) -> bool {
    character < ' ' && !character.is_whitespace()
}

/// In UTF-16 every digit and separator has one zero byte, whose place tells the byte order.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let even = zeros_in_every_other(bytes, 0);
    let odd = zeros_in_every_other(bytes, 1);

    if 8 * even.max(odd) > bytes.len() {
        if odd > even { UTF_16LE } else { UTF_16BE }
    } else if is_mostly_utf8(bytes) {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn zeros_in_every_other(bytes: &[u8], first: usize) -> usize {
    let every_other = bytes.iter().skip(first).step_by(2);
    every_other.filter(|&&byte| byte == 0).count()
}

/// One stray byte must not turn every accented letter of a UTF-8 file into two wrong ones.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut sound = 0;
    let mut stray = 0;
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    stray <= sound
}
