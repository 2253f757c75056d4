//! Text, which holds either a table or studies.

use super::backup::take_backup;
use super::studies::take_studies;
use super::tables::{table_at_stake, take_pasted};
use super::target::Target;
use crate::browser::protocol::{Intake, Read, ToolTable};
use crate::browser::remote::calculate;
use crate::table::likeness::Likeness;
use crate::tools::check;

/// A tool without tables, so that the worker takes nothing but studies.
const NO_TABLE: ToolTable = ToolTable {
    tool: &check::TOOL,
    table: 0,
};

const NO_NUMBERS: &str =
    "This text holds no table of numbers and no Harned link, so your table was left as it is.";
const FEW_NUMBERS: &str =
    "This looks more like a message than a table, so your table was left as it is.";

/// Which texts may replace a filled table.
#[derive(Clone, Copy, PartialEq)]
pub enum Replacing {
    Tables,
    AlsoDoubtful,
}

#[derive(Clone)]
pub struct Refusal {
    pub reason: String,
    /// [`Replacing::AlsoDoubtful`] would take it.
    pub is_doubt: bool,
}

impl From<String> for Refusal {
    fn from(reason: String) -> Self {
        Self {
            reason,
            is_doubt: false,
        }
    }
}

pub async fn take_text(text: String, target: Target, replacing: Replacing) -> Result<(), Refusal> {
    match read(text.into_bytes(), Some(target)).await? {
        Intake::Studies(found) => {
            take_studies(found.studies, Some(target)).await?;
            if !found.failures.is_empty() {
                return Err(found.failures.join("\n").into());
            }
        }
        Intake::Backup(backup) => take_backup(backup).await?,
        Intake::Sheet(sheet, likeness) => {
            if table_at_stake(target).is_some() {
                check_is_table(likeness, replacing)?;
            }
            take_pasted(sheet, target).await?;
        }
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

fn check_is_table(likeness: Likeness, replacing: Replacing) -> Result<(), Refusal> {
    match likeness {
        Likeness::Table => Ok(()),
        Likeness::Doubtful if replacing == Replacing::AlsoDoubtful => Ok(()),
        Likeness::Doubtful => Err(Refusal {
            reason: FEW_NUMBERS.into(),
            is_doubt: true,
        }),
        Likeness::Words => Err(NO_NUMBERS.to_owned().into()),
    }
}
