//! The routes, which live in the URL fragment so that any static host serves them. They are public.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::browser::files;
use crate::study::{Tool, link};
use crate::tools;

/// In place of a study's id: start from nothing.
pub const NEW: &str = "new";
/// The page of the help that lists the others.
pub const HELP_INDEX: &str = "index";

#[derive(Clone, PartialEq)]
pub enum Route {
    Home,
    /// With a study's id; with none, the tool's latest study.
    Tool(&'static Tool, Option<String>),
    /// A link that holds a study.
    Open(String),
    Validation,
    Help(String),
}

impl Route {
    pub fn current() -> Self {
        let fragment = window().location().hash().unwrap_or_default();
        if link::is_in(&fragment) {
            return Self::Open(fragment);
        }

        let mut parts = fragment.split('/').skip(1).filter(|part| !part.is_empty());
        let page = parts.next().unwrap_or_default();
        let detail = parts.next();
        match page {
            "validation" => Self::Validation,
            "help" => Self::Help(detail.unwrap_or(HELP_INDEX).into()),
            key => match tools::find(key) {
                Some(tool) => Self::Tool(tool, detail.map(String::from)),
                None => Self::Home,
            },
        }
    }
}

pub fn of_study(tool: &str, id: &str) -> String {
    format!("#/{tool}/{id}")
}

pub fn go(fragment: &str) {
    _ = window().location().set_hash(fragment);
}

/// Goes there in place of the present entry of the history.
pub fn redirect(fragment: &str) {
    _ = window().location().replace(&files::link_to(fragment));
}

/// Changes the address and leaves the page as it is.
pub fn rename(fragment: &str) {
    let is_elsewhere = window().location().hash().is_ok_and(|now| now != fragment);
    if is_elsewhere && let Ok(history) = window().history() {
        _ = history.replace_state_with_url(&JsValue::NULL, "", Some(fragment));
    }
}
