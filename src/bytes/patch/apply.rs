//! From a shard and its patch to the new shard.
//!
//! A shard is a label, a payload of coded bytes, a trailer, and the label again (see `bytes/format.rs`). A
//! patch holds the new trailer, and runs: stretches of new bytes for the payload.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};

use blake3::Hasher;

use super::format::Patch;
use crate::Digest;
use crate::bytes::blocks::{Buffer, batch_stripes, batches};
use crate::bytes::drive::{Appended, Output, Source, read_at};
use crate::bytes::error::Error;
use crate::bytes::format::{LABEL_LEN, Label, Role};
use crate::bytes::inspect::{open_shard, read_labels};
use crate::bytes::report::{Fault, ShardInfo};

/// The shard that a fresh encode of the new file would give. A shard that has the patch already, or
/// a part of it, gives the same.
///
/// A patch for another node, code or version of the file is refused. So is a damaged patch, and a
/// shard whose payload is damaged where the patch does not replace it.
pub fn apply_patch(shard: &[u8], patch: &[u8]) -> Result<Vec<u8>, Error> {
    let mut patched = Vec::new();
    patch_to(&mut Cursor::new(shard), &mut Cursor::new(patch), &mut patched)?;
    Ok(patched)
}

/// Like [`apply_patch`], but writes the new shard to a stream and flushes it. After an error,
/// discard it.
pub fn apply_patch_stream(
    mut shard: impl Read + Seek,
    mut patch: impl Read + Seek,
    mut patched: impl Write,
) -> Result<ShardInfo, Error> {
    let info = patch_to(&mut shard, &mut patch, &mut Appended(&mut patched))?;
    patched.flush()?;
    Ok(info)
}

/// A stream that can be cut to a length, which a patch that shortens the file needs.
pub trait SetLen {
    /// Drops all bytes from `len` on. The stream is never shorter than that.
    fn set_len(&mut self, len: u64) -> io::Result<()>;
}

impl SetLen for File {
    fn set_len(&mut self, len: u64) -> io::Result<()> {
        File::set_len(self, len)
    }
}

impl SetLen for Cursor<Vec<u8>> {
    fn set_len(&mut self, len: u64) -> io::Result<()> {
        self.get_mut().truncate(usize::try_from(len).unwrap_or(usize::MAX));
        Ok(())
    }
}

/// Like [`apply_patch`], but writes only the bytes that the patch holds, and flushes.
///
/// It first reads the shard to check what the result will be, and a patch that it refuses changes
/// nothing. If it is interrupted, apply the same patch again. It does not sync a file.
pub fn apply_patch_in_place(
    shard: &mut (impl Read + Write + Seek + SetLen),
    mut patch: impl Read + Seek,
) -> Result<ShardInfo, Error> {
    let mut patch = Patch::open(&mut patch, &mut drop)?;
    let info = overlay(shard, &mut patch, &mut Appended(io::sink()))?;

    let (label, mut first) = (patch.label.to_bytes(), [0; LABEL_LEN]);
    read_at(shard, 0, &mut first)?;
    if first != label {
        shard.rewind()?;
        shard.write_all(&label)?;
    }
    let mut runs = patch.runs()?;
    while let Some(run) = runs.next()? {
        shard.seek(SeekFrom::Start(LABEL_LEN as u64 + run.start))?;
        io::copy(&mut runs.by_ref().take(run.end - run.start), shard)?;
    }
    shard.seek(SeekFrom::Start(patch.after.trailer_offset(Role::Shard)))?;
    shard.write_all(&patch.after.ending(patch.label, None))?;
    shard.flush()?;
    shard.set_len(patch.after.total_len(Role::Shard))?;
    Ok(info)
}

/// Checks the patch, and writes the patched shard to `output`.
pub(crate) fn patch_to(
    shard: &mut dyn Source,
    patch: &mut dyn Source,
    output: &mut dyn Output,
) -> Result<ShardInfo, Error> {
    overlay(shard, &mut Patch::open(patch, &mut drop)?, output)
}

/// Refuses a shard of another node, code or version. Returns the shard's length.
///
/// An interrupted patch may have left anything at its end, so the first label is preferred, and a
/// trailer need not be there. The new payload's digest decides then.
fn check_target(shard: &mut dyn Source, patch: &Patch) -> Result<u64, Error> {
    let (len, labels) = read_labels(shard)?;
    let label = Label::parse(&labels[0]).or_else(|_| Label::of_ends(&labels));
    let label = label.map_err(Error::Unusable)?;
    if label.role != Role::Shard {
        return Err(Error::Unusable(Fault::Unrecognised));
    }
    if label.shape != patch.label.shape {
        return Err(Error::PatchForOtherCode);
    }
    if label.node != patch.label.node {
        return Err(Error::PatchForOtherNode { patch: patch.label.node, shard: label.node });
    }
    match open_shard(shard).map(|(_, manifest)| manifest.file_digest) {
        Ok(digest) if digest != patch.before && digest != patch.after.file_digest => {
            Err(Error::PatchForOtherVersion { patch: Digest(patch.before), shard: Digest(digest) })
        }
        Ok(_) | Err(Error::Unusable(_)) => Ok(len),
        Err(error) => Err(error),
    }
}

/// Writes the shard with the runs laid over it, and checks the digest of that payload.
fn overlay(
    shard: &mut dyn Source,
    patch: &mut Patch,
    output: &mut dyn Output,
) -> Result<ShardInfo, Error> {
    // The bytes after the first label, any of which may be old payload.
    let held = check_target(shard, patch)? - LABEL_LEN as u64;
    let (label, after, payload_len) = (patch.label, patch.after.clone(), patch.payload_len());
    // A forged file length must not cause more work than the shard and the patch have bytes for.
    if payload_len > held.saturating_add(patch.runs_len) {
        return Err(Error::UnpatchableShard);
    }
    output.begin(after.info(), after.total_len(Role::Shard))?;
    output.append(&label.to_bytes())?;
    let mut runs = patch.runs()?;
    let mut hasher = Hasher::new();
    let mut buffer = Buffer::default();
    let mut next = runs.next()?;
    for len in batches(payload_len, batch_stripes(1)) {
        let start = hasher.count();
        let bytes = buffer.sized(len);
        let (kept, beyond) =
            bytes.split_at_mut(held.saturating_sub(start).min(len as u64) as usize);
        if !kept.is_empty() {
            read_at(shard, LABEL_LEN as u64 + start, kept)?;
        }
        beyond.fill(0);
        let end = start + len as u64;
        while let Some(run) = next.clone().filter(|run| run.start < end) {
            runs.read_exact(
                &mut bytes[(run.start - start) as usize..(run.end.min(end) - start) as usize],
            )?;
            next = if run.end > end { Some(end..run.end) } else { runs.next()? };
        }
        hasher.update(bytes);
        output.append(bytes)?;
    }
    if hasher.finalize() != after.payloads[label.node] {
        return Err(Error::UnpatchableShard);
    }
    output.append(&after.ending(label, None))?;
    Ok(ShardInfo { node: label.node, file: after.info() })
}
