//! Changing a file by sending each node only the bytes of its shard that change.
//!
//! A patch holds the new bytes, not differences, so applying any part of it again does no harm.

pub(crate) mod apply;
mod format;
mod make;

use std::io::{Read, Seek};
use std::ops::Range;

pub use apply::{SetLen, apply_patch, apply_patch_in_place, apply_patch_stream};

use super::error::Error;
use super::format::{LABEL_LEN, Role};
use super::report::ShardInfo;
use crate::Digest;

/// What a patch does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatchInfo {
    /// The digest of the file whose shard the patch applies to.
    pub before: Digest,
    /// The shard that the patch gives.
    pub after: ShardInfo,
    /// The byte ranges of the new shard that the patch writes, ascending. The last is the metadata at the
    /// shard's end.
    pub writes: Vec<Range<u64>>,
}

/// Reads and checks a whole patch, and tells what it does.
pub fn inspect_patch(mut patch: impl Read + Seek) -> Result<PatchInfo, Error> {
    let mut writes = Vec::new();
    let start = LABEL_LEN as u64;
    let mut observe = |run: Range<u64>| writes.push(start + run.start..start + run.end);
    let format::Patch { label, before, after, .. } = format::Patch::open(&mut patch, &mut observe)?;
    writes.push(after.trailer_offset(Role::Shard)..after.total_len(Role::Shard));
    let after = ShardInfo { node: label.node, file: after.info() };
    Ok(PatchInfo { before: Digest(before), after, writes })
}
