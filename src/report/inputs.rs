//! What went into a study: its settings, its tables as typed, and the studies that it took results
//! from.

use super::content::Block;
use super::format;
use super::table::{Cell, Table, row};
use crate::language::{tr, translate};
use crate::layout::kind::TableKind;
use crate::layout::sheet::{Column, Sheet};
use crate::study::Study;
use crate::study::findings::{Control, Widget};
use crate::study::source::Source;

pub fn chain(sources: &[Source]) -> Vec<Block> {
    if sources.is_empty() {
        return Vec::new();
    }

    let columns = [
        tr!("Study"),
        tr!("Result"),
        tr!("Value"),
        "u",
        tr!("Unit"),
        tr!("Became"),
    ];
    let mut table = Table::new(tr!("The chain, earliest first"), &columns);
    add_sources(&mut table, sources, tr!("this study"));
    vec![table.into()]
}

/// `controls` are the settings that the study's tool reads.
pub fn as_given<'a>(study: &Study, controls: impl Iterator<Item = &'a Control>) -> Vec<Block> {
    let mut settings = Table::new(tr!("Settings"), &[tr!("Setting"), tr!("For"), tr!("Value")]);
    for control in controls {
        if let Some(value) = shown_value(study, control) {
            let scope = control.scope.as_deref().unwrap_or_default();
            settings.push(row![&control.label, scope, value]);
        }
    }

    let mut blocks = vec![settings.pruned().into()];
    for kind in study.tool.tables {
        if let Some(sheet) = study.sheet(kind.key) {
            blocks.push(as_typed(kind, sheet).into());
        }
    }
    blocks
}

fn add_sources(table: &mut Table, sources: &[Source], taker: &str) {
    for source in sources {
        add_sources(table, &source.earlier, &source.title);

        let result = &source.result;
        table.push(row![
            &source.title,
            translate(&result.label),
            Cell::beside(result.value, result.u),
            Cell::uncertainty(result.u),
            &result.unit,
            tr!(
                "{slot} in {study}",
                slot = source.slot_in_words(),
                study = taker
            ),
        ]);
    }
}

/// None for a setting that is empty or switched off.
fn shown_value<'a>(study: &'a Study, control: &'a Control) -> Option<&'a str> {
    let text = study.setting(&control.key).unwrap_or(&control.fallback);

    let shown = match &control.widget {
        Widget::Options(menu) => {
            let chosen = menu.iter().find(|item| item.value == text);
            Some(chosen.map_or(text, |item| &item.label))
        }
        Widget::Picture => None,
        Widget::Flag => (text != "no").then_some(text),
        Widget::Number
        | Widget::Numbers
        | Widget::Text
        | Widget::Date
        | Widget::Address
        | Widget::Prose
        | Widget::Lines => Some(text),
    };
    shown.filter(|shown| !shown.is_empty())
}

fn as_typed(kind: &TableKind, sheet: &Sheet) -> Table {
    let mut table = Table::new(tr!("{table}, as typed", table = translate(kind.title)), &[]);
    table.columns = sheet.columns.iter().map(header).collect();

    for row in &sheet.rows {
        table.push(row.iter().map(Cell::from).collect());
    }
    table
}

/// The user's header, and below it how the column was read.
fn header(column: &Column) -> String {
    let unit = column.unit.map_or("", |unit| unit.symbol());
    let mut read_as = format::titled(translate(column.role.label()), unit);
    if let Some(factor) = column.factor {
        read_as += &format!(" × {}", format::plain(factor));
    }
    if let Some(measurand) = column.group() {
        read_as += &format!(" for {measurand}");
    }

    let adds_nothing = [column.role.label(), &read_as, ""].contains(&column.header.as_str());
    if adds_nothing {
        read_as
    } else {
        format!("{}\n{read_as}", column.header)
    }
}
