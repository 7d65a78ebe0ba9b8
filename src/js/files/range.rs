//! Range reads: making the index, and the asynchronous driver that asks nodes for parts of shards.
//!
//! The read itself is a job of `bytes`, which does no I/O. `docs/architecture.md` describes jobs and drivers.

use std::collections::BTreeSet;
use std::io::{self, Read, Seek, SeekFrom};
use std::pin::pin;

use js_sys::futures::future_to_promise;
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;

use super::array::{ArrayStream, written};
use super::nodes::{Nodes, Reply};
use super::read_result;
use crate::bytes::drive::{Driver, Progress};
use crate::bytes::machine::{Machine, Port};
use crate::bytes::range::index::index_len;
use crate::bytes::range::job::{RangeQuery, reading_range};
use crate::bytes::{self, BadInput, Error, Fault};
use crate::js::argument::{Argument, JsResult};

/// The index that `readRange` needs: BLAKE3's tree of the file, about 0.4% of its size.
#[wasm_bindgen(js_name = rangeIndex)]
pub fn range_index(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] data: JsValue,
) -> JsResult<Uint8Array> {
    let file = ArrayStream::open("data", data)?;
    let mut index = ArrayStream::create(index_len(file.len.into()))?;
    bytes::range_index_stream(file, &mut index)?;
    Ok(index.array)
}

/// Some bytes of a file, checked against its digest. It asks k nodes for only the blocks that hold
/// them, and more if those are down or wrong.
#[wasm_bindgen(js_name = readRange, unchecked_return_type = "Promise<FileRange>")]
pub fn read_range(
    #[wasm_bindgen(unchecked_param_type = "ReadRangeOptions")] options: JsValue,
) -> Promise {
    match read_options(options) {
        Ok((nodes, index, query)) => future_to_promise(drive(nodes, index, query)),
        Err(error) => Promise::reject(&error.into()),
    }
}

fn read_options(options: JsValue) -> JsResult<(Nodes, ArrayStream, RangeQuery)> {
    let keys = ["nodes", "digest", "index", "offset", "length", "signal", "spareAfter"];
    let [nodes, digest, index, offset, length, signal, spare_after] =
        Argument::new("options", options).fields(keys)?;
    let nodes = Nodes::new(&nodes, &signal, &spare_after)?;
    let digest = digest.parsed()?;
    let index = ArrayStream::open("index", index.value())?;
    let offset: u64 = offset.whole()?;
    let range = offset..offset + length.whole::<u64>()?;
    let query =
        RangeQuery { digest, range, shard_count: nodes.count(), index_len: index.len.into() };
    Ok((nodes, index, query))
}

/// Steps the job, and asks the nodes for the ranges that it wants.
async fn drive(
    mut nodes: Nodes,
    index: ArrayStream,
    query: RangeQuery,
) -> Result<JsValue, JsValue> {
    nodes.check_signal()?;
    let mut sources: Vec<Excerpts> = (0..nodes.count()).map(|_| Excerpts::default()).collect();
    // The index is the job's last input, after one for each node.
    sources.push(Excerpts { arrays: vec![(0, index)], position: 0 });
    let port = Port::default();
    let job = pin!(reading_range(&port, query));
    let mut driver = Driver::with_sources(Machine::new(&port, job), sources);
    let mut data = None;
    let mut log = ReplyLog::default();
    loop {
        match driver.advance(&mut data) {
            Ok(Progress::Fetches(fetch)) => {
                let mut ready = Vec::new();
                if let Some(reply) = nodes.next_reply(&fetch).await? {
                    let node = reply.request.input;
                    driver.sources[node] = Some(log.open(reply, &mut nodes));
                    ready.push(node);
                }
                driver.mark_ready(ready);
            }
            Ok(Progress::Wants(_)) => {
                unreachable!("a range read has all its inputs from the start")
            }
            Ok(Progress::Done(bad)) => {
                let bad =
                    bad.iter().filter(|bad| log.is_to_blame(bad)).map(|bad| bad.index).collect();
                return Ok(read_result(written(data), Vec::from_iter(log.answered), bad));
            }
            Err(Error::Empty | Error::Unusable(_)) if log.answered.is_empty() => {
                return Err(nodes.failure("no node answered"));
            }
            Err(error) => return Err(nodes.failure(&error.to_string())),
        }
    }
}

/// Which nodes have answered, and which have been down. A node can do both in one read.
#[derive(Default)]
struct ReplyLog {
    answered: BTreeSet<usize>,
    down: BTreeSet<usize>,
}

impl ReplyLog {
    /// Makes a reply readable. A faulty answer never ends the read, since the other nodes may be enough.
    /// What is wrong with the answer is kept for the error, in case they are not.
    fn open(&mut self, Reply { request, values }: Reply, nodes: &mut Nodes) -> Excerpts {
        let node = request.input;
        let name = format!("the answer of nodes[{node}]");
        let mut excerpts = Excerpts::default();
        for (range, value) in request.ranges.into_iter().zip(values) {
            match value.map(|value| ArrayStream::open(&name, value)) {
                Some(Ok(mut array)) => {
                    let asked = (range.end - range.start) as u32;
                    if array.len > asked {
                        let rule =
                            format!("{name} has {} bytes, but {asked} were asked for", array.len);
                        nodes.keep_error(node, JsError::new(&rule).into());
                        array.len = asked;
                    }
                    excerpts.arrays.push((range.start, array));
                    self.answered.insert(node);
                }
                Some(Err(error)) => {
                    nodes.keep_error(node, error.into());
                    self.down.insert(node);
                }
                None => _ = self.down.insert(node),
            }
        }
        excerpts
    }

    /// The job cannot tell a node that is down from a shard that is cut short. Only the second is bad.
    fn is_to_blame(&self, bad: &BadInput) -> bool {
        bad.fault != Fault::Unreadable || !self.down.contains(&bad.index)
    }
}

/// The parts of a stream that have arrived, each with its offset. Elsewhere, a read gives no bytes.
#[derive(Default)]
struct Excerpts {
    arrays: Vec<(u64, ArrayStream)>,
    position: u64,
}

impl Read for Excerpts {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        for (start, array) in &mut self.arrays {
            if (*start..*start + u64::from(array.len)).contains(&self.position) {
                array.seek(SeekFrom::Start(self.position - *start))?;
                let count = array.read(buffer)?;
                self.position += count as u64;
                return Ok(count);
            }
        }
        Ok(0)
    }
}

impl Seek for Excerpts {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        // The stream's length is not known, and a range read never asks for it.
        let SeekFrom::Start(position) = to else { return Err(io::ErrorKind::Unsupported.into()) };
        self.position = position;
        Ok(position)
    }
}
