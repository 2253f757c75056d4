//! Moves the keyboard's focus.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// Unfolds and focuses the element with this id, if there is one.
pub fn reveal(id: &str) -> bool {
    let Some(element) = document().get_element_by_id(id) else {
        return false;
    };

    if let Ok(Some(fold)) = element.closest("details") {
        _ = fold.set_attribute("open", "");
    }
    element.unchecked_into::<HtmlElement>().focus().is_ok()
}
