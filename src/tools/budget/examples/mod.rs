//! Example budgets.

use crate::study::example::Example;

pub const EXAMPLES: [Example; 4] = [NAOH, HCL, MOLALITY, SOURCES];

pub const NAOH: Example = Example {
    title: "NaOH against potassium hydrogen phthalate",
    notes: "Example A2 of the Eurachem/CITAC guide QUAM (third edition), from its raw components.",
    tables: &[include_str!("naoh.csv")],
    settings: &[
        (
            "model",
            "m = gross − tare\n\
             M = molar_mass(\"C8H5O4K\")\n\
             c_NaOH = rep × 1000 × m × P / (M × V)",
        ),
        ("unit", "mol/L"),
    ],
};

const HCL: Example = Example {
    title: "HCl against that NaOH (synthetic)",
    notes: "The NaOH is that of QUAM example A2; the volumes are synthetic.",
    tables: &[include_str!("hcl.csv")],
    settings: &[
        ("model", "c_HCl = c_NaOH × V_NaOH / V_HCl"),
        ("unit", "mol/L"),
    ],
};

const MOLALITY: Example = Example {
    title: "Molality from weighings (synthetic)",
    notes: "Sodium chloride weighed into a borate buffer, with buoyancy. The readings are \
            synthetic.",
    tables: &[include_str!("molality.csv")],
    settings: &[
        (
            "model",
            "m_salt = w_salt × (1 − ρ_air / 8000) / (1 − ρ_air / ρ_salt)\n\
             m_buffer = w_buffer × (1 − ρ_air / 8000) / (1 − ρ_air / ρ_buffer)\n\
             b = 1000 × P × m_salt / (molar_mass(\"NaCl\") × m_buffer × x_water)",
        ),
        ("unit", "mol/kg"),
    ],
};

const SOURCES: Example = Example {
    title: "Sources with no model (synthetic)",
    notes: "A pH meter's budget as laboratories keep it. The sizes are synthetic.",
    tables: &[include_str!("sources.csv")],
    settings: &[],
};
