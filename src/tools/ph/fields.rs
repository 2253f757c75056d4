//! The settings of a Harned cell run.

use crate::ph::constants::Constants;
use crate::ph::full::Scatter;
use crate::study::settings::{Alternative, Choice, Field, Range};

/// In mol/kg.
pub const MOLALITIES: Range = Range::Between(0.000_001, 1.0);

/// In °C.
pub const TEMPERATURES: Range = Range::Between(0.0, 95.0);

pub const IONIC_STRENGTH: Field = Field::new(
    "ionic-strength",
    "Ionic strength (mol/kg)",
    "Of the buffer without chloride. Left empty, the result is pa⁰ and not pH.",
);
pub const DPA_DT: Field = Field::new(
    "dpa-dt",
    "dpa/dT (per K)",
    "Moves each cell's pa to the temperature of its group.",
)
.under("Temperature");
pub const NOMINAL: Field = Field::new(
    "nominal",
    "Report at the nearest whole degree",
    "Otherwise at the cells' mean temperature. Needs dpa/dT.",
)
.under("Temperature");
pub const DEPTH: Field = Field::new(
    "depth",
    "Bubbler depth (mm)",
    "How far below the surface the hydrogen enters.",
)
.or("0");
pub const DEPTH_FACTOR: Field = Field::new(
    "depth-factor",
    "Share of the depth that counts",
    "0.4 as in Bates and Bower 1954, after Hills and Ives.",
)
.or("0.4")
.under("Constants");

pub const U_POTENTIAL: Field = Field::new(
    "u-potential",
    "Potential u(E) (V)",
    "Of one cell's reading; every u here is a standard uncertainty.",
);
pub const U_ELECTRODE: Field = Field::new(
    "u-electrode",
    "Electrode variation (V)",
    "Left empty, the standard deviation of the acid cells' E⁰.",
);
pub const U_TEMPERATURE: Field =
    Field::new("u-temperature", "Temperature u(T) (K)", "Of the bath.");
pub const U_PRESSURE: Field = Field::new("u-pressure", "Pressure u(p) (Pa)", "Of the barometer.");
pub const U_HCL: Field = Field::new("u-hcl", "HCl u(m) (mol/kg)", "Of the acid's molality.");
pub const U_CHLORIDE: Field = Field::new(
    "u-chloride",
    "Chloride u(m) (mol/kg)",
    "In one buffer cell.",
);

const FURTHER: &str = "Further uncertainties";
pub const U_POTENTIAL_BUFFER: Field = Field::new(
    "u-potential-buffer",
    "u(E) of buffer cells (V)",
    "If it differs from the acid cells'.",
)
.under(FURTHER);
pub const U_ELECTRODE_BUFFER: Field = Field::new(
    "u-electrode-buffer",
    "Electrode variation in buffer cells (V)",
    "If it differs from the acid cells'.",
)
.under(FURTHER);
pub const U_GAMMA: Field = Field::new(
    "u-gamma",
    "u(γ±)",
    "Key comparisons leave it out, because all use the same γ±.",
)
.under(FURTHER);

const ENTERED: &str = "Entered E⁰, γ± and A";
pub const E0: Field = Field::new(
    "e0",
    "E⁰ (V)",
    "At exactly this temperature; used in place of the acid cells.",
)
.under(ENTERED);
pub const U_E0: Field = Field::new(
    "u-e0",
    "u(E⁰) (V)",
    "Standard uncertainty of the entered E⁰.",
)
.under(ENTERED);
pub const GAMMA: Field = Field::new(
    "gamma",
    "γ± at 0.01 mol/kg",
    "The protocol's value, in place of Pitzer's equation.",
)
.under(ENTERED);
pub const DEBYE_HUCKEL: Field = Field::new(
    "debye-huckel-a",
    "Debye–Hückel A",
    "The protocol's value, for the Bates–Guggenheim convention.",
)
.under(ENTERED);

pub const BIAS: Field = Field::new(
    "bias",
    "Bias potential (µV)",
    "Against the reference electrode; subtracted from each of this electrode's readings.",
)
.under("Electrode bias");

const ACID: &str = "Acid from a titration";
pub const HCL_MOLALITY: Field = Field::new(
    "hcl-molality",
    "Acid molality (mol/kg)",
    "Replaces the table's in every acid cell.",
)
.under(ACID);
pub const HCL_CONCENTRATION: Field = Field::new(
    "hcl-concentration",
    "Or its concentration (mol/L)",
    "Turned into a molality with the acid's density.",
)
.under(ACID);
pub const U_HCL_CONCENTRATION: Field = Field::new(
    "u-hcl-concentration",
    "u(c) (mol/L)",
    "Standard uncertainty of the concentration.",
)
.under(ACID);
pub const HCL_DENSITY: Field = Field::new(
    "hcl-density",
    "Density of the acid (kg/m³)",
    "At the temperature of the titration; 998.4 for 0.01 mol/L at 20 °C.",
)
.under(ACID);

#[derive(Clone, Copy)]
pub struct Salt {
    /// In g/mol.
    pub molar_mass: f64,
    /// In kg/m³.
    pub density: f64,
}

