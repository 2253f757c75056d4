//! One table: the ways to fill it, and its grid once it has columns.

use leptos::prelude::*;

use super::grid::Grid;
use super::intake::{self, FilePicker, Target};
use super::menu::Menu;
use super::notices::attempt;
use super::paste_box::PasteBox;
use super::reading::Reading;
use crate::browser::{files, locale};
use crate::language::tr;
use crate::layout::kind::TableKind;
use crate::layout::sheet::{Column, Sheet};
use crate::table::write::{self, Value};

const BLANK_ROWS: usize = 6;

#[component]
pub fn TableInput(target: Target) -> impl IntoView {
    let session = target.session;
    let kind = target.kind();
    let has_columns = Memo::new(move |_| {
        session.study.with(|study| {
            let sheet = study.tables.get(kind.key);
            sheet.is_some_and(|sheet| !sheet.columns.is_empty())
        })
    });

    let typing_button = move || {
        view! {
            <button class="quiet" on:click=move |_| start_typing(target)>
                {tr!("Type into a grid")}
            </button>
        }
    };
    let grid = move || {
        view! {
            <Reading target />
            <Grid session kind />
        }
    };

    view! {
        <div
            class="table-input"
            class:opened=move || session.opened.get() == Some(kind.key)
            data-table=target.table
        >
            <PasteBox target />
            <div class="actions">
                <FilePicker label=tr!("Choose or drop a file") target=Some(target) />
                {templates(kind)}
                {move || (!has_columns.get()).then(typing_button)}
            </div>
            {move || sheet_question(target)}
            {move || has_columns.get().then(grid)}
        </div>
    }
}

fn start_typing(target: Target) {
    let roles = target.kind().template.iter();
    let columns: Vec<Column> = roles.map(|&role| Column::of(role)).collect();
    let blank = Sheet {
        rows: vec![vec![String::new(); columns.len()]; BLANK_ROWS],
        columns,
        ..Sheet::default()
    };

    target
        .session
        .edit(|study| *study.sheet_mut(target.key()) = blank);
}

/// While a workbook with several sheets waits for this table.
fn sheet_question(target: Target) -> Option<impl IntoView> {
    let workbook = target.session.workbook.get()?;
    if workbook.table != target.table {
        return None;
    }

    let buttons = workbook.sheets.into_iter().map(|name| {
        let label = name.clone();
        view! { <button on:click=move |_| choose_sheet(target, name.clone())>{label}</button> }
    });
    Some(view! {
        <div class="problem" role="alert">
            <p>{tr!("Which sheet of the workbook holds the table?")}</p>
            <div class="actions">{buttons.collect_view()}</div>
        </div>
    })
}

fn choose_sheet(target: Target, name: String) {
    let workbook = target.session.workbook.try_update(Option::take).flatten();
    let bytes = workbook.map(|workbook| workbook.bytes).unwrap_or_default();
    attempt(intake::take_workbook(bytes, Some(name), target));
}

/// In both forms, where the table has two.
fn templates(kind: &'static TableKind) -> AnyView {
    let long = move |_| {
        let name = format!("{}-template.csv", kind.key);
        download_template(name, kind.template_headers());
    };
    if !kind.may_be_side_by_side() {
        return view! {
            <button class="quiet" on:click=long>
                {tr!("Blank template")}
            </button>
        }
        .into_any();
    }

    let side_by_side = move |_| {
        let name = format!("{}-template-side-by-side.csv", kind.key);
        let headers = kind.side_by_side_template.iter();
        download_template(name, headers.map(|&header| header.into()).collect());
    };
    view! {
        <Menu label="Blank template" name=kind.title.into()>
            <button on:click=long>"A row for each result"</button>
            <button on:click=side_by_side>"Measurands side by side"</button>
        </Menu>
    }
    .into_any()
}

fn download_template(name: String, headers: Vec<String>) {
    let row = headers.into_iter().map(Value::Text).collect();
    let text = write::csv(&[row], locale::decimal_mark());
    attempt(async move { files::download(&name, "text/csv", text.as_bytes()) });
}
