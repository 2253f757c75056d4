//! A result on its way from one study into another, with a record of where it came from.

use serde::{Deserialize, Serialize};

use crate::language::{marked, translate};
use crate::stats::Measured;

/// Begins the slot of a result that became a participant's own; the sample's name follows. Saved
/// studies hold it, so it never changes.
pub const OWN_RESULT: &str = marked("your result");

/// A result that another study can take.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    /// A saved study finds its source's result again by it, so its wording never changes.
    pub label: String,
    pub value: f64,
    pub u: f64,
    /// For an [`Acidity`], its symbol.
    pub unit: String,
    pub dof: Option<f64>,
    pub celsius: Option<f64>,
    /// Its own study's coverage factor, where that is not 2.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub k: Option<f64>,
    /// What its own study warned of, which goes along with it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    /// Independent, so that an audit can add them up.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub components: Vec<Component>,
    /// The buffer that it is of. Results at other temperatures share it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub material: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_certified: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Component {
    pub source: String,
    pub u: f64,
    pub sensitivity: f64,
    /// None for infinitely many.
    pub dof: Option<f64>,
}

/// A result that this study took.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Source {
    /// The source study's id in this browser.
    pub study: String,
    pub title: String,
    pub result: Offer,
    /// Where it went in this study. On its way there: where it should go, if anywhere special.
    pub slot: String,
    /// What the source itself took, earliest first.
    pub earlier: Vec<Source>,
}

/// Two quantities that look alike and must not be mixed.
#[derive(Clone, Copy, PartialEq)]
pub enum Acidity {
    Ph,
    /// The acidity function at zero chloride.
    Pa0,
}

impl Offer {
    pub fn new(label: String, unit: &str, result: Measured) -> Self {
        Self {
            label,
            value: result.value,
            u: result.u,
            unit: unit.into(),
            dof: None,
            celsius: None,
            k: None,
            warnings: Vec::new(),
            components: Vec::new(),
            material: String::new(),
            is_certified: false,
        }
    }

    pub fn measured(&self) -> Measured {
        Measured::new(self.value, self.u)
    }

    pub fn acidity(&self) -> Option<Acidity> {
        Acidity::ALL
            .into_iter()
            .find(|acidity| acidity.symbol() == self.unit)
    }
}

impl Source {
    pub fn slot_in_words(&self) -> String {
        match self.slot.strip_prefix(OWN_RESULT) {
            Some(sample) => format!("{}{sample}", translate(OWN_RESULT)),
            None => self.slot.clone(),
        }
    }
}

impl Acidity {
    pub const ALL: [Self; 2] = [Self::Ph, Self::Pa0];

    /// Saved studies hold it, so it never changes.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Ph => "pH",
            Self::Pa0 => "pa⁰",
        }
    }
}
