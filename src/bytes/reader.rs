//! Reading the inputs side by side, a batch at a time, and replacing those that fail or change.
//!
//! An input is a shard or a piece, and its payload is its coded bytes. A batch is a run of stripes, which
//! are messages of the code (see `blocks.rs`). The `Survey` holds the opened inputs, and the `Goal` is what
//! they should rebuild. A checkpoint is a hash of a payload's beginning, which the survey kept from an
//! earlier reading (see `survey/mod.rs`).

use std::ops::Range;

use blake3::Hasher;

use super::blocks::{Buffer, stride_for};
use super::salvage::salvage;
use super::survey::{Goal, Hashed, Stability, Survey, checkpoint};

/// Which inputs a pass over the payloads uses, each list in order of preference.
#[derive(Clone, PartialEq)]
pub(super) struct Plan {
    /// Whole inputs that are taken to be right. While enough of them last, no other is read.
    pub trusted: Vec<usize>,
    /// The inputs to correct from when too few are trusted. A later copy fills the gaps of an earlier one.
    pub all: Vec<usize>,
}

/// One batch, from one input for each of some nodes.
pub(super) struct Batch<'a> {
    pub stripes: usize,
    /// The input of each part.
    pub inputs: Vec<usize>,
    /// The node of each part.
    pub nodes: Vec<usize>,
    /// Each input's payload bytes for these stripes.
    pub parts: Vec<&'a [u8]>,
    /// The ranges that are missing, each with its place in `parts`.
    pub gaps: Vec<(usize, Range<usize>)>,
    /// The batch has exactly the nodes that are needed, all trusted, so nothing is corrected.
    pub is_trusted: bool,
}

/// One pass over the payloads, from start to end.
pub(super) struct Reader<'a> {
    goal: &'a Goal,
    plan: Plan,
    /// With spare inputs that may change, each batch is compared with the first reading.
    compares_checkpoints: bool,
    /// If there was no room for checkpoints, the trusted inputs check each other instead.
    reads_all_trusted: bool,
    /// Whether the trusted payloads are hashed as they are read, for `finish` to hand on.
    keeps_digests: bool,
    /// Each input that is being hashed, with its hash so far.
    hashers: Vec<(usize, Hasher)>,
    buffer: Buffer,
    /// The bytes of a full batch of one input.
    batch_len: usize,
    /// Where the next batch starts in a payload.
    position: u64,
}

impl<'a> Reader<'a> {
    pub fn new(survey: &Survey, goal: &'a Goal, plan: Plan) -> Reader<'a> {
        let hashed = || plan.trusted.iter().filter_map(|&i| survey.inputs[i].hashed_for(goal));
        let can_replace_changed_input =
            survey.stability != Stability::Stable && plan.all.len() > goal.needed();
        let lacks_checkpoints = hashed().any(|hashed| hashed.checkpoints.is_none());
        let compares_checkpoints = can_replace_changed_input && !lacks_checkpoints;
        Reader {
            goal,
            compares_checkpoints,
            reads_all_trusted: can_replace_changed_input && lacks_checkpoints,
            keeps_digests: false,
            hashers: Vec::new(),
            buffer: Buffer::default(),
            batch_len: goal.batches().next().unwrap_or(0) * goal.rows(),
            position: 0,
            plan,
        }
    }

    /// Also hashes the trusted payloads, so that the survey need not read them again.
    pub fn keeping_digests(self) -> Reader<'a> {
        Reader { keeps_digests: true, ..self }
    }

    /// Gives the survey the digest of each payload that was hashed to its end.
    pub fn finish(self, survey: &mut Survey) {
        let payload_len = self.goal.payload_len();
        for (input, hasher) in self.hashers.iter().filter(|(_, all)| all.count() == payload_len) {
            let hashed = Hashed { payload_len, digest: hasher.finalize(), checkpoints: None };
            survey.inputs[*input].hashed.get_or_insert(hashed);
        }
    }

