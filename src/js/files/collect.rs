//! The asynchronous driver of a collection: it asks nodes side by side, and feeds their answers.

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::task::Poll;

use js_sys::futures::{JsFuture, future_to_promise};
use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::prelude::*;

use super::array::{ArrayStream, items, written};
use super::{numbers, object};
use crate::Digest;
use crate::bytes::collect::collecting;
use crate::bytes::drive::{Driver, Progress};
use crate::bytes::machine::{Machine, Port};
use crate::bytes::survey::Stability;
use crate::js::argument::{Argument, JsResult};

/// Rebuilds a file from k nodes, and asks one more for each that is down or found wrong.
#[wasm_bindgen(js_name = collectFile, unchecked_return_type = "Promise<CollectedFile>")]
pub fn collect_file(
    #[wasm_bindgen(unchecked_param_type = "CollectFileOptions")] options: JsValue,
) -> Promise {
    match read_options(options) {
        Ok((nodes, digest)) => future_to_promise(collect(nodes, digest)),
        Err(error) => Promise::reject(&error.into()),
    }
}

fn read_options(options: JsValue) -> JsResult<(Nodes, Digest)> {
    let [_, digest, _] =
        Argument::new("options", options.clone()).fields(["nodes", "digest", "signal"])?;
    let field = |key: &str| Reflect::get(&options, &key.into()).unwrap_or_default();
    let function = |(index, node): (usize, JsValue)| {
        node.dyn_into()
            .map_err(|node| Argument::new(&format!("nodes[{index}]"), node).refuse("a function"))
    };
    let functions =
        items("nodes", field("nodes"), "functions")?.into_iter().enumerate().map(function);
    let functions = functions.collect::<JsResult<_>>()?;
    let digest = digest.parsed()?;
    let signal = Some(field("signal")).filter(|signal| !signal.is_null_or_undefined());
    Ok((Nodes { functions, asked: 0, abort: signal.map(Abort::listen).transpose()? }, digest))
}

async fn collect(mut nodes: Nodes, digest: Digest) -> Result<JsValue, JsValue> {
    let port = Port::default();
    let job = pin!(collecting(&port, Stability::Stable, digest));
    let mut driver = Driver::new(Machine::new(&port, job));
    let mut file = None;
    let mut read = Vec::new();
    loop {
        match driver.advance(&mut file).map_err(JsError::from)? {
            Progress::Wants(count) => {
                let answers = nodes.ask(count).await?;
                read.extend(answers.iter().map(|&(node, _)| node));
                if read.is_empty() {
                    return Err(JsError::new("no node answered").into());
                }
                driver.add_inputs(count, answers.into_iter().map(|(_, shard)| Some(shard)));
            }
            Progress::Done(report) => {
                let bad = numbers(report.bad.iter().map(|bad| read[bad.index]));
                let fields =
                    [("data", written(file).into()), ("read", numbers(read)), ("bad", bad)];
                return Ok(object(fields).into());
            }
        }
    }
}

struct Nodes {
    functions: Vec<Function>,
    asked: usize,
    abort: Option<Abort>,
}

impl Nodes {
    /// The shards of the next `count` nodes that answer, in the nodes' order. One that turns out to
    /// be down is replaced at once.
    async fn ask(&mut self, count: usize) -> Result<Vec<(usize, ArrayStream)>, JsValue> {
        let mut answers = Vec::new();
        let mut waiting = Vec::<(usize, JsFuture)>::new();
        loop {
            self.abort.iter().try_for_each(Abort::check)?;
            if answers.len() + waiting.len() < count && self.asked < self.functions.len() {
                if let Ok(answer) = self.functions[self.asked].call0(&JsValue::UNDEFINED) {
                    waiting.push((self.asked, JsFuture::from(Promise::resolve(&answer))));
                }
                self.asked += 1;
                continue;
            }
            if waiting.is_empty() {
                answers.sort_by_key(|&(node, _)| node);
                return Ok(answers);
            }
            let settled = poll_fn(|context| {
                if let Some(abort) = &mut self.abort
                    && let Some(fired) = &mut abort.fired
                    && Pin::new(fired).poll(context).is_ready()
                {
                    abort.fired = None;
                    return Poll::Ready(None);
                }
                for (place, (_, answer)) in waiting.iter_mut().enumerate() {
                    if let Poll::Ready(answer) = Pin::new(answer).poll(context) {
                        return Poll::Ready(Some((place, answer)));
                    }
                }
                Poll::Pending
            });
            let Some((place, answer)) = settled.await else { continue };
            let (node, _) = waiting.swap_remove(place);
            if let Some(shard) = answer.ok().filter(|shard| !shard.is_null_or_undefined()) {
                answers.push((
                    node,
                    ArrayStream::open(&format!("the answer of nodes[{node}]"), shard)?,
                ));
            }
        }
    }
}

/// An `AbortSignal` that is listened to for as long as this lives.
struct Abort {
    signal: JsValue,
    listener: JsValue,
    /// `None` once it has settled.
    fired: Option<JsFuture>,
}

impl Abort {
    fn listen(signal: JsValue) -> JsResult<Abort> {
        let mut listener = JsValue::UNDEFINED;
        let fired = Promise::new(&mut |resolve, _| listener = resolve.into());
        let abort = Abort { signal, listener, fired: Some(fired.into()) };
        if abort.property("aborted").as_bool().is_none() || abort.call("addEventListener").is_none()
        {
            return Err(Argument::new("signal", abort.signal.clone()).refuse("an AbortSignal"));
        }
        Ok(abort)
    }

    fn property(&self, key: &str) -> JsValue {
        Reflect::get(&self.signal, &key.into()).unwrap_or_default()
    }

    fn call(&self, method: &str) -> Option<JsValue> {
        let method: Function = self.property(method).dyn_into().ok()?;
        method.call2(&self.signal, &"abort".into(), &self.listener).ok()
    }

    fn check(&self) -> Result<(), JsValue> {
        if self.property("aborted").is_truthy() { Err(self.property("reason")) } else { Ok(()) }
    }
}

impl Drop for Abort {
    fn drop(&mut self) {
        self.call("removeEventListener");
    }
}
