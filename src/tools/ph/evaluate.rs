//! From the settings and the table of cells to each buffer's pH.

use super::acid::Titrated;
use super::components::Components;
use super::description::CELLS;
use super::fields::*;
use super::log::{self, Cells};
use super::readings::{self, Circumstances};
use super::results::{Determination, Full, Results};
use super::{acid, across, advice, entered, grouping};
use crate::layout::role::Role;
use crate::ph::cell::Apparatus;
use crate::ph::conventional::Conventional;
use crate::ph::full::{self, Scatter};
use crate::ph::run::{Group, Run};
use crate::study::effort::Effort;
use crate::study::reading::{Range, Read, Reader, Rows, Scope, Times, or_go_on};
use crate::uncertainty::budget::Budget;

// Full propagation holds every reading in one model.
const MOST_CELLS_IN_FULL: usize = 5000;
const MOST_GROUPS_IN_FULL: usize = 200;

/// What full propagation is asked to do.
struct Propagation {
    scatter: Scatter,
    effort: Effort,
}

pub fn evaluate(reader: &Reader) -> Read<Results> {
    // Settings
    let apparatus = apparatus(reader);
    let components = Components::read(reader);
    let titrated = acid::titrated(reader);
    let propagation = propagation(reader);

    // The table. A faulty titration must not hide the table's own faults.
    let rows = Rows::required(reader, &CELLS)?;
    let Cells {
        counted,
        left_out,
        logs,
    } = cells(&rows, &apparatus, or_go_on(titrated))?;
    let components = components?.with_titration(titrated?);

    let mut groups = grouping::groups(reader, &counted)?;
    entered::fill_in(reader, &mut groups)?;

    // The calculation
    let run = Run {
        apparatus,
        cells: counted.iter().map(|cell| cell.reading).collect(),
        u_time_zero: counted.iter().map(|cell| cell.u_time_zero()).collect(),
        groups: groups.iter().map(|named| named.group.clone()).collect(),
        stated: components.stated(),
    };
    let mut determinations = Vec::new();
    for named in groups {
        determinations.push(Determination {
            conventional: reader.accept(Conventional::of(&run, &named.group))?,
            buffer: named.buffer,
            group: named.group,
        });
    }

    // Results
    let mut results = Results {
        run,
        cells: counted,
        left_out,
        logs,
        determinations,
        full: None,
    };
    components.warn_of_empty(reader, &results.run);
    advice::give(&rows, &results);

    if let Some(propagation) = propagation {
        results.full = Some(propagate(reader, &results, propagation)?);
    }
    Ok(results)
}

fn cells(rows: &Rows, apparatus: &Apparatus, titrated: Option<Titrated>) -> Read<Cells> {
    let mut fillings = None;
    if across::has_column_for_each_cell(rows) {
        fillings = Some(across::fillings(rows)?);
    } else {
        rows.require(&[
            &[Role::Solution],
            &[Role::Temperature],
            &[Role::Molality, Role::SaltMass],
            &[Role::Potential],
        ])?;
    }

    let circumstances = Circumstances {
        apparatus,
        titrated,
        times: Times::of_day(rows)?,
        fillings: fillings.as_deref(),
    };
    let entries = readings::read(rows, &circumstances)?;
    log::merge(rows, &circumstances, &entries)
}

fn apparatus(reader: &Reader) -> Apparatus {
    let millimetres = reader.number_or_default(&DEPTH, Scope::Study, Range::Between(0.0, 1000.0));

    // A dash in the field says that no share counts.
    let share = reader.number(&DEPTH_FACTOR, Scope::Study, Range::Between(0.0, 1.0));
    let share = or_go_on(share).unwrap_or(0.0);

    Apparatus {
        constants: reader.choice(&CONSTANTS, Scope::Study),
        effective_depth: share * millimetres / 1000.0,
    }
}

/// None where the conventional budget is enough.
fn propagation(reader: &Reader) -> Option<Propagation> {
    let scatter = reader.choice(&PROPAGATION, Scope::Study)?;
    let effort = Effort::read(reader, "200000", 1e7);
    Some(Propagation { scatter, effort })
}

fn propagate(reader: &Reader, results: &Results, asked: Propagation) -> Read<Full> {
    let Propagation { scatter, effort } = asked;
    let run = &results.run;

    if run.cells.len() > MOST_CELLS_IN_FULL || run.groups.len() > MOST_GROUPS_IN_FULL {
        let cause = "it is limited to 5 000 cells in 200 groups. Split the run, or keep to the \
                     conventional budget.";
        return Err(reader.object(&PROPAGATION.field, Scope::Study, cause));
    }
    if scatter == Scatter::Residuals && run.groups.iter().any(shows_no_scatter) {
        reader.warn(
            "One acid cell, or two buffer cells, show no scatter. There the full propagation uses \
             the stated components.",
        );
    }

    let conventional = results
        .determinations
        .iter()
        .map(|found| &found.conventional);
    let model = full::model(run, conventional, scatter);
    let outputs = model.program.outputs.iter().copied();
    let budgets = reader.accept(Budget::of_steps(&model, outputs).collect())?;

    Ok(Full {
        scatter,
        model,
        budgets,
        effort,
    })
}

fn shows_no_scatter(group: &Group) -> bool {
    let has_lone_acid_cell = group.acid.len() == 1 && group.entered_e0.is_none();
    has_lone_acid_cell || group.buffer.len() == 2
}
