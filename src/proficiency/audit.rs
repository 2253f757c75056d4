//! A second look at a laboratory's declared uncertainty budget (Nunes et al. 2009, §2.4).

use super::scores::Stated;
use crate::language::marked;
use crate::stats::distribution::coverage_factor_95;
use crate::stats::root_sum_of_squares;
use crate::uncertainty::welch_satterthwaite::{Term, effective_dof};

/// How far a declared figure may lie from the recomputed one: what rounding both to two digits can
/// do.
pub const TOLERANCE: f64 = 0.1;

/// What a component stems from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    ReferenceSolutions,
    Temperature,
    Electrode,
    Other,
}

/// One row of the laboratory's budget.
#[derive(Clone, Debug)]
pub struct Declared {
    pub source: String,
    pub u: f64,
    pub sensitivity: f64,
    pub dof: f64,
    pub contribution: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    Contribution {
        source: String,
        declared: f64,
        recomputed: f64,
    },
    Combined {
        declared: f64,
        recomputed: f64,
    },
    Expanded {
        declared: f64,
        recomputed: f64,
    },
    LeftOut(Source),
    BelowAssigned {
        declared: f64,
        assigned: f64,
    },
}

#[derive(Clone, Debug)]
pub struct Audit {
    pub combined: f64,
    pub dof: f64,
    /// From Student's t at 95 %, but not below 2.
    pub k: f64,
    pub findings: Vec<Finding>,
}

impl Declared {
    pub fn recomputed(&self) -> f64 {
        (self.u * self.sensitivity).abs()
    }
}

impl Audit {
    /// `source_of` classes a component.
    pub fn of(
        components: &[Declared],
        source_of: impl Fn(&Declared) -> Source,
        declared: Option<Stated>,
        assigned: Stated,
    ) -> Self {
        let combined = root_sum_of_squares(components.iter().map(Declared::recomputed));
        let terms = components.iter().map(|component| Term {
            contribution: component.recomputed(),
            dof: component.dof,
        });
        let dof = effective_dof(combined, terms);
        let k = coverage_factor_95(dof).max(2.0);

        let mut findings = Vec::from_iter(components.iter().filter_map(wrong_contribution));
        if let Some(declared) = declared {
            findings.extend(wrong_totals(declared, Stated { u: combined, k }, assigned));
        }

        let counting = components
            .iter()
            .filter(|component| component.recomputed() > 0.0);
        let present: Vec<Source> = counting.map(source_of).collect();
        for source in Source::USUAL {
            if !present.contains(&source) {
                findings.push(Finding::LeftOut(source));
            }
        }

        Self {
            combined,
            dof,
            k,
            findings,
        }
    }
}

impl Source {
    /// Every routine pH budget should have these.
    const USUAL: [Self; 3] = [Self::ReferenceSolutions, Self::Temperature, Self::Electrode];

    pub fn name(self) -> &'static str {
        match self {
            Self::ReferenceSolutions => marked("reference solutions"),
            Self::Temperature => marked("temperature"),
            Self::Electrode => marked("electrode"),
            Self::Other => "other",
        }
    }
}

fn wrong_contribution(component: &Declared) -> Option<Finding> {
    let declared = component.contribution?.abs();
    let recomputed = component.recomputed();

    differs(declared, recomputed).then(|| Finding::Contribution {
        source: component.source.clone(),
        declared,
        recomputed,
    })
}

fn wrong_totals(declared: Stated, recomputed: Stated, assigned: Stated) -> Vec<Finding> {
    let mut findings = Vec::new();
    let is_expanded_wrong = differs(declared.expanded(), recomputed.expanded());

    // With the same k, a wrong u and a wrong U are one finding.
    let is_same_fault = is_expanded_wrong && !differs(declared.k, recomputed.k);
    if differs(declared.u, recomputed.u) && !is_same_fault {
        findings.push(Finding::Combined {
            declared: declared.u,
            recomputed: recomputed.u,
        });
    }
    if is_expanded_wrong {
        findings.push(Finding::Expanded {
            declared: declared.expanded(),
            recomputed: recomputed.expanded(),
        });
    }

    if declared.expanded() < assigned.expanded() {
        findings.push(Finding::BelowAssigned {
            declared: declared.expanded(),
            assigned: assigned.expanded(),
        });
    }
    findings
}

fn differs(declared: f64, recomputed: f64) -> bool {
    (declared - recomputed).abs() > TOLERANCE * recomputed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    fn declared(source: &str, u: f64, sensitivity: f64, contribution: Option<f64>) -> Declared {
        Declared {
            source: source.into(),
            u,
            sensitivity,
            dof: f64::INFINITY,
            contribution,
        }
    }

    fn source_of(component: &Declared) -> Source {
        match component.source.as_str() {
            "Buffer" => Source::ReferenceSolutions,
            "Temperature" => Source::Temperature,
            _ => Source::Electrode,
        }
    }

    #[test]
    fn a_sound_budget_has_no_findings() {
        let components = [
            declared("Buffer", 0.002, 1.0, Some(0.002)),
            declared("Temperature", 1.0, -0.003, None),
            declared("Electrode", 0.006, 1.0, None),
        ];
        let total = Stated { u: 0.007, k: 2.0 };

        let audit = Audit::of(
            &components,
            source_of,
            Some(total),
            Stated { u: 0.003, k: 2.0 },
        );
        assert_close(audit.combined, 0.007, 1e-15);
        assert_eq!(audit.findings, []);
    }

    #[test]
    fn each_kind_of_fault_is_found() {
        let components = [declared("Buffer", 0.5, 0.5, Some(0.5))];
        let total = Stated { u: 0.125, k: 3.0 };

        let audit = Audit::of(
            &components,
            source_of,
            Some(total),
            Stated { u: 1.0, k: 2.0 },
        );
        let expected = [
            Finding::Contribution {
                source: "Buffer".into(),
                declared: 0.5,
                recomputed: 0.25,
            },
            Finding::Combined {
                declared: 0.125,
                recomputed: 0.25,
            },
            Finding::Expanded {
                declared: 0.375,
                recomputed: 0.5,
            },
            Finding::BelowAssigned {
                declared: 0.375,
                assigned: 2.0,
            },
            Finding::LeftOut(Source::Temperature),
            Finding::LeftOut(Source::Electrode),
        ];
        assert_eq!(audit.findings, expected);
    }
}
