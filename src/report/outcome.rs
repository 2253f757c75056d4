//! All that the page needs to show a study.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::content::Report;
use crate::stats::tally::Work;
use crate::study::edit::Action;
use crate::study::findings::{
    Attendance, Control, Invitation, Issuing, Passage, Problem, TableReading,
};
use crate::study::source::Offer;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// Without names, if the study asks for codes.
    pub title: String,
    #[serde(with = "super::packed")]
    pub controls: Vec<Control>,
    #[serde(with = "super::packed")]
    pub presets: Vec<Action>,
    #[serde(with = "super::packed")]
    pub problems: Vec<Problem>,
    #[serde(with = "super::packed")]
    pub suggestions: Vec<Action>,
    #[serde(with = "super::packed")]
    pub invitations: Vec<Invitation>,
    #[serde(with = "super::packed")]
    pub readings: Vec<TableReading>,
    #[serde(with = "super::packed")]
    pub roll: Vec<Attendance>,
    #[serde(with = "super::packed")]
    pub review: Vec<Passage>,
    #[serde(with = "super::packed")]
    pub issuing: Option<Issuing>,
    /// What the study should store as the codes that it has given, if that has grown.
    pub codes_given: Option<String>,
    #[serde(with = "crate::study::as_json")]
    pub offers: Vec<Offer>,
    #[serde(with = "super::packed")]
    pub report: Option<Arc<Report>>,
    /// What is left to the workers, if anything.
    #[serde(with = "super::packed")]
    pub work: Option<Work>,
    /// The draws that the study should take instead, because its own left a question open.
    pub more_draws: Option<u32>,
}
