//! A table of results: rounded text to show, and every digit to export.

use serde::{Deserialize, Serialize};

use super::{format, subscripts};
use crate::table::write::Value;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// Rows held back from the screen.
    pub hidden: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub text: String,
    pub value: Option<f64>,
    pub tone: Option<Tone>,
}

/// How a verdict is marked.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    Acceptable,
    Warning,
    Action,
}

/// A row of anything that can be a cell.
#[cfg(feature = "science")]
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($crate::report::table::Cell::from($cell)),*] };
}
#[cfg(feature = "science")]
pub(crate) use row;

impl Table {
    pub fn new(title: impl Into<String>, columns: &[&str]) -> Self {
        Self {
            title: title.into(),
            columns: columns.iter().map(|&column| column.into()).collect(),
            rows: Vec::new(),
            hidden: 0,
        }
    }

    pub fn push(&mut self, row: Vec<Cell>) {
        self.rows.push(row);
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Without the columns that have nothing in them.
    pub fn pruned(mut self) -> Self {
        let mut is_used = Vec::new();
        for column in 0..self.columns.len() {
            is_used.push(self.rows.iter().any(|row| !row[column].is_empty()));
        }

        keep(&mut self.columns, &is_used);
        for row in &mut self.rows {
            keep(row, &is_used);
        }
        self
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row[column].value.is_some())
    }

    /// The header and the rows, for export.
    pub fn values(&self) -> Vec<Vec<Value>> {
        let header = self
            .columns
            .iter()
            .map(|name| Value::Text(subscripts::unmarked(name)))
            .collect();

        let mut values = vec![header];
        for row in &self.rows {
            values.push(row.iter().map(Cell::to_value).collect());
        }
        values
    }
}

impl Tone {
    /// Its name in the style sheets.
    pub fn class(self) -> &'static str {
        match self {
            Self::Acceptable => "acceptable",
            Self::Warning => "warning",
            Self::Action => "action",
        }
    }
}

impl Cell {
    pub fn shown_as(value: f64, text: String) -> Self {
        Self {
            text,
            value: value.is_finite().then_some(value),
            tone: None,
        }
    }

    pub fn plain(value: f64) -> Self {
        Self::shown_as(value, format::plain(value))
    }

    pub fn fixed(value: f64, decimals: i32) -> Self {
        Self::shown_as(value, format::fixed(value, decimals))
    }

    pub fn significant(value: f64, digits: usize) -> Self {
        Self::shown_as(value, format::significant(value, digits))
    }

    pub fn uncertainty(u: f64) -> Self {
        Self::shown_as(u, format::uncertainty(u))
    }

    pub fn beside(value: f64, u: f64) -> Self {
        Self::shown_as(value, format::beside(value, u))
    }

    pub fn dof(dof: f64) -> Self {
        Self::shown_as(dof, format::dof(dof))
    }

    pub fn toned(tone: Tone, text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            value: None,
            tone: Some(tone),
        }
    }

    pub fn verdict(passes: bool, if_so: &str, if_not: &str) -> Self {
        if passes {
            Self::toned(Tone::Acceptable, if_so)
        } else {
            Self::toned(Tone::Action, if_not)
        }
    }

    fn is_empty(&self) -> bool {
        self.text.is_empty() || self.text == format::NONE
    }

    fn to_value(&self) -> Value {
        match self.value {
            Some(number) => Value::Number(number),
            None if self.is_empty() => Value::Text(String::new()),
            None => Value::Text(subscripts::unmarked(&self.text)),
        }
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Cell {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::shown_as(count as f64, format::count(count))
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(cell: Option<T>) -> Self {
        cell.map_or(format::NONE.into(), Into::into)
    }
}

fn keep<T>(items: &mut Vec<T>, is_used: &[bool]) {
    let mut used = is_used.iter();
    items.retain(|_| used.next() == Some(&true));
}
