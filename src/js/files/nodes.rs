//! Asking the caller's nodes side by side, with spares for those that stay silent.
//!
//! A Rust future on a promise is freed only when that promise settles, and a node's may never do so.
//! So the promises stay in JavaScript, and Rust awaits only a race between them.
//!
//! A node is a function that the caller passes in. A call to it is overdue once `spareAfter` milliseconds
//! have passed with no answer. A spare is a further node that is asked because of that.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use js_sys::futures::JsFuture;
use js_sys::{Array, Function, Promise, Reflect};
use wasm_bindgen::prelude::*;

use super::abort::Abort;
use super::array::items;
use crate::bytes::FileCode;
use crate::bytes::machine::{Fetch, Patience, Request};
use crate::js::argument::{Argument, JsResult};

/// How many spares a silent node gets in a call's first, second and later waits. With only one each
/// time, a run of silent nodes would cost a wait apiece.
const SPARES: [usize; 3] = [1, 4, FileCode::MAX_NODES];
/// `setTimeout` fires at once if it is given a longer delay.
const MAX_DELAY: f64 = i32::MAX as f64;
/// The most different errors that one message quotes.
const MAX_QUOTED: usize = 3;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = setTimeout)]
    fn set_timeout(callback: &Function, delay: f64, argument: usize) -> JsValue;
    #[wasm_bindgen(js_name = clearTimeout)]
    fn clear_timeout(timer: &JsValue);
    #[wasm_bindgen(catch, js_name = String)]
    fn to_text(value: &JsValue) -> Result<String, JsValue>;

    type AggregateError;
    #[wasm_bindgen(constructor)]
    fn new(errors: &Array, message: &str) -> AggregateError;
}

/// How a node's request ended.
pub(super) struct Reply {
    pub request: Request,
    /// What the node gave for each range, or once for its whole shard. `None` where it was down.
    pub values: Vec<Option<JsValue>>,
}

pub(super) struct Nodes {
    /// For each node, the caller's function that fetches its bytes.
    functions: Vec<Function>,
    /// Each node's latest call, until its reply has been taken.
    calls: Vec<Option<Call>>,
    /// The milliseconds after which a call is overdue. With `None`, no call ever is.
    spare_after: Option<f64>,
    /// How many waits have run out one after another.
    waits: usize,
    /// The nodes that have been overdue.
    slow: BTreeSet<usize>,
    abort: Option<Abort>,
    /// The first error of each node that has had one.
    errors: BTreeMap<usize, JsValue>,
}

struct Call {
    request: Request,
    /// Resolves to the outcomes of `Promise.allSettled`: the node's index, then each of its answers.
    settled: Promise,
    /// `None` without `spareAfter`, and once the call is overdue.
    timer: Option<Timer>,
    is_overdue: bool,
    /// The value of `Nodes::waits` when the call was made.
    waits_before: usize,
}

impl Nodes {
    pub fn new(nodes: &Argument, signal: &Argument, spare_after: &Argument) -> JsResult<Nodes> {
        let function = |(index, node): (usize, JsValue)| {
            node.dyn_into().map_err(|node| {
                Argument::new(&format!("nodes[{index}]"), node).refuse("a function")
            })
        };
        let functions = items("nodes", nodes.value(), "functions")?.into_iter().enumerate();
        let functions: Vec<Function> = functions.map(function).collect::<JsResult<_>>()?;
        let milliseconds = |delay: &Argument| {
            let valid = delay.number().ok().filter(|&number| number >= 0.0);
            valid.ok_or_else(|| delay.refuse("a number of milliseconds, 0 or more"))
        };
        Ok(Nodes {
            calls: functions.iter().map(|_| None).collect(),
            functions,
            spare_after: spare_after.optional(milliseconds)?,
            waits: 0,
            slow: BTreeSet::new(),
            abort: signal.optional(Abort::listen)?,
            errors: BTreeMap::new(),
        })
    }

