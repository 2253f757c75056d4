//! A sheet whose reading has passed its checks, and whose units and decimal mark are settled.

use super::columns::Columns;
use super::questions::Questions;
use super::reader::{Read, Reader, Reported, gather};
use crate::language::{tr, translate};
use crate::layout::change::Change;
use crate::layout::group::Groups;
use crate::layout::kind::TableKind;
use crate::layout::records::Records;
use crate::layout::role::Role;
use crate::layout::rules::{self, Doubt, accounted};
use crate::layout::sentence;
use crate::layout::sheet::{Column, Sheet};
use crate::layout::size::Size;
use crate::study::edit::Action;
use crate::study::findings::{Place, TableReading};
use crate::table::header::Header;
use crate::table::number::Mark;
use crate::table::unit::Unit;
use crate::table::wording::{listed, quoted};
use crate::table::{self, MOST_ROWS};

/// Columns offered where a role has none.
const MOST_OFFERED: usize = 6;

pub struct Rows<'a> {
    pub reader: &'a Reader<'a>,
    pub sheet: &'a Sheet,
    pub kind: &'a TableKind,
    pub groups: Groups,
    /// For each column, what its header says of the size of an uncertainty.
    pub sizes: Vec<Size>,
    /// For each column, whether its header says "pH", which is never in the thousands.
    pub(super) is_ph: Vec<bool>,
    pub(super) mark: Option<Mark>,
    /// In a table with both marks, those that some cell can only be using as decimal marks.
    pub(super) proven: Vec<Mark>,
    pub(super) units: Vec<Option<Unit>>,
    /// The roles of the columns that hold something.
    used: Vec<Role>,
}

impl<'a> Rows<'a> {
    /// Of a table that the tool cannot do without.
    pub fn required(reader: &'a Reader<'a>, kind: &'a TableKind) -> Read<Self> {
        Self::of(reader, kind)?.ok_or_else(|| reader.wait_for_data())
    }

    /// None if the table is blank.
    pub fn of(reader: &'a Reader<'a>, kind: &'a TableKind) -> Read<Option<Self>> {
        let Some(sheet) = reader.study.sheet(kind.key) else {
            return Ok(None);
        };
        if sheet.rows.len() > MOST_ROWS {
            return Err(reader.refuse(table::Error::TooManyRows));
        }

        let records = Records::of(sheet, kind);
        reader.found().readings.push(TableReading {
            table: kind.key.into(),
            sentence: sentence::of(&records),
        });
        pass_on_notes(reader, sheet, kind);

        let mark = records.mark;
        let mut proven = Vec::new();
        if mark.is_none() {
            reader.remark(tr!(
                "The table has both decimal points and decimal commas. Both were read as decimal \
                 marks."
            ));
            proven = sheet.proven_marks();
        }

        let ask = Questions {
            reader,
            sheet,
            kind,
        };
        let columns = Columns {
            ask,
            groups: &records.groups,
            mark,
        };
        let units = columns.settle()?;
        gather(
            rules::doubts(&records)
                .into_iter()
                .map(|doubt| raise(ask, doubt)),
        )?;

        Ok(Some(Self {
            reader,
            sheet,
            kind,
            sizes: sizes(sheet, &records.groups),
            is_ph: sheet.columns.iter().map(is_headed_ph).collect(),
            groups: records.groups,
            mark,
            proven,
            units,
            used: used_roles(sheet),
        }))
    }

    pub fn has(&self, role: Role) -> bool {
        self.sheet.columns.iter().any(|column| column.role == role) || self.is_in_headers(role)
    }

    /// Whether any cell has `role` and is filled.
    pub fn is_used(&self, role: Role) -> bool {
        self.used.contains(&role) || self.is_in_headers(role)
    }

    /// Asks for each of `needs` that no column meets. A need is met by any one of its roles.
    pub fn require(&self, needs: &[&[Role]]) -> Read<()> {
        gather(needs.iter().map(|roles| self.require_one_of(roles)))?;
        Ok(())
    }

    /// One problem for a column, however many of its cells have it.
    pub fn refuse_column(&self, column: usize, reason: &str) -> Reported {
        self.ask().of_column(column, reason, Vec::new())
    }

