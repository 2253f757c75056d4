//! The page's side of the conversation with a worker.
//!
//! A generic function is compiled once for each request, so here it only wraps the request and
//! decodes the reply. That keeps the download small.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use futures::channel::oneshot;
use js_sys::Function;
use leptos::prelude::document;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker, WorkerOptions};

use super::protocol::{Calculation, Form, Forms, Request, Workbooks};
use crate::language::{self, Language, tr};
use crate::study::as_json;

const CALCULATION_WORKER: &str = "calculation_worker";
const FORM_WORKER: &str = "form_worker";
const WORKBOOK_WORKER: &str = "workbook_worker";

thread_local! {
    static EVALUATOR: RefCell<Option<Rc<Remote>>> = const { RefCell::new(None) };
    static FORMS: RefCell<Option<Rc<Remote>>> = const { RefCell::new(None) };
    static WORKBOOKS: RefCell<Option<Rc<Remote>>> = const { RefCell::new(None) };
}

pub async fn calculate<R: Request<Message = Calculation>>(request: R) -> Result<R::Reply, String> {
    decode::<R>(send_to_evaluator(request.into_message())?.await)
}

pub async fn with_forms<R: Request<Message = Forms>>(request: R) -> Result<R::Reply, String> {
    decode::<R>(send_to_forms(request.into_message())?.await)
}

pub async fn with_workbooks<R: Request<Message = Workbooks>>(
    request: R,
) -> Result<R::Reply, String> {
    decode::<R>(send_to_workbooks(request.into_message())?.await)
}

/// Where this release's workers and help lie. No other release uses that folder.
pub fn release_folder() -> String {
    let Ok(Some(meta)) = document().query_selector("meta[name=harned-release]") else {
        return String::new();
    };
    meta.get_attribute("content").unwrap_or_default()
}

/// A worker, which ends when this is dropped.
pub struct Remote {
    worker: Worker,
    line: Rc<RefCell<Line>>,
    _listener: Closure<dyn FnMut(Event)>,
}

impl Remote {
    pub fn calculating() -> Result<Self, String> {
        Self::start(CALCULATION_WORKER)
    }

    pub fn is_alive(&self) -> bool {
        !self.line.borrow().has_failed
    }

    /// `watcher` hears the share of its task that the worker has done, until the next reply.
    pub fn watch(&self, watcher: Box<dyn Fn(f64)>) {
        self.line.borrow_mut().watcher = Some(watcher);
    }

    pub async fn ask<R: Request<Message = Calculation>>(
        &self,
        request: R,
    ) -> Result<R::Reply, String> {
        decode::<R>(self.send(request.into_message())?.await)
    }

    fn start(program: &str) -> Result<Self, String> {
        let options = WorkerOptions::new();
        options.set_name(program);
        let script = format!("{}worker.js", release_folder());
        let worker = Worker::new_with_options(&script, &options).map_err(|_| stopped())?;

        let line = Rc::new(RefCell::new(Line::default()));
        let own_line = line.clone();
        let own_worker = worker.clone();
        let listener = Closure::<dyn FnMut(Event)>::new(move |event: Event| {
            own_line.borrow_mut().receive(&event, &own_worker);
            event.prevent_default();
        });
        set_listener(&worker, Some(listener.as_ref().unchecked_ref()));

        Ok(Self {
            worker,
            line,
            _listener: listener,
        })
    }

    fn send(&self, message: impl Serialize) -> Result<Pending, String> {
        let message = serde_wasm_bindgen::to_value(&message).map_err(|error| error.to_string())?;
        Ok(self.line.borrow_mut().send(message, &self.worker))
    }
}

impl Drop for Remote {
    fn drop(&mut self) {
        self.worker.terminate();
        set_listener(&self.worker, None);
    }
}

/// A reply to come. It is cancelled if the worker fails.
type Pending = oneshot::Receiver<JsValue>;

#[derive(Default)]
struct Line {
    is_listening: bool,
    has_failed: bool,
    watcher: Option<Box<dyn Fn(f64)>>,
    known_languages: Vec<Language>,
    /// What the worker was last told to speak.
    language: Option<Language>,
    /// Requests made before the worker was listening.
    unsent: Vec<JsValue>,
    waiting: VecDeque<oneshot::Sender<JsValue>>,
}

