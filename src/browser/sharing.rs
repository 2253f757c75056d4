//! Hands a message to the device's own apps. Harned itself sends nothing.

use js_sys::{Function, Object, Promise, Reflect, encode_uri_component};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

pub struct Message {
    pub subject: String,
    pub body: String,
}

pub fn can_share() -> bool {
    share_function().is_some()
}

/// False if the browser refused. A user who closes its menu has not been refused.
pub async fn share(message: &Message) -> bool {
    let data = Object::new();
    _ = Reflect::set(&data, &"title".into(), &message.subject.as_str().into());
    _ = Reflect::set(&data, &"text".into(), &message.body.as_str().into());

    let Some(Ok(sharing)) = share_function().map(|share| share.call1(&window().navigator(), &data))
    else {
        return false;
    };
    match JsFuture::from(Promise::resolve(&sharing)).await {
        Ok(_) => true,
        Err(error) => Reflect::get(&error, &"name".into()).is_ok_and(|name| name == "AbortError"),
    }
}

/// With an empty `address`, the mail program asks for one.
pub fn mail_link(address: &str, message: &Message) -> String {
    let address = encoded(address).replace("%40", "@");
    let subject = encoded(&message.subject);
    let body = encoded(&message.body.replace('\n', "\r\n"));
    format!("mailto:{address}?subject={subject}&body={body}")
}

fn share_function() -> Option<Function> {
    let share = Reflect::get(&window().navigator(), &"share".into());
    share.ok()?.dyn_into().ok()
}

fn encoded(text: &str) -> String {
    encode_uri_component(text).into()
}
