//! Text, which holds either a table or studies.

use super::studies::take_studies;
use super::tables::take_pasted;
use super::target::Target;
use crate::browser::protocol::{Intake, Read, ToolTable};
use crate::browser::remote::calculate;
use crate::tools::check;

/// A tool without tables, so that the worker takes nothing but studies.
const NO_TABLE: ToolTable = ToolTable {
    tool: &check::TOOL,
    table: 0,
};

pub async fn take_text(text: String, target: Target) -> Result<(), String> {
    match read(text.into_bytes(), Some(target)).await? {
        Intake::Studies(studies) => take_studies(studies, Some(target)).await?,
        Intake::Sheet(sheet) => take_pasted(sheet, target).await,
    }
    Ok(())
}

pub async fn read(bytes: Vec<u8>, target: Option<Target>) -> Result<Intake, String> {
    let request = Read {
        bytes: bytes.into(),
        meant_for: target.map_or(NO_TABLE, Target::tool_table),
    };
    calculate(request).await
}
