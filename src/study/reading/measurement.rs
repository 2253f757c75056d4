//! A row's value and uncertainty, in whichever columns and form they come.

use super::{Range, Row, Rows, quoted};
use crate::proficiency::scores::Stated;
use crate::stats::sample;
use crate::study::role::Role;
use crate::table::header::words;
use crate::table::number::Addition;

const REFERENCES: &str = "reference ref referencevalue referencelab referencelaboratory refvalue kcrv rv assigned assignedvalue referencia valordereferencia valoratribuido valordesignado \
    valorasignado valeurdereference valeurassignee referenz referenzwert sollwert zugewiesenerwert keycomparisonreferencevalue";
const SUMMARIES: &str = "mean average avg weightedmean arithmeticmean robustmean median sd stdev stddev standarddeviation rsd min max minimum maximum range count total birgeratio consensus \
    media mediana promedio mediaponderada desviopadrao desviacionestandar desviaciontipica minimo maximo moyenne mediane ecarttype mittelwert mittel standardabweichung";

/// What a row of results is, by the name in its laboratory column.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Laboratory,
    Reference,
    Summary,
}

impl Kind {
    pub fn of(name: &str) -> Self {
        let key = words(name.split(['(', '[']).next().unwrap_or(name)).concat();
        let is_in = |list: &str| !key.is_empty() && list.split(' ').any(|entry| entry == key);
        if is_in(REFERENCES) {
            Self::Reference
        } else if is_in(SUMMARIES) {
            Self::Summary
        } else {
            Self::Laboratory
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Observation {
    pub values: Vec<f64>,
    /// A "<" or ">" result, as typed.
    pub bound: Option<String>,
    pub uncertainty: Option<Stated>,
    /// The finest place to which a value is written.
    pub last_place: Option<f64>,
}

impl Row<'_> {
    pub fn observation(&self) -> Observation {
        let mut found = Observation::default();
        for column in self.rows.columns(Role::is_value) {
            let Some(number) = self.parsed(column) else { continue };
            let within = match (number.addition, self.rows.sheet.columns[column].role) {
                (Some(Addition::Bound), _) => {
                    found.bound = Some(self.cell(column).into());
                    continue;
                }
                (Some(Addition::PlusMinus(size)), _) if size < 0.0 => {
                    self.reject(column, "has a negative uncertainty.")
                }
                (Some(Addition::Parentheses(u)), _) | (Some(Addition::PlusMinus(u)), Role::ValueWithStandard) => {
                    Some(Stated { u, k: 2.0 })
                }
                (Some(Addition::PlusMinus(size)), Role::ValueWithExpanded) => Some(self.expanded(column, size)),
                (Some(Addition::PlusMinus(_)), _) => {
                    let answers = [Role::ValueWithStandard, Role::ValueWithExpanded]
                        .map(|role| self.rows.give_role(role.label(), column, role));
                    self.rows.ask_of_column(column, "does ± give a standard uncertainty u or an expanded uncertainty U? Head it “value ± u” or “value ± U (k=2)”.", answers.into())
                }
                (Some(Addition::Percent), _) => self.reject(column, "should be a number without a per cent sign."),
                (None, _) => None,
            };
            found.uncertainty = found.uncertainty.or(within);
            found.last_place = Some(number.last_place.min(found.last_place.unwrap_or(f64::INFINITY)));
            found.values.push(number.value);
        }
        let beside = self.uncertainty(if found.values.is_empty() { 0.0 } else { sample::mean(&found.values) });
        if beside.zip(found.uncertainty).is_some_and(|(beside, within)| (beside.u - within.u).abs() > 0.1 * beside.u) {
            self.object::<()>(
                Role::Value,
                "the uncertainty in this cell differs from the one in its own column. Keep one.",
            );
        }
        found.uncertainty = beside.or(found.uncertainty);
        found
    }

    /// A size that may be given in per cent of `value`, in its cell or by its header.
    pub fn size(&self, role: Role, value: f64) -> Option<f64> {
        let column = self.rows.sheet.column(role)?;
        let number = self.parsed(column)?;
        let is_percent = |column: usize| {
            self.rows.headers[column].qualifier.contains('%') && !self.rows.sheet.columns[column].header.contains("95")
        };
        let is_relative = is_percent(column) && !self.rows.columns(Role::is_value).into_iter().any(is_percent);
        match number.addition {
            _ if number.value < 0.0 => self.reject(column, "cannot be negative."),
            None if !is_relative => Some(number.value),
            None | Some(Addition::Percent) => {
                self.rows.reader.remark(format!(
                    "Percentages in {} were taken of each row's value.",
                    self.rows.column_name(column)
                ));
                Some(number.value * value.abs() / 100.0)
            }
            Some(_) => self.reject(column, "should be one plain number."),
        }
    }

    /// From the row's k, else the header's, else 2 with a note.
    pub fn coverage_factor(&self, column: usize) -> f64 {
        let (in_row, in_header) = (
            self.number(Role::CoverageFactor, Range::Between(1.0, 100.0)),
            self.rows.headers[column].coverage_factor.filter(|&k| k > 0.0),
        );
        in_row.or(in_header).unwrap_or_else(|| {
            self.rows
                .reader
                .remark(format!("Where {} has no coverage factor, k = 2 was assumed.", self.rows.column_name(column)));
            2.0
        })
    }

    fn expanded(&self, column: usize, size: f64) -> Stated {
        let k = self.coverage_factor(column);
        Stated { u: size / k, k }
    }

    fn uncertainty(&self, value: f64) -> Option<Stated> {
        match (self.size(Role::Standard, value), self.size(Role::Expanded, value)) {
            (Some(u), Some(expanded)) if u > 0.0 && expanded >= u => Some(Stated { u, k: expanded / u }),
            (Some(u), Some(expanded)) if u != expanded => {
                self.object(Role::Expanded, "the expanded and the standard uncertainty contradict each other.")
            }
            (Some(u), _) => {
                Some(Stated { u, k: self.number(Role::CoverageFactor, Range::Between(1.0, 100.0)).unwrap_or(2.0) })
            }
            (None, expanded) => Some(self.expanded(self.rows.sheet.column(Role::Expanded)?, expanded?)),
        }
    }

    /// The laboratory's name, and whether the row is one. A table without names numbers its rows.
    pub fn laboratory(&self) -> Option<(String, Kind)> {
        let Some(name) = self.text(Role::Lab) else {
            let has_result = self.rows.columns(Role::is_value).into_iter().any(|column| !self.cell(column).is_empty());
            return match self.rows.is_used(Role::Lab) {
                true if has_result => self.object(Role::Lab, "this result has no laboratory."),
                true => None,
                false => Some(((self.index + 1).to_string(), Kind::Laboratory)),
            };
        };
        let kind = Kind::of(name);
        if kind == Kind::Summary {
            self.rows
                .reader
                .remark(format!("The row {} is a summary, not a laboratory, and was passed over.", quoted(name)));
            return None;
        }
        Some((name.split_whitespace().collect::<Vec<_>>().join(" "), kind))
    }
}

impl Rows<'_> {
    /// Spreadsheets copy only the digits that they display.
    pub fn warn_of_lost_digits<'a>(&self, observations: impl Iterator<Item = &'a Observation>) {
        let (places, uncertainties): (Vec<f64>, Vec<f64>) = observations
            .filter_map(|found| found.last_place.zip(found.uncertainty.map(|stated| stated.u).filter(|&u| u > 0.0)))
            .unzip();
        if !places.is_empty() && sample::extent(places).0 > 1.001 * sample::median(&uncertainties) {
            self.reader.warn("The values have too few digits for their uncertainties. A spreadsheet copies only what it displays: show more decimals there, and paste again.");
        }
    }
}
