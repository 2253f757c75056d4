//! What the parts of a grid share: the sheet, the cursor, and the rows in view.

use std::ops::Range;
use std::sync::Arc;

use leptos::ev;
use leptos::html::Div;
use leptos::prelude::*;

use super::selection::{Place, Selection};
use crate::layout::kind::TableKind;
use crate::layout::sheet::Sheet;
use crate::study::findings::Place as FaultPlace;
use crate::ui::focus::reveal;
use crate::ui::overwriting::Cause;
use crate::ui::session::Session;

/// As in `style/grid.css`.
pub const ROW_HEIGHT: usize = 30;
pub const ROWS_IN_VIEW: usize = 12;
pub const MOST_COLUMNS: usize = 80;
/// Rows that exist on each side of those in view.
const SPARE_ROWS: usize = 8;

#[derive(Clone, Copy)]
pub struct State {
    pub session: Session,
    pub kind: &'static TableKind,
    pub sheet: Memo<Arc<Sheet>>,
    pub size: Memo<Size>,
    pub selection: RwSignal<Selection>,
    /// While a cell is being typed in: its text before. Left and right then move the caret.
    pub editing: RwSignal<Option<String>>,
    pub viewport: NodeRef<Div>,
    first_in_view: RwSignal<usize>,
}

/// The rows and columns that can be reached.
#[derive(Clone, Copy, PartialEq)]
pub struct Size {
    pub rows: usize,
    pub columns: usize,
}

impl Size {
    /// The nearest place that can be reached.
    fn clamp(self, place: Place) -> Place {
        Place {
            row: place.row.min(self.rows.saturating_sub(1)),
            column: place.column.min(self.columns.saturating_sub(1)),
        }
    }
}

impl State {
    pub fn new(session: Session, kind: &'static TableKind) -> Self {
        // An edited sheet is a new one, so its cells need not be compared.
        let sheet = Memo::new_with_compare(
            move |_| {
                session
                    .study
                    .with(|study| study.tables.get(kind.key).cloned().unwrap_or_default())
            },
            |old, new| old.zip(new).is_none_or(|(old, new)| !Arc::ptr_eq(old, new)),
        );
        let size = Memo::new(move |_| {
            sheet.with(|sheet| Size {
                rows: sheet.rows.len(),
                columns: sheet.columns.len().min(MOST_COLUMNS),
            })
        });

        Self {
            session,
            kind,
            sheet,
            size,
            selection: RwSignal::default(),
            editing: RwSignal::default(),
            viewport: NodeRef::new(),
            first_in_view: RwSignal::default(),
        }
    }

    /// The id of one of this grid's elements.
    pub fn id(self, part: &str) -> String {
        format!("{}-{part}", self.kind.key)
    }

    pub fn cell_id(self, Place { row, column }: Place) -> String {
        format!("{}-{row}-{column}", self.kind.key)
    }

    pub fn text_at(self, place: Place) -> String {
        self.sheet.with(|sheet| {
            let cell = sheet
                .rows
                .get(place.row)
                .and_then(|cells| cells.get(place.column));
            cell.cloned().unwrap_or_default()
        })
    }

    pub fn is_editing(self) -> bool {
        self.editing.with_untracked(Option::is_some)
    }

    pub fn start_editing(self, place: Place) {
        self.editing.set(Some(untrack(|| self.text_at(place))));
    }

    /// A change that is undone by itself.
    pub fn change(self, change: impl FnOnce(&mut Sheet)) {
        self.session
            .edit(|study| change(study.sheet_mut(self.kind.key)));
    }

    /// A change that replaces or deletes cells.
    pub fn overwrite(self, cause: Cause, change: impl FnOnce(&mut Sheet)) {
        self.session
            .overwrite(cause, |study| change(study.sheet_mut(self.kind.key)));
    }

    /// Changes at one `place`, one after another, are undone together.
    pub fn change_at(self, place: &str, change: impl FnOnce(&mut Sheet)) {
        self.session
            .edit_at(place, |study| change(study.sheet_mut(self.kind.key)));
    }

    pub fn put(self, place: Place, text: String) {
        self.change_at(&self.cell_id(place), |sheet| {
            if let Some(cells) = sheet.rows.get_mut(place.row)
                && let Some(cell) = cells.get_mut(place.column)
            {
                *cell = text;
            }
        });
    }

    /// Selects one cell.
    pub fn go(self, place: Place) {
        let cursor = self.size.get_untracked().clamp(place);
        self.select(Selection::at(cursor));
    }

    /// Moves the cursor and leaves the anchor.
    pub fn extend_to(self, place: Place) {
        let anchor = self.selection.get_untracked().anchor;
        let cursor = self.size.get_untracked().clamp(place);
        self.select(Selection { anchor, cursor });
    }

    /// Tab enters the grid at the cursor, or at the edge of the view once the cursor has left it.
    pub fn entrance(self) -> Place {
        let cursor = self.selection.get().cursor;
        let first = self.first_in_view.get();

        let row = cursor.row.clamp(first, first + ROWS_IN_VIEW);
        self.size.get().clamp(Place { row, ..cursor })
    }

    pub fn rows_to_show(self) -> Range<usize> {
        let scrolled_to = self.first_in_view.get();
        let rows = self.size.get().rows;

        let first = scrolled_to.min(rows.saturating_sub(ROWS_IN_VIEW));
        first.saturating_sub(SPARE_ROWS)..(first + ROWS_IN_VIEW + SPARE_ROWS).min(rows)
    }

    pub fn on_scroll(self, event: &ev::Event) {
        let pixels = event_target::<web_sys::Element>(event).scroll_top().max(0);
        self.first_in_view.set(pixels as usize / ROW_HEIGHT);
    }

    pub fn cell_fault(self, at: Place) -> Option<String> {
        self.first_fault(&|place| {
            matches!(*place, FaultPlace::Cell { row, column, .. } if Place { row, column } == at)
        })
    }

    pub fn column_fault(self, at: usize) -> Option<String> {
        self.first_fault(
            &|place| matches!(*place, FaultPlace::Column { column, .. } if column == at),
        )
    }

    /// The reason at the cursor, or else the first.
    pub fn fault_to_show(self) -> Option<String> {
        let is_in_grid = |place: &FaultPlace| {
            matches!(place, FaultPlace::Cell { .. } | FaultPlace::Column { .. })
        };

        let at_cursor = self.cell_fault(self.selection.get().cursor);
        at_cursor.or_else(|| self.first_fault(&is_in_grid))
    }

    fn first_fault(self, fits: &dyn Fn(&FaultPlace) -> bool) -> Option<String> {
        for problem in &self.session.pipeline.outcome.get().problems {
            if problem.place.table() == Some(self.kind.key) && fits(&problem.place) {
                return Some(problem.message.clone());
            }
        }
        None
    }

    fn select(self, selection: Selection) {
        self.selection.set(selection);
        self.editing.set(None);
        self.scroll_to(selection.cursor.row);

        // A row that was out of view exists only after the next render.
        let id = self.cell_id(selection.cursor);
        if !reveal(&id) {
            request_animation_frame(move || _ = reveal(&id));
        }
    }

    /// As little as brings the row into view, with the one below it.
    fn scroll_to(self, row: usize) {
        let first = self.first_in_view.get_untracked();
        let wanted = first.clamp((row + 2).saturating_sub(ROWS_IN_VIEW), row);

        if wanted != first
            && let Some(viewport) = self.viewport.get_untracked()
        {
            viewport.set_scroll_top((wanted * ROW_HEIGHT) as i32);
            self.first_in_view.set(wanted);
        }
    }
}
