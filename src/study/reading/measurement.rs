//! A row's value and uncertainty, in whichever columns and form they come.

use super::reader::{Read, gather};
use super::row::Row;
use super::rows::Rows;
use crate::layout::change::Change;
use crate::layout::kind::Subject;
use crate::layout::role::Role;
use crate::proficiency::scores::Stated;
use crate::stats::distribution::normal_quantile;
use crate::stats::sample;
use crate::study::settings::Range;
use crate::table::number::{Addition, Number};
use crate::table::quantity::is_limit_in_words;
use crate::table::scale::{Scale, confidence_level};
use crate::table::wording::quoted;

pub const USUAL_K: f64 = 2.0;

#[derive(Clone, Debug, Default)]
pub struct Observation {
    pub values: Vec<f64>,
    /// A "<" or ">" result, as typed.
    pub bound: Option<String>,
    pub uncertainty: Option<Stated>,
    /// The finest place to which a value is written.
    pub last_place: Option<f64>,
}

impl Observation {
    pub fn note_place(&mut self, place: f64) {
        self.last_place = Some(self.last_place.map_or(place, |finest| finest.min(place)));
    }
}

impl Row<'_> {
    pub fn observation(&self) -> Read<Observation> {
        let mut found = Observation::default();
        let columns = self.value_columns().iter();
        let values = gather(columns.map(|&column| self.add_value(column, &mut found)));

        let mean = if found.values.is_empty() {
            0.0
        } else {
            sample::mean(&found.values)
        };
        let beside = self.uncertainty(mean)?;
        values?;

        if let (Some(beside), Some(within)) = (beside, found.uncertainty)
            && (beside.u - within.u).abs() > 0.1 * beside.u
        {
            let reason =
                "the uncertainty in this cell differs from the one in its own column. Keep one.";
            return Err(self.object(Role::Value, reason));
        }

        found.uncertainty = beside.or(found.uncertainty);
        Ok(found)
    }

    /// A size, which its cell or its header may make relative to `value`.
    pub fn size(&self, role: Role, value: f64) -> Read<Option<f64>> {
        let Some(column) = self.column(role) else {
            return Ok(None);
        };
        match self.parsed(column)? {
            Some(number) => self.absolute_size(column, number, value).map(Some),
            None => Ok(None),
        }
    }

    /// From the row's k, else the header's k or confidence level, else 2 with a note.
    pub fn coverage_factor(&self, column: usize) -> Read<f64> {
        let in_header = self.rows.sizes[column].coverage_factor.filter(|&k| k > 0.0);
        if let Some(k) = self.stated_coverage_factor()?.or(in_header) {
            return Ok(k);
        }

        let k = match confidence_level(&self.rows.sheet.columns[column].header) {
            Some(level) if level.floor() != 95.0 => {
                (1000.0 * normal_quantile(0.5 + level / 200.0)).round() / 1000.0
            }
            _ => USUAL_K,
        };

        let name = self.rows.sheet.column_name(column);
        self.rows.reader.remark(format!(
            "Where {name} has no coverage factor, k = {k} was assumed."
        ));
        Ok(k)
    }

    pub fn stated_coverage_factor(&self) -> Read<Option<f64>> {
        self.number(Role::CoverageFactor, Range::COVERAGE_FACTORS)
    }

    fn add_value(&self, column: usize, found: &mut Observation) -> Read<()> {
        let text = self.cell(column);
        if is_limit_in_words(text) {
            found.bound = Some(text.into());
            return Ok(());
        }

        let Some(number) = self.parsed(column)? else {
            return Ok(());
        };
        self.check_whole(column)?;
        if number.addition == Some(Addition::Bound) {
            found.bound = Some(text.into());
            return Ok(());
        }

        let within = self.uncertainty_within(column, number)?;
        found.uncertainty = found.uncertainty.or(within);
        found.note_place(number.last_place);
        found.values.push(number.value);
        Ok(())
    }

    /// "4" and then "011" is 4,011 split at its decimal comma.
    fn check_whole(&self, column: usize) -> Read<()> {
        const CODES: [Role; 4] = [Role::Lab, Role::Bottle, Role::Item, Role::Measurand];

        let following = self.rows.sheet.columns.get(column + 1);
        if following.is_none_or(|following| CODES.contains(&following.role)) {
            return Ok(());
        }

        let next = self.cell(column + 1);
        let is_fraction = is_digits(next) && next.len() > 1 && next.starts_with('0');
        if is_digits(self.cell(column)) && is_fraction {
            let advice = "a decimal comma seems to have split the cell. Separate the cells with \
                          semicolons or tabs.";
            return Err(self.reject(
                column,
                &format!("is followed by {}: {advice}", quoted(next)),
            ));
        }
        Ok(())
    }

    /// The uncertainty in the value's own cell.
    fn uncertainty_within(&self, column: usize, number: Number) -> Read<Option<Stated>> {
        match number.addition {
            Some(Addition::Parentheses(u)) => Ok(Some(Stated { u, k: USUAL_K })),
            Some(Addition::PlusMinus(size)) => self.plus_minus(column, size).map(Some),
            // In a model, 99.9 % could be meant as 99.9 or as 0.999.
            Some(Addition::Percent) if self.rows.kind.subject == Subject::Inputs => {
                Err(self.reject(column, "should be a number without a per cent sign."))
            }
            Some(Addition::Percent | Addition::Bound) | None => Ok(None),
        }
    }

    fn plus_minus(&self, column: usize, size: f64) -> Read<Stated> {
        if size < 0.0 {
            return Err(self.reject(column, "has a negative uncertainty."));
        }

        let role = self.rows.sheet.columns[column].role;
        if role == Role::ValueWithStandard {
            return Ok(Stated {
                u: size,
                k: USUAL_K,
            });
        }
        if role == Role::ValueWithExpanded {
            return self.expanded(column, size);
        }

        let ask = self.rows.ask();
        let question = "does ± give a standard uncertainty u or an expanded uncertainty U? Head \
                        it “value ± u” or “value ± U (k=2)”.";
        let answers = [Role::ValueWithStandard, Role::ValueWithExpanded]
            .map(|role| ask.answer(role.label(), Change::Role { column, role }));
        Err(ask.of_column(column, question, answers.into()))
    }

    /// The uncertainty in the columns beside the value.
    fn uncertainty(&self, value: f64) -> Read<Option<Stated>> {
        let standard = self.size(Role::Standard, value);
        let expanded = self.size(Role::Expanded, value);

        match (standard?, expanded?) {
            (Some(u), Some(expanded)) if u > 0.0 && expanded >= u => {
                Ok(Some(Stated { u, k: expanded / u }))
            }
            (Some(u), Some(expanded)) if u != expanded => {
                let reason = "the expanded and the standard uncertainty contradict each other.";
                Err(self.object(Role::Expanded, reason))
            }
            (Some(u), _) => {
                let k = self.stated_coverage_factor()?.unwrap_or(USUAL_K);
                Ok(Some(Stated { u, k }))
            }
            (None, Some(expanded)) => {
                let column = self.column(Role::Expanded).unwrap_or_default();
                self.expanded(column, expanded).map(Some)
            }
            (None, None) => Ok(None),
        }
    }

    fn expanded(&self, column: usize, size: f64) -> Read<Stated> {
        let k = self.coverage_factor(column)?;
        Ok(Stated { u: size / k, k })
    }

    fn absolute_size(&self, column: usize, number: Number, value: f64) -> Read<f64> {
        if number.value < 0.0 {
            return Err(self.reject(column, "cannot be negative."));
        }

        let meaning = &self.rows.sizes[column];
        let size = if meaning.is_variance {
            number.value.sqrt()
        } else {
            number.value
        };
        let fraction = match (number.addition, meaning.scale) {
            (Some(Addition::Percent), _) if self.has_percent_as_unit() => {
                return self.percent_beside_percent(column, size);
            }
            (Some(Addition::Percent), _) => 0.01,
            (Some(_), _) => return Err(self.reject(column, "should be one plain number.")),
            (None, Scale::Relative(fraction)) => fraction,
            (None, Scale::Absolute) => return Ok(size * meaning.factor),
            (None, Scale::Other) => {
                let reason = "has a header with a scale factor that is not known.";
                return Err(self.reject(column, reason));
            }
        };

        let name = self.rows.sheet.column_name(column);
        self.rows.reader.remark(format!(
            "Relative sizes in {name} were taken of each row's value."
        ));
        Ok(size * fraction * value.abs())
    }

    fn has_percent_as_unit(&self) -> bool {
        let mut values = self.value_columns().iter().map(|&column| self.cell(column));
        values.any(|text| text.ends_with('%') && !text.contains('±'))
    }

    /// "0.3 %" beside "12.5 %" may be in the value's unit, or a part of the value.
    fn percent_beside_percent(&self, column: usize, size: f64) -> Read<f64> {
        if let Some(factor) = self.rows.sheet.columns[column].factor {
            return Ok(size * factor);
        }

        let ask = self.rows.ask();
        let question = "both it and the value are in per cent. If it is a part of the value, take \
                        the sign off the values.";
        let answer = ask.answer(
            "It is in the value's unit",
            Change::Factor {
                column,
                factor: 1.0,
            },
        );
        Err(ask.of_column(column, question, vec![answer]))
    }
}

impl Rows<'_> {
    /// Spreadsheets copy only the digits that they display.
    pub fn warn_of_lost_digits<'a>(&self, observations: impl Iterator<Item = &'a Observation>) {
        let mut finest = f64::INFINITY;
        let mut uncertainties = Vec::new();
        for found in observations {
            if let (Some(place), Some(stated)) = (found.last_place, found.uncertainty)
                && stated.u > 0.0
            {
                finest = finest.min(place);
                uncertainties.push(stated.u);
            }
        }

        if !uncertainties.is_empty() && finest > 1.001 * sample::median(&uncertainties) {
            self.reader.warn(
                "The values have too few digits for their uncertainties. A spreadsheet copies \
                 only what it displays: show more decimals there, and paste again.",
            );
        }
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
