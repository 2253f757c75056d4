//! The hand-shake with the service worker, `public/sw.js`. A new release waits for the user.

use std::time::Duration;

use js_sys::{Function, Promise};
use leptos::prelude::{set_interval, window};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{ServiceWorkerContainer, ServiceWorkerRegistration};

const BETWEEN_CHECKS: Duration = Duration::from_secs(3600);

/// Calls `on_update` when a newer release is ready.
pub async fn register(on_update: impl Fn() + 'static) -> Option<()> {
    let container = container()?;
    let registration = registration(container.register("sw.js")).await?;
    if let Some(controller) = container.controller() {
        _ = controller.post_message(&"opened".into());
    }

    watch(&registration, on_update)?;

    // Offline, the look for an update fails, which is no fault.
    let ignore = Closure::<dyn FnMut(JsValue)>::new(drop);
    set_interval(
        move || {
            if let Ok(looking) = registration.update() {
                _ = looking.catch(&ignore);
            }
        },
        BETWEEN_CHECKS,
    );
    Some(())
}

/// Lets the waiting release take over, and reloads.
pub async fn update() -> Option<()> {
    let container = container()?;
    let registration = registration(container.get_registration()).await?;

    // Another tab may have let it in already.
    let Some(waiting) = registration.waiting() else {
        return window().location().reload().ok();
    };

    let reload = callback(|| _ = window().location().reload());
    container.set_oncontrollerchange(Some(&reload));
    waiting.post_message(&"take-over".into()).ok()
}

/// A newer release may be waiting already, be installing now, or be found later.
fn watch(registration: &ServiceWorkerRegistration, on_update: impl Fn() + 'static) -> Option<()> {
    let watched = registration.clone();
    let check = callback(move || {
        if watched.waiting().is_some() && watched.active().is_some() {
            on_update();
        }
    });
    check.call0(&JsValue::NULL).ok()?;

    let watched = registration.clone();
    let follow = callback(move || {
        if let Some(worker) = watched.installing() {
            worker.set_onstatechange(Some(&check));
        }
    });
    follow.call0(&JsValue::NULL).ok()?;

    registration.set_onupdatefound(Some(&follow));
    Some(())
}

/// There is none on a page served without HTTPS.
fn container() -> Option<ServiceWorkerContainer> {
    let container = window().navigator().service_worker();
    (!container.is_undefined()).then_some(container)
}

async fn registration(promise: Promise) -> Option<ServiceWorkerRegistration> {
    JsFuture::from(promise).await.ok()?.dyn_into().ok()
}

fn callback(run: impl Fn() + 'static) -> Function {
    Closure::<dyn Fn()>::new(run)
        .into_js_value()
        .unchecked_into()
}
