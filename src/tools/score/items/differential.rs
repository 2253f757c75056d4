//! Items against a reference item in a differential cell: |ΔpH| = |ΔE| / k, with k the Nernst slope
//! (CCQM-K19.1, Table 1).

use super::rows::{item_name, of_items};
use crate::layout::role::Role;
use crate::ph::constants::Constants;
use crate::stats::sample;
use crate::study::reading::{Range, Read, Row, Rows, Scope, gather, listed};
use crate::tools::score::fields::DIFFERENTIAL_LIMIT;

pub struct Differential {
    /// Of its table.
    pub title: &'static str,
    /// For |ΔpH|.
    pub limit: f64,
    pub items: Vec<Difference>,
}

pub struct Difference {
    pub item: String,
    pub volts: f64,
    /// Without its sign.
    pub ph: f64,
}

impl Differential {
    pub fn read(rows: &Rows) -> Read<Self> {
        let reader = rows.reader;
        let title = rows.kind.title;
        let limit = reader.number_or_default(&DIFFERENTIAL_LIMIT, Scope::Study, Range::Positive);
        if !rows.is_used(Role::Temperature) {
            reader.remark("The differential cell has no temperature column, so 25 °C was assumed.");
        }

        let items = gather(of_items(rows).map(|row| difference(&row)))?;

        let beyond: Vec<&String> = items
            .iter()
            .filter(|each| each.ph > limit)
            .map(|each| &each.item)
            .collect();
        if !beyond.is_empty() {
            reader.warn(format!(
                "{title}: |ΔpH| is above {limit} for item {}.",
                listed(beyond)
            ));
        }
        Ok(Self {
            title,
            limit,
            items,
        })
    }
}

fn difference(row: &Row) -> Read<Difference> {
    let celsius = if row.rows.is_used(Role::Temperature) {
        row.required(Role::Temperature, Range::Between(0.0, 95.0))?
    } else {
        25.0
    };
    let range = Range::Between(-0.1, 0.1);
    let volts = match row.numbers(Role::PotentialDifference, range)?[..] {
        [] => row.required(Role::PotentialDifference, range)?,
        ref replicates => sample::mean(replicates),
    };

    let ph = volts.abs() / Constants::SI.nernst_slope(celsius);
    Ok(Difference {
        item: item_name(row),
        volts,
        ph,
    })
}
