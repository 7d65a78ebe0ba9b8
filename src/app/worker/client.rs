//! The page's end of a worker.

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent};
use yew::Callback;

use super::protocol::{Reply, Request};
use super::wire;

#[wasm_bindgen]
extern "C" {
    /// From `www/boot.js`, which knows whether the worker's code is on a host or in the page.
    #[wasm_bindgen(catch, js_namespace = regenlabHost, js_name = startWorker)]
    fn start_worker() -> Result<web_sys::Worker, JsValue>;
}

/// A web worker. Dropping it terminates the worker at once.
pub struct Worker {
    /// `None` if the browser refused to start it.
    handle: Option<web_sys::Worker>,
    on_reply: Callback<Reply>,
    _listeners: Vec<EventListener>,
}

impl Worker {
    /// Starts a worker on its first request. If that fails, `on_reply` may be called at once.
    pub fn start(request: &Request, on_reply: Callback<Reply>) -> Worker {
        let worker = Worker::idle(on_reply);
        worker.send(request);
        worker
    }

    /// Starts a worker that waits for `send`.
    pub fn idle(on_reply: Callback<Reply>) -> Worker {
        let handle = start_worker().ok();
        let mut listeners = Vec::new();
        if let Some(handle) = &handle {
            for event_name in ["message", "error"] {
                let on_reply = on_reply.clone();
                let listener = move |event: &Event| on_reply.emit(reply_in(event));
                listeners.push(EventListener::new(handle, event_name, listener));
            }
        }
        Worker { handle, on_reply, _listeners: listeners }
    }

    /// Queues a request. The worker answers its requests in order.
    pub fn send(&self, request: &Request) {
        let is_sent = match (&self.handle, wire::encode(request)) {
            (Some(handle), Some(message)) => handle.post_message(&message).is_ok(),
            _ => false,
        };
        if !is_sent {
            self.on_reply.emit(failure());
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        if let Some(handle) = &self.handle {
            handle.terminate();
        }
    }
}

/// An error event, or a message that cannot be read, counts as a failure.
fn reply_in(event: &Event) -> Reply {
    let message = event.dyn_ref::<MessageEvent>().map(MessageEvent::data);
    message.and_then(wire::decode).unwrap_or_else(failure)
}

fn failure() -> Reply {
    Reply::Failed("The background worker could not run. Reload the page to try again.".into())
}
