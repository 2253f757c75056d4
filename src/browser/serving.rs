//! A worker's side of the conversation.

use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::protocol::{Form, Request};
use crate::language::{self, Language};

/// A reply that is ready to be sent. Only [`reply`] makes one, so it has its request's type.
pub struct Encoded(JsValue);

/// Replies to every message, after a first one that says that the worker is listening.
pub fn serve<Message: DeserializeOwned>(
    mut answer: impl FnMut(Message) -> Result<Encoded, String> + 'static,
) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();

    let replying = scope.clone();
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        if let Some(text) = event.data().as_string() {
            return learn(&text);
        }

        let message = serde_wasm_bindgen::from_value(event.data()).map_err(reason);
        let reply = match message.and_then(&mut answer) {
            Ok(Encoded(reply)) => reply,
            Err(reason) => js_sys::Error::new(&reason).into(),
        };
        replying.post_message(&reply).unwrap_throw();
    });

    scope.set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    scope.post_message(&JsValue::NULL).unwrap_throw();
}

pub fn reply<R: Request>(
    request: R,
    answer: impl FnOnce(R) -> Result<R::Reply, String>,
) -> Result<Encoded, String> {
    let reply = answer(request)?;
    let encoded = match R::REPLY_FORM {
        Form::Objects => serde_wasm_bindgen::to_value(&reply).map_err(reason)?,
        Form::Json => serde_json::to_string(&reply).map_err(reason)?.into(),
    };
    Ok(Encoded(encoded))
}

/// While a request is being answered.
pub fn tell_progress(share: f64) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    _ = scope.post_message(&share.into());
}

/// An error as the page will show it.
pub fn reason(error: impl ToString) -> String {
    error.to_string()
}

fn learn(message: &str) {
    let (code, catalogue) = message.split_once(':').unwrap_or((message, ""));
    match Language::of_tag(code) {
        Some(language) if catalogue.is_empty() => language::set(language),
        Some(language) => language::load(language, catalogue.into()),
        None => {}
    }
}
