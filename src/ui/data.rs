//! The Data part: the ways in, each table's grid, and the fields that are data.

use leptos::prelude::*;

use super::controls::Controls;
use super::grid::Grid;
use super::intake::{self, FilePicker, Target};
use super::menu::Menu;
use super::notices::attempt;
use super::paste_box::PasteBox;
use super::session::Session;
use crate::browser::files;
use crate::browser::locale;
use crate::study::examples::Example;
use crate::study::sheet::{Column, Sheet};
use crate::study::tables::TableKind;
use crate::study::tools::participant::FROM_ORGANISER;
use crate::study::{Study, Tool};
use crate::table::write::{self, Value};

#[component]
pub fn Data(session: Session) -> impl IntoView {
    let tool = session.tool;
    let table = move |(table, kind): (usize, &'static TableKind)| {
        let target = Target { session, table };
        if table == 0 && tool != Tool::Entry {
            return view! { <TableInput target /> }.into_any();
        }
        let rows = move || {
            session.study.with(|study| {
                study
                    .tables
                    .get(kind.key)
                    .filter(|sheet| !sheet.is_blank())
                    .map(|sheet| format!(" ({} rows)", sheet.rows.len()))
            })
        };
        view! { <details class="fold"><summary>{kind.title}{rows}</summary><TableInput target /></details> }.into_any()
    };
    let is_invited =
        tool == Tool::Entry || session.study.with_untracked(|study| study.setting(FROM_ORGANISER).is_some());
    view! {
        <section class="data" aria-label="Data">
            <div class="heading-row"><h2>"Data"</h2>{(!is_invited).then(|| examples(tool))}</div>
            <Controls session is_data=true />
            {tool.tables().iter().enumerate().map(table).collect_view()}
            {(!is_invited).then(|| about(session))}
        </section>
    }
}

fn examples(tool: Tool) -> impl IntoView {
    let load = move |index: usize, label: &'static str| view! { <button on:click=move |_| attempt(intake::load_example(tool, index))>{label}</button> };
    let all = move || Example::of(tool).enumerate().map(|(index, example)| load(index, example.title)).collect_view();
    view! { <div class="actions">{load(0, "Load example")} {(Example::of(tool).count() > 1).then(|| view! { <Menu label="More" name="examples".into()>{all()}</Menu> })}</div> }
}

fn about(session: Session) -> impl IntoView {
    let text = move |of: fn(&Study) -> &String| move || session.study.with(|study| of(study).clone());
    view! {
        <details class="fold" open=session.study.with_untracked(|study| !study.notes.is_empty())>
            <summary>"Author and notes"</summary>
            <label class="field">"Author" <input prop:value=text(|study| &study.author) on:input=move |event| session.edit("author", |study| study.author = event_target_value(&event)) /></label>
            <label class="field">"Notes" <textarea rows="3" prop:value=text(|study| &study.notes) on:input=move |event| session.edit("notes", |study| study.notes = event_target_value(&event))></textarea></label>
        </details>
    }
}

#[component]
fn TableInput(target: Target) -> impl IntoView {
    let (session, kind) = (target.session, &target.session.tool.tables()[target.table]);
    let has_columns = Memo::new(move |_| {
        session.study.with(|study| study.tables.get(kind.key).is_some_and(|sheet| !sheet.columns.is_empty()))
    });
    let template = move |_| {
        let header = kind.template_headers().into_iter().map(Value::Text).collect();
        attempt(async move {
            files::download(
                &format!("{}-template.csv", kind.key),
                "text/csv",
                write::csv(&[header], locale::decimal_mark()).as_bytes(),
            )
        });
    };
    let start_typing = move |_| {
        let columns: Vec<Column> = kind.template.iter().map(|&role| Column::of(role)).collect();
        session.edit("", |study| {
            *study.sheet_mut(kind.key) =
                Sheet { rows: vec![vec![String::new(); columns.len()]; 6], columns, ..Sheet::default() }
        });
    };
    let sheets = move || {
        let choice = session.workbook.get().filter(|choice| choice.table == target.table)?;
        let choose = move |name: String| {
            let bytes = session.workbook.try_update(Option::take).flatten().map(|choice| choice.bytes);
            attempt(intake::take_sheet(bytes.unwrap_or_default(), Some(name), target));
        };
        let buttons = choice.sheets.into_iter().map(|name| view! { <button on:click={ let name = name.clone(); move |_| choose(name.clone()) }>{name.clone()}</button> });
        Some(
            view! { <div class="problem" role="alert"><p>"Which sheet of the workbook holds the table?"</p><div class="actions">{buttons.collect_view()}</div></div> },
        )
    };
    view! {
        <div class="table-input" data-table=target.table>
            <PasteBox target />
            <div class="actions">
                <FilePicker label="Choose or drop a file" target=Some(target) />
                <button class="quiet" on:click=template>"Blank template"</button>
                {move || (!has_columns.get()).then(|| view! { <button class="quiet" on:click=start_typing>"Type into a grid"</button> })}
            </div>
            {sheets}
            {move || has_columns.get().then(|| view! { <Grid session kind /> })}
        </div>
    }
}
