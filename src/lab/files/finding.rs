//! What a decode, a restore, a repair or an edit found out. These are facts with no wording:
//! `display` turns them into sentences and bars.
//!
//! A *piece* is the small part of its shard that a helper sends for a repair. A shard's *trailer* is the
//! metadata at its end, with the file's length and digests. *Spares* are further, damaged copies of shards.
//! `D` is the handle to a file's bytes, a `FileData`.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::data::WholeFile;
use super::error::FileResult;

#[derive(Clone, Serialize, Deserialize)]
pub enum Finding<D> {
    Decode {
        collection: Collection,
        result: FileResult<WholeFile<D>>,
    },
    /// `node` collected the whole file from the others, to encode its own shard again.
    Restore {
        node: usize,
        collection: Collection,
        result: FileResult<()>,
    },
    /// `node` asked helpers for pieces.
    Repair {
        node: usize,
        transfers: Vec<Transfer>,
        is_rebuilt: bool,
    },
    /// Painting changed this many bytes of the picture, and each node was sent a patch.
    Edit {
        changed_bytes: u64,
        transfers: Vec<Transfer>,
    },
}

impl<D> Finding<D> {
    /// One for each node that was contacted, in the order of the nodes.
    pub fn transfers(&self) -> &[Transfer] {
        match self {
            Finding::Decode { collection, .. } | Finding::Restore { collection, .. } => {
                &collection.transfers
            }
            Finding::Repair { transfers, .. } | Finding::Edit { transfers, .. } => transfers,
        }
    }

    /// Whether the file or the shard came back. `None` for an edit, which recovers nothing.
    pub fn is_recovered(&self) -> Option<bool> {
        match self {
            Finding::Decode { result, .. } => Some(result.is_ok()),
            Finding::Restore { result, .. } => Some(result.is_ok()),
            Finding::Repair { is_rebuilt, .. } => Some(*is_rebuilt),
            Finding::Edit { .. } => None,
        }
    }

    pub fn decoded_file(&self) -> Option<&WholeFile<D>> {
        match self {
            Finding::Decode { result, .. } => result.as_ref().ok(),
            Finding::Restore { .. } | Finding::Repair { .. } | Finding::Edit { .. } => None,
        }
    }

    pub fn bad_shards(&self) -> &[BadShard] {
        match self {
            Finding::Decode { collection, .. } | Finding::Restore { collection, .. } => {
                &collection.bad_shards
            }
            Finding::Repair { .. } | Finding::Edit { .. } => &[],
        }
    }
}

/// What passed between one node and the collector, newcomer or writer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Transfer {
    pub node: usize,
    pub status: TransferStatus,
    /// The size of the shard, piece or patch that was sent.
    pub bytes: u64,
    /// The bytes of the node's shard that a patch wrote. The last range is the shard's trailer.
    pub written: Vec<Range<u64>>,
}

impl Transfer {
    pub fn new(node: usize, status: TransferStatus, bytes: u64) -> Transfer {
        Transfer { node, status, bytes, written: Vec::new() }
    }

    /// How many bytes a patch wrote, without the trailer that every patch rewrites.
    pub fn payload_bytes_written(&self) -> u64 {
        let before_trailer = self.written.iter().rev().skip(1);
        before_trailer.map(|range| range.end - range.start).sum()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TransferStatus {
    SentShard,
    SentPiece,
    /// The decoder found that the node's shard or piece was wrong.
    SentWrongData,
    NoAnswer,
    Patched,
    /// The node's shard is damaged, so it could not take its patch.
    RefusedPatch,
}

/// The nodes whose transfer ended with `status`.
pub fn nodes_with(status: TransferStatus, transfers: &[Transfer]) -> Vec<usize> {
    let matching = transfers.iter().filter(|transfer| transfer.status == status);
    matching.map(|transfer| transfer.node).collect()
}

/// The record of asking nodes, and then spares, for whole shards until the file comes back.
#[derive(Clone, Serialize, Deserialize)]
pub struct Collection {
    pub transfers: Vec<Transfer>,
    pub spares_asked: usize,
    /// The shards that the nodes and the spares sent.
    pub received: Volume,
    /// How many of the shards received were right in every byte.
    pub intact_received: usize,
    /// All the shards that could have been asked for.
    pub available: Volume,
    /// Whether a trailer gave the file's digest beforehand. Without it, every shard is read.
    pub knew_digest: bool,
    pub bad_shards: Vec<BadShard>,
}

/// A number of shards, pieces or patches, and their bytes together.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Volume {
    pub count: usize,
    pub bytes: u64,
}

impl Volume {
    pub fn of_equal(count: usize, bytes_each: u64) -> Volume {
        Volume { count, bytes: bytes_each * count as u64 }
    }

    pub fn of_sizes(sizes: impl IntoIterator<Item = u64>) -> Volume {
        let sizes: Vec<u64> = sizes.into_iter().collect();
        Volume { count: sizes.len(), bytes: sizes.iter().sum() }
    }

    /// The transfers that carried any bytes.
    pub fn of_transfers(transfers: &[Transfer]) -> Volume {
        Volume::of_sizes(transfers.iter().map(|transfer| transfer.bytes).filter(|&bytes| bytes > 0))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BadShard {
    pub name: String,
    pub defect: ShardDefect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ShardDefect {
    Unreadable,
    /// It does not look like a shard at all.
    Unrecognised,
    UnknownFormatVersion,
    Damaged,
    /// It belongs to another file or code than the one that was decoded.
    OtherFileVersion,
    /// The page knows that the shard is damaged. The decoder failed, and so named no shard.
    DamagedUnreported,
    /// The page knows that the shard is damaged. The decoder did not need it.
    DamagedUnasked,
}
