//! Every column of the input is either used or listed as unused, and one that is used against or
//! without its header is listed too. The lines outside the table are listed when it is read in.

use crate::language::{tr, translate};
use crate::layout::heading::{Heading, Statistic};
use crate::layout::kind::TableKind;
use crate::layout::role::Role;
use crate::layout::sheet::{Column, Sheet};
use crate::layout::vocabulary;
use crate::table::wording::listed;

/// Each is the rest of a sentence that begins with the table's title.
pub fn remarks(sheet: &Sheet, kind: &TableKind) -> Vec<String> {
    let mut unused = Vec::new();
    let mut temperatures = Vec::new();
    let mut assumed = Vec::new();

    for (index, column) in sheet.columns.iter().enumerate() {
        if sheet.cells(index).all(str::is_empty) {
            continue;
        }

        let name = sheet.column_name(index);
        if column.role != Role::Ignored {
            if is_assumed(column, kind) && !sheet.unchecked {
                assumed.push(tr!(
                    "{name} is read as “{role}”",
                    name,
                    role = translate(column.role.label())
                ));
            }
        } else if kind.has_replicates() && names_role(column, Role::Temperature) {
            temperatures.push(name);
        } else {
            unused.push(name);
        }
    }

    let mut remarks = Vec::new();
    if !assumed.is_empty() {
        remarks.push(tr!(
            "{readings}, though no header says so.",
            readings = listed(assumed)
        ));
    }
    if !temperatures.is_empty() {
        remarks.push(format!(
            "the temperatures in {} count as measured ones. They split nothing, and are not \
             used.",
            listed(temperatures)
        ));
    }
    // All of them, however many: `listed` would cut the list short.
    if let Some((last, others)) = unused.split_last() {
        remarks.push(match others {
            [] => tr!("{last} is not used.", last),
            _ => tr!(
                "{others} and {last} are not used.",
                others = others.join(", "),
                last
            ),
        });
    }
    remarks
}

fn names_role(column: &Column, role: Role) -> bool {
    let last_line = column.header.rsplit('\n').next().unwrap_or_default();
    vocabulary::may_name(last_line, role)
}

/// The reading's sentence tells of the measurands that stand side by side.
fn is_assumed(column: &Column, kind: &TableKind) -> bool {
    let role = column.role;
    if column.header.is_empty() {
        return true;
    }

    // A column that was added to the table has its role's label for a header.
    if column.group().is_some() || column.header == role.label() {
        return false;
    }

    let statistic = Heading::of(&column.header).statistic;
    if role.is_value() {
        statistic != Statistic::Replicate && !names_role(column, Role::Value)
    } else if role.is_uncertainty() {
        !statistic.is_companion()
    } else if role == Role::Name && names_role(column, Role::Component) {
        false
    } else {
        [kind.naming(), kind.key_role(), Role::Score].contains(&role) && !names_role(column, role)
    }
}
