//! Making one node's shard again: a repair uses helpers' pieces, and a restore uses whole shards.
//!
//! A *piece* is the small part of its shard that a helper sends. A shard's *trailer* is the metadata at its
//! end.

use std::io::{self, Write};

use super::collect::collect;
use super::file_io::FileIo;
use crate::Digest;
use crate::bytes::{self, BadInput};
use crate::lab::files::data::{FileData, NamedFile};
use crate::lab::files::error::{FileError, FileResult};
use crate::lab::files::finding::{Finding, Transfer, TransferStatus};
use crate::lab::files::names::shard_name;
use crate::lab::files::shards::{Shard, ShardHealth, ShardSet, file_code};

/// Asks d helpers, then one more at a time until their pieces give a shard with the right digest.
pub fn repair<I: FileIo>(
    io: &I,
    set: &mut ShardSet<I::Data>,
    lost: usize,
) -> FileResult<Finding<I::Data>> {
    check_node(set, lost)?;
    let d = set.shape.d;
    let digest = set.version.as_ref().map(|version| version.digest.parse()).transpose()?;
    // Each helper reads its shard, and the pieces are then read again.
    io.expect_to_read(3 * set.shard_len * d as u64 / 2);
    let mut transfers = Vec::new();
    let mut pieces = Vec::new();
    for helper in (0..set.shape.n).filter(|&node| node != lost) {
        let Some(piece) = make_piece(io, set.nodes[helper].as_ref(), lost)? else {
            transfers.push(Transfer::new(helper, TransferStatus::NoAnswer, 0));
            continue;
        };
        transfers.push(Transfer::new(helper, TransferStatus::SentPiece, piece.size()));
        pieces.push(piece);
        if pieces.len() >= d
            && let Some((shard, bad)) = rebuild(io, &pieces, digest)?
        {
            mark_wrong_pieces(&mut transfers, &bad);
            put_on_node(set, lost, shard);
            return Ok(Finding::Repair { node: lost, transfers, is_rebuilt: true });
        }
    }
    Ok(Finding::Repair { node: lost, transfers, is_rebuilt: false })
}

/// A helper's piece for node `lost`. `None` if the helper has no shard, or one that has lost its trailer or
/// its exact size.
fn make_piece<I: FileIo>(
    io: &I,
    shard: Option<&Shard<I::Data>>,
    lost: usize,
) -> io::Result<Option<I::Data>> {
    let Some(shard) = shard else { return Ok(None) };
    let mut piece = I::Writer::default();
    match bytes::helper_piece_stream(io.reader(&shard.file.data), lost, &mut piece) {
        Ok(()) => io.finish(piece).map(Some),
        Err(_) => Ok(None),
    }
}

/// The shard and the pieces that were wrong, or `None` if these pieces are not enough. `digest` is that of
/// the whole file, if the set knows it.
fn rebuild<I: FileIo>(
    io: &I,
    pieces: &[I::Data],
    digest: Option<Digest>,
) -> io::Result<Option<(I::Data, Vec<BadInput>)>> {
    let mut readers: Vec<_> = pieces.iter().map(|piece| io.reader(piece)).collect();
    let mut shard = I::Writer::default();
    match bytes::repair_pinned_stream(&mut readers, &mut shard, digest) {
        Ok(report) => Ok(Some((io.finish(shard)?, report.bad))),
        Err(bytes::Error::Io(error)) => Err(error),
        Err(_) => Ok(None),
    }
}

/// Marks the transfers whose pieces were wrong. The indices in `bad` count pieces, and so skip the nodes that
/// sent none.
fn mark_wrong_pieces(transfers: &mut [Transfer], bad: &[BadInput]) {
    let sent = transfers.iter_mut().filter(|transfer| transfer.status == TransferStatus::SentPiece);
    for (index, transfer) in sent.enumerate() {
        if bad.iter().any(|bad| bad.index == index) {
            transfer.status = TransferStatus::SentWrongData;
        }
    }
}

/// Collects the file from the other nodes and encodes it again, keeping only the lost shard.
pub fn restore<I: FileIo>(
    io: &I,
    set: &mut ShardSet<I::Data>,
    lost: usize,
) -> FileResult<Finding<I::Data>> {
    check_node(set, lost)?;
    let mut others = set.clone();
    others.nodes[lost] = None;
    let (mut collection, collected) = collect(io, &others)?;
    // The lost node is the one that collects, so it does not count as asked.
    collection.transfers.retain(|transfer| transfer.node != lost);
    if let Ok(file) = &collected {
        let mut shard = I::Writer::default();
        let mut sinks = vec![io::sink(); set.shape.n - 1];
        let mut outputs: Vec<&mut dyn Write> = sinks.iter_mut().map(|sink| sink as _).collect();
        outputs.insert(lost, &mut shard);
        file_code(set.shape)?.encode_stream(io.reader(&file.data), &mut outputs)?;
        put_on_node(set, lost, io.finish(shard)?);
    }
    Ok(Finding::Restore { node: lost, collection, result: collected.map(drop) })
}

fn check_node<D>(set: &ShardSet<D>, node: usize) -> FileResult<()> {
    if node < set.shape.n { Ok(()) } else { Err(FileError::NoSuchNode(node)) }
}

fn put_on_node<D: FileData>(set: &mut ShardSet<D>, node: usize, data: D) {
    let file = NamedFile { name: shard_name(&set.name, node), data };
    set.nodes[node] = Some(Shard::new(file, ShardHealth::Rebuilt));
}
