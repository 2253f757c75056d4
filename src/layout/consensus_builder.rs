//! The NIST Consensus Builder's `.ncb` files: `key=value` lines with comma-separated lists.

use crate::table::{Error, Table};

/// Filled lines searched for a key.
const MOST_LINES: usize = 200;

/// None unless the text is such a file.
pub fn read(text: &str) -> Result<Option<Table>, Error> {
    let Some(values) = List::find(text, "mean") else {
        return Ok(None);
    };
    let Some(uncertainties) = List::find(text, "se") else {
        return Ok(None);
    };
    let labels = List::find(text, "lablabels");
    let dofs = List::find(text, "df");

    let others = [Some(&uncertainties), labels.as_ref(), dofs.as_ref()];
    for list in others.into_iter().flatten() {
        if list.items.len() != values.items.len() {
            return Err(Error::UnequalLists(list.key.into()));
        }
    }

    let mut rows = vec![header(text)];
    for (index, value) in values.items.iter().enumerate() {
        let label = match &labels {
            Some(labels) => labels.items[index].to_owned(),
            None => (index + 1).to_string(),
        };
        let u = uncertainties.items[index];
        let dof = dofs.as_ref().map_or("", |dofs| dofs.items[index]);

        // A minus sign before its label excludes a result.
        let lab = label.strip_prefix('-').unwrap_or(&label);
        let include = if label.starts_with('-') { "no" } else { "yes" };
        rows.push([lab, value, u, dof, include].map(String::from).to_vec());
    }
    Table::new(rows.into_iter().map(|cells| (values.line, cells))).map(Some)
}

struct List<'a> {
    key: &'static str,
    /// Among the filled lines, from 1.
    line: usize,
    items: Vec<&'a str>,
}

impl<'a> List<'a> {
    /// From the first line with `key`. None if there is none, or if it has nothing after its "=".
    fn find(text: &'a str, key: &'static str) -> Option<Self> {
        let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty());
        for (index, line) in lines.take(MOST_LINES).enumerate() {
            if let Some((name, value)) = line.split_once('=')
                && name.trim() == key
            {
                let value = value.trim();
                if value.is_empty() {
                    return None;
                }

                return Some(Self {
                    key,
                    line: index + 1,
                    items: value.trim_matches('"').split(',').map(str::trim).collect(),
                });
            }
        }
        None
    }
}

fn header(text: &str) -> Vec<String> {
    let value = match List::find(text, "units") {
        Some(units) => format!("Value ({})", units.items.join(",")),
        None => "Value".into(),
    };
    vec![
        "Laboratory".into(),
        value,
        "Standard uncertainty".into(),
        "Degrees of freedom".into(),
        "Include".into(),
    ]
}
