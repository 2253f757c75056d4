//! A picture file as a small PNG, which a study can hold and a report can show.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, File, HtmlCanvasElement, HtmlImageElement};

use super::files;

/// In pixels: enough for 300 dots to the inch on a cover.
const WIDEST: f64 = 720.0;
const TALLEST: f64 = 240.0;

/// As a `data:` address. Drawing it anew leaves out scripts and whatever else the file holds.
pub async fn read(file: &File) -> Result<String, String> {
    let bytes = files::read(file).await?;
    let address = format!("data:{};base64,{}", file.type_(), STANDARD.encode(bytes));

    let refusal = || format!("{} is no picture that this browser can read.", file.name());
    redrawn(&address).await.ok_or_else(refusal)
}

async fn redrawn(address: &str) -> Option<String> {
    let image = HtmlImageElement::new().ok()?;
    image.set_src(address);
    JsFuture::from(image.decode()).await.ok()?;

    let width = f64::from(image.natural_width().max(1));
    let height = f64::from(image.natural_height().max(1));
    let scale = (WIDEST / width).min(TALLEST / height);

    // A drawing has no pixels of its own, and gains by being enlarged.
    let is_drawing = address.starts_with("data:image/svg");
    let scale = if is_drawing { scale } else { scale.min(1.0) };
    let [width, height] = [width, height].map(|side| (side * scale).ceil());

    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);

    let pen: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    pen.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)
        .ok()?;
    canvas.to_data_url().ok()
}
