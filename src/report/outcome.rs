//! All that the page needs to show a study.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::content::Report;
use crate::study::edit::Action;
use crate::study::findings::{Control, Invitation, Problem, TableReading};
use crate::study::source::Offer;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub controls: Vec<Control>,
    pub presets: Vec<Action>,
    pub problems: Vec<Problem>,
    pub suggestions: Vec<Action>,
    pub invitations: Vec<Invitation>,
    pub readings: Vec<TableReading>,
    pub offers: Vec<Offer>,
    #[serde(with = "super::packed")]
    pub report: Option<Arc<Report>>,
    /// The draws that Monte Carlo has to make, if any.
    pub draws: Option<u32>,
    /// The number that the study should take instead, because those left a question open.
    pub more_draws: Option<u32>,
}
