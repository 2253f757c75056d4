//! The list itself, and the ways from a key or a study to its tool.

use serde::{Deserialize, Deserializer, de};

use super::{budget, certify, check, compare, entry, meter, ph, score};
use crate::study::Tool;
#[cfg(feature = "science")]
use crate::{
    engine::{Computed, Engine, chain},
    stats::tally::Tally,
    study::{Study, source::Source},
};

macro_rules! tools {
    ($($folder:ident),*) => {
        pub static ALL: &[&Tool] = &[$(&$folder::TOOL),*];

        #[cfg(feature = "science")]
        static ENGINES: &[&Engine] = &[$(&$folder::ENGINE),*];
    };
}

// In the order of the page's menu, the command's help and the validation record.
tools![ph, certify, compare, score, budget, meter, check, entry];

pub fn find(key: &str) -> Option<&'static Tool> {
    ALL.iter().copied().find(|tool| tool.key == key)
}

#[cfg(feature = "science")]
pub fn engine(tool: &Tool) -> &'static Engine {
    let position = ALL.iter().position(|&listed| listed == tool);
    ENGINES[position.expect("every tool is in the list")]
}

#[cfg(feature = "science")]
pub fn compute(study: &Study, tally: Option<Tally>) -> Computed<'_> {
    Computed::new(engine(study.tool), study, tally)
}

/// Puts `source`'s result into `target`.
#[cfg(feature = "science")]
pub fn carry(target: &mut Study, source: Source) -> Result<(), String> {
    let receive = engine(target.tool).receive;
    chain::carry(
        target,
        source,
        receive.ok_or("That study takes no other's result.")?,
    )
}

impl<'de> Deserialize<'de> for &'static Tool {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let key = String::deserialize(deserializer)?;
        find(&key).ok_or_else(|| de::Error::custom(format!("there is no tool “{key}”")))
    }
}