    pub(super) fn ask(&self) -> Questions<'a> {
        Questions {
            reader: self.reader,
            sheet: self.sheet,
            kind: self.kind,
        }
    }

    fn require_one_of(&self, roles: &[Role]) -> Read<()> {
        if roles.iter().any(|&role| self.has(role)) {
            return Ok(());
        }

        let role = roles[0];
        let spare = [Role::Diagnostic, Role::Ignored]
            .into_iter()
            .flat_map(|spare| self.groups.shared(spare));
        let mut answers = Vec::new();
        for &column in spare.take(MOST_OFFERED) {
            let label = tr!("It is {column}", column = self.sheet.column_name(column));
            answers.push(self.ask().answer(label, Change::Role { column, role }));
        }

        let wanted = role.in_sentence();
        let found = listed(
            self.sheet
                .columns
                .iter()
                .map(|column| quoted(&column.header)),
        );
        let message = tr!(
            "{table}: no column holds the {wanted}. The columns are {found}.",
            table = translate(self.kind.title),
            wanted,
            found
        );

        let place = Place::Role {
            table: self.kind.key.into(),
            role,
        };
        Err(self.reader.ask(place, message, answers))
    }

    /// Whether the names of measurands side by side give what a column with `role` would.
    fn is_in_headers(&self, role: Role) -> bool {
        self.groups.all.iter().any(|group| {
            (role == Role::Temperature && group.measurand.celsius.is_some())
                || (role == self.kind.key_role() && !group.measurand.text.is_empty())
        })
    }
}

fn pass_on_notes(reader: &Reader, sheet: &Sheet, kind: &TableKind) {
    for warning in &sheet.warnings {
        reader.warn(warning);
    }
    for note in &sheet.notes {
        reader.remark(note);
    }
    for remark in accounted::remarks(sheet, kind) {
        reader.remark(format!("{}: {remark}", translate(kind.title)));
    }
}

/// A doubt is a question; in a table that was stored before there were rules, a warning that offers
/// the answers.
fn raise(ask: Questions, doubt: Doubt) -> Read<()> {
    let Questions {
        reader,
        sheet,
        kind,
    } = ask;
    let Doubt {
        column, question, ..
    } = doubt;

    let mut answers = Vec::new();
    for answer in doubt.answers {
        answers.push(Action::in_table(answer.label, kind.key, answer.changes));
    }

    if sheet.unchecked && !doubt.always_stops {
        let name = sheet.column_name(column);
        reader.warn(format!("{}, {name} may be misread: {question}", kind.title));
        for answer in answers {
            reader.suggest(answer);
        }
        return Ok(());
    }

    Err(match doubt.row {
        Some(row) => ask.of_cell(row, column, &question, answers),
        None => ask.of_column(column, &question, answers),
    })
}

/// Each column is compared with the first value of its own measurand.
fn sizes(sheet: &Sheet, groups: &Groups) -> Vec<Size> {
    let mut value_headers = vec![value_header(sheet, groups, 0); sheet.columns.len()];
    for group in 0..groups.all.len() {
        for &column in groups.own(group) {
            value_headers[column] = value_header(sheet, groups, group);
        }
    }

    let mut sizes = Vec::new();
    for (column, value_header) in sheet.columns.iter().zip(value_headers) {
        sizes.push(if sheet.unchecked {
            Size::unchecked(column, value_header)
        } else {
            Size::of(column, value_header)
        });
    }
    sizes
}

fn value_header<'a>(sheet: &'a Sheet, groups: &Groups, group: usize) -> &'a str {
    match groups.values(group).first() {
        Some(&column) => &sheet.columns[column].header,
        None => "",
    }
}

fn is_headed_ph(column: &Column) -> bool {
    Header::parse(&column.header).words.contains(&"ph".into())
}

fn used_roles(sheet: &Sheet) -> Vec<Role> {
    let mut used = Vec::new();
    for (index, column) in sheet.columns.iter().enumerate() {
        if !used.contains(&column.role) && sheet.cells(index).any(|cell| !cell.is_empty()) {
            used.push(column.role);
        }
    }
    used
}
