//! The columns that belong to each measurand of a side-by-side table.

use indexmap::IndexMap;

use super::measurand::Measurand;
use super::role::Role;
use super::sheet::Sheet;

/// A table that is not side by side has one group, with no name and no columns of its own.
pub struct Groups {
    /// The leading one first, and the others as they stand.
    pub all: Vec<Group>,
    shared: Columns,
}

#[derive(Default)]
pub struct Group {
    pub name: String,
    pub measurand: Measurand,
    own: Columns,
}

#[derive(Default)]
struct Columns {
    all: Vec<usize>,
    values: Vec<usize>,
    by_role: IndexMap<Role, Vec<usize>>,
}

impl Groups {
    pub fn of(sheet: &Sheet) -> Self {
        let mut shared = Columns::default();
        let mut named: IndexMap<&str, Columns> = IndexMap::new();
        for (index, column) in sheet.columns.iter().enumerate() {
            match column.group() {
                Some(name) => named.entry(name).or_default().add(index, column.role),
                None => shared.add(index, column.role),
            }
        }

        if let Some(leading) = named.get_index_of(sheet.leading.as_str()) {
            named.move_index(leading, 0);
        }

        let mut all = Vec::new();
        for (name, own) in named {
            all.push(Group {
                name: name.into(),
                measurand: Measurand::parse(name),
                own,
            });
        }
        if all.is_empty() {
            all.push(Group::default());
        }
        Self { all, shared }
    }

    pub fn is_side_by_side(&self) -> bool {
        !self.all[0].name.is_empty()
    }

    /// The group's own columns with `role`, or else those that all groups share.
    pub fn columns(&self, group: usize, role: Role) -> &[usize] {
        match self.all[group].own.by_role.get(&role) {
            Some(columns) => columns,
            None => self.shared(role),
        }
    }

    pub fn column(&self, group: usize, role: Role) -> Option<usize> {
        self.columns(group, role).first().copied()
    }

    /// The columns with any of the roles of a value.
    pub fn values(&self, group: usize) -> &[usize] {
        if self.is_side_by_side() {
            &self.all[group].own.values
        } else {
            &self.shared.values
        }
    }

    pub fn own(&self, group: usize) -> &[usize] {
        &self.all[group].own.all
    }

    pub fn shared(&self, role: Role) -> &[usize] {
        self.shared.by_role.get(&role).map_or(&[], Vec::as_slice)
    }

    /// The columns of all groups that hold values.
    pub fn all_values(&self) -> impl Iterator<Item = usize> {
        (0..self.all.len())
            .flat_map(|group| self.values(group))
            .copied()
    }

    /// The shared columns that no score or degree of equivalence depends on.
    pub fn unused(&self) -> impl Iterator<Item = usize> {
        let roles = [Role::Ignored, Role::Diagnostic, Role::Method].into_iter();
        roles.flat_map(|role| self.shared(role)).copied()
    }

    /// The rows that hold something for the group.
    pub fn rows<'a>(&'a self, group: usize, sheet: &'a Sheet) -> impl Iterator<Item = usize> + 'a {
        let columns = if self.is_side_by_side() {
            self.own(group)
        } else {
            &self.shared.all
        };
        (0..sheet.rows.len()).filter(move |&row| {
            columns
                .iter()
                .any(|&column| !sheet.text(row, column).is_empty())
        })
    }

    /// Whether the row counts for the group, by its "Include" and "Exclude" cells.
    pub fn includes(&self, group: usize, sheet: &Sheet, row: usize) -> bool {
        let include = self.column(group, Role::Include);
        let exclude = self.column(group, Role::Exclude);
        !sheet.is_left_out(row) && !sheet.says_left_out(row, include, exclude)
    }
}

impl Columns {
    fn add(&mut self, column: usize, role: Role) {
        self.all.push(column);
        self.by_role.entry(role).or_default().push(column);
        if role.is_value() {
            self.values.push(column);
        }
    }
}
