//! Writing the shards of a file side by side, to streams that may fail.
//!
//! A shard is a label that names its code and node, the coded bytes, a trailer of digests, and the label
//! again (see `format.rs`).

use std::io::{self, Write};
use std::mem::take;

use super::encode::Encoder;
use super::error::Error;
use super::format::{Label, Role};
use super::report::{EncodeReport, FailedWriter};
use crate::Code;
use crate::codec::parameters::Shape;

/// How many writers may fail.
#[derive(Clone, Copy)]
pub(super) enum Tolerance {
    /// The first failure is the error.
    None,
    /// Writing goes on while this many writers work.
    DownTo(usize),
}

/// Writes the shard of each node that has a stream, as the file comes in batches.
pub(super) struct ShardWriter<W> {
    encoder: Encoder,
    streams: Streams<W>,
}

impl<W: Write> ShardWriter<W> {
    /// Writes each shard's first label. `shards` has an entry for each node, with `None` for one to leave
    /// out.
    pub fn new(code: &Code, shards: Vec<Option<W>>, tolerance: Tolerance) -> Result<Self, Error> {
        let mut streams = Streams { shape: code.shape, shards, tolerance, failed: Vec::new() };
        streams.for_each(|label, shard| shard.write_all(&label.to_bytes()))?;
        Ok(ShardWriter { encoder: Encoder::new(code), streams })
    }

    pub fn write(&mut self, batch: &[u8]) -> Result<(), Error> {
        let payloads = self.encoder.encode(batch);
        self.streams.for_each(|label, shard| shard.write_all(payloads[label.node]))
    }

    /// Ends and flushes the shards, and gives their streams back.
    pub fn finish(mut self) -> Result<(Vec<Option<W>>, EncodeReport), Error> {
        let manifest = self.encoder.manifest();
        self.streams.for_each(|label, shard| {
            shard.write_all(&manifest.ending(label, None))?;
            shard.flush()
        })?;
        let Streams { shards, failed, .. } = self.streams;
        Ok((shards, EncodeReport { file: manifest.info(), failed }))
    }
}

/// The nodes' output streams, and the failures among them so far.
struct Streams<W> {
    shape: Shape,
    /// `None` for a node whose shard is not wanted, or whose writer has failed.
    shards: Vec<Option<W>>,
    tolerance: Tolerance,
    failed: Vec<FailedWriter>,
}

impl<W> Streams<W> {
    /// Does `work` on each stream. One on which it fails is never used again.
    fn for_each(&mut self, work: impl Fn(Label, &mut W) -> io::Result<()>) -> Result<(), Error> {
        for node in 0..self.shards.len() {
            let label = Label { shape: self.shape, node, role: Role::Shard };
            if let Some(shard) = &mut self.shards[node]
                && let Err(error) = work(label, shard)
            {
                self.record(FailedWriter { node, error })?;
            }
        }
        Ok(())
    }

    /// Gives up a failed stream. Returns an error if the tolerance does not allow that.
    fn record(&mut self, failure: FailedWriter) -> Result<(), Error> {
        let Tolerance::DownTo(needed) = self.tolerance else {
            return Err(Error::Io(failure.into()));
        };
        self.shards[failure.node] = None;
        self.failed.push(failure);
        self.failed.sort_by_key(|failure| failure.node);
        if self.shards.iter().flatten().count() < needed {
            return Err(Error::TooFewWriters { failed: take(&mut self.failed), needed });
        }
        Ok(())
    }
}
