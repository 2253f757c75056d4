//! Chooses among the readings of a paste, or leaves the choice to the participant.

use super::block::{self, Block, Found};
use super::form::Form;
use super::groups::{self, Group, Grouping, Way};
use super::label::Part;
use super::placement::{Plan, Share};
use super::values::{self, Assumption, Values};
use crate::language::tr;
use crate::study::Study;
use crate::table::wording::listed;
use crate::table::{self, Table, delimited, number};
use crate::tools::round::pasted::{Pasted, Placement};

/// One laboratory's results are never more.
const MOST_CELLS: usize = 3000;
const MOST_BYTES: usize = 100_000;
const MOST_CHOICES: usize = 12;
/// A sample whose reading is below this share of the largest is more likely an uncertainty.
const SMALLEST_READING: f64 = 0.05;

/// The accents of `text` are composed. `field` is the key of the setting that had the cursor.
pub fn read(study: &Study, text: &str, field: Option<&str>) -> Result<Pasted, String> {
    let form = Form::of(study, field);
    let block = block_of(text, &form)?;

    let is_undecided = block
        .numbers
        .iter()
        .any(|found| found.label().part == Some(Part::Uncertainty));
    let mut plans = plans(&block, &form, Assumption::Expanded);
    let has_several_ways = plans.len() > 1;
    if is_undecided {
        plans.extend(self::plans(&block, &form, Assumption::Standard));
    }

    let mut placements: Vec<Placement> = Vec::new();
    for plan in &plans {
        let label = answer(plan, &form, has_several_ways, is_undecided);
        let placement = plan.placement(label, &block, &form);
        let mut known = placements.iter();
        if !placement.settings.is_empty() && known.all(|own| own.settings != placement.settings) {
            placements.push(placement);
        }
    }
    placements.truncate(MOST_CHOICES);

    let is_sure = block.unreadable.is_empty() && plans.iter().any(Plan::is_sure);
    let question = match placements.len() {
        0 => return Err(nothing_fits()),
        1 if is_sure => None,
        1 => Some(tr!("Not all of the pasted cells are clear. Is this right?")),
        _ if has_several_ways => Some(tr!(
            "The pasted cells can be read in several ways. Which is right?"
        )),
        _ => Some(tr!(
            "Is the pasted uncertainty an expanded one (U) or a standard one (u)?"
        )),
    };
    Ok(Pasted {
        question: question.map(String::from),
        placements,
    })
}

fn block_of(text: &str, form: &Form) -> Result<Block, String> {
    let too_much = tr!("That is too many cells. Paste only your own results.");
    if text.len() > MOST_BYTES {
        return Err(too_much.into());
    }
    let table = cells_of(text).map_err(|_| nothing_fits())?;
    if table.rows.len() * table.rows[0].len() > MOST_CELLS {
        return Err(too_much.into());
    }

    let mut block = block::of(&table, &form.samples);
    let labs = block.details.iter().filter(|own| own.part == Part::Lab);
    let labs: Vec<&String> = labs.map(|lab| &lab.text).collect();
    if labs.len() > 1 {
        return Err(tr!(
            "These cells are of several laboratories: {labs}. Paste only your own results.",
            labs = listed(labs)
        ));
    }
    let Some(first) = block.numbers.first() else {
        return Err(nothing_fits());
    };

    // A form's only, unnamed sample may be called anything.
    let name = &first.of_row.name;
    if form.samples == [""] && block.numbers.iter().all(|own| own.of_row.name == *name) {
        for found in &mut block.numbers {
            found.of_row.name.clear();
        }
    }
    Ok(block)
}

/// A column from a spreadsheet has no separator, and the spaces of "Sample A" are none.
fn cells_of(text: &str) -> Result<Table, table::Error> {
    let mut lines = text.lines();
    let is_one_column = !text.contains(['\t', ';'])
        && lines.all(|line| number::is_number(line) || !line.contains(['.', ',']))
        && text.lines().any(number::is_number);

    if is_one_column {
        Table::of_composed((1..).zip(delimited::block(text)))
    } else {
        delimited::read_composed(text)
    }
}

