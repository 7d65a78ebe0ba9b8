//! The regenerating codes on files: shards that describe themselves, and find and mend their own damage.
//!
//! A *shard* is what one node stores. A *piece* is what a helper node sends to repair a lost shard. A
//! *stripe* is a group of the file's bytes that is encoded as one message of the code.
//!
//! ```
//! use regenlab::Kind;
//! use regenlab::bytes::{self, Fault, FileCode};
//!
//! let file = b"Any three of the seven shards hold this sentence.";
//! let mut shards = FileCode::new(Kind::Msr, 7, 3, 4)?.encode(file);
//!
//! // Four helpers rebuild shard 0 from half a shard each.
//! let pieces = shards[1..5].iter().map(|shard| bytes::helper_piece(shard, 0));
//! let (rebuilt, _) = bytes::repair(&pieces.collect::<Result<Vec<_>, _>>()?)?;
//! assert_eq!(rebuilt, shards[0]);
//!
//! shards[2][20] ^= 1;
//! let (decoded, report) = bytes::decode(&shards[..4], Some(bytes::file_digest(file)))?;
//! assert_eq!(decoded, file);
//! assert_eq!((report.bad[0].index, report.bad[0].fault), (2, Fault::Damaged));
//! # Ok::<(), bytes::Error>(())
//! ```
//!
//! Each operation has a `_stream` form, whose memory does not grow with the file. It reads and
//! writes in large pieces. **After an error, discard whatever a
//! stream wrote**: the last check comes after the last byte.
//!
//! `docs/files.md` gives the guarantees. `docs/shard-format.md`, `docs/patch-format.md` and
//! `docs/index-format.md` give the formats.

pub(crate) mod blocks;
pub(crate) mod code;
pub(crate) mod collect;
mod correct;
pub(crate) mod decode;
mod delta;
pub(crate) mod drive;
mod encode;
mod error;
pub(crate) mod examine;
pub(crate) mod format;
mod helper;
mod inspect;
pub(crate) mod kernel;
pub(crate) mod machine;
pub(crate) mod patch;
pub(crate) mod programs;
pub(crate) mod range;
mod reader;
pub(crate) mod repair;
mod report;
pub(crate) mod restore;
mod salvage;
pub(crate) mod survey;
mod writer;

pub use code::FileCode;
pub use collect::{Collected, collect, collect_stream};
pub use decode::{decode, decode_stream};
pub use error::Error;
pub use helper::{helper_piece, helper_piece_stream};
pub use inspect::inspect;
pub use patch::{
    PatchInfo, SetLen, apply_patch, apply_patch_in_place, apply_patch_stream, inspect_patch,
};
pub use range::{RangeReport, range_index, range_index_stream, read_range, read_range_stream};
pub use repair::{repair, repair_pinned, repair_pinned_stream, repair_stream};
pub use report::{
    BadInput, DecodeReport, EncodeReport, FailedWriter, Fault, FileInfo, RepairReport, ShardInfo,
};
pub use restore::{restore, restore_stream};

use crate::Digest;

/// The BLAKE3 digest of a file, as its shards record it and as [`decode()`] can be pinned to it.
pub fn file_digest(file: &[u8]) -> Digest {
    Digest(blake3::hash(file))
}

/// Runs the examples of `docs/files.md` as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/files.md")]
struct Manual;

#[cfg(doctest)]
#[doc = include_str!("../../docs/range-reads.md")]
struct RangeManual;
