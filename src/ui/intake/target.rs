//! The table that incoming cells are for.

use crate::browser::protocol::ToolTable;
use crate::layout::kind::TableKind;
use crate::tools::entry;
use crate::ui::session::Session;

#[derive(Clone, Copy)]
pub struct Target {
    pub session: Session,
    /// Its position among the tool's tables.
    pub table: usize,
}

impl Target {
    pub fn kind(self) -> &'static TableKind {
        &self.session.tool.tables[self.table]
    }

    pub fn key(self) -> &'static str {
        self.kind().key
    }

    /// Whether it holds the tool's data, and so is not folded away.
    pub fn is_main(self) -> bool {
        self.table == 0 && self.session.tool != &entry::TOOL
    }

    pub fn tool_table(self) -> ToolTable {
        ToolTable {
            tool: self.session.tool,
            table: self.table,
        }
    }
}
