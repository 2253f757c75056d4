//! A row's value and uncertainty, in whichever columns and form they come.

use super::{Range, Row, Rows, quoted};
use crate::proficiency::scores::Stated;
use crate::stats::distribution::normal_quantile;
use crate::stats::sample;
use crate::study::role::Role;
use crate::table::number::Addition;
use crate::table::scale::{Scale, confidence_level};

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
            self.check_whole(column);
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

    /// A size, which its cell or its header may make relative to `value`.
    pub fn size(&self, role: Role, value: f64) -> Option<f64> {
        let column = self.rows.sheet.column(role)?;
        let number = self.parsed(column)?;
        let fraction = match (number.addition, self.rows.scales[column]) {
            _ if number.value < 0.0 => return self.reject(column, "cannot be negative."),
            (Some(Addition::Percent), _) => 0.01,
            (Some(_), _) => return self.reject(column, "should be one plain number."),
            (None, Scale::Absolute) => return Some(number.value),
            (None, Scale::Relative(fraction)) => fraction,
            (None, Scale::Other) => return self.rows.ask_of_column(column, "its header has a scale factor, or a unit that is not the value's. Give the numbers in the value's unit, and say so in the header.", Vec::new()),
        };
        self.rows
            .reader
            .remark(format!("Relative sizes in {} were taken of each row's value.", self.rows.column_name(column)));
        Some(number.value * fraction * value.abs())
    }

    /// From the row's k, else the header's k or confidence level, else 2 with a note.
    pub fn coverage_factor(&self, column: usize) -> f64 {
        let in_header = self.rows.headers[column].coverage_factor.filter(|&k| k > 0.0);
        self.number(Role::CoverageFactor, Range::Between(1.0, 100.0)).or(in_header).unwrap_or_else(|| {
            let level = confidence_level(&self.rows.sheet.columns[column].header).filter(|level| level.floor() != 95.0);
            let k = level.map_or(2.0, |level| (1000.0 * normal_quantile(0.5 + level / 200.0)).round() / 1000.0);
            self.rows.reader.remark(format!(
                "Where {} has no coverage factor, k = {k} was assumed.",
                self.rows.column_name(column)
            ));
            k
        })
    }

    /// "4" and then "011" is 4,011 split at its decimal comma.
    fn check_whole(&self, column: usize) {
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let is_code = |role: Role| matches!(role, Role::Lab | Role::Bottle | Role::Item | Role::Measurand);
        let next =
            self.rows.sheet.columns.get(column + 1).filter(|next| !is_code(next.role)).map(|_| self.cell(column + 1));
        if let Some(next) = next
            .filter(|next| is_digits(self.cell(column)) && is_digits(next) && next.len() > 1 && next.starts_with('0'))
        {
            self.reject::<()>(column, &format!("is followed by {}: a decimal comma seems to have split the cell. Separate the cells with semicolons or tabs.", quoted(next)));
        }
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
