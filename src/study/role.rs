//! What a column can mean.

use serde::{Deserialize, Serialize};

use crate::table::unit::Unit;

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
    Confidence,
    Unit,
    Item,
    PotentialDifference,
    Sensitivity,
    Contribution,
}

impl Role {
    pub const VALUES: [Self; 3] = [Self::Value, Self::ValueWithStandard, Self::ValueWithExpanded];

    pub fn label(self) -> &'static str {
        match self {
            Self::Ignored => "Not used",
            Self::Undecided => "Choose…",
            Self::UndecidedUncertainty => "u or U?",
            Self::Lab => "Laboratory",
            Self::Value => "Value",
            Self::ValueWithStandard => "Value ± standard u",
            Self::ValueWithExpanded => "Value ± expanded U",
            Self::Standard => "Standard u",
            Self::Expanded => "Expanded U",
            Self::CoverageFactor => "Coverage factor",
            Self::Dof => "Degrees of freedom",
            Self::Temperature => "Temperature",
            Self::Measurand => "Measurand",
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
            Self::Component => "Component",
            Self::Distribution => "Distribution",
            Self::HalfWidth => "Half-width",
            Self::Confidence => "Confidence level",
            Self::Unit => "Unit",
            Self::Item => "Item",
            Self::PotentialDifference => "Potential difference",
            Self::Sensitivity => "Sensitivity",
            Self::Contribution => "Contribution",
        }
    }

    /// The units that the column may come in, the usual one first.
    pub fn units(self) -> &'static [Unit] {
        match self {
            Self::Temperature | Self::ActualTemperature => &[Unit::Celsius, Unit::Kelvin],
            Self::Molality | Self::IonicStrength => &[Unit::Molal, Unit::Millimolal],
            Self::Potential => &[Unit::Volt, Unit::Millivolt, Unit::Microvolt],
            Self::Bias | Self::PotentialDifference => &[Unit::Microvolt, Unit::Millivolt, Unit::Volt],
            Self::Pressure => {
                &[Unit::Pascal, Unit::Hectopascal, Unit::Kilopascal, Unit::Millibar, Unit::MillimetreOfMercury]
            }
            Self::SaltMass | Self::BufferMass => &[Unit::Gram, Unit::Milligram],
            _ => &[],
        }
    }

    pub fn is_value(self) -> bool {
        Self::VALUES.contains(&self)
    }

    pub fn is_uncertainty(self) -> bool {
        matches!(self, Self::Standard | Self::Expanded | Self::UndecidedUncertainty)
    }

    pub fn is_numeric(self) -> bool {
        use Role::{Confidence, Contribution, Corrected, CoverageFactor, Dof, HalfWidth, Sensitivity};
        self.is_value()
            || self.is_uncertainty()
            || !self.units().is_empty()
            || matches!(self, CoverageFactor | Dof | Corrected | HalfWidth | Confidence | Sensitivity | Contribution)
    }
}
