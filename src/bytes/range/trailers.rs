//! What the shards' trailers say, once correcting has failed.
//!
//! A trailer can be forged, so it never decides which bytes are returned. It only suggests shards to
//! leave out, and the error to give.
//!
//! The trailer stands near a shard's end, and names the file's length and digest. The label names the
//! shard's code and node, and so gives the trailer's size (see `bytes/format.rs`).

use std::collections::BTreeMap;
use std::ops::Range;

use super::decoder::{Part, SpanDecoder};
use super::index::Index;
use super::shards::{Asked, Shards};
use crate::bytes::blocks::Buffer;
use crate::bytes::error::Error;
use crate::bytes::format::{LABEL_LEN, Label, Manifest, Role, total_len};
use crate::bytes::machine::{Fetch, Patience, Port, Request};
use crate::bytes::report::{Fault, FileInfo};

/// The most shards whose end is searched for. Each search takes dozens of small requests.
const MAX_SEARCHES: usize = 3;
/// A search gives up on a shard of 2^52 bytes, since JavaScript's offsets are not exact far beyond.
const MAX_SHARD_BITS: u32 = 52;

/// For each input whose trailer has been read, the file that it names. `None` if it was not valid.
#[derive(Default)]
pub(super) struct Trailers(BTreeMap<usize, Option<FileInfo>>);

impl Trailers {
    /// Reads the trailer of each shard that has answered, where the index's length puts it.
    pub async fn read(&mut self, shards: &Shards<'_>, asked: &[Asked], index: &Index) {
        let range_of = |label: Label| {
            trailer_range(label, total_len(label.shape, Role::Shard, index.file_len))
        };
        loop {
            let request = |input: usize| {
                let is_due = asked[input] != Asked::NotYet && !self.0.contains_key(&input);
                let label = shards.all[input].label.filter(|_| is_due)?;
                Some(Request { input, ranges: vec![range_of(label)?] })
            };
            let requests: Vec<Request> = (0..asked.len()).filter_map(request).collect();
            let fetch = Fetch { wanted: requests.len(), requests, patience: Patience::GivesUp };
            let ready = shards.port.fetch(fetch).await;
            if ready.is_empty() {
                return;
            }
            for input in ready {
                let mut file = None;
                if let Some(label) = shards.all[input].label
                    && let Some(range) = range_of(label)
                {
                    file = read_trailer(shards.port, input, label, range).await;
                }
                self.0.insert(input, file);
            }
        }
    }

    /// Whether the input's trailer names the file that the index describes.
    pub fn confirms(&self, input: usize, index: &Index) -> bool {
        self.file(input).is_some_and(|file| is_indexed(&file, index))
    }

    pub fn names_other_file(&self, input: usize, index: &Index) -> bool {
        self.file(input).is_some_and(|file| file.digest != index.digest)
    }

    fn file(&self, input: usize) -> Option<FileInfo> {
        *self.0.get(&input)?
    }

    /// Why a span could not be decoded. `decoder` holds the parts of the most common code.
    pub async fn failure(
        &self,
        shards: &Shards<'_>,
        decoder: &SpanDecoder,
        index: &Index,
    ) -> Error {
        let mut files: Vec<FileInfo> = self.0.values().flatten().copied().collect();
        if !files.iter().any(|file| file.digest == index.digest) {
            // If the index's length is false, the trailers are not where it puts them.
            let unread = self.0.keys().filter(|&&input| self.file(input).is_none());
            for &input in unread.take(MAX_SEARCHES) {
                files.extend(search_for_trailer(shards, input).await);
            }
        }
        let of_digest = files.iter().filter(|file| file.digest == index.digest).count();
        let of_same_len = files.iter().filter(|file| is_indexed(file, index)).count();
        if 2 * of_same_len < of_digest {
            return Error::IndexForOtherFile;
        }
        if of_digest == 0 && !files.is_empty() {
            return Error::NoSuchFile(index.digest);
        }
        let is_usable =
            |part: &Part| part.gaps.is_empty() && !self.names_other_file(part.input, index);
        match (decoder.nodes(&is_usable).len(), decoder.span.shape.k) {
            (found, needed) if found < needed => Error::TooFewShards { found, needed, cause: None },
            _ => Error::WrongShards,
        }
    }

    /// The fault of a shard whose blocks were wrong.
    pub fn fault(&self, input: usize, index: &Index) -> Fault {
        if self.names_other_file(input, index) { Fault::Stray } else { Fault::Damaged }
    }
}

/// Whether this is the file that the index describes.
fn is_indexed(file: &FileInfo, index: &Index) -> bool {
    file.digest == index.digest && file.len == index.file_len
}

/// Where the trailer lies in a shard of this length, if there is room for one.
fn trailer_range(label: Label, shard_len: u64) -> Option<Range<u64>> {
    let end = shard_len.checked_sub(LABEL_LEN as u64)?;
    Some(end.checked_sub(Role::Shard.trailer_len(label.shape) as u64)?..end)
}

async fn read_trailer(
    port: &Port,
    input: usize,
    label: Label,
    range: Range<u64>,
) -> Option<FileInfo> {
    let len = (range.end - range.start) as usize;
    let mut buffer = Buffer::default();
    port.read(input, range.start, &mut buffer, 0..len).await.then_some(())?;
    Some(Manifest::parse(label, buffer.sized(len))?.0.info())
}

/// Reads the trailer of a shard whose length is unknown. The end is found with one-byte reads, by doubling
/// the offset and then halving the step.
async fn search_for_trailer(shards: &Shards<'_>, input: usize) -> Option<FileInfo> {
    let port = shards.port;
    let label = shards.all[input].label?;
    // Both give `None` if the node has gone silent.
    let fetch = async |range: Range<u64>| {
        let requests = vec![Request { input, ranges: vec![range] }];
        port.fetch(Fetch { requests, wanted: 1, patience: Patience::GivesUp }).await.pop()
    };
    let is_as_long_as = async |len: u64| {
        fetch(len - 1..len).await?;
        Some(port.read_array::<1>(input, len - 1).await.is_some())
    };
    let mut bits = LABEL_LEN.ilog2();
    while bits < MAX_SHARD_BITS && is_as_long_as(2 << bits).await? {
        bits += 1;
    }
    let mut len = 1 << bits;
    for bit in (0..bits).rev() {
        if is_as_long_as(len + (1 << bit)).await? {
            len += 1 << bit;
        }
    }
    let range = trailer_range(label, len)?;
    fetch(range.clone()).await?;
    read_trailer(port, input, label, range).await
}
