//! A table of results, with the ways to take it to a spreadsheet.

use leptos::prelude::*;

use crate::browser::protocol::{BlockPlace, ExportTable, WriteWorkbook};
use crate::browser::remote::{calculate, with_workbooks};
use crate::browser::{files, locale};
use crate::language::{marked, tr, translate};
use crate::report::{Block, format, html};
use crate::table::number::Mark;
use crate::table::write;
use crate::ui::exports::XLSX_MEDIA_TYPE;
use crate::ui::menu::Menu;
use crate::ui::notices::{self, attempt};
use crate::ui::pipeline::Pipeline;
use crate::ui::session::Session;

const EXPORTS: [(&str, Form); 4] = [
    (marked("Copy for a spreadsheet"), Form::Clipboard),
    (marked("CSV, decimal point"), Form::Csv(Mark::Point)),
    (marked("CSV, decimal comma"), Form::Csv(Mark::Comma)),
    (marked("Excel workbook"), Form::Xlsx),
];

#[component]
pub fn TableView(
    block: Memo<Option<Block>>,
    session: Option<Session>,
    place: Signal<BlockPlace>,
) -> impl IntoView {
    let about = Memo::new(move |_| block.with(About::of));

    view! {
        <div class="exhibit">
            <div inner_html=move || {
                block.with(|block| block.as_ref().map(html::unless_figure))
            }></div>
            {move || session.map(|session| tools(session, about, place))}
        </div>
    }
}

#[derive(Clone, Copy)]
enum Form {
    Clipboard,
    Csv(Mark),
    Xlsx,
}

/// All that the tools show of a table, so that they stay in place while its cells change.
#[derive(Clone, Default, PartialEq)]
struct About {
    title: String,
    hidden_rows: usize,
}

impl About {
    fn of(block: &Option<Block>) -> Self {
        let Some(Block::Table(table)) = block else {
            return Self::default();
        };
        Self {
            title: table.title.clone(),
            hidden_rows: table.hidden,
        }
    }
}

fn tools(session: Session, about: Memo<About>, place: Signal<BlockPlace>) -> impl IntoView {
    let About { title, hidden_rows } = about.get();
    let items = EXPORTS.map(|(label, form)| {
        let run = move |_| {
            let title = about.get_untracked().title;
            attempt(export(session, place.get_untracked(), title, form));
        };
        view! {
            <button disabled=move || session.pipeline.is_busy() on:click=run>
                {translate(label)}
            </button>
        }
    });

    view! {
        <Menu label=tr!("Export") name=title>
            {items}
        </Menu>
        {(hidden_rows > 0).then(|| more_rows(session.pipeline, hidden_rows))}
    }
}

fn more_rows(pipeline: Pipeline, hidden: usize) -> impl IntoView {
    let hint = format!("{} more rows are in the exports. ", format::count(hidden));
    let show_more = move |_| {
        pipeline.most_rows.update(|rows| *rows *= 5);
        pipeline.refresh();
    };

    view! {
        <p class="hint">
            {hint} <button class="quiet" on:click=show_more>
                "Show more"
            </button>
        </p>
    }
}

async fn export(
    session: Session,
    place: BlockPlace,
    title: String,
    form: Form,
) -> Result<(), String> {
    let snapshot = session.snapshot()?;
    let rows = calculate(ExportTable { snapshot, place }).await?;
    let name = session.exhibit_name(&title);

    match form {
        Form::Clipboard => {
            let text = write::delimited(&rows, b'\t', locale::decimal_mark());
            files::copy(&text).await?;
            notices::tell(tr!("Table copied, with all digits."));
            Ok(())
        }
        Form::Csv(mark) => {
            let csv = write::csv(&rows, mark);
            files::download(&format!("{name}.csv"), "text/csv", csv.as_bytes())
        }
        Form::Xlsx => {
            let workbook = with_workbooks(WriteWorkbook { rows }).await?;
            files::download(&format!("{name}.xlsx"), XLSX_MEDIA_TYPE, &workbook)
        }
    }
}
