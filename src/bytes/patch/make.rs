//! From two versions of a file to a patch for each node.
//!
//! A payload is the coded bytes of a shard. A patch lists runs: stretches of the new payload that differ
//! from the old. `patch/format.rs` has the layout.

use std::io::{self, Read, Write};

use blake3::Hasher;

use super::format::{ending, header, push_number};
use crate::Code;
use crate::bytes::blocks::{Buffer, batch_stripes};
use crate::bytes::code::FileCode;
use crate::bytes::encode::{Encoder, PayloadMaker, check_writers, read_up_to};
use crate::bytes::error::Error;
use crate::bytes::format::{Label, Role};
use crate::bytes::report::{FailedWriter, FileInfo};
use crate::codec::error::Parameter;

/// The fewest unchanged bytes that end a run. Sending fewer is cheaper than starting a new run.
const MIN_GAP: usize = 4;

impl FileCode {
    /// One patch for each node, which turns its shard of `before` into its shard of `after`.
    ///
    /// ```
    /// use regenlab::Kind;
    /// use regenlab::bytes::{self, FileCode};
    ///
    /// let code = FileCode::new(Kind::Msr, 7, 3, 4)?;
    /// let (before, after) = (b"Meet me at seven.", b"Meet me at eight!!");
    /// let patches = code.patches(before, after);
    /// assert_eq!(bytes::apply_patch(&code.encode(before)[5], &patches[5])?, code.encode(after)[5]);
    /// # Ok::<(), bytes::Error>(())
    /// ```
    pub fn patches(&self, before: &[u8], after: &[u8]) -> Vec<Vec<u8>> {
        let mut patches = vec![Vec::new(); self.code().n()];
        self.patches_stream(before, after, &mut patches).expect("slices and vectors do not fail");
        patches
    }

    /// Reads both versions to their ends, writes node j's patch to `patches[j]`, and flushes.
    /// Returns what the shards will say of `after`.
    ///
    /// There must be n writers. After an error, discard what they were given.
    pub fn patches_stream(
        &self,
        mut before: impl Read,
        mut after: impl Read,
        patches: &mut [impl Write],
    ) -> Result<FileInfo, Error> {
        check_writers(self.code(), Parameter::Patches, patches.len())?;
        let outputs = patches.iter_mut().map(|patch| patch as &mut dyn Write);
        Ok(write_patches(self.code(), &mut before, &mut after, outputs.collect())?)
    }
}

/// Encodes both versions side by side, a batch at a time, and writes each node's differences as runs.
fn write_patches(
    code: &Code,
    before: &mut dyn Read,
    after: &mut dyn Read,
    outputs: Vec<&mut dyn Write>,
) -> io::Result<FileInfo> {
    let mut patches = Vec::new();
    for (node, output) in outputs.into_iter().enumerate() {
        let mut patch = PatchWriter { node, output, hasher: Hasher::new(), covered: 0 };
        patch.write(&header(Label { shape: code.shape, node, role: Role::Shard }))?;
        patches.push(patch);
    }
    let mut encoder = Encoder::new(code);
    let mut old_maker = PayloadMaker::new(code);
    let stripes = batch_stripes(code.alpha());
    let mut buffers = <[Buffer; 2]>::default();
    let [old, new] = buffers.each_mut().map(|buffer| buffer.sized(stripes * code.message_length()));
    let mut old_hasher = Hasher::new();
    let mut old_len = old.len();
    let mut runs = Vec::new();
    for start in (0..u64::MAX).step_by(stripes * code.alpha()) {
        // A stream that has ended is not read again.
        old_len = if old_len == old.len() { read_up_to(before, old)? } else { 0 };
        let new_len = read_up_to(after, new)?;
        old_hasher.update(&old[..old_len]);
        // Every batch is encoded, changed or not, because trailers hold whole payloads' digests.
        let payloads = encoder.encode(&new[..new_len]);
        if old[..old_len] != new[..new_len] {
            let pairs = old_maker.make(&old[..old_len]).into_iter().zip(payloads);
            for (patch, (old, new)) in patches.iter_mut().zip(pairs) {
                patch.write_runs(start, old, new, &mut runs)?;
            }
        }
        if new_len < new.len() {
            break;
        }
    }
    if old_len == old.len() {
        old_hasher.update_reader(before)?;
    }
    let (before, after) = (old_hasher.finalize(), encoder.manifest());
    for mut patch in patches {
        patch.write(&ending(patch.hasher.clone(), &before, &after))?;
        patch.output.flush().map_err(|error| FailedWriter { node: patch.node, error })?;
    }
    Ok(after.info())
}

/// Writes one node's patch, and hashes it for the check that ends it.
struct PatchWriter<'a> {
    node: usize,
    output: &'a mut dyn Write,
    hasher: Hasher,
    /// Where in the payload the last run ended.
    covered: u64,
}

impl PatchWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.hasher.update(bytes);
        Ok(self.output.write_all(bytes).map_err(|error| FailedWriter { node: self.node, error })?)
    }

    /// Writes the runs of a batch that starts at `start` in the payload. `runs` is scratch space.
    fn write_runs(
        &mut self,
        start: u64,
        old: &[u8],
        new: &[u8],
        runs: &mut Vec<u8>,
    ) -> io::Result<()> {
        let differs = |at: usize| old.get(at) != Some(&new[at]);
        runs.clear();
        let mut end = 0;
        while let Some(first) = (end..new.len()).find(|&at| differs(at)) {
            end = first + 1;
            while let Some(last) = (end..new.len().min(end + MIN_GAP)).rfind(|&at| differs(at)) {
                end = last + 1;
            }
            push_number(runs, start + first as u64 - self.covered);
            push_number(runs, (end - first) as u64);
            runs.extend_from_slice(&new[first..end]);
            self.covered = start + end as u64;
        }
        self.write(runs)
    }
}
