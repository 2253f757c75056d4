//! The methods of published evaluations.

use crate::engine::Preset;

pub const PRESETS: [Preset; 4] = [
    Preset {
        label: "As in CCQM-K17",
        settings: &[
            ("estimator", "weighted-mean-birge"),
            ("leave-one-out", ""),
            ("uncertainty", "independent"),
            ("link", ""),
            ("anchor-estimator", ""),
            ("interval", ""),
        ],
    },
    Preset {
        label: "As in CCQM-K19.1",
        settings: &[
            ("estimator", "published"),
            ("leave-one-out", ""),
            ("uncertainty", "independent"),
            ("link", "ccqm-k19.1"),
            ("anchor-estimator", ""),
            ("interval", ""),
        ],
    },
    Preset {
        label: "Duewer et al. 2014",
        settings: &[
            ("estimator", "dersimonian-laird"),
            ("leave-one-out", "yes"),
            ("uncertainty", "pbmc"),
            ("link", "capability"),
            ("anchor-estimator", "dersimonian-laird"),
            ("interval", "larger-half"),
        ],
    },
    Preset {
        label: "As in the NIST Decision Tree",
        settings: &[
            ("estimator", "decision-tree"),
            ("leave-one-out", ""),
            ("prior", "decision-tree"),
            ("tau-prior", ""),
        ],
    },
];
