//! The two things that a tool implements: an [`Engine`], and the [`Results`] that it gives.

use std::any::Any;

use serde_json::Value;

use super::chain::Receive;
use super::coding::Naming;
use super::flags::Flag;
use super::validation::Suite;
use crate::report::Report;
use crate::report::html::Stamp;
use crate::stats::simulation::{Job, Sampler};
use crate::stats::tally::{Tally, Work};
use crate::stats::task::Task;
use crate::study::Study;
use crate::study::edit::Action;
use crate::study::effort::Effort;
use crate::study::example::Example;
use crate::study::findings::Issuing;
use crate::study::reading::{Read, Reader};
use crate::study::source::Offer;

/// All of a tool that the page does without. Nothing has a default, so a new tool inherits no
/// choice.
pub struct Engine {
    pub evaluate: fn(&Reader) -> Read<Box<dyn Results>>,
    /// The keys of all its settings, in use at present or not, besides those that tools share. Any
    /// other in a study is pointed out.
    pub settings: &'static [&'static str],
    pub examples: &'static [Example],
    pub presets: &'static [Preset],
    pub validation: fn() -> Suite,
    /// None if it takes no other study's result.
    pub receive: Option<Receive>,
    /// None if it has no subcommand.
    pub flags: Option<fn() -> Vec<Flag>>,
    pub naming: Naming,
    /// Its report ends with the settings and tables as they were given.
    pub reports_inputs: bool,
}

/// What needs Monte Carlo or a task is left out until there is a tally.
pub trait Results: Any {
    fn report(&self, tally: Option<&Tally>) -> Report;

    /// With all digits. Its keys are public: see `docs/command.md`.
    fn json(&self, tally: Option<&Tally>) -> Value;

    /// None if the results need no Monte Carlo.
    fn effort(&self) -> Option<Effort> {
        None
    }

    /// What Monte Carlo draws from.
    fn samplers(&self) -> Vec<Box<dyn Sampler>> {
        Vec::new()
    }

    /// Long calculations that draw nothing.
    fn tasks(&self) -> Vec<Box<dyn Task>> {
        Vec::new()
    }

    /// How many draws to make instead, where `tally` leaves a question open.
    fn more_draws(&self, _tally: &Tally) -> Option<u32> {
        None
    }

    /// The results that another study can take on.
    fn offers(&self) -> Vec<Offer> {
        Vec::new()
    }

    /// The state of a report that is issued. `shown` is the study as that shows it.
    fn issuing(&self, _shown: &Study, _is_coded: bool) -> Option<Issuing> {
        None
    }

    /// Such a report, in place of the screen's. `shown` has the record of its results.
    fn issued_report(&self, _shown: &Study, _stamp: &Stamp) -> Option<String> {
        None
    }

    /// A certificate, as HTML.
    fn certificate(&self, _study: &Study) -> Option<String> {
        None
    }

    /// A page for each participant.
    fn sheets(&self, _study: &Study, _stamp: &Stamp) -> Vec<Page> {
        Vec::new()
    }
}

/// Settings that belong together, such as those of a published evaluation.
pub struct Preset {
    pub label: &'static str,
    /// Keys and values. An empty value restores the default.
    pub settings: &'static [(&'static str, &'static str)],
}

pub struct Page {
    pub file_name: String,
    pub html: String,
}

impl dyn Results {
    /// None if nothing is left to the workers.
    pub fn work(&self) -> Option<Work> {
        let draws = self.effort().map_or(0, |effort| effort.draws);
        let tasks = self.tasks().len() as u32;
        (draws > 0 || tasks > 0).then_some(Work { draws, tasks })
    }

    pub fn job(&self) -> Option<Job> {
        let Effort { draws, seed } = self.effort()?;
        Some(Job {
            samplers: self.samplers(),
            draws,
            seed,
        })
    }
}

impl Preset {
    pub fn action(&self) -> Action {
        Action::setting(self.label, self.settings)
    }
}
