//! A figure on canvas, with a read-out by pointer or arrow keys, and the ways to save it.

mod canvas;
mod observe;
mod pointer;

use canvas::{Plot, paint};
use leptos::prelude::*;
use pointer::Pointer;
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

use crate::browser::files;
use crate::browser::protocol::ExportFigure;
use crate::browser::remote::calculate;
use crate::language::tr;
use crate::report::figure::palette::LIGHT;
use crate::report::figure::{EXPORT_WIDTH, Figure};
use crate::report::{format, html};
use crate::ui::menu::Menu;
use crate::ui::notices::attempt;
use crate::ui::session::Session;

/// A saved picture's pixels to one CSS pixel.
const PNG_SCALE: f64 = 4.0;

#[component]
pub fn FigureView(figure: Memo<Option<Figure>>, session: Option<Session>) -> impl IntoView {
    let plot = Plot::new(figure);
    let pointer = Pointer::new(plot.readouts);

    let text =
        move |of: fn(&Figure) -> String| move || figure.with(|figure| figure.as_ref().map(of));
    let menu_name = untrack(text(|figure| tr!("figure {title}", title = figure.title)));

    view! {
        <figure class="exhibit">
            <p class="figure-title" inner_html=text(|figure| html::content(&figure.title))></p>
            <Menu label=tr!("Export") name=menu_name.unwrap_or_default()>
                {save_button(figure, session, "SVG", save_svg)}
                {save_button(figure, session, "PNG", save_png)}
            </Menu>
            <div class="plot">
                <canvas
                    node_ref=plot.canvas
                    role="img"
                    tabindex="0"
                    aria-label=text(text_alternative)
                    on:pointermove=pointer.follower()
                    on:pointerdown=pointer.follower()
                    on:keydown=move |event| pointer.on_key(&event)
                    on:blur=move |_| pointer.hide()
                    on:pointerleave=move |event| pointer.on_leave(&event)
                ></canvas>
                <div aria-live="polite">{move || pointer.view(plot.width)}</div>
            </div>
            <figcaption inner_html=text(|figure| html::content(&figure.caption))></figcaption>
        </figure>
    }
}

fn text_alternative(figure: &Figure) -> String {
    let Figure { title, caption, .. } = figure;
    let keys = tr!("Arrow keys read out the values.");
    format!("{title}. {caption} {keys}")
}

fn save_button(
    figure: Memo<Option<Figure>>,
    session: Option<Session>,
    label: &'static str,
    save: fn(Figure, String),
) -> impl IntoView {
    let run = move |_| {
        if let Some(figure) = figure.get_untracked() {
            let name = file_name(&figure, session);
            save(figure, name);
        }
    };
    view! { <button on:click=run>{label}</button> }
}

fn file_name(figure: &Figure, session: Option<Session>) -> String {
    match session {
        Some(session) => session.exhibit_name(&figure.title),
        None => format::file_name(&figure.title),
    }
}

fn save_svg(figure: Figure, name: String) {
    attempt(async move {
        let svg = calculate(ExportFigure { figure }).await?;
        files::download(&(name + ".svg"), "image/svg+xml", svg.as_bytes())
    });
}

fn save_png(figure: Figure, name: String) {
    attempt(async move {
        let url = png_url(&figure).ok_or("The browser could not draw the picture.")?;
        files::download_from(&(name + ".png"), &url)
    });
}

fn png_url(figure: &Figure) -> Option<String> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    paint(figure, &canvas, EXPORT_WIDTH, PNG_SCALE, &LIGHT)?;
    canvas.to_data_url().ok()
}
