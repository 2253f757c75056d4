//! Keeps a canvas painted: sharp at any density, and again when the figure, width or theme changes.

use std::time::Duration;

use leptos::html::Canvas;
use leptos::prelude::*;
use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::observe;
use crate::report::figure::Figure;
use crate::report::figure::draw::{Pen, Readout};
use crate::report::figure::layout::Layout;
use crate::report::figure::palette::{DARK, LIGHT, Palette};
use crate::report::figure::text::FONT_FAMILY;
use crate::ui::theme::IsDark;

/// A figure out of view waits this long for the typing to end, or until it is scrolled to.
const OUT_OF_VIEW_PAUSE: Duration = Duration::from_millis(250);
/// A canvas no wider than this is hidden, or not laid out yet.
const TOO_NARROW: f64 = 100.0;

#[derive(Clone, Copy)]
pub struct Plot {
    pub canvas: NodeRef<Canvas>,
    pub width: Memo<f64>,
    /// Those of the last painting.
    pub readouts: RwSignal<Vec<Readout>>,
    figure: Memo<Option<Figure>>,
    is_dark: Option<IsDark>,
    postponed: StoredValue<Option<TimeoutHandle>>,
}

impl Plot {
    pub fn new(figure: Memo<Option<Figure>>) -> Self {
        let canvas = NodeRef::new();
        let plot = Self {
            canvas,
            width: observe::width(canvas),
            readouts: RwSignal::default(),
            figure,
            is_dark: use_context(),
            postponed: StoredValue::new(None),
        };
        let is_in_view = observe::is_in_view(canvas);

        Effect::new(move |last_look: Option<Look>| {
            let look = plot.look();
            // Reading the figure is what makes this run when it changes.
            figure.with(|_| ());

            plot.call_off();
            if last_look == Some(look) && !is_in_view.get_untracked() {
                plot.postpone();
            } else {
                plot.redraw();
            }
            look
        });
        Effect::new(move |_| {
            if is_in_view.get() && plot.call_off() {
                plot.redraw();
            }
        });
        plot
    }

    fn look(self) -> Look {
        Look {
            width: self.width.get(),
            is_dark: self.is_dark.is_some_and(IsDark::get),
        }
    }

    fn postpone(self) {
        let timer = set_timeout_with_handle(move || self.redraw(), OUT_OF_VIEW_PAUSE);
        self.postponed.set_value(timer.ok());
    }

    /// Whether a painting had been postponed.
    fn call_off(self) -> bool {
        let Some(timer) = self.postponed.try_update_value(Option::take).flatten() else {
            return false;
        };
        timer.clear();
        true
    }

    fn redraw(self) {
        let Some(canvas) = self.canvas.try_get_untracked().flatten() else {
            return;
        };
        let Look { width, is_dark } = untrack(|| self.look());
        if width <= TOO_NARROW {
            return;
        }

        let palette = if is_dark { &DARK } else { &LIGHT };
        let scale = window().device_pixel_ratio().ceil().max(2.0);
        self.figure.with_untracked(|figure| {
            if let Some(figure) = figure
                && let Some(layout) = paint(figure, &canvas, width, scale, palette)
            {
                self.readouts.set(figure.readouts(&layout));
            }
        });
    }
}

/// `scale` is the canvas's pixels to one CSS pixel.
pub fn paint(
    figure: &Figure,
    canvas: &HtmlCanvasElement,
    width: f64,
    scale: f64,
    palette: &Palette,
) -> Option<Layout> {
    let layout = Layout::of(figure, width);
    canvas.set_width((width * scale) as u32);
    canvas.set_height((layout.height * scale) as u32);

    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let measure = |text: &str| {
        context.set_font(&format!("100px {FONT_FAMILY}"));
        context
            .measure_text(text)
            .map_or(0.0, |size| size.width() / 100.0)
    };

    let pen = Pen {
        area: CanvasBackend::with_canvas_object(canvas.clone())?.into_drawing_area(),
        palette,
        scale,
        font_scale: 1.0,
        measure: Some(&measure),
    };
    pen.draw(figure, &layout);
    Some(layout)
}

/// What a painting depends on, beside the figure. A change of it is never postponed.
#[derive(Clone, Copy, PartialEq)]
struct Look {
    width: f64,
    is_dark: bool,
}
