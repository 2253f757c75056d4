//! The tables that each tool takes.

use super::Tool;
use super::role::Role::{self, *};

pub struct TableKind {
    /// Its name in a study.
    pub key: &'static str,
    pub title: &'static str,
    pub help: &'static str,
    pub roles: &'static [Role],
    /// The columns of the blank template, and of a table that has no header.
    pub template: &'static [Role],
    pub has_replicates: bool,
}

pub const CELLS: TableKind = TableKind {
    key: "cells",
    title: "Cell readings",
    help: "One row for each cell: solution, temperature, molality, potential and pressure. Solutions that begin with “HCl” are the acid cells.",
    roles: &[
        Solution,
        Temperature,
        Molality,
        Potential,
        Pressure,
        IonicStrength,
        Cell,
        Electrode,
        Bias,
        SaltMass,
        BufferMass,
        Include,
        Exclude,
    ],
    template: &[Solution, Temperature, Molality, Potential, Pressure],
    has_replicates: false,
};

pub const COMPARED: TableKind = TableKind {
    key: "results",
    title: "Results",
    help: "Laboratory, value and uncertainty, in rows or with columns for each temperature. To link comparisons add buffer, comparison and role (anchor, excluded or reference).",
    roles: &[
        Lab,
        Value,
        ValueWithStandard,
        ValueWithExpanded,
        Standard,
        Expanded,
        CoverageFactor,
        Dof,
        Temperature,
        Buffer,
        Comparison,
        Year,
        LinksTo,
        Part,
        Include,
        Exclude,
        Bottle,
        Corrected,
        ActualTemperature,
        Diagnostic,
    ],
    template: &[Lab, Temperature, Value, Standard],
    has_replicates: false,
};

pub const SCORED: TableKind = TableKind {
    key: "results",
    title: "Results",
    help: "One result or a whole round: laboratory, value or replicates, and the uncertainty if known. Add temperature or measurand if there are several.",
    roles: &[
        Lab,
        Value,
        ValueWithStandard,
        ValueWithExpanded,
        Standard,
        Expanded,
        CoverageFactor,
        Temperature,
        Measurand,
        Include,
        Exclude,
        Reason,
    ],
    template: &[Lab, Temperature, Value, Expanded, CoverageFactor],
    has_replicates: true,
};

pub const HOMOGENEITY: TableKind = TableKind {
    key: "homogeneity",
    title: "Homogeneity of the items",
    help: "Each item with its replicate readings, or with its potential difference against a reference item.",
    roles: &[Item, Value, PotentialDifference, Temperature, Measurand],
    template: &[Item, Value, Value],
    has_replicates: true,
};

pub const STABILITY: TableKind = TableKind {
    key: "stability",
    title: "Stability of the items",
    help: "Items measured after storage, to compare with the homogeneity table; or their potential differences against a fresh item.",
    ..HOMOGENEITY
};

pub const AUDITED: TableKind = TableKind {
    key: "components",
    title: "Declared uncertainty components",
    help: "For the audit: each laboratory's components, with standard uncertainty, sensitivity and degrees of freedom.",
    roles: &[Lab, Temperature, Measurand, Component, Standard, Sensitivity, Dof, Contribution],
    template: &[Lab, Component, Standard, Sensitivity, Dof, Contribution],
    has_replicates: false,
};

pub const DECLARED: TableKind = TableKind {
    title: "Your uncertainty components (optional)",
    help: "One row for each source, such as the reference solutions, temperature and electrode. The pH meter tool makes this table.",
    roles: &[Measurand, Component, Standard, Sensitivity, Dof, Contribution],
    template: &[Component, Standard, Sensitivity, Dof, Contribution],
    ..AUDITED
};

pub const INPUTS: TableKind = TableKind {
    key: "inputs",
    title: "Inputs",
    help: "Name, value and distribution, and columns for u and for half-width: each row fills one of the two. A further row with the same name and no value adds a component.",
    roles: &[
        Name,
        Value,
        ValueWithStandard,
        ValueWithExpanded,
        Unit,
        Component,
        Distribution,
        Standard,
        HalfWidth,
        Expanded,
        CoverageFactor,
        Confidence,
        Dof,
    ],
    template: &[Name, Value, Distribution, Standard, HalfWidth, Dof, Unit, Component],
    has_replicates: false,
};

impl Tool {
    /// The main table first.
    pub fn tables(self) -> &'static [TableKind] {
        match self {
            Self::Ph => &[CELLS],
            Self::Compare => &[COMPARED],
            Self::Score => &[SCORED, HOMOGENEITY, STABILITY, AUDITED],
            Self::Budget => &[INPUTS],
            Self::Entry => &[DECLARED],
            Self::Meter | Self::Check => &[],
        }
    }
}

impl TableKind {
    /// Headers that read back as the template's roles.
    pub fn template_headers(&self) -> Vec<String> {
        let replicated = self.template.iter().filter(|&&role| role == Value).count() > 1;
        let header = |(position, role): (usize, &Role)| match role.units().first() {
            Some(unit) => format!("{} ({})", role.label(), unit.symbol()),
            None if replicated && *role == Value => format!("Replicate {position}"),
            None => role.label().into(),
        };
        self.template.iter().enumerate().map(header).collect()
    }
}