const WEIGHING: &str = "Chloride from weighings";
pub const SALT: Choice<Salt> = Choice {
    field: Field::new(
        "salt",
        "Salt",
        "The chloride that was weighed into the buffer.",
    )
    .under(WEIGHING),
    options: &[
        Alternative::new(
            "nacl",
            "Sodium chloride",
            Salt {
                molar_mass: 58.4428,
                density: 2165.0,
            },
        ),
        Alternative::new(
            "kcl",
            "Potassium chloride",
            Salt {
                molar_mass: 74.5513,
                density: 1984.0,
            },
        ),
    ],
};
pub const AIR_DENSITY: Field = Field::new(
    "air-density",
    "Air density (kg/m³)",
    "For buoyancy; 0 if the table holds true masses.",
)
.or("1.2")
.under(WEIGHING);
pub const BUFFER_DENSITY: Field =
    Field::new("buffer-density", "Buffer density (kg/m³)", "For buoyancy.")
        .or("1000")
        .under(WEIGHING);
pub const WATER_FRACTION: Field = Field::new(
    "water-fraction",
    "Mass fraction of water in the buffer",
    "Or give its recipe below.",
)
.under(WEIGHING);
pub const RECIPE_SALT: Field = Field::new(
    "recipe-salt",
    "Buffer substance (g)",
    "True mass, with its water of crystallisation.",
)
.under(WEIGHING);
pub const RECIPE_WATER: Field =
    Field::new("recipe-water", "Water (g)", "True mass.").under(WEIGHING);
pub const RECIPE_MOLAR_MASS: Field = Field::new(
    "recipe-molar-mass",
    "Its molar mass (g/mol)",
    "381.37 for borax.",
)
.under(WEIGHING);
pub const RECIPE_WATERS: Field = Field::new(
    "recipe-waters",
    "Waters of crystallisation",
    "10 for borax.",
)
.or("0")
.under(WEIGHING);
pub const COUNTS_CRYSTAL_WATER: Choice<bool> = Choice {
    field: Field::new(
        "crystal-water",
        "Water of crystallisation",
        "Leaving it out of borax shifts pH by 0.0009.",
    )
    .under(WEIGHING),
    options: &[
        Alternative::new("counted", "Counts as water", true),
        Alternative::new("left-out", "Left out, as in CCQM-K19.1", false),
    ],
};

pub const CONSTANTS: Choice<Constants> = Choice {
    field: Field::new(
        "constants",
        "R and F",
        "The older values reproduce older evaluations.",
    )
    .under("Constants"),
    options: &[
        Alternative::new("si", "Exact, SI of 2019", Constants::SI),
        Alternative::new(
            "codata-2006",
            "CODATA 2006, as in CCQM-K19.1",
            Constants::CODATA_2006,
        ),
    ],
};

pub const PROPAGATION: Choice<Option<Scatter>> = Choice {
    field: Field::new(
        "propagation",
        "Full propagation",
        "Takes every reading through the regression, by first order and Monte Carlo, beside the \
         conventional budget.",
    ),
    options: &[
        Alternative::new("conventional", "No", None),
        Alternative::new(
            "residuals",
            "Scatter from residuals",
            Some(Scatter::Residuals),
        ),
        Alternative::new("stated", "Scatter as stated", Some(Scatter::Stated)),
    ],
};

#[derive(Clone, Copy, PartialEq)]
pub enum CellReading {
    Mean,
    TimeZero,
}

pub const CELL_READING: Choice<CellReading> = Choice {
    field: Field::new(
        "cell-reading",
        "A logged cell's potential",
        "Time zero suits a buffer that changes in the cell, such as carbonate. Acid cells keep \
         their mean.",
    ),
    options: &[
        Alternative::new("mean", "The mean of its readings", CellReading::Mean),
        Alternative::new(
            "time-zero",
            "Their line at time zero",
            CellReading::TimeZero,
        ),
    ],
};

pub const START: Field = Field::new(
    "start",
    "Time zero",
    "The clock time at which the hydrogen began to flow.",
);

pub const WINDOW_FROM: Field = Field::new(
    "window-from",
    "Use readings from",
    "In the unit of the table's times. Left empty, from the first.",
);

pub const WINDOW_TO: Field = Field::new("window-to", "Until", "");

const LOGGED: &str = "Logged cells";

pub const LEFT_OUT: Field = Field::new(
    "cells-left-out",
    "Cells to leave out",
    "A label on each line. “C3, borax, 25 °C” leaves it out only there.",
)
.under(LOGGED);

#[derive(Clone, Copy, PartialEq)]
pub enum Unlabelled {
    OneCell,
    Separate,
}

pub const UNLABELLED: Choice<Option<Unlabelled>> = Choice {
    field: Field::new("unlabelled-rows", "Rows that name no cell", "").under(LOGGED),
    options: &[
        Alternative::new("undecided", "Not decided", None),
        Alternative::new(
            "one-cell",
            "Rows of one molality are one cell",
            Some(Unlabelled::OneCell),
        ),
        Alternative::new(
            "separate",
            "Each row is a separate cell",
            Some(Unlabelled::Separate),
        ),
    ],
};

#[derive(Clone, Copy, PartialEq)]
pub enum Ramps {
    LeftOut,
    Counted,
}

pub const RAMPS: Choice<Option<Ramps>> = Choice {
    field: Field::new("ramps", "Readings between the bath's temperatures", "").under(LOGGED),
    options: &[
        Alternative::new("undecided", "Not decided", None),
        Alternative::new("left-out", "Leave them out", Some(Ramps::LeftOut)),
        Alternative::new(
            "counted",
            "They are measurements of their own",
            Some(Ramps::Counted),
        ),
    ],
};

pub const CELL_SOLUTION: Field = Field::new("solution", "Solution", "").in_data();

pub const CELL_MOLALITY: Field = Field::new("molality", "Molality (mol/kg)", "").in_data();

pub const BATH: Field = Field::new("temperature", "Bath temperature (°C)", "").in_data();
