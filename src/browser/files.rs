//! Files in and out, links and the clipboard.

use std::time::Duration;

use js_sys::{Array, Uint8Array};
use leptos::prelude::{document, set_timeout, window};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, ClipboardEvent, File, FileList, HtmlAnchorElement, Response, Url,
};

use crate::language::tr;
use crate::study::size;

const UNREADABLE: &str = "The file cannot be read.";
/// How long the browser has to begin a download.
const URL_LIFETIME: Duration = Duration::from_secs(60);

pub fn listed(files: Option<FileList>) -> Vec<File> {
    let Some(files) = files else {
        return Vec::new();
    };
    (0..files.length())
        .filter_map(|index| files.get(index))
        .collect()
}

pub async fn read(file: &File) -> Result<Vec<u8>, String> {
    let start = file.slice_with_i32_and_i32(0, size::START_BYTES as i32);
    let start = bytes_of(&start.map_err(|_| UNREADABLE)?).await?;
    size::check(&start, file.size() as usize).map_err(|error| error.to_string())?;

    bytes_of(file).await
}

async fn bytes_of(blob: &Blob) -> Result<Vec<u8>, String> {
    let buffer = JsFuture::from(blob.array_buffer()).await;
    Ok(Uint8Array::new(&buffer.map_err(|_| UNREADABLE)?).to_vec())
}

pub fn download(name: &str, media_type: &str, bytes: &[u8]) -> Result<(), String> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = Array::of1(&Uint8Array::from(bytes));
    let url = Blob::new_with_u8_array_sequence_and_options(&parts, &options)
        .and_then(|blob| Url::create_object_url_with_blob(&blob))
        .map_err(|_| "The browser could not make the file.")?;

    let started = download_from(name, &url);
    set_timeout(move || _ = Url::revoke_object_url(&url), URL_LIFETIME);
    started
}

pub fn download_from(name: &str, url: &str) -> Result<(), String> {
    let anchor: HtmlAnchorElement = document()
        .create_element("a")
        .map_err(|_| "The browser could not start the download.")?
        .unchecked_into();

    anchor.set_href(url);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}

pub async fn copy(text: &str) -> Result<(), String> {
    let refused = tr!("The browser did not allow copying. Download the file instead.");

    // There is none on a page served without HTTPS.
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() {
        return Err(refused.into());
    }

    let written = JsFuture::from(clipboard.write_text(text)).await;
    written.map_err(|_| refused)?;
    Ok(())
}

pub fn pasted_text(event: &ClipboardEvent) -> Option<String> {
    event.clipboard_data()?.get_data("text/plain").ok()
}

/// One of the site's own files.
pub async fn fetch_text(path: &str) -> Option<String> {
    let fetched = JsFuture::from(window().fetch_with_str(path)).await;
    let response: Response = fetched.ok()?.unchecked_into();
    if !response.ok() {
        return None;
    }

    let text = JsFuture::from(response.text().ok()?).await;
    text.ok()?.as_string()
}

/// This site's address with another fragment.
pub fn link_to(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    let site = address.split('#').next().unwrap_or_default();
    format!("{site}{fragment}")
}
