//! From the study to its outcome: first the formulas, then Monte Carlo and the long sums.
//!
//! Nothing for older input is ever current.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use futures::future::{AbortHandle, abortable};
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::browser::pool::{self, Progress, Tally, Work};
use crate::browser::protocol::{Evaluate, EvaluateForm, Snapshot};
use crate::browser::remote::{calculate, with_forms};
use crate::report::outcome::Outcome;
use crate::study::Study;

const ROWS_AT_FIRST: usize = 60;
/// Monte Carlo waits this long for the typing to end.
const PAUSE: Duration = Duration::from_millis(200);

#[derive(Clone, PartialEq)]
pub enum Drawing {
    /// Not needed, not begun, or finished.
    Idle,
    /// With the share that is done.
    Running(f64),
    Cancelled,
}

#[derive(Clone, Copy)]
pub struct Pipeline {
    pub outcome: RwSignal<Arc<Outcome>>,
    /// The outcome is that of an older input.
    pub is_stale: RwSignal<bool>,
    pub drawing: RwSignal<Drawing>,
    pub failure: RwSignal<Option<String>>,
    pub most_rows: RwSignal<usize>,
    is_evaluating: RwSignal<bool>,
    study: ReadSignal<Study>,
    state: StoredValue<State>,
}

impl Pipeline {
    pub fn new(study: ReadSignal<Study>) -> Self {
        let pipeline = Self {
            outcome: RwSignal::default(),
            is_stale: RwSignal::new(true),
            drawing: RwSignal::new(Drawing::Idle),
            failure: RwSignal::default(),
            most_rows: RwSignal::new(ROWS_AT_FIRST),
            is_evaluating: RwSignal::new(false),
            study,
            state: StoredValue::default(),
        };

        on_cleanup(move || pipeline.stop());
        pipeline.refresh();
        pipeline
    }

    pub fn is_busy(self) -> bool {
        self.is_evaluating.get() || matches!(self.drawing.get(), Drawing::Running(_))
    }

    pub fn has_report(self) -> bool {
        self.outcome.with(|outcome| outcome.report.is_some())
    }

    pub fn tally(self) -> Option<Tally> {
        self.state.try_with_value(|state| state.tally.clone())?
    }

    /// Call it when the study has changed.
    pub fn refresh(self) {
        let study = self.study.get_untracked();

        // A new title or note keeps the draws.
        if !self.state.with_value(|state| state.is_based_on(&study)) {
            self.stop();
            self.state.update_value(|state| state.basis = Some(study));
            self.drawing.set(Drawing::Idle);
            self.is_stale.set(true);
        }
        self.evaluate();
    }

    pub fn cancel(self) {
        self.stop();
        self.drawing.set(Drawing::Cancelled);
        self.evaluate();
    }

    pub fn retry(self) {
        self.state.update_value(|state| state.basis = None);
        self.refresh();
    }

    fn stop(self) {
        self.state.try_update_value(|state| {
            if let Some(run) = state.run.take() {
                run.abort();
            }
            state.tally = None;
        });
    }

    fn evaluate(self) {
        self.state.update_value(|state| state.requests += 1);
        self.failure.set(None);

        if !self.is_evaluating.get_untracked() {
            self.is_evaluating.set(true);
            spawn_local(async move { _ = self.catch_up().await });
        }
    }

    /// Evaluates until the reply is to the latest request. None if the page closed meanwhile.
    async fn catch_up(self) -> Option<()> {
        let reply = loop {
            let asked = self.requests()?;
            let reply = self.ask().await;
            if self.requests()? == asked {
                break reply;
            }
        };

        match reply {
            Err(reason) => self.fail(reason),
            Ok(outcome) => self.show(outcome),
        }
        self.is_evaluating.set(false);
        Some(())
    }

    fn requests(self) -> Option<u64> {
        self.state.try_with_value(|state| state.requests)
    }

    /// A participant's form needs only the small worker, as long as it has no table.
    async fn ask(self) -> Result<Outcome, String> {
        let study = self.study.get_untracked();
        if study.tool.is_form && study.tables.is_empty() {
            return with_forms(EvaluateForm { form: study }).await;
        }

        let request = Evaluate {
            snapshot: Snapshot {
                study,
                tally: self.tally(),
            },
            most_rows: self.most_rows.get_untracked(),
        };
        calculate(request).await
    }

    fn show(self, outcome: Outcome) {
        let done = self
            .state
            .with_value(|state| state.tally.as_ref().map(Tally::work));
        match self.drawing.get_untracked() {
            Drawing::Idle => {
                if let Some(work) = outcome.work
                    && done.is_none()
                {
                    self.start_drawing(work);
                }
            }
            Drawing::Running(_) if done == outcome.work => {
                mark("monte-carlo-end");
                self.drawing.set(Drawing::Idle);
            }
            Drawing::Running(_) | Drawing::Cancelled => {}
        }

        self.outcome.set(Arc::new(outcome));
        self.is_stale.set(false);
    }

    fn fail(self, reason: String) {
        self.stop();
        self.drawing.set(Drawing::Idle);
        self.failure.set(Some(reason));
    }

    fn start_drawing(self, work: Work) {
        let (task, handle) = abortable(self.draw(self.study.get_untracked(), work));
        self.state.update_value(|state| state.run = Some(handle));
        self.drawing.set(Drawing::Running(0.0));

        set_timeout(|| spawn_local(async { _ = task.await }), PAUSE);
    }

    async fn draw(self, study: Study, work: Work) {
        let tell = move |progress| match progress {
            Progress::Share(share) => self.drawing.set(Drawing::Running(share)),
            Progress::Early(tally) => self.take(tally),
        };

        mark("monte-carlo-start");
        match pool::run(&study, work, Rc::new(tell)).await {
            Ok(tally) => self.take(tally),
            Err(reason) => self.fail(reason),
        }
    }

    fn take(self, tally: Tally) {
        self.state.update_value(|state| state.tally = Some(tally));
        self.evaluate();
    }
}

#[derive(Default)]
struct State {
    /// Counts the requests for a new outcome.
    requests: u64,
    /// The study that `tally` and `run` belong to.
    basis: Option<Study>,
    tally: Option<Tally>,
    run: Option<AbortHandle>,
}

impl State {
    fn is_based_on(&self, study: &Study) -> bool {
        let Some(basis) = &self.basis else {
            return false;
        };
        basis.tables == study.tables && basis.settings == study.settings
    }
}

/// For the benchmark and the browser's profiler.
fn mark(name: &str) {
    if let Some(performance) = window().performance() {
        _ = performance.mark(name);
    }
}