    pub fn count(&self) -> usize {
        self.functions.len()
    }

    /// Fails with the signal's reason, if it has fired.
    pub fn check_signal(&self) -> Result<(), JsValue> {
        self.abort.as_ref().map_or(Ok(()), Abort::check)
    }

    /// Keeps `fetch.wanted` requests under way, and gives the first that ends. A request with no
    /// range asks for the whole shard.
    /// Gives `None` if no call is left that is worth waiting for.
    pub async fn next_reply(&mut self, fetch: &Fetch) -> Result<Option<Reply>, JsValue> {
        let mut spares = 0;
        loop {
            let is_on_time =
                |request: &&Request| self.call_for(request).is_some_and(|call| !call.is_overdue);
            let on_time = fetch.requests.iter().filter(is_on_time).count();
            self.start(fetch, fetch.wanted.saturating_sub(on_time).max(take(&mut spares)))?;
            let is_worth_waiting =
                |call: &Call| !call.is_overdue || fetch.patience == Patience::Waits;
            if !self.open_calls(fetch).any(is_worth_waiting) {
                return Ok(None);
            }
            let first = JsFuture::from(Promise::race(&self.events(fetch))).await?;
            self.check_signal()?;
            // An answer resolves to an array, a timer to its node's index, and the signal to an event.
            if let Some(outcomes) = first.dyn_ref::<Array>() {
                // A reply to an earlier fetch is dropped, but it frees its node for this one.
                let reply = self
                    .take_reply(outcomes)
                    .filter(|reply| fetch.requests.contains(&reply.request));
                if reply.is_some() {
                    return Ok(reply);
                }
            } else if let Some(node) = first.as_f64() {
                spares = self.mark_overdue(node as usize, fetch);
            } else {
                // An abort event came from a signal that is not aborted. It would win every race.
                self.abort = None;
            }
        }
    }

    /// The calls to the fetch's nodes, including those that an earlier fetch left open.
    fn open_calls<'a>(&'a self, fetch: &'a Fetch) -> impl Iterator<Item = &'a Call> {
        fetch.requests.iter().filter_map(|request| self.calls[request.input].as_ref())
    }

    fn call_for(&self, request: &Request) -> Option<&Call> {
        self.calls[request.input].as_ref().filter(|call| call.request == *request)
    }

    /// Makes up to `count` more calls. A node that is busy with an earlier request is left alone
    /// until that ends or is overdue, and nodes that have been overdue come last.
    fn start(&mut self, fetch: &Fetch, count: usize) -> Result<(), JsValue> {
        self.check_signal()?;
        let is_free = |request: &&Request| {
            self.calls[request.input]
                .as_ref()
                .is_none_or(|call| call.is_overdue && call.request != **request)
        };
        let mut free: Vec<&Request> = fetch.requests.iter().filter(is_free).collect();
        free.sort_by_key(|request| {
            (self.calls[request.input].is_some(), self.slow.contains(&request.input))
        });
        for request in free.into_iter().take(count) {
            self.calls[request.input] = Some(self.call(request));
            self.check_signal()?;
        }
        Ok(())
    }

    /// Calls the node's function once for each range, or once for the whole shard, and starts its timer.
    fn call(&self, request: &Request) -> Call {
        let function = &self.functions[request.input];
        let answers = Array::of1(&request.input.into());
        let add = |answer: Result<JsValue, JsValue>| {
            answers.push(&answer.unwrap_or_else(|thrown| Promise::reject(&thrown).into()));
        };
        if request.ranges.is_empty() {
            add(function.call0(&JsValue::UNDEFINED));
        }
        for range in &request.ranges {
            let [offset, length] = [range.start, range.end - range.start].map(|at| at as f64);
            add(function.call2(&JsValue::UNDEFINED, &offset.into(), &length.into()));
        }
        // A node that still owes an answer gets no second wait.
        let is_overdue = self.calls[request.input].is_some();
        let delay = self.spare_after.filter(|_| !is_overdue);
        Call {
            request: request.clone(),
            settled: Promise::all_settled(&answers).unchecked_into(),
            timer: delay.map(|delay| Timer::start(delay, request.input)),
            is_overdue,
            waits_before: self.waits,
        }
    }

