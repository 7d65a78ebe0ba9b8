//! Finding one input's label and trailer, wherever damage has left them.
//!
//! An input is a shard or a repair piece, laid out as `label | payload | trailer | label`. The label names
//! the code and the node. The trailer holds the manifest: the file's length and digests. A `Goal` is the
//! file that is being recovered, and all reads go through the `Port`.

use std::ops::Range;

use blake3::Hash;

use super::Goal;
use crate::bytes::blocks::Buffer;
use crate::bytes::format::{LABEL_LEN, Label, MAGIC, Manifest, Role, payload_len};
use crate::bytes::machine::Port;
use crate::bytes::report::Fault;
use crate::bytes::salvage::{salvage, salvage_bytes};

/// How far from its end an input without a first label is searched for the last.
const LABEL_SEARCH_LEN: u64 = 1 << 20;
/// The bytes searched at a time.
const SEARCH_STEP: u64 = 1 << 16;
/// The most offsets tried in one input, so that a payload full of false trailers costs little.
const MAX_TRAILER_OFFSETS: usize = 16;

/// A shard or piece with at least one label.
pub(in crate::bytes) struct Input {
    /// The input's position in the caller's list.
    pub index: usize,
    pub len: u64,
    pub label: Label,
    /// Whether the bytes of the first and the last label are the same.
    pub labels_agree: bool,
    /// The fault of the input's two ends, if its label was found only by a search.
    pub label_fault: Option<Fault>,
    /// Where the last label ends, if the first label is lost. The payload is then measured from there.
    pub end: Option<u64>,
    /// The bytes before the last label, or before where that should be. `None` is an unreadable byte.
    pub trailer: Vec<Option<u8>>,
    /// The manifest, if the trailer is at the input's end and accounts for its exact size.
    pub manifest: Option<Manifest>,
    /// The manifest of any other trailer that passes its check. The flag says whether the trailer
    /// starts at the offset that its own file length implies.
    pub displaced: Option<(Manifest, bool)>,
    /// Offsets at which a damaged trailer may start.
    pub trailer_offsets: Vec<u64>,
    /// The hash with which a helper vouches for its piece's payload. A shard has none.
    pub seal: Option<Hash>,
    /// `None` until the payload has been hashed to its end.
    pub hashed: Option<Hashed>,
    /// A pass found wrong bytes in the payload, even if an earlier reading had the right digest.
    pub gave_wrong_bytes: bool,
}

/// The result of hashing a whole payload.
pub(in crate::bytes) struct Hashed {
    pub payload_len: u64,
    pub digest: Hash,
    /// Where the payload's checkpoints start in `Survey::checkpoints`, if any were kept. A checkpoint is
    /// the hash of the payload up to some point, which a later reading must match.
    pub checkpoints: Option<usize>,
}

impl Input {
    /// Reads the label and the trailer of an input of `len` bytes. `is_shard` says whether a shard or a
    /// piece is expected, and the other sort is refused.
    pub async fn open(port: &Port, index: usize, len: u64, is_shard: bool) -> Result<Input, Fault> {
        let last_label = len.checked_sub(LABEL_LEN as u64).ok_or(Fault::Unrecognised)?;
        let mut labels = [[0; LABEL_LEN]; 2];
        for (label, offset) in labels.iter_mut().zip([0, last_label]) {
            let bytes = salvage_bytes(port, (index, len), offset, LABEL_LEN).await;
            *label = std::array::from_fn(|at| bytes[at].unwrap_or(0));
        }
        let (label, end, label_fault) = match Label::of_ends(&labels) {
            Ok(label) => (label, (labels[0] != label.to_bytes()).then_some(len), None),
            Err(fault) => {
                let (label, end) = find_label(port, index, len).await.ok_or(fault)?;
                (label, Some(end), Some(fault))
            }
        };
        if (label.role == Role::Shard) != is_shard {
            return Err(label_fault.unwrap_or(Fault::Unrecognised));
        }
        let mut input = Input {
            index,
            len,
            label,
            labels_agree: labels[0] == labels[1],
            label_fault,
            end,
            trailer: Vec::new(),
            manifest: None,
            displaced: None,
            trailer_offsets: Vec::new(),
            seal: None,
            hashed: None,
            gave_wrong_bytes: false,
        };
        input.find_trailer(port).await;
        Ok(input)
    }

    /// Looks for the trailer just before the last label's place. If it is not there and only the first
    /// label is valid, the input is searched.
    async fn find_trailer(&mut self, port: &Port) {
        let label = self.label;
        let end = self.end.unwrap_or(self.len);
        let ending_len = (label.role.trailer_len(label.shape) + LABEL_LEN) as u64;
        if let Some(place) = end.checked_sub(ending_len) {
            self.trailer = self.trailer_at(port, place).await;
            self.trailer_offsets.push(place);
            if let Some((manifest, seal)) = parse(label, &self.trailer) {
                let fits = manifest.trailer_offset(label.role) == place;
                self.seal = seal;
                if fits && end == self.len {
                    self.manifest = Some(manifest);
                } else {
                    self.displaced = Some((manifest, fits));
                }
                return;
            }
        }
        if self.end.is_none() && !self.labels_agree {
            self.search_for_trailer(port).await;
        }
    }