    /// The next batch, or `None` if too few nodes are left.
    pub async fn next(&mut self, survey: &mut Survey<'_>, stripes: usize) -> Option<Batch<'_>> {
        let len = stripes * self.goal.rows();
        let needed = self.goal.needed();
        let mut inputs = self.read_trusted(survey, len).await;
        let mut gaps = Vec::new();
        let is_trusted = inputs.len() == needed;
        if inputs.len() < needed {
            inputs = survey.one_for_each_node(&self.plan.all);
            self.make_room(inputs.len());
            for (place, &input) in inputs.iter().enumerate() {
                let missing = self.salvage_node(survey, input, place, len).await;
                gaps.extend(missing.into_iter().map(|gap| (place, gap)));
            }
        }
        self.position += len as u64;
        let nodes = inputs.iter().map(|&input| survey.inputs[input].label.node).collect();
        let stride = stride_for(self.batch_len);
        let parts = self.buffer.sized(inputs.len() * stride).chunks(stride);
        let parts = parts.map(|part| &part[..len]).collect();
        (inputs.len() >= needed).then_some(Batch {
            stripes,
            inputs,
            nodes,
            parts,
            gaps,
            is_trusted,
        })
    }

    fn make_room(&mut self, parts: usize) {
        self.buffer.sized(parts * stride_for(self.batch_len));
    }

    /// Where `range` of the part at this place lies in `buffer`.
    fn part(&self, place: usize, range: Range<usize>) -> Range<usize> {
        let start = place * stride_for(self.batch_len);
        start + range.start..start + range.end
    }

    /// Reads the next `len` bytes of trusted inputs, one for each node. Returns the inputs that gave their
    /// part. Those that failed are trusted no more.
    async fn read_trusted(&mut self, survey: &mut Survey<'_>, len: usize) -> Vec<usize> {
        let needed = self.goal.needed();
        let there = survey.one_for_each_node(&self.plan.trusted).len();
        let mut read = Vec::new();
        // Bit j is set once node j has given its part.
        let mut nodes = 0u64;
        if there < needed {
            return read;
        }
        let wanted = if self.reads_all_trusted { there } else { needed };
        self.make_room(wanted);
        for input in self.plan.trusted.clone() {
            let node = 1 << survey.inputs[input].label.node;
            if read.len() == wanted || nodes & node != 0 {
                continue;
            }
            if self.read_checked(survey, input, read.len(), len).await {
                read.push(input);
                nodes |= node;
            } else {
                survey.inputs[input].gave_wrong_bytes = true;
                self.plan.trusted.retain(|&other| other != input);
                self.hashers.retain(|&(other, _)| other != input);
            }
        }
        read
    }

    /// Reads the batch of input `member` into the part at `place`. Returns false if the read fails, or if
    /// the bytes differ from their checkpoint.
    async fn read_checked(
        &mut self,
        survey: &Survey<'_>,
        member: usize,
        place: usize,
        len: usize,
    ) -> bool {
        let input = &survey.inputs[member];
        let port = survey.port;
        let Some(offset) = input.payload_offset(self.goal) else { return false };
        let checkpoints = input.hashed_for(self.goal).and_then(|hashed| hashed.checkpoints);
        let checkpoints = checkpoints.filter(|_| self.compares_checkpoints);
        if checkpoints.is_none() && !self.keeps_digests {
            let part = self.part(place, 0..len);
            return port.read(input.index, offset + self.position, &mut self.buffer, part).await;
        }
        let known = self.hashers.iter().position(|&(other, _)| other == member);
        let slot = known.unwrap_or_else(|| {
            self.hashers.push((member, Hasher::new()));
            self.hashers.len() - 1
        });
        // An input that replaces another in mid-pass is first hashed up to the current position.
        loop {
            let at = self.hashers[slot].1.count();
            let part = self.part(place, 0..if at < self.position { self.batch_len } else { len });
            if !port.read(input.index, offset + at, &mut self.buffer, part.clone()).await {
                return false;
            }
            let hasher = self.hashers[slot].1.update(&self.buffer.sized(part.end)[part]);
            if at >= self.position {
                let batch = (at / self.batch_len as u64) as usize;
                return checkpoints
                    .is_none_or(|first| survey.checkpoints[first + batch] == checkpoint(hasher));
            }
        }
    }

    /// Reads the batch of input `first`'s node into the part at `place`. Each further copy of that node
    /// fills what the earlier ones lack. Returns the gaps that are left.
    async fn salvage_node(
        &mut self,
        survey: &Survey<'_>,
        first: usize,
        place: usize,
        len: usize,
    ) -> Vec<Range<usize>> {
        let node = survey.inputs[first].label.node;
        let base = self.part(place, 0..0).start;
        let copies = self.plan.all.iter().map(|&input| &survey.inputs[input]);
        let mut gaps = Vec::from_iter(Some(0..len));
        for input in copies.filter(|input| input.label.node == node) {
            let (held, offset) = input.held_range(self.goal);
            for gap in std::mem::take(&mut gaps) {
                let within = |at: u64| {
                    at.saturating_sub(self.position).clamp(gap.start as u64, gap.end as u64)
                        as usize
                };
                let start = within(held.start);
                let end = within(held.end);
                gaps.extend([gap.start..start, end..gap.end]);
                if start < end {
                    let offset = offset + (self.position + start as u64 - held.start);
                    let part = base + start..base + end;
                    let failed =
                        salvage(survey.port, input.index, offset, &mut self.buffer, part).await;
                    gaps.extend(failed.into_iter().map(|gap| gap.start - base..gap.end - base));
                }
            }
            gaps.retain(|gap| !gap.is_empty());
        }
        gaps
    }
}
