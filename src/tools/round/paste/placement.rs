//! One reading of a paste as the form's settings, and as a table of what goes where.

use super::block::Block;
use super::form::Form;
use super::groups::Way;
use super::label::Part;
use super::values::{Assumption, Values};
use crate::language::{tr, translate};
use crate::report::table::{Cell, Table};
use crate::study::settings::Scope;
use crate::table::number;
use crate::table::wording::{listed, quoted};
use crate::tools::round::pasted::{Filling, Placement};
use crate::tools::round::samples;

pub struct Plan {
    pub way: Way,
    pub assumption: Assumption,
    pub shares: Vec<Share>,
    /// The numbers of samples that the form does not have.
    pub left_out: Vec<String>,
    /// It is the only reading, but an odd one.
    pub is_unlikely: bool,
}

/// What one sample gets.
pub struct Share {
    /// Its position on the form, or beyond for a new one.
    pub sample: usize,
    /// As the cells call it, if they do.
    pub name: String,
    pub values: Values,
}

impl Plan {
    pub fn is_sure(&self) -> bool {
        let mut values = self.shares.iter().map(|share| &share.values);
        self.left_out.is_empty()
            && !self.is_unlikely
            && values.all(|values| values.hold_together() && !values.is_doubtful)
    }

    pub fn placement(&self, label: String, block: &Block, form: &Form) -> Placement {
        let names = self.names(form);
        let mut table = Table::new(tr!("What goes where"), &[tr!("Sample")]);
        table
            .columns
            .extend(Part::IN_FIELDS.map(|part| heading(part).into()));

        let mut settings = Vec::new();
        for share in &self.shares {
            let name = &names[share.sample];
            let mut row = vec![Cell::from(shown_name(name, share))];

            for part in Part::IN_FIELDS {
                let texts = share.values.of_part(part).map(|value| value.text.as_str());
                let texts: Vec<&str> = texts.collect();
                row.push(texts.join("; ").into());
                settings.extend(filling(part, Scope::named(name), texts.join(" "), form));
            }
            table.push(row);
        }

        let mut remarks = Vec::new();
        let mut unused = block.other_text.clone();
        for detail in &block.details {
            match detail.part.field().filter(|_| form.takes(detail.part)) {
                Some(field) if settings.iter().all(|own| own.key != field.key) => {
                    remarks.push(format!("{}: {}", translate(field.label), detail.text));
                    settings.extend(filling(
                        detail.part,
                        Scope::Study,
                        detail.text.clone(),
                        form,
                    ));
                }
                Some(_) | None => unused.push(detail.text.clone()),
            }
        }
        remarks.extend(self.not_used(block, unused));

        Placement {
            label,
            samples: (names != form.samples).then_some(names),
            settings,
            table: table.pruned(),
            remarks,
        }
    }

    /// The form's samples, and those that it gains.
    fn names(&self, form: &Form) -> Vec<String> {
        let mut names = form.samples.clone();
        if self.shares.iter().all(|share| share.sample < names.len()) {
            return names;
        }

        names.retain(|name| !name.is_empty());
        for share in &self.shares {
            if share.sample >= names.len() {
                let own = samples::as_declared(&share.name);
                let is_usable = !own.is_empty() && !names.contains(&own);
                let is_counter = number::plain(&share.name).is_some();
                names.push(if is_usable && !is_counter {
                    own
                } else {
                    samples::unused_name(&names)
                });
            }
        }
        names
    }

    fn not_used(&self, block: &Block, mut texts: Vec<String>) -> Option<String> {
        let mut cells = [&block.unreadable[..], &self.left_out].concat();
        for Share { values, .. } in &self.shares {
            cells.extend_from_slice(&values.misfits);
            texts.extend_from_slice(&values.unused);
        }
        cells.append(&mut texts);

        let quoted = cells.iter().map(|cell| quoted(cell));
        (!cells.is_empty()).then(|| tr!("Not used: {cells}.", cells = listed(quoted)))
    }
}

/// With the name in the cells, where that is another and the order decided.
fn shown_name(name: &str, share: &Share) -> String {
    if share.name.is_empty() || share.name == name {
        name.into()
    } else {
        format!("{name} ← {}", quoted(&share.name))
    }
}

/// None for nothing, so that what was typed stays. A k that the form has anyway clears the
/// sample's own.
fn filling(part: Part, scope: Scope, mut text: String, form: &Form) -> Option<Filling> {
    let field = part.field().filter(|_| !text.is_empty())?;

    let is_forms_own = part == Part::CoverageFactor && number::plain(&text) == Some(form.k);
    if is_forms_own && scope != Scope::Study {
        text.clear();
    }
    Some(Filling {
        key: field.key_for(scope),
        text,
    })
}

/// Short, for a phone.
fn heading(part: Part) -> &'static str {
    match part {
        Part::Reading | Part::Mean => tr!("Readings"),
        Part::Expanded | Part::Standard | Part::Uncertainty => "U",
        Part::CoverageFactor => "k",
        Part::Temperature => "°C",
        Part::Assigned => tr!("Assigned"),
        Part::AssignedExpanded => "Uₚₜ",
        Part::Allowed => "σₚₜ",
        Part::Lab | Part::Method | Part::SampleName | Part::Aside | Part::Unreadable => "",
    }
}
