//! The flags' names, help and order.

use clap::{Arg, ArgAction};

/// In the order in which they take effect.
#[derive(Clone, Copy, PartialEq)]
pub enum Flag {
    Sheet,
    Layout,
    Recheck,
    Cell,
    FillDown,
    Column,
    Measurand,
    Unit,
    Factor,
    Decimal,
    NotReported,
    Accept,
}

struct Description {
    name: &'static str,
    value: &'static str,
    help: &'static str,
}

impl Flag {
    pub const ALL: [Self; 12] = [
        Self::Sheet,
        Self::Layout,
        Self::Recheck,
        Self::Cell,
        Self::FillDown,
        Self::Column,
        Self::Measurand,
        Self::Unit,
        Self::Factor,
        Self::Decimal,
        Self::NotReported,
        Self::Accept,
    ];

    pub fn name(self) -> &'static str {
        self.description().name
    }

    fn description(self) -> Description {
        let (name, value, help) = match self {
            Self::Sheet => ("sheet", "NAME", "The workbook's sheet"),
            Self::Layout => (
                "layout",
                "LAYOUT",
                "long, side-by-side, or across for laboratories or items in columns",
            ),
            Self::Recheck => (
                "recheck",
                "yes",
                "Puts a table that an earlier release stored under today's checks",
            ),
            Self::Cell => (
                "cell",
                "LINE:COLUMN=TEXT",
                "Replaces a cell. COLUMN may be a role, as in 7:include=no",
            ),
            Self::FillDown => ("fill-down", "COLUMN", "Empty cells repeat the one above"),
            Self::Column => (
                "column",
                "COLUMN=ROLE",
                "A column's role, such as value, standard, expanded or ignored",
            ),
            Self::Measurand => (
                "measurand",
                "COLUMN=NAME",
                "The measurand that a column belongs to; empty for all",
            ),
            Self::Unit => (
                "unit",
                "COLUMN=UNIT",
                "The unit of a temperature, potential, pressure, molality or mass",
            ),
            Self::Factor => (
                "factor",
                "COLUMN=NUMBER",
                "What turns an uncertainty into the value's unit",
            ),
            Self::Decimal => ("decimal", "MARK", "point, comma or either"),
            Self::NotReported => (
                "not-reported",
                "WORD",
                "A word that stands for a result that was not reported",
            ),
            Self::Accept => (
                "accept",
                "RULE",
                "Takes the reading as right although this check doubts it; the refusal names the \
                 check",
            ),
        };
        Description { name, value, help }
    }
}

/// A study has no sheet to choose, and a fresh table is always checked.
pub fn arguments(reads_files: bool) -> Vec<Arg> {
    let heading = "Reading the table (all repeatable; COLUMN is a header or a position from 1; \
        begin a value with “homogeneity:” or the like for a further table)";
    let idle = if reads_files {
        Flag::Recheck
    } else {
        Flag::Sheet
    };

    let mut arguments = Vec::new();
    for flag in Flag::ALL.into_iter().filter(|&flag| flag != idle) {
        let Description { name, value, help } = flag.description();
        let argument = Arg::new(name)
            .long(name)
            .value_name(value)
            .help(help)
            .help_heading(heading);
        arguments.push(argument.action(ArgAction::Append).allow_hyphen_values(true));
    }
    arguments
}
