//! From any k shards to the others, for when fewer than d helpers are left.
//!
//! The file is decoded and encoded again, a batch at a time.

use std::io::{self, Read, Seek, Write};

use super::code::FileCode;
use super::decode::decoding;
use super::drive::{self, Output, cursors};
use super::error::{Error, room_for};
use super::machine::Port;
use super::report::{DecodeReport, FileInfo};
use super::survey::Stability;
use super::writer::{ShardWriter, Tolerance};
use crate::Digest;
use crate::codec::error::Parameter;

/// All n shards, byte for byte, from any that [`decode`](super::decode()) can make the file of.
///
/// It reads k whole shards or more. Where d helpers are left, [`repair`](super::repair()) reads less.
pub fn restore(
    shards: &[impl AsRef<[u8]>],
    digest: Option<Digest>,
) -> Result<(Vec<Vec<u8>>, DecodeReport), Error> {
    let create = |_, len| room_for(len).map(Some);
    let (shards, report) = restore_to(cursors(shards), Stability::Stable, create, digest)?;
    Ok((shards.into_iter().flatten().collect(), report))
}

/// Like [`restore`], but writes only the shards that are wanted, each to the stream that is paired
/// with its node, and flushes them. After an error, discard them.
pub fn restore_stream(
    shards: &mut [impl Read + Seek],
    wanted: &mut [(usize, impl Write)],
    digest: Option<Digest>,
) -> Result<DecodeReport, Error> {
    let nodes: Vec<usize> = wanted.iter().map(|&(node, _)| node).collect();
    if let Some(at) = (0..nodes.len()).find(|&at| nodes[..at].contains(&nodes[at])) {
        let rule = format!("wanted names node {} twice", nodes[at]);
        return Err(crate::Error::new(Parameter::Wanted, rule).into());
    }
    let mut wanted: Vec<_> = wanted.iter_mut().collect();
    let create = |node, _| {
        let at = wanted.iter().position(|(other, _)| *other == node);
        Ok(at.map(|at| &mut wanted.swap_remove(at).1))
    };
    let mut restorer = Restorer { create, required: &nodes, writer: None };
    Ok(restorer.run(shards.iter_mut().map(Ok), Stability::STREAMS, digest)?.1)
}

/// Restores each shard for which `create`, given its node and length, makes a stream.
pub(crate) fn restore_to<W: Write>(
    shards: impl IntoIterator<Item = io::Result<impl Read + Seek>>,
    stability: Stability,
    create: impl FnMut(usize, u64) -> io::Result<Option<W>>,
    digest: Option<Digest>,
) -> Result<(Vec<Option<W>>, DecodeReport), Error> {
    Restorer { create, required: &[], writer: None }.run(shards, stability, digest)
}

/// Encodes the file again as it is decoded.
struct Restorer<'a, F, W> {
    /// Given a node and its shard's length, makes that shard's stream, or `None` if it is not wanted.
    create: F,
    /// The nodes that the caller asked for. It is an error if the file's code lacks one.
    required: &'a [usize],
    /// `None` until the decode has settled on a file and its code.
    writer: Option<ShardWriter<W>>,
}

impl<F: FnMut(usize, u64) -> io::Result<Option<W>>, W: Write> Restorer<'_, F, W> {
    fn run(
        &mut self,
        shards: impl IntoIterator<Item = io::Result<impl Read + Seek>>,
        stability: Stability,
        digest: Option<Digest>,
    ) -> Result<(Vec<Option<W>>, DecodeReport), Error> {
        let job = async |port: &Port| decoding(port, stability, digest).await;
        let (report, _) = drive::run(job, shards, self)?;
        let writer = self.writer.take().expect("a job that succeeds has begun its output");
        Ok((writer.finish()?.0, report))
    }
}

impl<F: FnMut(usize, u64) -> io::Result<Option<W>>, W: Write> Output for Restorer<'_, F, W> {
    fn begin(&mut self, file: FileInfo, _: u64) -> Result<(), Error> {
        let code = FileCode::new(file.kind, file.n, file.k, file.d)?;
        self.required
            .iter()
            .try_for_each(|&node| code.code().check_node(Parameter::Wanted, node))?;
        let shards = (0..file.n).map(|node| (self.create)(node, code.shard_len(file.len)));
        let shards = shards.collect::<io::Result<_>>()?;
        self.writer = Some(ShardWriter::new(code.code(), shards, Tolerance::None)?);
        Ok(())
    }

    fn append(&mut self, batch: &[u8]) -> Result<(), Error> {
        self.writer.iter_mut().try_for_each(|writer| writer.write(batch))
    }
}
