//! A run's cells, and what each buffer gives at each temperature.

use indexmap::IndexMap;

use super::cells::{Cell, LeftOut};
use super::log::Series;
use crate::layout::measurand::temperature_label;
use crate::ph::conventional::{Conventional, Extrapolation};
use crate::ph::full::Scatter;
use crate::ph::run::{Group, Run};
use crate::stats::Measured;
use crate::study::effort::Effort;
use crate::study::source::Acidity;
use crate::uncertainty::Model;
use crate::uncertainty::budget::Budget;

pub struct Results {
    pub run: Run,
    /// The cells that count. A group names them by their positions here.
    pub cells: Vec<Cell>,
    pub left_out: Vec<LeftOut>,
    /// Of the cells that were read more than once.
    pub logs: Vec<Series>,
    /// At least one.
    pub determinations: Vec<Determination>,
    pub full: Option<Full>,
}

/// One buffer at one temperature, or acid cells alone.
pub struct Determination {
    /// None for acid cells alone.
    pub buffer: Option<String>,
    pub group: Group,
    pub conventional: Conventional,
}

/// How far a determination goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    StandardPotential,
    Acidity(Acidity),
}

/// Every reading of the run, propagated in one model.
pub struct Full {
    pub scatter: Scatter,
    pub model: Model,
    /// One for each determination.
    pub budgets: Vec<Budget>,
    pub effort: Effort,
}

impl Results {
    /// Each buffer's determinations. Those of acid cells alone stand under None.
    pub fn by_buffer(&self) -> IndexMap<Option<&str>, Vec<&Determination>> {
        let mut series: IndexMap<_, Vec<_>> = IndexMap::new();
        for found in &self.determinations {
            series
                .entry(found.buffer.as_deref())
                .or_default()
                .push(found);
        }
        series
    }
}

impl Determination {
    pub fn solution(&self) -> &str {
        self.buffer.as_deref().unwrap_or("HCl")
    }

    pub fn name(&self) -> String {
        format!(
            "{} at {}",
            self.solution(),
            temperature_label(self.group.celsius)
        )
    }

    pub fn fit(&self) -> Option<&Extrapolation> {
        self.conventional.extrapolation.as_ref()
    }

    pub fn pa0(&self) -> Option<Measured> {
        self.fit()
            .map(|fit| Measured::new(fit.line.intercept, fit.u))
    }

    pub fn ph(&self) -> Option<Measured> {
        Some(Measured::new(self.conventional.chain.ph?, self.fit()?.u))
    }

    pub fn stage(&self) -> Stage {
        if self.ph().is_some() {
            Stage::Acidity(Acidity::Ph)
        } else if self.pa0().is_some() {
            Stage::Acidity(Acidity::Pa0)
        } else {
            Stage::StandardPotential
        }
    }

    /// The value at its [`Self::stage`], with the conventional uncertainty.
    pub fn result(&self) -> Measured {
        self.ph().or(self.pa0()).unwrap_or(self.conventional.e0)
    }
}

impl Stage {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::StandardPotential => "E⁰",
            Self::Acidity(acidity) => acidity.symbol(),
        }
    }

    pub fn unit(self) -> &'static str {
        match self {
            Self::StandardPotential => "V",
            Self::Acidity(_) => "",
        }
    }
}
