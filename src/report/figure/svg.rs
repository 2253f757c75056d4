//! A figure as an SVG document, on white.

use plotters::prelude::{IntoDrawingArea, SVGBackend};

use super::Figure;
use super::draw::Pen;
use super::layout::Layout;
use super::palette::LIGHT;
use crate::report::html::escaped;
use crate::report::subscripts;

/// Plotters has only whole coordinates, so the drawing is made this much finer than it is shown.
const SCALE: f64 = 5.0;

impl Figure {
    pub fn to_svg(&self, width: f64) -> String {
        let layout = Layout::of(self, width);
        let fine_width = (width * SCALE) as u32;
        let fine_height = (layout.height * SCALE) as u32;

        let mut drawn = String::new();
        let backend = SVGBackend::with_string(&mut drawn, (fine_width, fine_height));
        let pen = Pen {
            area: backend.into_drawing_area(),
            palette: &LIGHT,
            scale: SCALE,
            font_scale: 1.24,
            measure: None,
        };
        pen.draw(self, &layout);
        // The back end ends the document when it is dropped.
        drop(pen);

        // Our opening tag replaces that of plotters.
        let body = drawn.split_once('>').map_or("</svg>", |(_, body)| body);
        let lowered = "<tspan dy=\"0.3em\" font-size=\"75%\">";
        let body = subscripts::wrapped(
            body,
            lowered,
            "</tspan><tspan dy=\"-0.225em\">\u{200b}</tspan>",
        );
        let height = layout.height;
        let title = escaped(&subscripts::unmarked(&self.title));
        let caption = escaped(&subscripts::unmarked(&self.caption));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" \
             width=\"{width}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {fine_width} {fine_height}\">\
             <title>{title}</title><desc>{caption}</desc>{body}"
        )
    }
}
