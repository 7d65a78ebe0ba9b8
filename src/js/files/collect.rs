//! The asynchronous driver of a collection: it asks nodes for whole shards, and feeds their answers.
//!
//! The decoding itself is a job of `bytes`, which does no I/O. `docs/architecture.md` describes jobs and
//! drivers.

use std::pin::pin;

use js_sys::Promise;
use js_sys::futures::future_to_promise;
use wasm_bindgen::prelude::*;

use super::array::{ArrayStream, written};
use super::nodes::{Nodes, Reply};
use super::read_result;
use crate::Digest;
use crate::bytes::collect::collecting;
use crate::bytes::drive::{Driver, Progress};
use crate::bytes::machine::{Fetch, Machine, Patience, Port, Request};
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
    let [nodes, digest, signal, spare_after] =
        Argument::new("options", options).fields(["nodes", "digest", "signal", "spareAfter"])?;
    Ok((Nodes::new(&nodes, &signal, &spare_after)?, digest.parsed()?))
}

/// Steps the job, and fetches more shards whenever it wants inputs.
async fn collect(mut nodes: Nodes, digest: Digest) -> Result<JsValue, JsValue> {
    let port = Port::default();
    let job = pin!(collecting(&port, Stability::Stable, digest));
    let mut driver = Driver::new(Machine::new(&port, job));
    // A request with no range asks for a node's whole shard.
    let requests = (0..nodes.count()).map(|input| Request { input, ranges: Vec::new() }).collect();
    let mut unanswered = Fetch { requests, wanted: 0, patience: Patience::Waits };
    let mut file = None;
    // The node of each of the job's inputs.
    let mut read = Vec::new();
    loop {
        match driver.advance(&mut file).map_err(|error| nodes.failure(&error.to_string()))? {
            Progress::Wants(count) => {
                let shards = next_shards(&mut nodes, &mut unanswered, count).await?;
                read.extend(shards.iter().map(|&(node, _)| node));
                if read.is_empty() {
                    return Err(nodes.failure("no node answered"));
                }
                driver.add_inputs(count, shards.into_iter().map(|(_, shard)| Ok(shard)));
            }
            Progress::Fetches(_) => {
                unreachable!("a collection reads only shards that have arrived")
            }
            Progress::Done(report) => {
                let bad = report.bad.iter().map(|bad| read[bad.index]).collect();
                return Ok(read_result(written(file), read, bad));
            }
        }
    }
}

/// The shards of the next `count` nodes that answer, in the nodes' order.
///
/// If only overdue nodes are left, it gives fewer: `count` may come from a liar's shard, and the job
/// can often do with less.
async fn next_shards(
    nodes: &mut Nodes,
    unanswered: &mut Fetch,
    count: usize,
) -> Result<Vec<(usize, ArrayStream)>, JsValue> {
    let mut shards = Vec::new();
    while shards.len() < count {
        unanswered.wanted = count - shards.len();
        unanswered.patience = if shards.is_empty() { Patience::Waits } else { Patience::GivesUp };
        let Some(Reply { request, mut values }) = nodes.next_reply(unanswered).await? else {
            break;
        };
        let node = request.input;
        unanswered.requests.retain(|other| other.input != node);
        if let Some(shard) = values.pop().flatten() {
            shards.push((node, ArrayStream::open(&format!("the answer of nodes[{node}]"), shard)?));
        }
    }
    shards.sort_by_key(|&(node, _)| node);
    Ok(shards)
}
