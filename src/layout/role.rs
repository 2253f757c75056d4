//! What a column can mean.

use serde::{Deserialize, Serialize};

use crate::language::{self, Language, marked, translate};
use crate::table::unit::Unit;
use crate::table::wording::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Ignored,
    /// Numbers whose meaning the user has yet to state.
    Undecided,
    /// An uncertainty that may be standard or expanded.
    UndecidedUncertainty,
    Lab,
    Value,
    ValueWithStandard,
    ValueWithExpanded,
    Standard,
    Expanded,
    CoverageFactor,
    Dof,
    Temperature,
    Measurand,
    Include,
    Exclude,
    Reason,
    Buffer,
    Comparison,
    Year,
    LinksTo,
    Bottle,
    Part,
    Corrected,
    ActualTemperature,
    Diagnostic,
    Solution,
    Molality,
    Potential,
    Pressure,
    IonicStrength,
    Cell,
    Electrode,
    Bias,
    SaltMass,
    BufferMass,
    Name,
    Component,
    Distribution,
    HalfWidth,
    LowerLimit,
    UpperLimit,
    Confidence,
    Unit,
    Item,
    PotentialDifference,
    Sensitivity,
    Contribution,
    /// Or the electrode or the instrument: what a round's results are summarised by.
    Method,
    Round,
    Score,
    /// A result less its assigned value.
    Difference,
    /// Elapsed, or on the clock, with or without its date.
    Time,
    Date,
    /// What turns a size into a standard uncertainty, such as 2 or √3.
    Divisor,
}

impl Role {
    pub const VALUES: [Self; 3] = [
        Self::Value,
        Self::ValueWithStandard,
        Self::ValueWithExpanded,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Ignored => marked("Not used"),
            Self::Undecided => marked("Choose…"),
            Self::UndecidedUncertainty => marked("u or U?"),
            Self::Lab => "Laboratory",
            Self::Value => "Value",
            Self::ValueWithStandard => "Value ± standard u",
            Self::ValueWithExpanded => "Value ± expanded U",
            Self::Standard => marked("Standard u"),
            Self::Expanded => "Expanded U",
            Self::CoverageFactor => "Coverage factor",
            Self::Dof => marked("Degrees of freedom"),
            Self::Temperature => "Temperature",
            Self::Measurand => marked("Measurand"),
            Self::Include => "Include",
            Self::Exclude => "Exclude",
            Self::Reason => "Reason",
            Self::Buffer => "Buffer",
            Self::Comparison => "Comparison",
            Self::Year => "Year",
            Self::LinksTo => "Links to",
            Self::Bottle => "Bottle",
            Self::Part => "Role",
            Self::Corrected => "Corrected value",
            Self::ActualTemperature => "Actual temperature",
            Self::Diagnostic => "Diagnostic",
            Self::Solution => "Solution",
            Self::Molality => "Molality",
            Self::Potential => "Potential",
            Self::Pressure => "Pressure",
            Self::IonicStrength => "Ionic strength",
            Self::Cell => "Cell",
            Self::Electrode => "Electrode",
            Self::Bias => "Bias potential",
            Self::SaltMass => "Salt mass",
            Self::BufferMass => "Buffer mass",
            Self::Name => "Name",
            Self::Component => marked("Component"),
            Self::Distribution => "Distribution",
            Self::HalfWidth => "Half-width",
            Self::LowerLimit => "Lower limit",
            Self::UpperLimit => "Upper limit",
            Self::Confidence => "Confidence level",
            Self::Unit => "Unit",
            Self::Item => "Item",
            Self::PotentialDifference => "Potential difference",
            Self::Sensitivity => marked("Sensitivity"),
            Self::Contribution => marked("Contribution"),
            Self::Method => "Method",
            Self::Round => "Round",
            Self::Score => "z′",
            Self::Difference => "D",
            Self::Time => "Time",
            Self::Date => "Date",
            Self::Divisor => "Divisor",
        }
    }

    /// Other languages quote the label, because German keeps its nouns' capitals.
    pub fn in_sentence(self) -> String {
        if language::current() == Language::English {
            self.label().to_lowercase()
        } else {
            quoted(translate(self.label()))
        }
    }

    /// The units that the column may come in, the usual one first.
    pub fn units(self) -> &'static [Unit] {
        match self {
            Self::Temperature | Self::ActualTemperature => &[Unit::Celsius, Unit::Kelvin],
            Self::Molality | Self::IonicStrength => &[Unit::Molal, Unit::Millimolal],
            Self::Potential => &[Unit::Volt, Unit::Millivolt, Unit::Microvolt],
            Self::Bias | Self::PotentialDifference => {
                &[Unit::Microvolt, Unit::Millivolt, Unit::Volt]
            }
            Self::Pressure => &[
                Unit::Pascal,
                Unit::Hectopascal,
                Unit::Kilopascal,
                Unit::Millibar,
                Unit::MillimetreOfMercury,
            ],
            Self::SaltMass | Self::BufferMass => &[Unit::Gram, Unit::Milligram],
            Self::Ignored
            | Self::Undecided
            | Self::UndecidedUncertainty
            | Self::Lab
            | Self::Value
            | Self::ValueWithStandard
            | Self::ValueWithExpanded
            | Self::Standard
            | Self::Expanded
            | Self::CoverageFactor
            | Self::Dof
            | Self::Measurand
            | Self::Include
            | Self::Exclude
            | Self::Reason
            | Self::Buffer
            | Self::Comparison
            | Self::Year
            | Self::LinksTo
            | Self::Bottle
            | Self::Part
            | Self::Corrected
            | Self::Diagnostic
            | Self::Solution
            | Self::Cell
            | Self::Electrode
            | Self::Name
            | Self::Component
            | Self::Distribution
            | Self::HalfWidth
            | Self::LowerLimit
            | Self::UpperLimit
            | Self::Confidence
            | Self::Unit
            | Self::Item
            | Self::Sensitivity
            | Self::Contribution
            | Self::Method
            | Self::Round
            | Self::Score
            | Self::Difference
            | Self::Time
            | Self::Date
            | Self::Divisor => &[],
        }
    }

    pub fn is_value(self) -> bool {
        Self::VALUES.contains(&self)
    }

    pub fn is_uncertainty(self) -> bool {
        matches!(
            self,
            Self::Standard | Self::Expanded | Self::UndecidedUncertainty
        )
    }

    /// Whether it gives the size of an uncertainty, in any form.
    pub fn is_size(self) -> bool {
        self.is_uncertainty() || self == Self::HalfWidth
    }

    /// Whether its numbers are in the value's unit, whatever that is.
    pub fn is_in_unit_of_value(self) -> bool {
        self.is_value()
            || self.is_size()
            || matches!(self, Self::Corrected | Self::LowerLimit | Self::UpperLimit)
    }

    pub fn is_numeric(self) -> bool {
        use Role::{Confidence, Contribution, CoverageFactor, Difference, Dof, Score, Sensitivity};
        self.is_in_unit_of_value()
            || !self.units().is_empty()
            || matches!(
                self,
                CoverageFactor | Dof | Confidence | Sensitivity | Contribution | Score | Difference
            )
    }

    /// Whether a column with it can belong to one measurand of a side-by-side table.
    pub fn may_be_grouped(self) -> bool {
        !matches!(
            self,
            Self::Ignored | Self::Undecided | Self::Lab | Self::Item | Self::Solution | Self::Name
        )
    }
}
