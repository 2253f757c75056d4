//! A canvas's width and whether it is in view, as the browser reports them.
//!
//! Asking for them would force a layout.

use js_sys::Array;
use leptos::html::Canvas;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

pub fn width(canvas: NodeRef<Canvas>) -> Memo<f64> {
    let measured = RwSignal::new(0.0);
    let measure = move || {
        if let Some(canvas) = canvas.try_get_untracked().flatten() {
            measured.try_set(f64::from(canvas.client_width()));
        }
    };

    let listener = Closure::<dyn Fn()>::new(measure);
    let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok();
    let watcher = Watcher::keep(observer, listener);

    Effect::new(move |_| {
        if let Some(canvas) = canvas.get() {
            Watcher::with(watcher, |observer| observer.observe(&canvas));
            measure();
        }
    });
    on_cleanup(move || Watcher::with(watcher, ResizeObserver::disconnect));

    Memo::new(move |_| measured.get())
}

pub fn is_in_view(canvas: NodeRef<Canvas>) -> ReadSignal<bool> {
    let (is_in_view, writer) = signal(true);

    let listener = Closure::<dyn Fn(Array)>::new(move |changes: Array| {
        let latest: IntersectionObserverEntry = changes.at(-1).unchecked_into();
        writer.try_set(latest.is_intersecting());
    });
    let observer = IntersectionObserver::new(listener.as_ref().unchecked_ref()).ok();
    let watcher = Watcher::keep(observer, listener);

    Effect::new(move |_| {
        if let Some(canvas) = canvas.get() {
            Watcher::with(watcher, |observer| observer.observe(&canvas));
        }
    });
    on_cleanup(move || Watcher::with(watcher, IntersectionObserver::disconnect));

    is_in_view
}

/// An observer, if the browser has one, with the listener that must live as long as it does.
struct Watcher<Observer, Listener> {
    observer: Option<Observer>,
    _listener: Listener,
}

impl<Observer: 'static, Listener: 'static> Watcher<Observer, Listener> {
    fn keep(observer: Option<Observer>, listener: Listener) -> StoredValue<Self, LocalStorage> {
        StoredValue::new_local(Self {
            observer,
            _listener: listener,
        })
    }

    fn with(kept: StoredValue<Self, LocalStorage>, act: impl FnOnce(&Observer)) {
        kept.try_with_value(|watcher| {
            if let Some(observer) = &watcher.observer {
                act(observer);
            }
        });
    }
}