    /// Everything that can end a wait. Answers come first, so that they win a tie with a timer.
    fn events(&self, fetch: &Fetch) -> Array {
        let answers = self.open_calls(fetch).map(|call| &call.settled);
        let timers = self.open_calls(fetch).filter_map(|call| Some(&call.timer.as_ref()?.fired));
        answers.chain(timers).chain(self.abort.iter().map(|abort| &abort.fired)).collect()
    }

    /// Returns how many spares to ask beside the node.
    fn mark_overdue(&mut self, node: usize, fetch: &Fetch) -> usize {
        let Some(Some(call)) = self.calls.get_mut(node) else { return 0 };
        call.timer = None;
        call.is_overdue = true;
        self.slow.insert(node);
        if !fetch.requests.contains(&call.request) {
            return 0;
        }
        self.waits = self.waits.max(call.waits_before + 1);
        SPARES[call.waits_before.min(SPARES.len() - 1)]
    }

    /// Turns the outcomes of a call's `settled` promise into a reply, and frees the node for another call.
    fn take_reply(&mut self, outcomes: &Array) -> Option<Reply> {
        let node = property(&outcomes.get(0), "value").as_f64()? as usize;
        let request = self.calls.get_mut(node)?.take()?.request;
        let mut values = Vec::new();
        for outcome in outcomes.iter().skip(1) {
            if property(&outcome, "status") == "rejected" {
                self.keep_error(node, property(&outcome, "reason"));
            }
            values.push(
                Some(property(&outcome, "value")).filter(|value| !value.is_null_or_undefined()),
            );
        }
        // The promises that lost the race still refer to this array, and must not keep its bytes.
        outcomes.set_length(0);
        Some(Reply { request, values })
    }

    pub fn keep_error(&mut self, node: usize, error: JsValue) {
        self.errors.entry(node).or_insert(error);
    }

    /// An `Error` with this message. If nodes have failed, it quotes their errors, and its `cause` is
    /// an `AggregateError` of them all.
    pub fn failure(&self, message: &str) -> JsValue {
        if self.errors.is_empty() {
            return JsError::new(message).into();
        }
        let mut texts: Vec<String> = Vec::new();
        let mut quotes = Vec::new();
        for (node, error) in &self.errors {
            let text = property(error, "message").as_string().or_else(|| to_text(error).ok());
            if let Some(text) =
                text.filter(|text| texts.len() < MAX_QUOTED && !texts.contains(text))
            {
                quotes.push(format!("nodes[{node}]: {text}"));
                texts.push(text);
            }
        }
        let failed: Vec<String> = self.errors.keys().map(usize::to_string).collect();
        let summary = format!("the errors of nodes {}", failed.join(", "));
        let error = js_sys::Error::new(&format!("{message} ({})", quotes.join("; ")));
        error.set_cause(&AggregateError::new(&self.errors.values().collect(), &summary));
        error.into()
    }
}

fn property(object: &JsValue, key: &str) -> JsValue {
    Reflect::get(object, &key.into()).unwrap_or_default()
}

/// A timeout that is cleared when this is dropped, so that it keeps no process alive.
struct Timer {
    id: JsValue,
    /// Resolves to the node's index.
    fired: Promise,
}

impl Timer {
    fn start(delay: f64, node: usize) -> Timer {
        let mut id = JsValue::UNDEFINED;
        let fired =
            Promise::new(&mut |resolve, _| id = set_timeout(&resolve, delay.min(MAX_DELAY), node));
        Timer { id, fired }
    }
}

impl Drop for Timer {
    fn drop(&mut self) {
        clear_timeout(&self.id);
    }
}
