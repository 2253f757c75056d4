//! The tables of homogeneity and stability, and which of their readings are a measurand's own.

use indexmap::IndexMap;

use super::checks::{ItemChecks, Stability};
use super::differential::Differential;
use super::rows::{item_name, of_items};
use crate::layout::kind::TableKind;
use crate::layout::measurand::are_alike;
use crate::layout::role::Role;
use crate::proficiency::items::{Homogeneity, general_mean, stability};
use crate::stats::Measured;
use crate::study::reading::{Read, Reader, Row, Rows, gather, listed, quoted};
use crate::tools::round::measurands::{self, Rank, about};
use crate::tools::score::description::{HOMOGENEITY, STABILITY};

/// Readings are by measurand, and those under the empty name serve all.
#[derive(Default)]
pub struct Items {
    before: IndexMap<String, Before>,
    /// The general mean after storage.
    after: IndexMap<String, Measured>,
    pub differentials: Vec<Differential>,
}

/// The readings for homogeneity.
struct Before {
    readings: Homogeneity,
    mean: Measured,
}

/// Each item's readings.
type ByItem = IndexMap<String, Vec<f64>>;

impl Items {
    pub fn read(reader: &Reader) -> Read<Self> {
        let mut items = Self::default();
        let before = items.read_before(reader);
        items.read_after(reader)?;
        before?;

        if !items.after.is_empty() && items.before.is_empty() {
            reader.warn(
                "Stability cannot be checked without the homogeneity table's readings to compare \
                 with.",
            );
        }
        Ok(items)
    }

    pub fn has_homogeneity(&self) -> bool {
        !self.before.is_empty()
    }

    /// None if the measurand has no readings of items, or no σₚₜ.
    pub fn check(
        &self,
        reader: &Reader,
        name: &str,
        rank: Rank,
        sigma: Option<f64>,
    ) -> Read<Option<ItemChecks>> {
        if name.is_empty() && self.before.len().max(self.after.len()) > 1 {
            return Err(reader.refuse(
                "The test items were read for several measurands, and the results name none. Say \
                 under Round which measurand the results are for.",
            ));
        }
        if sigma.is_none() && self.has_homogeneity() {
            reader.warn(format!(
                "{}without σₚₜ the test items cannot be checked.",
                about(name)
            ));
        }

        let (Some(sigma), Some(before)) = (sigma, self.own(&self.before, name, rank)) else {
            return Ok(None);
        };
        let after = self.own(&self.after, name, rank);

        Ok(Some(ItemChecks {
            readings: before.readings,
            homogeneity: before.readings.criterion(sigma),
            stability: after.map(|&after| Stability {
                after,
                criterion: stability(before.mean, after, sigma),
            }),
        }))
    }

    /// Of readings that serve none of the scored measurands, or all of several.
    pub fn warn_of_misfits<'a>(&self, reader: &Reader, measurands: impl Iterator<Item = &'a str>) {
        let measurands: Vec<&str> = measurands.collect();

        for name in self.before.keys().chain(self.after.keys()) {
            let is_used = name.is_empty()
                || measurands
                    .iter()
                    .any(|known| known.is_empty() || are_alike(known, name));
            if !is_used {
                reader.warn(format!(
                    "The test items' readings for {name} match no measurand of the round, and \
                     were not used."
                ));
            }
        }

        if measurands.len() > 1 && self.before.contains_key("") {
            reader.warn(
                "The homogeneity table names no measurand, so its readings stand for all of them. \
                 Add a temperature or measurand column if the items differ.",
            );
        }
    }

    /// The first of `readings` that serve the measurand `name`.
    fn own<'a, T>(
        &self,
        readings: &'a IndexMap<String, T>,
        name: &str,
        rank: Rank,
    ) -> Option<&'a T> {
        let has_exact_match = self.before.contains_key(name);

        for (key, own) in readings {
            let serves_all = key.is_empty() && rank != Rank::Further;
            let is_alike = !has_exact_match && are_alike(key, name);
            if key == name || name.is_empty() || serves_all || is_alike {
                return Some(own);
            }
        }
        None
    }

    fn read_before(&mut self, reader: &Reader) -> Read<()> {
        let by_measurand = self.read_table(reader, &HOMOGENEITY)?;

        let checked = by_measurand.into_iter().map(|(name, by_item)| {
            let before = Before::of(reader, &name, by_item)?;
            Ok((name, before))
        });
        self.before = gather(checked)?.into_iter().collect();
        Ok(())
    }

    fn read_after(&mut self, reader: &Reader) -> Read<()> {
        for (name, by_item) in self.read_table(reader, &STABILITY)? {
            let readings: Vec<Vec<f64>> = by_item.into_values().collect();
            self.after.insert(name, general_mean(&readings));
        }
        Ok(())
    }

    /// A table of potential differences joins the differentials, and gives no readings.
    fn read_table(
        &mut self,
        reader: &Reader,
        kind: &'static TableKind,
    ) -> Read<IndexMap<String, ByItem>> {
        let mut by_measurand = IndexMap::new();
        let Some(rows) = Rows::of(reader, kind)? else {
            return Ok(by_measurand);
        };
        rows.require(&[&[Role::Value, Role::PotentialDifference]])?;

        if rows.has(Role::PotentialDifference) {
            self.differentials.push(Differential::read(&rows)?);
        } else {
            gather(of_items(&rows).map(|row| add_row(&row, &mut by_measurand)))?;
        }
        Ok(by_measurand)
    }
}

impl Before {
    fn of(reader: &Reader, measurand: &str, by_item: ByItem) -> Read<Self> {
        let items: Vec<Vec<f64>> = by_item.values().cloned().collect();
        match Homogeneity::of(&items) {
            Some(readings) => Ok(Self {
                readings,
                mean: general_mean(&items),
            }),
            None => Err(reader.refuse(unfit(measurand, &by_item))),
        }
    }
}

fn add_row(row: &Row, by_measurand: &mut IndexMap<String, ByItem>) -> Read<()> {
    let values = row.observation()?.values;
    if !values.is_empty() {
        let by_item = by_measurand.entry(measurands::of_row(row)?).or_default();
        by_item.entry(item_name(row)).or_default().extend(values);
    }
    Ok(())
}

/// Why readings allow no homogeneity check.
fn unfit(measurand: &str, by_item: &ByItem) -> String {
    let most = by_item.values().map(Vec::len).max().unwrap_or(0);
    let cause = if by_item.len() == 1 {
        "there is only one item".into()
    } else if most == 1 {
        "each item has only one reading".into()
    } else {
        let short = by_item.iter().filter(|(_, readings)| readings.len() < most);
        let names = listed(short.map(|(item, _)| quoted(item)));
        format!("there are fewer than {most} readings for {names}")
    };

    let mut subject = HOMOGENEITY.title.to_owned();
    if !measurand.is_empty() {
        subject += &format!(", {measurand}");
    }
    format!(
        "{subject}: {cause}. It needs two or more items, all with the same two or more replicates."
    )
}
