//! How the pen writes: level or turned, and with subscripts.

use plotters::prelude::{DrawingBackend, FontTransform, IntoFont, Text};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::Ink;
use super::draw::{Pen, Place};
use super::text::{FONT, FONT_FAMILY};
use crate::report::subscripts::{self, Run};

impl<Backend: DrawingBackend> Pen<'_, Backend> {
    pub(super) fn text(&self, text: &str, at: Place, anchor: HPos, ink: Ink) {
        self.write(text, at, anchor, ink, FontTransform::None);
    }

    /// To be read upwards.
    pub(super) fn turned_text(&self, text: &str, at: Place, anchor: HPos, ink: Ink) {
        self.write(text, at, anchor, ink, FontTransform::Rotate270);
    }

    fn write(&self, text: &str, at: Place, anchor: HPos, ink: Ink, turn: FontTransform) {
        let Some(measure) = self.measure.filter(|_| subscripts::are_in(text)) else {
            return self.write_run(text, FONT, at, anchor, ink, turn);
        };

        let runs = subscripts::runs(text);
        let size_of = |run: &Run| if run.is_lowered { 0.75 * FONT } else { FONT };
        let width: f64 = runs
            .iter()
            .map(|run| measure(run.text) * size_of(run))
            .sum();

        let mut along = match anchor {
            HPos::Left => 0.0,
            HPos::Center => -0.5 * width,
            HPos::Right => -width,
        };
        for run in &runs {
            let down = if run.is_lowered { 0.3 * FONT } else { 0.0 };
            let place = match turn {
                FontTransform::None => (at.0 + along, at.1 + down),
                _ => (at.0 + down, at.1 - along),
            };
            self.write_run(run.text, size_of(run), place, HPos::Left, ink, turn.clone());
            along += measure(run.text) * size_of(run);
        }
    }

    fn write_run(
        &self,
        text: &str,
        size: f64,
        at: Place,
        anchor: HPos,
        ink: Ink,
        turn: FontTransform,
    ) {
        let size = size * self.scale * self.font_scale;
        let font = (FONT_FAMILY, size).into_font().transform(turn);
        let colour = self.palette.colour(ink);
        let style = font.color(&colour).pos(Pos::new(anchor, VPos::Center));
        _ = self.area.draw(&Text::new(text, self.device(at), style));
    }
}
