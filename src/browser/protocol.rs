//! The requests to the workers. Each gets one reply, in order: its `Reply`, or an `Error`. A
//! message that is a bare string gets none: a language's code puts it in force, and the code, a
//! colon and its catalogue load that. A bare number from a worker is no reply, but the share of a
//! task that is done.

use std::ops::Range;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize, Serializer, ser};
use serde_bytes::ByteBuf;

use crate::layout::change::Layout;
use crate::layout::sheet::Sheet;
use crate::report::figure::Figure;
use crate::report::html::Stamp;
use crate::report::outcome::Outcome;
use crate::stats::tally::{Tally, Work};
use crate::study::backup::Backup;
use crate::study::file::Found;
use crate::study::source::Source;
use crate::study::{Study, Tool, as_json};
use crate::table::likeness::Likeness;
use crate::table::write::Value;
use crate::table::{Opened, Table};
use crate::tools::round::pasted::Pasted;
use crate::tools::score::merged::{Doubtful, Merged};

pub trait Request {
    /// The enum that it travels in, which decides the worker.
    type Message;
    type Reply: Serialize + DeserializeOwned;
    const REPLY_FORM: Form;

    fn into_message(self) -> Self::Message;
}

/// How a reply crosses to the page.
pub enum Form {
    Objects,
    /// For one that holds a study or a sheet: see [`as_json`].
    Json,
}

macro_rules! reply_form {
    () => {
        Form::Objects
    };
    ($form:ident) => {
        Form::$form
    };
}

/// Makes one worker's enum of messages, and a [`Request`] of each struct that it lists.
macro_rules! requests {
    ($message:ident { $($request:ident -> $reply:ty $(as $form:ident)?,)* }) => {
        #[derive(Serialize, Deserialize)]
        pub enum $message {
            $($request($request),)*
        }

        $(impl Request for $request {
            type Message = $message;
            type Reply = $reply;
            const REPLY_FORM: Form = reply_form!($($form)?);

            fn into_message(self) -> $message {
                $message::$request(self)
            }
        })*
    };
}

requests!(Calculation {
    Read -> Intake as Json,
    Arrange -> Sheet as Json,
    Rearrange -> Sheet as Json,
    LoadExample -> Study as Json,
    Evaluate -> Outcome,
    Settle -> Study as Json,
    Merge -> Merged as Json,
    TakeEarlier -> Merged as Json,
    NextRound -> Merged as Json,
    Finalise -> Study as Json,
    Carry -> Study as Json,

    ExportFile -> String,
    ExportLink -> String,
    ExportReport -> String,
    ExportTable -> Vec<Vec<Value>>,
    ExportTables -> ByteBuf,
    ExportFigure -> String,
    ExportCodeKey -> Vec<Vec<Value>>,
    ExportSheets -> Vec<TextFile>,

    DrawQrCode -> Option<QrCode>,
    ListCases -> Vec<ValidationCase> as Json,
    Validate -> Outcome,

    Start -> (),
    Draw -> (),
    Collect -> Tally,
    Solve -> ByteBuf,
});

requests!(Forms {
    EvaluateForm -> Outcome,
    ReadPaste -> Pasted,
});

requests!(Workbooks {
    ReadWorkbook -> Opened,
    WriteWorkbook -> ByteBuf,
    WriteTables -> ByteBuf,
    Zip -> ByteBuf,
});

/// Reads a file or a pasted text.
#[derive(Serialize, Deserialize)]
pub struct Read {
    pub bytes: ByteBuf,
    pub meant_for: ToolTable,
}

/// Proposes a layout for a workbook's cells.
#[derive(Serialize, Deserialize)]
pub struct Arrange {
    pub cells: Table,
    pub meant_for: ToolTable,
}

/// Reads a sheet again, in another layout.
#[derive(Serialize, Deserialize)]
pub struct Rearrange {
    #[serde(with = "as_json")]
    pub sheet: Arc<Sheet>,
    pub layout: Layout,
    pub meant_for: ToolTable,
}

#[derive(Serialize, Deserialize)]
pub struct LoadExample {
    pub tool: &'static Tool,
    pub index: usize,
}

#[derive(Serialize, Deserialize)]
pub struct Evaluate {
    pub snapshot: Snapshot,
    /// The report's tables are cut to this length.
    pub most_rows: usize,
}

/// A self-check, or an entry that has no components.
#[derive(Serialize, Deserialize)]
pub struct EvaluateForm {
    #[serde(serialize_with = "as_object")]
    pub form: Study,
}

/// Spreads pasted cells over a participant's form.
#[derive(Serialize, Deserialize)]
pub struct ReadPaste {
    #[serde(serialize_with = "as_object")]
    pub form: Study,
    /// With its accents composed.
    pub text: String,
    /// The key of the setting that had the cursor.
    pub field: Option<String>,
}

/// Gives a round from an earlier release its identity, and stores the letters that it has.
#[derive(Serialize, Deserialize)]
pub struct Settle {
    #[serde(with = "as_json")]
    pub round: Study,
}

/// Adds participants' entries to a round.
#[derive(Serialize, Deserialize)]
pub struct Merge {
    #[serde(with = "as_json")]
    pub round: Study,
    #[serde(with = "as_json")]
    pub entries: Vec<Study>,
    pub doubtful: Doubtful,
}

