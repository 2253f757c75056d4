//! Reads out one of a figure's marks, chosen by pointer or arrow keys.

use leptos::ev;
use leptos::prelude::*;

use crate::report::figure::draw::Readout;

#[derive(Clone, Copy)]
pub struct Pointer {
    readouts: RwSignal<Vec<Readout>>,
    /// A position among them.
    current: RwSignal<Option<usize>>,
}

impl Pointer {
    pub fn new(readouts: RwSignal<Vec<Readout>>) -> Self {
        Self {
            readouts,
            current: RwSignal::new(None),
        }
    }

    /// The text stands on the side with more room.
    pub fn view(self, width: Memo<f64>) -> Option<impl IntoView> {
        let Readout { x, y, text } = self
            .readouts
            .with(|readouts| readouts.get(self.current.get()?).cloned())?;

        Some(view! {
            <div
                class="pointer"
                class:rightward=x < width.get() / 2.0
                style=("--x", format!("{x}px"))
                style:top=format!("{y}px")
            >
                <span class="spot"></span>
                <span class="readout">{text}</span>
            </div>
        })
    }

    /// A listener that goes to the mark nearest to the mouse or finger.
    pub fn follower(self) -> impl Fn(ev::PointerEvent) {
        move |event| {
            let x = f64::from(event.offset_x());
            let y = f64::from(event.offset_y());
            let nearest = self.readouts.with_untracked(|all| nearest(all, x, y));
            self.current.set(nearest);
        }
    }

    pub fn on_key(self, event: &ev::KeyboardEvent) {
        let count = self.readouts.with_untracked(Vec::len).max(1);
        let current = self.current.get_untracked();

        let next = match event.key().as_str() {
            "ArrowRight" | "ArrowDown" => Some(current.map_or(0, |at| (at + 1) % count)),
            "ArrowLeft" | "ArrowUp" => Some((current.unwrap_or(0) + count - 1) % count),
            "Escape" => None,
            _ => return,
        };
        self.current.set(next);
        event.prevent_default();
    }

    /// A finger leaves as soon as it lifts, and its read-out stays.
    pub fn on_leave(self, event: &ev::PointerEvent) {
        if event.pointer_type() == "mouse" {
            self.hide();
        }
    }

    pub fn hide(self) {
        self.current.try_set(None);
    }
}

/// Height counts half, so that a point is found from anywhere along its bar.
fn nearest(readouts: &[Readout], x: f64, y: f64) -> Option<usize> {
    let distance = |index: usize| (readouts[index].x - x).hypot(0.5 * (readouts[index].y - y));
    (0..readouts.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}
