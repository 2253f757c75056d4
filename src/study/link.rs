//! Packs a study's file into a link, and finds links again in whatever a mail made of them.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::language::tr;
use crate::table::MOST_BYTES;

/// What comes before a packed study.
const ROUTE: &str = "#/open/";
const BEST_COMPRESSION: u8 = 9;
/// Each mail filter on the way encodes the link once more.
const MOST_FILTERS: usize = 4;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("{}", tr!(
        "This link is damaged or was cut short. Ask for it again, or for the study as a file."
    ))]
    Damaged,
    #[error("This study is larger than the limit of 20 MB.")]
    TooLarge,
}

/// The part of a link from "#" on.
pub fn pack(json: &str) -> String {
    let packed = compress_to_vec_zlib(json.as_bytes(), BEST_COMPRESSION);
    format!("{ROUTE}{}", URL_SAFE_NO_PAD.encode(packed))
}

pub fn is_in(text: &str) -> bool {
    as_sent(text).contains(ROUTE)
}

/// The file in each of the text's links. One link is unpacked at a time.
pub fn unpack_all(text: &str) -> impl Iterator<Item = Result<Vec<u8>, Error>> {
    let text = as_sent(text);
    let links: Vec<String> = text.split(ROUTE).skip(1).map(packed_part).collect();
    links.into_iter().map(unpack)
}

/// Undoes what mail does to a link: programs break and quote long lines, and filters
/// percent-encode it.
fn as_sent(text: &str) -> String {
    // Quoted-printable ends a broken line with "=".
    let unbroken = text.replace("=\r\n", "").replace("=\n", "");
    let mut joined = unbroken.replace(|c: char| c.is_whitespace() || c == '>', "");

    for _ in 0..MOST_FILTERS {
        joined = percent_decoded(&joined);
    }
    joined
}

/// Only ASCII is decoded, since a link has nothing else.
fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut decoded = pieces.next().unwrap_or_default().to_owned();

    for piece in pieces {
        if let Some((digits, rest)) = piece.split_at_checked(2)
            && let Ok(byte @ ..0x80) = u8::from_str_radix(digits, 16)
        {
            decoded.push(char::from(byte));
            decoded.push_str(rest);
        } else {
            decoded.push('%');
            decoded.push_str(piece);
        }
    }
    decoded
}

/// The compressed stream marks its own end, so words that follow the link do no harm.
fn packed_part(after_route: &str) -> String {
    after_route
        .chars()
        .take_while(|&c| c.is_ascii_alphanumeric() || "-_".contains(c))
        .collect()
}

fn unpack(mut packed: String) -> Result<Vec<u8>, Error> {
    // The words that follow may leave any length, so it is made up with zero bits.
    while !packed.len().is_multiple_of(4) {
        packed.push('A');
    }

    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| Error::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES) {
        Ok(json) => Ok(json),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(Error::TooLarge),
        Err(_) => Err(Error::Damaged),
    }
}