impl Line {
    fn send(&mut self, message: JsValue, worker: &Worker) -> Pending {
        self.teach(worker);

        let (sender, pending) = oneshot::channel();
        if !self.post(message, worker) {
            return pending;
        }

        if !self.has_failed {
            self.waiting.push_back(sender);
        }
        pending
    }

    /// Passes on the catalogues that the page has loaded since, and the language in force.
    fn teach(&mut self, worker: &Worker) {
        for language in Language::ALL {
            if let Some(catalogue) = language::loaded(language)
                && !self.known_languages.contains(&language)
            {
                self.known_languages.push(language);
                self.post(format!("{}:{catalogue}", language.code()).into(), worker);
            }
        }

        let language = language::current();
        if self.language.replace(language) != Some(language) {
            self.post(language.code().into(), worker);
        }
    }

    /// Whether the message is on its way, or will be.
    fn post(&mut self, message: JsValue, worker: &Worker) -> bool {
        if self.is_listening {
            return worker.post_message(&message).is_ok();
        }
        self.unsent.push(message);
        true
    }

    fn receive(&mut self, event: &Event, worker: &Worker) {
        match event.dyn_ref::<MessageEvent>() {
            Some(message) if event.type_() == "message" => self.take(message.data(), worker),
            _ => self.fail(),
        }
    }

    /// The worker's first message says only that it is listening.
    fn take(&mut self, message: JsValue, worker: &Worker) {
        if !self.is_listening {
            self.is_listening = true;
            for request in self.unsent.drain(..) {
                _ = worker.post_message(&request);
            }
        } else if let Some(share) = message.as_f64() {
            if let Some(watcher) = &self.watcher {
                watcher(share);
            }
        } else if let Some(sender) = self.waiting.pop_front() {
            self.watcher = None;
            _ = sender.send(message);
        }
    }

    /// Dropping the senders cancels the replies that are awaited.
    fn fail(&mut self) {
        *self = Self {
            has_failed: true,
            ..Self::default()
        };
    }
}

fn send_to_evaluator(message: Calculation) -> Result<Pending, String> {
    let remote = EVALUATOR.with_borrow_mut(|slot| shared(slot, CALCULATION_WORKER))?;
    remote.send(message)
}

fn send_to_forms(message: Forms) -> Result<Pending, String> {
    let remote = FORMS.with_borrow_mut(|slot| shared(slot, FORM_WORKER))?;
    remote.send(message)
}

fn send_to_workbooks(message: Workbooks) -> Result<Pending, String> {
    let remote = WORKBOOKS.with_borrow_mut(|slot| shared(slot, WORKBOOK_WORKER))?;
    remote.send(message)
}

/// Started on first use, and again after a failure.
fn shared(slot: &mut Option<Rc<Remote>>, program: &str) -> Result<Rc<Remote>, String> {
    let remote = match slot.take() {
        Some(remote) if remote.is_alive() => remote,
        _ => Rc::new(Remote::start(program)?),
    };
    Ok(slot.insert(remote).clone())
}

fn decode<R: Request>(reply: Result<JsValue, oneshot::Canceled>) -> Result<R::Reply, String> {
    let reply = unless_failed(reply)?;
    match R::REPLY_FORM {
        Form::Objects => serde_wasm_bindgen::from_value(reply).map_err(|error| error.to_string()),
        Form::Json => {
            let text = reply.as_string().unwrap_or_default();
            as_json::parse(&text).map_err(|error| error.to_string())
        }
    }
}

fn unless_failed(reply: Result<JsValue, oneshot::Canceled>) -> Result<JsValue, String> {
    match reply.map_err(|_| stopped())?.dyn_into::<js_sys::Error>() {
        Ok(error) => Err(error.message().into()),
        Err(reply) => Ok(reply),
    }
}

fn stopped() -> &'static str {
    tr!("A background worker stopped or could not start. Your work is kept.")
}

fn set_listener(worker: &Worker, listener: Option<&Function>) {
    worker.set_onmessage(listener);
    worker.set_onerror(listener);
    worker.set_onmessageerror(listener);
}
