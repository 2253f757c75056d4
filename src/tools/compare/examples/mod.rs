//! Published comparisons.

use crate::study::example::Example;

pub const EXAMPLES: [Example; 3] = [K17, K19, BOTH_BUFFERS];

pub const K17: Example = Example {
    title: "CCQM-K17, phthalate",
    notes: "Results, bottles and u(intercept) from the final report of CCQM-K17. The preset “As \
            in CCQM-K17” reproduces its Table A8.",
    tables: &[include_str!("ccqm-k17.csv")],
    settings: &[],
};

pub const K19: Example = Example {
    title: "CCQM-K19 with K19.1, borate",
    notes: "Acidity functions from the final report of CCQM-K19.1. CCQM-K19 is given by its \
            published reference values and the anchors' results alone.",
    tables: &[include_str!("ccqm-k19.csv")],
    settings: &[
        ("estimator", "published"),
        ("uncertainty", "independent"),
        ("link", "ccqm-k19.1"),
    ],
};

pub const BOTH_BUFFERS: Example = Example {
    title: "Phthalate and borate together",
    notes: "CCQM-K17, K19 and K19.1 from their final reports, evaluated after Duewer et al. 2014. \
            That NRCCRM, DPL and AIST are the later NIM, DFM and NMIJ is our assumption.",
    tables: &[include_str!("both-buffers.csv")],
    settings: &[
        ("leave-one-out", "yes"),
        ("estimator@CCQM-K19", "published"),
        ("renamed", "NRCCRM = NIM\nDPL = DFM\nAIST = NMIJ"),
    ],
};
