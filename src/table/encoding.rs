//! Bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Error, MOST_BYTES};

/// The text, and a note if its encoding had to be assumed.
pub fn decode(bytes: &[u8]) -> Result<(String, Option<String>), Error> {
    if bytes.len() > MOST_BYTES {
        return Err(Error::TooLarge);
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // Ctrl-Z ends some instruments' files.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if damaged || text.chars().any(|c| c < ' ' && !c.is_whitespace()) {
        return Err(Error::NotText);
    }
    let note = (encoding == WINDOWS_1252)
        .then(|| "The file is not Unicode, so it was read as Windows-1252. Check accented letters.".to_owned());
    Ok((text.to_owned(), note))
}

/// In UTF-16 every digit and separator has one zero byte, whose place tells the byte order.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let zeros = |offset: usize| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if even.max(odd) * 8 > bytes.len() => {
            if odd > even {
                UTF_16LE
            } else {
                UTF_16BE
            }
        }
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
