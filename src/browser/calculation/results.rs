//! Answers the requests for results, to show or to export.

use serde_bytes::ByteBuf;

use crate::browser::protocol::{
    BlockPlace, Evaluate, ExportCodeKey, ExportFigure, ExportFile, ExportLink, ExportReport,
    ExportSheets, ExportTable, ExportTables, Snapshot, TextFile, Validate,
};
use crate::browser::serving::reason;
use crate::engine::Computed;
use crate::language::{self, Language};
use crate::report::figure::EXPORT_WIDTH;
use crate::report::outcome::Outcome;
use crate::table::write::Value;
use crate::tools::{self, validation};

pub const NO_RESULTS: &str = "There are no results yet.";

pub fn outcome(mut request: Evaluate) -> Result<Outcome, String> {
    // A participant's page also asks about the studies that its results came from.
    let spoken = if request.snapshot.study.tool.is_translated {
        language::current()
    } else {
        Language::English
    };
    let outcome = || computed(&mut request.snapshot).outcome(request.most_rows);
    Ok(language::speaking(spoken, outcome))
}

pub fn file(mut request: ExportFile) -> Result<String, String> {
    Ok(computed(&mut request.snapshot).file())
}

pub fn link(mut request: ExportLink) -> Result<String, String> {
    Ok(computed(&mut request.snapshot).link())
}

pub fn report(mut request: ExportReport) -> Result<String, String> {
    let computed = computed(&mut request.snapshot);
    let document = if request.is_certificate {
        computed.certificate()
    } else {
        computed.document(&request.stamp)
    };
    Ok(document.ok_or(NO_RESULTS)?)
}

pub fn table(mut request: ExportTable) -> Result<Vec<Vec<Value>>, String> {
    let BlockPlace { section, block } = request.place;
    let report = computed(&mut request.snapshot).report().ok_or(NO_RESULTS)?;
    Ok(report.table(section, block).ok_or(NO_RESULTS)?.values())
}

pub fn tables(mut request: ExportTables) -> Result<ByteBuf, String> {
    let tables = computed(&mut request.snapshot).worksheets();
    let packed = postcard::to_allocvec(&tables.ok_or(NO_RESULTS)?);
    Ok(packed.map_err(reason)?.into())
}

pub fn figure(request: ExportFigure) -> Result<String, String> {
    Ok(request.figure.to_svg(EXPORT_WIDTH))
}

pub fn code_key(mut request: ExportCodeKey) -> Result<Vec<Vec<Value>>, String> {
    Ok(computed(&mut request.snapshot).code_key(&request.stamp))
}

pub fn sheets(mut request: ExportSheets) -> Result<Vec<TextFile>, String> {
    let pages = computed(&mut request.snapshot).sheets(&request.stamp);

    let mut files = Vec::new();
    for page in pages.ok_or(NO_RESULTS)? {
        files.push(TextFile {
            name: page.file_name,
            text: page.html,
        });
    }
    Ok(files)
}

pub fn validation_record(request: Validate) -> Result<Outcome, String> {
    let record = validation::record(&validation::cases(), request.tallies);
    Ok(Outcome {
        report: Some(record.report.into()),
        ..Outcome::default()
    })
}

/// Takes the tally out of the snapshot, because it may be too large to copy.
fn computed(snapshot: &mut Snapshot) -> Computed<'_> {
    tools::compute(&snapshot.study, snapshot.tally.take())
}
