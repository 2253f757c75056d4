//! The studies that this browser keeps, as the home page shows them.

mod backup;
mod deleted;
mod list;
mod shelves;

use leptos::ev;
use leptos::prelude::*;
use shelves::Shelves;

use super::saving;

#[component]
pub fn Studies() -> impl IntoView {
    let shelves = Shelves::new();
    Effect::new(move |_| {
        saving::track_changes();
        shelves.reload();
    });

    // Another tab may have changed them meanwhile.
    let listener = window_event_listener(ev::focus, move |_| shelves.reload());
    on_cleanup(move || listener.remove());

    view! {
        {backup::offer(shelves)}
        {move || shelves.studies.get().map(|listed| list::of(listed, shelves))}
        {deleted::fold(shelves)}
    }
}