fn nothing_fits() -> String {
    tr!("The pasted text has no numbers that fit this form, so nothing was changed.").into()
}

fn plans(block: &Block, form: &Form, assumption: Assumption) -> Vec<Plan> {
    let planner = Planner { form, assumption };
    let Some(named) = groups::by_name(&block.numbers, form.samples.len()) else {
        return planner.by_order(&block.numbers);
    };

    let may_be_counters = named.has_bare_names;
    let plan = planner.by_name(named);
    if may_be_counters && !plan.is_sure() {
        let in_order = planner.by_order(&block.numbers);
        if in_order.iter().all(Plan::is_sure) {
            return in_order;
        }
    }
    vec![plan]
}

/// The label of the button that chooses the plan.
fn answer(plan: &Plan, form: &Form, has_several_ways: bool, is_undecided: bool) -> String {
    let first = plan.shares.first().map_or(0, |share| share.sample);
    let sample = form.samples.get(first).cloned().unwrap_or_default();

    let way = match plan.way {
        Way::Whole if !sample.is_empty() => tr!("All are of {sample}", sample),
        Way::Whole => tr!("All are of one sample").into(),
        _ if plan.shares.len() == 1 => {
            let readings = plan.shares[0].values.of_part(Part::Reading);
            listed(readings.map(|reading| &reading.text))
        }
        _ if first > 0 => tr!("They begin with {sample}", sample),
        Way::Rows => tr!("Each row is a sample").into(),
        Way::Columns => tr!("Each column is a sample").into(),
        Way::InTurn | Way::ByName => tr!("One sample after another").into(),
    };
    let kind = match plan.assumption {
        Assumption::Expanded => tr!("Expanded (U)"),
        Assumption::Standard => tr!("Standard (u)"),
    };

    match (has_several_ways, is_undecided) {
        (true, true) => format!("{way} · {kind}"),
        (true, false) => way,
        (false, true) => kind.into(),
        (false, false) => tr!("Yes, use this").into(),
    }
}

struct Planner<'a> {
    form: &'a Form,
    assumption: Assumption,
}

/// A grouping with its numbers sorted.
struct Sorted {
    grouping: Grouping,
    values: Vec<Values>,
}

