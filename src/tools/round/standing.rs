//! One participant's result for one measurand, and how its scores were calculated.

use super::limits::{self, LIMITS};
use super::scores::Kind;
use crate::language::{tr, translate};
use crate::proficiency::scores::{Limits, Scores, Stated, Target};
use crate::report::{Block, Step, format};
use crate::stats::rounded;

#[derive(Clone)]
pub struct Standing {
    pub measurand: String,
    pub value: f64,
    pub own: Option<Stated>,
    pub target: Target,
    pub scores: Scores,
}

impl Standing {
    pub fn steps(&self, limits: Limits) -> Vec<Block> {
        let x = short(self.value);
        let assigned = short(self.target.value);
        let d = short(self.scores.difference);
        let mut scores = Step::new(tr!("Scores"))
            .source("Nunes et al., §2.3; ISO 13528, §9")
            .line(format!("D = x − xₚₜ = {x} − {assigned} = {d}"));

        for kind in Kind::ALL {
            if let Some(score) = kind.of(&self.scores) {
                let value = format::score(score.value);
                scores = scores.line(format!(
                    "{} = {} = {value}",
                    kind.symbol(),
                    self.formula(kind)
                ));
            }
        }

        let limits = Step::new(translate(LIMITS.field.label)).line(limits::in_words(limits));
        vec![scores.into(), limits.into()]
    }

    /// In symbols, and then in numbers.
    fn formula(&self, kind: Kind) -> String {
        let own = self.own.unwrap_or(Stated { u: 0.0, k: 0.0 });
        let assigned = self.target.uncertainty;

        let d = short(self.scores.difference);
        let sigma = short(self.target.sigma.unwrap_or(0.0));
        let u_pt = short(assigned.u);

        match kind {
            Kind::Z => format!("D/σₚₜ = {d}/{sigma}"),
            Kind::ZPrime => format!("D/√(σₚₜ² + uₚₜ²) = {d}/√({sigma}² + {u_pt}²)"),
            Kind::Zeta => format!("D/√(u² + uₚₜ²) = {d}/√({}² + {u_pt}²)", short(own.u)),
            Kind::En => format!(
                "D/√(U² + Uₚₜ²) = {d}/√({}² + {}²)",
                short(own.expanded()),
                short(assigned.expanded())
            ),
        }
    }
}

fn short(number: f64) -> String {
    format::plain(rounded(number, 6))
}
