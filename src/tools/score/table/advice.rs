//! What an organiser should know about how the results were read.

use indexmap::IndexSet;

use super::contents::{Returns, Round};
use crate::layout;
use crate::layout::change::Change;
use crate::layout::contrast::Series;
use crate::layout::measurand::{nearest_tenth, temperature_label};
use crate::layout::role::Role;
use crate::stats::sample;
use crate::study::edit::Action;
use crate::study::reading::{Range, Reader, Rows, listed, quoted};

/// A laboratory's replicates are wild where they span this many times the laboratories' spread.
const WILD: f64 = 15.0;

struct RowTemperature {
    row: usize,
    celsius: f64,
}

/// `repeated` are the laboratories that have several rows for a measurand.
pub fn give(rows: &Rows, round: &Round, repeated: &IndexSet<String>) {
    let reader = rows.reader;
    if rows.sheet.column(Role::Temperature).is_some() {
        on_near_temperatures(rows);
    }
    on_wild_replicates(reader, round, repeated);
    offer_methods(rows);

    if !repeated.is_empty() {
        reader.remark(format!(
            "Repeated rows were averaged as replicates for {}.",
            listed(repeated)
        ));
    }
    let columns = rows.groups.values(0).len();
    if columns > 1 && !rows.groups.is_side_by_side() {
        reader.remark(format!(
            "The {columns} value columns were averaged as replicates."
        ));
    }

    let labs = round.values().flat_map(|returns| &returns.labs);
    rows.warn_of_similar_names(labs.clone().map(|(name, _)| name));
    rows.warn_of_lost_digits(labs.map(|(_, submission)| &submission.found));
}

/// A table that was stored with its methods unused keeps them so, until the organiser says.
fn offer_methods(rows: &Rows) {
    if !rows.has(Role::Method)
        && let Some(&column) = layout::method_columns(rows.sheet).first()
    {
        let label = format!("Summarise by {}", rows.sheet.column_name(column));
        let role = Role::Method;
        let action = Action::in_table(label, rows.kind.key, [Change::Role { column, role }]);
        rows.reader.suggest(action);
    }
}

/// Temperatures as measured, and not as nominal, would each make a measurand of their own.
fn on_near_temperatures(rows: &Rows) {
    let mut all = Vec::new();
    for row in rows
        .iter()
        .filter(|row| row.group == 0 && row.is_included())
    {
        if let Ok(Some(celsius)) = row.number(Role::Temperature, Range::Any) {
            all.push(RowTemperature {
                row: row.index,
                celsius: nearest_tenth(celsius),
            });
        }
    }
    all.sort_by(|a, b| a.celsius.total_cmp(&b.celsius));

    for near in all.chunk_by(|a, b| b.celsius - a.celsius < 0.95) {
        let low = near[0].celsius;
        let high = near[near.len() - 1].celsius;
        if low == high {
            continue;
        }
        rows.reader.warn(format!(
            "The temperatures from {low} to {high} °C count as separate measurands."
        ));

        let nominal = temperature_label(near[near.len() / 2].celsius.round());
        let label = format!("Take {low} to {high} °C as one measurand, {nominal}");
        let changes = near.iter().map(|each| Change::Put {
            row: each.row,
            role: Role::Temperature,
            text: nominal.clone(),
        });
        rows.reader
            .suggest(Action::in_table(label, rows.kind.key, changes));
    }
}

/// One laboratory's wild replicate is no reason to doubt the layout, but its mean is then of little
/// use.
fn on_wild_replicates(reader: &Reader, round: &Round, repeated: &IndexSet<String>) {
    let mut beyond_own_u = IndexSet::new();
    let mut beyond_others = IndexSet::new();

    for returns in round.values() {
        let spread = spread_of_readings(returns);

        for (lab, submission) in &returns.labs {
            let found = &submission.found;
            if found.values.len() < 2 {
                continue;
            }

            let extent = sample::extent(found.values.iter().copied());
            let span = extent.high - extent.low;
            if repeated.contains(lab)
                && found
                    .uncertainty
                    .is_some_and(|own| span > 4.0 * own.expanded())
            {
                beyond_own_u.insert(quoted(lab));
            } else if returns.labs.len() > 3 && span > WILD * spread {
                beyond_others.insert(quoted(lab));
            }
        }
    }

    if !beyond_own_u.is_empty() {
        let labs = listed(beyond_own_u);
        reader.warn(format!(
            "The repeated rows of {labs} differ by over four times their U. Check that they are \
             replicates."
        ));
    }
    if !beyond_others.is_empty() {
        let labs = listed(beyond_others);
        reader.warn(format!(
            "The replicates of {labs} differ by far more than the laboratories do. Check them for \
             a slip."
        ));
    }
}

fn spread_of_readings(returns: &Returns) -> f64 {
    let mut series = Series::default();
    for submission in returns.labs.values() {
        series
            .readings
            .extend(submission.found.values.iter().copied().map(Some));
        if let Some(place) = submission.found.last_place {
            series.note_place(place);
        }
    }
    series.spread()
}
