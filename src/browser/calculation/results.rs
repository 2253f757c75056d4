//! Answers the requests for results, to show or to export.

use crate::browser::protocol::{
    BlockPlace, Evaluate, ExportCodeKey, ExportFile, ExportLink, ExportReport, ExportSheets,
    ExportTable, Snapshot, TextFile, Validate,
};
use crate::report::outcome::{Computed, Outcome};
use crate::report::tools::participant;
use crate::report::validation;
use crate::study::coding;
use crate::study::tools::Results;
use crate::table::write::Value;

pub const NO_RESULTS: &str = "There are no results yet.";

pub fn outcome(mut request: Evaluate) -> Result<Outcome, String> {
    Ok(computed(&mut request.snapshot).outcome(request.most_rows))
}

pub fn file(mut request: ExportFile) -> Result<String, String> {
    Ok(computed(&mut request.snapshot).file())
}

pub fn link(request: ExportLink) -> Result<String, String> {
    Ok(coding::as_shown(&request.snapshot.study).to_fragment())
}

pub fn report(mut request: ExportReport) -> Result<String, String> {
    let document = computed(&mut request.snapshot).document(&request.stamp);
    Ok(document.ok_or(NO_RESULTS)?)
}

pub fn table(mut request: ExportTable) -> Result<Vec<Vec<Value>>, String> {
    let BlockPlace { section, block } = request.place;
    let report = computed(&mut request.snapshot).report().ok_or(NO_RESULTS)?;
    Ok(report.table(section, block).ok_or(NO_RESULTS)?.values())
}

pub fn code_key(request: ExportCodeKey) -> Result<Vec<Vec<Value>>, String> {
    let header = vec![Value::Text("Laboratory".into()), Value::Text("Code".into())];

    let mut rows = vec![header];
    for (name, code) in coding::key(&request.snapshot.study) {
        rows.push(vec![Value::Text(name), Value::Text(code)]);
    }
    Ok(rows)
}

pub fn sheets(mut request: ExportSheets) -> Result<Vec<TextFile>, String> {
    let evaluated = computed(&mut request.snapshot).evaluated;
    let Some(Results::Score(results)) = &evaluated.results else {
        return Err(NO_RESULTS.into());
    };

    let mut files = Vec::new();
    for (name, text) in participant::sheets(&evaluated.shown, results, &request.stamp) {
        files.push(TextFile { name, text });
    }
    Ok(files)
}

pub fn validation_record(request: Validate) -> Result<Outcome, String> {
    let (record, _) = validation::record(&validation::cases(), &request.tallies);
    Ok(Outcome {
        report: Some(record.into()),
        ..Outcome::default()
    })
}

/// Takes the tally out of the snapshot, because it may be too large to copy.
fn computed(snapshot: &mut Snapshot) -> Computed<'_> {
    Computed::new(&snapshot.study, snapshot.tally.take())
}
