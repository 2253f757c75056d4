//! The files and the link that a whole study leaves as.

use super::notices::{self, attempt};
use super::session::Session;
use crate::browser::protocol::{
    ExportCodeKey, ExportFile, ExportLink, ExportReport, ExportSheets, ExportTables, WriteTables,
    Zip,
};
use crate::browser::remote::{calculate, with_workbooks};
use crate::browser::{catalogues, files, locale};
use crate::language::{Language, tr};
use crate::study::size;
use crate::table::write;
use crate::tools::score::set_up::SHEET_LANGUAGE;

pub const XLSX_MEDIA_TYPE: &str =
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/// Mail programs and chats cut longer links.
const LONGEST_LINK: usize = 8000;

pub async fn download_report(session: Session) -> Result<(), String> {
    download_document(session, false).await
}

pub async fn download_document(session: Session, is_certificate: bool) -> Result<(), String> {
    let name = session.file_name(if is_certificate {
        "-certificate.html"
    } else {
        ".html"
    });
    let request = ExportReport {
        snapshot: session.snapshot()?,
        stamp: locale::stamp(),
        is_certificate,
    };

    download_to_reopen(&name, "text/html", &calculate(request).await?)
}

pub async fn download_study(session: Session) -> Result<(), String> {
    let name = session.file_name(".harned.json");
    let snapshot = session.snapshot()?;

    let json = calculate(ExportFile { snapshot }).await?;
    download_to_reopen(&name, "application/json", &json)
}

/// Says so now if Harned would refuse the file later.
pub fn download_to_reopen(name: &str, media_type: &str, text: &str) -> Result<(), String> {
    files::download(name, media_type, text.as_bytes())?;
    size::check(text.as_bytes(), text.len())
        .map_err(|error| format!("{name} was saved, but Harned cannot open it again. {error}"))
}

pub async fn copy_link(session: Session) -> Result<(), String> {
    let snapshot = session.snapshot()?;
    let fragment = calculate(ExportLink { snapshot }).await?;

    let link = files::link_to(&fragment);
    if link.len() > LONGEST_LINK {
        offer_file_instead(session);
    } else {
        files::copy(&link).await?;
        notices::tell(tr!(
            "Link copied. It holds the whole study, for anyone who sees the link."
        ));
    }
    Ok(())
}

pub async fn download_sheets(session: Session) -> Result<(), String> {
    let snapshot = session.snapshot()?;
    let chosen = snapshot.study.setting(SHEET_LANGUAGE.field.key);
    if let Some(language) = chosen.and_then(Language::of_tag) {
        catalogues::fetch(language).await?;
    }

    let stamp = locale::stamp();
    let sheets = calculate(ExportSheets { snapshot, stamp }).await?;
    let archive = with_workbooks(Zip { files: sheets }).await?;

    let name = session.file_name("-sheets.zip");
    files::download(&name, "application/zip", &archive)
}

pub async fn download_workbook(session: Session) -> Result<(), String> {
    let name = session.file_name(".xlsx");
    let snapshot = session.snapshot()?;

    let packed = calculate(ExportTables { snapshot }).await?;
    let workbook = with_workbooks(WriteTables { packed }).await?;
    files::download(&name, XLSX_MEDIA_TYPE, &workbook)
}

pub async fn download_key(session: Session) -> Result<(), String> {
    let snapshot = session.snapshot()?;
    let stamp = locale::stamp();
    let rows = calculate(ExportCodeKey { snapshot, stamp }).await?;

    let name = session.file_name("-key.csv");
    let csv = write::csv(&rows, locale::decimal_mark());
    files::download(&name, "text/csv", csv.as_bytes())
}

fn offer_file_instead(session: Session) {
    let mut message = "This study is too large for a link. Send it as a file instead.".to_owned();
    if session.now().is_some_and(|study| study.wants_codes()) {
        message += " The file holds the names; the report does not.";
    }

    notices::ask(message, "Save the file", move || {
        attempt(download_study(session))
    });
}