    /// Searches a cut or padded input. A trailer is recognised by the label that follows it, or by
    /// a stored file length that predicts this trailer's offset.
    async fn search_for_trailer(&mut self, port: &Port) {
        let Label { shape, role, .. } = self.label;
        let label = self.label.to_bytes();
        let rows = role.rows(shape) as u64;
        let b = shape.message_length() as u64;
        let place_of = |offset: u64, word: &[u8; 8]| {
            let payload = offset.checked_sub(LABEL_LEN as u64)?;
            let file_len = u64::from_le_bytes(*word);
            // The last test is enough. The first two are cheap, and avoid its division for most words.
            if file_len <= payload.saturating_mul(b)
                && file_len.saturating_add(1).saturating_mul(rows) > payload
                && payload_len(shape, role, file_len) == payload
            {
                return Some(offset);
            }
            label.starts_with(word).then(|| offset.checked_sub(role.trailer_len(shape) as u64))?
        };
        let mut search = Search::new(self.index, 0..self.len);
        for _ in 0..MAX_TRAILER_OFFSETS {
            let Some(place) = search.next(port, place_of).await else { return };
            let parsed = parse(self.label, &self.trailer_at(port, place).await);
            match parsed.filter(|(manifest, _)| manifest.trailer_offset(role) == place) {
                Some((manifest, seal)) => {
                    (self.displaced, self.seal) = (Some((manifest, true)), seal);
                    return;
                }
                None if self.trailer_offsets.contains(&place) => {}
                None => self.trailer_offsets.push(place),
            }
        }
    }

    pub async fn trailer_at(&self, port: &Port, place: u64) -> Vec<Option<u8>> {
        let len = self.label.role.trailer_len(self.label.shape);
        salvage_bytes(port, (self.index, self.len), place, len).await
    }

    /// Whether the input has the size that the goal's inputs should have, and a label at one end.
    pub fn has_right_size(&self, goal: &Goal) -> bool {
        self.len == goal.manifest.total_len(goal.role) && self.label_fault.is_none()
    }

    /// Whether the input can be one of the goal's. An input without a trailer can belong to any
    /// file of its code.
    pub fn may_serve(&self, goal: &Goal) -> bool {
        (self.label.shape, self.label.role) == (goal.manifest.shape, goal.role)
            && match (&self.manifest, &self.displaced) {
                (Some(manifest), _) => *manifest == goal.manifest,
                (None, Some((found, _))) => *found == goal.manifest || self.has_right_size(goal),
                (None, None) => true,
            }
    }

    /// The range of the goal's payload that the input is long enough to hold, and the offset in the input
    /// at which that range starts.
    pub fn held_range(&self, goal: &Goal) -> (Range<u64>, u64) {
        let payload = goal.payload_len();
        let label = LABEL_LEN as u64;
        let Some(end) = self.end else { return (0..payload.min(self.len - label), label) };
        let before = end.saturating_sub(goal.role.metadata_len(goal.manifest.shape) - label);
        (payload.saturating_sub(before)..payload, before.saturating_sub(payload))
    }

    /// Where the goal's payload starts, if the input is long enough to hold all of it.
    pub fn payload_offset(&self, goal: &Goal) -> Option<u64> {
        let (held, offset) = self.held_range(goal);
        (held == (0..goal.payload_len())).then_some(offset)
    }

    /// The payload's hash, if it was taken over the length that this goal's payloads have.
    pub fn hashed_for(&self, goal: &Goal) -> Option<&Hashed> {
        self.hashed.as_ref().filter(|hashed| hashed.payload_len == goal.payload_len())
    }
}

/// Reads a trailer's manifest and seal. `None` if a byte is missing or the check fails.
pub(super) fn parse(label: Label, trailer: &[Option<u8>]) -> Option<(Manifest, Option<Hash>)> {
    Manifest::parse(label, &trailer.iter().copied().collect::<Option<Vec<u8>>>()?)
}

/// The last label near the end of an input, and where it ends.
async fn find_label(port: &Port, index: usize, len: u64) -> Option<(Label, u64)> {
    let label_at = |offset: u64, bytes: &[u8; LABEL_LEN]| {
        let label = bytes.starts_with(&MAGIC).then(|| Label::parse(bytes))?.ok()?;
        Some((label, offset + LABEL_LEN as u64))
    };
    Search::new(index, len.saturating_sub(LABEL_SEARCH_LEN)..len).next(port, label_at).await
}

/// Goes backwards through an input, looking at `N` bytes from each offset.
struct Search<const N: usize> {
    input: usize,
    /// What is still to be looked at.
    rest: Range<u64>,
    buffer: Buffer,
}

impl<const N: usize> Search<N> {
    fn new(input: usize, rest: Range<u64>) -> Self {
        Search { input, rest, buffer: Buffer::default() }
    }

    /// What `look` finds at the highest offset that is left. Unreadable bytes count as zeros.
    async fn next<T>(
        &mut self,
        port: &Port,
        look: impl Fn(u64, &[u8; N]) -> Option<T>,
    ) -> Option<T> {
        while self.rest.end - self.rest.start >= N as u64 {
            let start = self.rest.end.saturating_sub(SEARCH_STEP).max(self.rest.start);
            let len = (self.rest.end - start) as usize;
            self.buffer.sized(len);
            let gaps = salvage(port, self.input, start, &mut self.buffer, 0..len).await;
            let bytes = self.buffer.sized(len);
            gaps.into_iter().for_each(|gap| bytes[gap].fill(0));
            let offsets =
                bytes.array_windows().enumerate().map(|(at, word)| (start + at as u64, word));
            let hit = offsets.rev().find_map(|(offset, word)| Some((offset, look(offset, word)?)));
            self.rest.end = hit.as_ref().map_or(start, |hit| hit.0) + N as u64 - 1;
            if let Some((_, found)) = hit {
                return Some(found);
            }
        }
        None
    }
}
