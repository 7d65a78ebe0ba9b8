//! Why an operation on a file failed.
//!
//! A shard is what one node stores, and a piece is what a helper sends to repair another node. A patch
//! updates a shard, and an index lets a range read check a part of the file.

use std::fmt::Display;
use std::io;

use super::report::{FailedWriter, Fault};
use crate::Digest;
use crate::codec::error::counted;

/// Why an operation on a file failed. Discard whatever it had written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument breaks a rule.
    #[error(transparent)]
    Invalid(#[from] crate::Error),
    /// Reading or writing failed, or there was no memory for the result. Where one of several
    /// streams failed, the message names it, and the stream's own error is the source.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// Nothing was given.
    #[error("nothing was given: the list of shards or pieces is empty")]
    Empty,
    /// No input has metadata that can be used. The value is what is wrong with the first input.
    #[error("no input can be used: the first {0}")]
    Unusable(Fault),
    /// There are fewer than k shards, or too few of them are intact to correct the others.
    #[error("{} needed: {found} of the {needed} it takes can be used", more(*found, *needed, "shard"))]
    #[non_exhaustive]
    TooFewShards {
        /// The different shards that can be used, of the file that is nearest to having enough.
        found: usize,
        /// That file's k.
        needed: usize,
        /// The error of the first shard that could not be read, if there was one.
        #[source]
        cause: Option<io::Error>,
    },
    /// There are pieces from fewer than d helpers.
    #[error("{} needed: {found} of the {needed} it takes can be used", more(*found, *needed, "piece"))]
    #[non_exhaustive]
    TooFewPieces {
        /// The different helpers, for the shard that is nearest to having enough.
        found: usize,
        /// That shard's d.
        needed: usize,
        /// The error of the first piece that could not be read, if there was one.
        #[source]
        cause: Option<io::Error>,
    },
    /// The shards do not give the file that they describe.
    #[error("the shards are too damaged to correct: add intact ones")]
    WrongShards,
    /// The pieces do not give the shard that they describe.
    #[error("too many pieces are wrong to rebuild the shard: add pieces from other helpers")]
    WrongPieces,
    /// The shards hold more than one whole file.
    #[error("the shards hold more than one whole file; choose by digest: {}", listed(digests))]
    #[non_exhaustive]
    SeveralFiles {
        /// The digest of each.
        digests: Vec<Digest>,
    },
    /// The pieces rebuild more than one shard.
    #[error("the pieces rebuild more than one shard: give those of one repair only")]
    SeveralShards,
    /// No shard belongs to the file whose digest was pinned.
    #[error("no shard belongs to the file with digest {0}")]
    NoSuchFile(Digest),
    /// The patch cannot be used, whatever the shard.
    #[error("the patch {}", of_patch(*.0))]
    BadPatch(Fault),
    /// The patch was made with another kind, n, k or d than the shard.
    #[error("the patch is for another code than the shard's: its kind, n, k or d differs")]
    PatchForOtherCode,
    /// The patch is another node's.
    #[error("the patch is for node {patch}, but the shard is node {shard}'s")]
    #[non_exhaustive]
    PatchForOtherNode {
        /// The patch's node.
        patch: usize,
        /// The shard's node.
        shard: usize,
    },
    /// The shard is neither of the file that the patch starts from, nor of the one it gives.
    #[error(
        "the patch is for another version of the file: it starts from {patch}, but the shard is of {shard}"
    )]
    #[non_exhaustive]
    PatchForOtherVersion {
        /// The digest of the file that the patch starts from.
        patch: Digest,
        /// The digest of the shard's file.
        shard: Digest,
    },
    /// The patched payload does not have the digest that the patch gives for it.
    #[error("the shard is damaged, so the patch does not give the new one: repair or restore it")]
    UnpatchableShard,
    /// More writers failed than the encode allows.
    #[error("fewer than the {needed} writers that are needed still work: {}", each_failure(failed))]
    #[non_exhaustive]
    TooFewWriters {
        /// Every writer that had failed by then, in the order of their nodes.
        failed: Vec<FailedWriter>,
        /// The number of writers that had to work.
        needed: usize,
    },
    /// The index has the wrong size for the length that it states, or a wrong hash below its root.
    #[error("the index is damaged or cut short, or is no range index: make it again from the file")]
    BadIndex,
    /// The index's root or length is not that of the file whose digest was pinned.
    #[error(
        "the index is for another file or version, or its start is damaged: make it again from the file"
    )]
    IndexForOtherFile,
    /// The range ends after the file does.
    #[error(
        "the range goes past the end of the file: it ends at {end}, but the file's length is {file_len}"
    )]
    #[non_exhaustive]
    RangePastEnd {
        /// Where the range ends.
        end: u64,
        /// The file's length, checked against its digest.
        file_len: u64,
    },
}

/// An I/O error of the same kind as `cause`, which says what failed and has `cause` as its source.
pub(super) fn explained(what: impl Display, cause: io::Error) -> io::Error {
    #[derive(Debug, thiserror::Error)]
    #[error("{what}: {cause}")]
    struct Explained {
        what: String,
        #[source]
        cause: io::Error,
    }
    io::Error::new(cause.kind(), Explained { what: what.to_string(), cause })
}

fn each_failure(failed: &[FailedWriter]) -> String {
    failed.iter().map(FailedWriter::to_string).collect::<Vec<_>>().join("; ")
}

/// The start of a sentence, such as "2 more shards are".
fn more(found: usize, needed: usize, noun: &str) -> String {
    let count = needed.saturating_sub(found);
    let verb = if count == 1 { "is" } else { "are" };
    format!("{} {verb}", counted(count, format_args!("more {noun}")))
}

/// The fault in words that can follow "the patch".
fn of_patch(fault: Fault) -> String {
    match fault {
        Fault::Unrecognised => "is not a patch".into(),
        _ => fault.to_string(),
    }
}

fn listed(digests: &[Digest]) -> String {
    digests.iter().map(Digest::to_string).collect::<Vec<_>>().join(", ")
}

/// An empty vector with room for a result, or an error where a plain allocation would abort.
pub(super) fn room_for(len: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let reserved = usize::try_from(len).is_ok_and(|len| bytes.try_reserve_exact(len).is_ok());
    if reserved { Ok(bytes) } else { Err(io::ErrorKind::OutOfMemory.into()) }
}