/// Adds the scores of earlier rounds' studies to a round.
#[derive(Serialize, Deserialize)]
pub struct TakeEarlier {
    #[serde(with = "as_json")]
    pub round: Study,
    #[serde(with = "as_json")]
    pub earlier: Vec<Study>,
}

/// Makes the round that follows this one.
#[derive(Serialize, Deserialize)]
pub struct NextRound {
    #[serde(with = "as_json")]
    pub round: Study,
}

/// Makes a round's report final.
#[derive(Serialize, Deserialize)]
pub struct Finalise {
    #[serde(with = "as_json")]
    pub round: Study,
    pub date: String,
}

/// Puts another study's result into `target`.
#[derive(Serialize, Deserialize)]
pub struct Carry {
    #[serde(with = "as_json")]
    pub target: Study,
    #[serde(with = "as_json")]
    pub source: Source,
}

/// The study's own file.
#[derive(Serialize, Deserialize)]
pub struct ExportFile {
    pub snapshot: Snapshot,
}

/// The fragment of a link that holds the study.
#[derive(Serialize, Deserialize)]
pub struct ExportLink {
    pub snapshot: Snapshot,
}

/// The report as an HTML document.
#[derive(Serialize, Deserialize)]
pub struct ExportReport {
    pub snapshot: Snapshot,
    pub stamp: Stamp,
    /// The buffer's certificate in its place.
    pub is_certificate: bool,
}

/// One of the report's tables, with all its rows and digits.
#[derive(Serialize, Deserialize)]
pub struct ExportTable {
    pub snapshot: Snapshot,
    pub place: BlockPlace,
}

/// All of them, packed for [`WriteTables`]. The page only hands them on.
#[derive(Serialize, Deserialize)]
pub struct ExportTables {
    pub snapshot: Snapshot,
}

/// As SVG.
#[derive(Serialize, Deserialize)]
pub struct ExportFigure {
    #[serde(with = "crate::report::packed")]
    pub figure: Figure,
}

/// Each laboratory's name with its code.
#[derive(Serialize, Deserialize)]
pub struct ExportCodeKey {
    pub snapshot: Snapshot,
    pub stamp: Stamp,
}

/// A sheet for each participant of a round.
#[derive(Serialize, Deserialize)]
pub struct ExportSheets {
    pub snapshot: Snapshot,
    pub stamp: Stamp,
}

/// The reply is None for a text too long for any QR code.
#[derive(Serialize, Deserialize)]
pub struct DrawQrCode {
    pub text: String,
}

#[derive(Serialize, Deserialize)]
pub struct ListCases;

/// Makes the validation record, which is the outcome's report.
#[derive(Serialize, Deserialize)]
pub struct Validate {
    /// In the order of [`ListCases`].
    pub tallies: Vec<Option<Tally>>,
}

/// Makes the worker ready to draw for this study, and to run its tasks.
#[derive(Serialize, Deserialize)]
pub struct Start {
    #[serde(with = "as_json")]
    pub study: Study,
}

#[derive(Serialize, Deserialize)]
pub struct Draw {
    pub chunks: Range<u32>,
}

/// Takes what the worker has drawn since the last time.
#[derive(Serialize, Deserialize)]
pub struct Collect;

/// Runs one of the study's tasks.
#[derive(Serialize, Deserialize)]
pub struct Solve {
    pub task: u32,
}

#[derive(Serialize, Deserialize)]
pub struct ReadWorkbook {
    pub bytes: ByteBuf,
    /// The name of the sheet, once the user has chosen one.
    pub sheet: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct WriteWorkbook {
    pub rows: Vec<Vec<Value>>,
}

#[derive(Serialize, Deserialize)]
pub struct WriteTables {
    pub packed: ByteBuf,
}

#[derive(Serialize, Deserialize)]
pub struct Zip {
    pub files: Vec<TextFile>,
}

/// One of a tool's tables.
#[derive(Serialize, Deserialize)]
pub struct ToolTable {
    pub tool: &'static Tool,
    /// Its position among them.
    pub table: usize,
}

/// A study, with what the workers have done for it.
#[derive(Serialize, Deserialize)]
pub struct Snapshot {
    #[serde(with = "as_json")]
    pub study: Study,
    pub tally: Option<Tally>,
}

/// Where a block stands in a report.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct BlockPlace {
    pub section: usize,
    pub block: usize,
}

/// What a file or a pasted text turned out to be.
#[derive(Serialize, Deserialize)]
pub enum Intake {
    Sheet(Sheet, Likeness),
    Studies(Found),
    Backup(Backup),
}

#[derive(Clone, Serialize, Deserialize)]
pub struct QrCode {
    /// In modules, with the blank margin.
    pub side: i32,
    /// For SVG.
    pub path: String,
}

#[derive(Serialize, Deserialize)]
pub struct TextFile {
    pub name: String,
    pub text: String,
}

#[derive(Serialize, Deserialize)]
pub struct ValidationCase {
    pub study: Study,
    /// What is left to the workers, if anything.
    pub work: Option<Work>,
}

/// The browser parses the JSON, so that the small form worker needs no parser of its own.
fn as_object<S: Serializer>(study: &Study, serializer: S) -> Result<S::Ok, S::Error> {
    let text = serde_json::to_string(study).map_err(ser::Error::custom)?;
    let object = js_sys::JSON::parse(&text).unwrap_or_default();
    serde_wasm_bindgen::preserve::serialize(&object, serializer)
}
