//! What operations on files tell their caller.
//!
//! A shard is what one node stores. A piece is what a helper node sends to repair a lost shard.

use std::{fmt, io};

use crate::{Digest, Kind};

/// A file, and the code that protects it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FileInfo {
    /// MSR or MBR.
    pub kind: Kind,
    /// The number of shards.
    pub n: usize,
    /// The number of intact shards that rebuild the file.
    pub k: usize,
    /// The number of pieces that rebuild a shard.
    pub d: usize,
    /// The file's length in bytes.
    pub len: u64,
    /// The file's BLAKE3 digest.
    pub digest: Digest,
}

/// What a shard says of itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ShardInfo {
    /// The node that stores it, from 0 to n − 1.
    pub node: usize,
    /// The file that it is a shard of.
    pub file: FileInfo,
}

/// What a decode found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeReport {
    /// The file that was decoded.
    pub file: FileInfo,
    /// Every input that is not, byte for byte, a shard of that file, in the order given.
    pub bad: Vec<BadInput>,
}

/// What a repair found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RepairReport {
    /// The shard that was rebuilt.
    pub shard: ShardInfo,
    /// The inputs that were found not to be true pieces for it, in the order given.
    pub bad: Vec<BadInput>,
}

/// What an encode that tolerates failing writers did.
#[derive(Debug)]
#[non_exhaustive]
pub struct EncodeReport {
    /// The file that was encoded.
    pub file: FileInfo,
    /// The writers whose shards are unfinished, in the order of their nodes.
    pub failed: Vec<FailedWriter>,
}

/// A writer that failed. Discard what it was given.
#[derive(Debug, thiserror::Error)]
#[error("the writer of node {node} failed: {error}")]
#[non_exhaustive]
pub struct FailedWriter {
    /// The node that it was writing for.
    pub node: usize,
    /// The writer's own error.
    #[source]
    pub error: io::Error,
}

/// An I/O error of the writer's own kind, from which `downcast` gives the `FailedWriter` back.
impl From<FailedWriter> for io::Error {
    fn from(failed: FailedWriter) -> io::Error {
        io::Error::new(failed.error.kind(), failed)
    }
}

/// A shard or piece that is not what it should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct BadInput {
    /// Its place in the list that was given, which need not be its node.
    pub index: usize,
    /// What is wrong with it.
    pub fault: Fault,
}

/// What is wrong with a shard or piece. It prints as a predicate, such as "is damaged or cut short".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// Reading it failed.
    Unreadable,
    /// It is no shard where shards are wanted, or no piece where pieces are.
    Unrecognised,
    /// It is in a format version that this release does not know.
    UnknownVersion,
    /// Some of its bytes are wrong, missing or extra.
    Damaged,
    /// It belongs to another file, code or repair.
    Stray,
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Fault::Unreadable => "could not be read",
            Fault::Unrecognised => "is not a shard, or not a piece where pieces are wanted",
            Fault::UnknownVersion => "is in a format version that this release does not know",
            Fault::Damaged => "is damaged or cut short",
            Fault::Stray => "belongs to another file, code or repair",
        })
    }
}