impl Planner<'_> {
    /// Names that the form does not know are further samples of a self-check. On another form they
    /// may be those that are left.
    fn by_name(&self, named: groups::Named) -> Plan {
        let mut plan = self.plan(Way::ByName);
        let mut groups = named.groups;
        let others = groups::with_names(&named.strays);

        let empty: Vec<&mut Group> = groups
            .iter_mut()
            .filter(|own| own.numbers.is_empty())
            .collect();
        match others {
            Some(others) if self.form.is_own => groups.extend(others),
            Some(others) if others.len() == empty.len() => {
                plan.is_unlikely = true;
                for (place, group) in empty.into_iter().zip(others) {
                    *place = group;
                }
            }
            Some(_) | None => {
                plan.left_out = named.strays.into_iter().map(|own| own.text).collect()
            }
        }

        for (sample, group) in groups.into_iter().enumerate() {
            if !group.numbers.is_empty() {
                plan.shares.push(Share {
                    sample,
                    values: self.values(&group),
                    name: group.name,
                });
            }
        }
        plan
    }

    fn by_order(&self, numbers: &[Found]) -> Vec<Plan> {
        let mut all = Vec::new();
        for grouping in groups::by_order(numbers, self.form.samples.len()) {
            let values = grouping.groups.iter().map(|group| self.values(group));
            all.push(Sorted {
                values: values.collect(),
                grouping,
            });
        }

        // Each test narrows the choice, unless it would leave none.
        let count = self.form.samples.len();
        let fits = |sorted: &Sorted| self.form.is_own || sorted.values.len() <= count;
        narrow(&mut all, Sorted::holds_together);
        narrow(&mut all, |sorted| !sorted.has_tiny_reading());
        narrow(&mut all, fits);
        narrow(&mut all, |sorted| sorted.grouping.is_named());

        // Agreeing numbers in one line are replicates, unless there is one for every sample. In a
        // block they are the samples' if its shape fits.
        let is_full = |sorted: &Sorted| count > 1 && sorted.values.len() == count;
        if groups::is_one_line(numbers) {
            narrow(&mut all, |sorted| {
                sorted.grouping.way == Way::Whole || is_full(sorted)
            });
            narrow(&mut all, |sorted| {
                sorted.grouping.way == Way::InTurn || !sorted.splits_replicates()
            });
        } else {
            narrow(&mut all, is_full);
        }

        all.iter().flat_map(|sorted| self.placed(sorted)).collect()
    }

    /// A plan for each sample that the groups may begin with, or each that may be the form's.
    fn placed(&self, sorted: &Sorted) -> Vec<Plan> {
        let count = self.form.samples.len();
        let given = sorted.values.len();
        let cursor = self.form.sample_at_cursor;

        if self.form.is_own && given >= count {
            return vec![self.in_turn(sorted, 0..given, 0)];
        }
        if given > count {
            let firsts = 0..=given - count;
            return firsts
                .map(|first| self.in_turn(sorted, first..first + count, 0))
                .collect();
        }

        let starts = match cursor {
            Some(start) if given == 1 || start + given == count => start..=start,
            Some(_) | None => 0..=count - given,
        };
        starts
            .map(|start| self.in_turn(sorted, 0..given, start))
            .collect()
    }

    /// The groups `taken` go to the samples from `start` on.
    fn in_turn(&self, sorted: &Sorted, taken: std::ops::Range<usize>, start: usize) -> Plan {
        let mut plan = self.plan(sorted.grouping.way);
        plan.is_unlikely = sorted.has_tiny_reading() && !sorted.grouping.is_named();

        for (position, group) in sorted.grouping.groups.iter().enumerate() {
            if taken.contains(&position) {
                plan.shares.push(Share {
                    sample: start + position - taken.start,
                    name: group.name.clone(),
                    values: sorted.values[position].clone(),
                });
            } else {
                let texts = group.numbers.iter().map(|found| found.text.clone());
                plan.left_out.extend(texts);
            }
        }
        plan
    }

    fn plan(&self, way: Way) -> Plan {
        Plan {
            way,
            assumption: self.assumption,
            shares: Vec::new(),
            left_out: Vec::new(),
            is_unlikely: false,
        }
    }

    fn values(&self, group: &Group) -> Values {
        values::of(&group.numbers, self.form, self.assumption)
    }
}

impl Sorted {
    fn holds_together(&self) -> bool {
        self.values.iter().all(Values::hold_together)
    }

    fn has_tiny_reading(&self) -> bool {
        let readings = self.values.iter().flat_map(Values::readings);
        let sizes: Vec<f64> = readings.map(f64::abs).collect();
        let largest = sizes.iter().copied().fold(0.0, f64::max);
        sizes
            .iter()
            .any(|&size| size < 1.0 && size < SMALLEST_READING * largest)
    }

    /// Whether two neighbouring samples' readings could as well be one's.
    fn splits_replicates(&self) -> bool {
        self.values.windows(2).any(|pair| {
            let readings: Vec<f64> = pair.iter().flat_map(Values::readings).collect();
            !readings.is_empty() && values::are_replicates(&readings)
        }) && !self.grouping.is_named()
    }
}

fn narrow(all: &mut Vec<Sorted>, passes: impl Fn(&Sorted) -> bool) {
    if all.iter().any(&passes) {
        all.retain(passes);
    }
}
