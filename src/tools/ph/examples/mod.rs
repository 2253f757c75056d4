//! Example runs.

use crate::study::example::Example;

pub const EXAMPLES: [Example; 5] = [PHOSPHATE, PHTHALATE, BORATE, CARBONATE, BATES_AND_BOWER];

/// A buffer's own settings, and the apparatus of CCQM-K17's budgets, Tables A3 and A4.
macro_rules! as_in_k17 {
    ($($own:expr),+) => {
        &[
            $($own,)+
            ("depth", "40"),
            ("u-potential", "0.00002"),
            ("u-temperature", "0.008"),
            ("u-pressure", "3"),
            ("u-hcl", "0.00001"),
            ("u-chloride", "0.0000022"),
            ("propagation", "residuals"),
        ]
    };
}

pub const PHOSPHATE: Example = Example {
    title: "Phosphate (synthetic)",
    notes: "Synthetic readings, worked back from IPQ's reference pH values (Nunes et al., Table \
            1) and PTB's E⁰ in CCQM-K19.1, with an invented slope and noise.",
    tables: &[include_str!("harned-phosphate.csv")],
    settings: as_in_k17!(("ionic-strength@phosphate", "0.1")),
};

const PHTHALATE: Example = Example {
    title: "Phthalate (synthetic)",
    notes: "Synthetic readings, worked back from the reference values of CCQM-K17 and PTB's E⁰ in \
            CCQM-K19.1, with an invented slope and noise.",
    tables: &[include_str!("harned-phthalate.csv")],
    settings: as_in_k17!(("ionic-strength@phthalate", "0.0535")),
};

const BORATE: Example = Example {
    title: "Borate (synthetic)",
    notes: "Synthetic readings, worked back from PTB's E⁰, pa⁰ and slopes in CCQM-K19.1, with \
            invented noise. The borax is 0.011276 mol/kg.",
    tables: &[include_str!("harned-borate.csv")],
    settings: as_in_k17!(("ionic-strength@borate", "0.02255")),
};

pub const CARBONATE: Example = Example {
    title: "Carbonate from a logger (synthetic)",
    notes: "A synthetic log, worked back from the typical pH of carbonate, 10.012, and the E⁰ of \
            Bates and Bower. The slope, the noise, the cells' first hour and their drift are \
            invented.",
    tables: &[include_str!("logged-carbonate.csv")],
    settings: as_in_k17!(
        ("ionic-strength@carbonate", "0.1"),
        ("cell-reading", "time-zero"),
        ("window-from@HCl, 25 °C", "70"),
        ("window-from@carbonate, 25 °C", "70")
    ),
};

pub const BATES_AND_BOWER: Example = Example {
    title: "E⁰ from Bates and Bower's potentials",
    notes: "Smoothed potentials in 0.01 mol/kg HCl, corrected to 1 atm of hydrogen, from Table 2 \
            of Bates and Bower, J. Res. NBS 53 (1954) 283. Their own E⁰ at 25 °C is 0.22234 V. \
            The uncertainties are not theirs, but those of CCQM-K17, Table A4.",
    tables: &[include_str!("bates-bower-1954.csv")],
    settings: &[
        ("u-potential", "0.00002"),
        ("u-electrode", "0.00001"),
        ("u-temperature", "0.008"),
        ("u-hcl", "0.00001"),
    ],
};
