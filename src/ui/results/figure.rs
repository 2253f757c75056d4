//! A figure on canvas: sharp at any density, redrawn on resize, with a read-out by pointer or arrow
//! keys.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::observe;
use crate::browser::files;
use crate::report::figure::Figure;
use crate::report::figure::draw::Pen;
use crate::report::figure::layout::Layout;
use crate::report::figure::palette::{DARK, LIGHT, Palette};
use crate::report::figure::svg::EXPORT_WIDTH;
use crate::report::format;
use crate::ui::menu::Menu;
use crate::ui::notices::attempt;
use crate::ui::theme::IsDark;

/// A figure out of view waits this long for the typing to end, or until it is scrolled to.
const OUT_OF_VIEW_PAUSE: Duration = Duration::from_millis(250);

type Spot = ((f64, f64), String);

#[component]
pub fn FigureView(figure: Memo<Option<Figure>>) -> impl IntoView {
    let canvas = NodeRef::<leptos::html::Canvas>::new();
    let (width, is_in_view, is_dark) = (
        observe::width(canvas),
        observe::is_in_view(canvas),
        use_context::<IsDark>(),
    );
    let postponed = StoredValue::new(None::<TimeoutHandle>);
    let call_off = move || {
        postponed
            .try_update_value(Option::take)
            .flatten()
            .inspect(TimeoutHandle::clear)
            .is_some()
    };
    let (spots, current) = (
        RwSignal::new(Vec::<Spot>::new()),
        RwSignal::new(None::<usize>),
    );
    let redraw = move || {
        let (canvas, width) = (
            canvas.try_get_untracked()??,
            Some(width.get_untracked()).filter(|&width| width > 100.0)?,
        );
        let palette = if is_dark.is_some_and(|is_dark| is_dark.0.get_untracked()) {
            &DARK
        } else {
            &LIGHT
        };
        figure.with_untracked(|figure| {
            let (figure, scale) = (
                figure.as_ref()?,
                window().device_pixel_ratio().ceil().max(2.0),
            );
            let layout = paint(figure, &canvas, width, scale, palette)?;
            spots.set(
                figure
                    .readouts(&layout)
                    .into_iter()
                    .map(|readout| ((readout.x, readout.y), readout.text))
                    .collect(),
            );
            Some(())
        })
    };
    Effect::new(move |shown_as: Option<_>| {
        let look = (width.get(), is_dark.map(|is_dark| is_dark.0.get()));
        figure.with(|_| ());
        call_off();
        if shown_as == Some(look) && !is_in_view.get_untracked() {
            postponed
                .set_value(set_timeout_with_handle(move || _ = redraw(), OUT_OF_VIEW_PAUSE).ok());
        } else {
            redraw();
        }
        look
    });
    Effect::new(move |_| (is_in_view.get() && call_off()).then(redraw));

    let point = move |event: ev::PointerEvent| {
        let distance = |spot: &Spot| {
            (spot.0.0 - f64::from(event.offset_x()))
                .hypot(0.5 * (spot.0.1 - f64::from(event.offset_y())))
        };
        current.set(spots.with_untracked(|spots| {
            (0..spots.len()).min_by(|&a, &b| distance(&spots[a]).total_cmp(&distance(&spots[b])))
        }));
    };
    let step = move |event: ev::KeyboardEvent| {
        let count = spots.with_untracked(Vec::len).max(1);
        match event.key().as_str() {
            "ArrowRight" | "ArrowDown" => {
                current.update(|at| *at = Some(at.map_or(0, |at| (at + 1) % count)))
            }
            "ArrowLeft" | "ArrowUp" => {
                current.update(|at| *at = Some((at.unwrap_or(0) + count - 1) % count))
            }
            "Escape" => current.set(None),
            _ => return,
        }
        event.prevent_default();
    };
    let readout = move || {
        let ((x, y), text) = spots.with(|spots| spots.get(current.get()?).cloned())?;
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
    };
    let text =
        move |of: fn(&Figure) -> String| move || figure.with(|figure| figure.as_ref().map(of));
    let item = move |label: &'static str, save: fn(&Figure) -> Result<(), String>| {
        view! {
            <button on:click=move |_| attempt(async move {
                figure.get_untracked().as_ref().map_or(Ok(()), save)
            })>{label}</button>
        }
    };
    view! {
        <figure class="exhibit">
            <p class="figure-title">{text(|figure| figure.title.clone())}</p>
            <Menu
                label="Export"
                name=untrack(text(|figure| format!("figure {}", figure.title))).unwrap_or_default()
            >
                {item("SVG", save_svg)}
                {item("PNG", save_png)}
            </Menu>
            <div class="plot">
                <canvas
                    node_ref=canvas
                    role="img"
                    tabindex="0"
                    aria-label=text(|figure| {
                        format!(
                            "{}. {} Arrow keys read out the values.",
                            figure.title,
                            figure.caption,
                        )
                    })
                    on:pointermove=point
                    on:pointerdown=point
                    on:keydown=step
                    on:blur=move |_| _ = current.try_set(None)
                    on:pointerleave=move |event| {
                        if event.pointer_type() == "mouse" {
                            current.set(None)
                        }
                    }
                ></canvas>
                <div aria-live="polite">{readout}</div>
            </div>
            <figcaption>{text(|figure| figure.caption.clone())}</figcaption>
        </figure>
    }
}

fn paint(
    figure: &Figure,
    canvas: &HtmlCanvasElement,
    width: f64,
    scale: f64,
    palette: &Palette,
) -> Option<Layout> {
    let layout = Layout::of(figure, width);
    canvas.set_width((width * scale) as u32);
    canvas.set_height((layout.height * scale) as u32);
    Pen {
        area: CanvasBackend::with_canvas_object(canvas.clone())?.into_drawing_area(),
        palette,
        scale,
        font_scale: 1.0,
    }
    .draw(figure, &layout);
    Some(layout)
}

fn save_svg(figure: &Figure) -> Result<(), String> {
    files::download(
        &format!("{}.svg", format::file_name(&figure.title)),
        "image/svg+xml",
        figure.to_svg().as_bytes(),
    )
}

fn save_png(figure: &Figure) -> Result<(), String> {
    let picture = || {
        let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
        paint(figure, &canvas, EXPORT_WIDTH, 4.0, &LIGHT)?;
        canvas.to_data_url().ok()
    };
    files::download_from(
        &format!("{}.png", format::file_name(&figure.title)),
        &picture().ok_or("The browser could not draw the picture.")?,
    )
}
