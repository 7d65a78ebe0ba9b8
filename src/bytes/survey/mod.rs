//! Reading the metadata of all inputs, and working out which files they claim to belong to.
//!
//! An input is a shard or a repair piece. Its label names its code and node, and its payload is its coded
//! bytes. Its trailer holds a manifest: the file's length and digests (see `bytes/format.rs`). A payload is
//! read in batches of stripes, and a stripe is one message of the code.
//!
//! The survey also hashes the payloads as they are read, and lists the inputs that turn out to be bad.

mod input;
mod vote;

use blake3::Hasher;

pub(super) use input::{Hashed, Input};

use super::blocks::{Buffer, batch_stripes, batches};
use super::error::Error;
use super::format::{Manifest, Role, payload_len};
use super::machine::Port;
use super::report::{BadInput, Fault};
use crate::Digest;

/// The first half of the digest of a payload up to the end of a batch. A later reading is compared
/// with these, so an input that has changed is found before anything is written from it.
pub(super) type Checkpoint = [u8; 16];

pub(super) fn checkpoint(hasher: &Hasher) -> Checkpoint {
    std::array::from_fn({
        let digest = hasher.finalize();
        move |at| digest.as_bytes()[at]
    })
}

/// Whether an input may give other bytes when it is read again.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stability {
    /// The inputs cannot change, as with slices in memory.
    Stable,
    /// The inputs may change, so up to this many checkpoints are kept to notice that.
    MayChange { max_checkpoints: usize },
}

impl Stability {
    /// The setting for streams. It allows 2 MB of checkpoints, which cover at least 8 GB of inputs.
    pub const STREAMS: Stability = Stability::MayChange { max_checkpoints: 1 << 17 };
}

/// What some inputs claim to rebuild: a file if they are shards, or a shard if they are pieces.
#[derive(Clone, PartialEq)]
pub(super) struct Goal {
    pub manifest: Manifest,
    /// Whether the inputs are shards or pieces.
    pub role: Role,
}

impl Goal {
    /// How many nodes determine a stripe.
    pub fn needed(&self) -> usize {
        match self.role {
            Role::Shard => self.manifest.shape.k,
            Role::Piece { .. } => self.manifest.shape.d,
        }
    }

    /// The bytes that one input's payload has for each stripe.
    pub fn rows(&self) -> usize {
        self.role.rows(self.manifest.shape)
    }

    pub fn payload_len(&self) -> u64 {
        payload_len(self.manifest.shape, self.role, self.manifest.file_len)
    }

    /// The number of stripes in each batch.
    pub fn batches(&self) -> impl Iterator<Item = usize> + use<> {
        batches(self.manifest.stripes(), batch_stripes(self.rows().max(2)))
    }
}

/// All the inputs of a job. Elsewhere, an input is named by its place in `inputs`.
pub(super) struct Survey<'a> {
    /// What the inputs are read through.
    pub port: &'a Port,
    /// The inputs that have a usable label.
    pub inputs: Vec<Input>,
    pub stability: Stability,
    /// The checkpoints of all hashed payloads. `Hashed::checkpoints` says where each payload's begin.
    pub checkpoints: Vec<Checkpoint>,
    /// Whether the job expects shards. If not, it expects pieces.
    are_shards: bool,
    /// The inputs that were down or had no usable label.
    rejected: Vec<BadInput>,
}

impl<'a> Survey<'a> {
    /// A survey with no inputs yet. `are_shards` is true to expect shards, and false to expect pieces.
    pub fn new(port: &'a Port, stability: Stability, are_shards: bool) -> Survey<'a> {
        Survey {
            port,
            inputs: Vec::new(),
            stability,
            checkpoints: Vec::new(),
            are_shards,
            rejected: Vec::new(),
        }
    }

    /// Opens up to `count` more inputs that answer. Returns false if there was none to ask.
    pub async fn open_inputs(&mut self, count: usize) -> bool {
        let lengths = self.port.inputs(count).await;
        for &len in &lengths {
            let index = self.inputs.len() + self.rejected.len();
            let opened = match len {
                Some(len) => Input::open(self.port, index, len, self.are_shards).await,
                None => Err(Fault::Unreadable),
            };
            match opened {
                Ok(input) => self.inputs.push(input),
                Err(fault) => self.rejected.push(BadInput { index, fault }),
            }
        }
        !lengths.is_empty()
    }

    /// Every different goal that the inputs name, among those of the pinned file if there is one.
    ///
    /// Manifests come from trailers that are in place, from a vote among damaged ones, and from trailers
    /// that were found elsewhere in their input.
    pub async fn goals(&self, pinned: Option<Digest>) -> Result<Vec<Goal>, Error> {
        let restored = vote::restored(self.port, &self.inputs).await;
        let in_place = self.inputs.iter().flat_map(|input| &input.manifest).chain(&restored);
        let found = self.inputs.iter().flat_map(|input| &input.displaced);
        let found = found.map(|(manifest, fits)| (manifest, *fits));
        let mut goals = Vec::new();
        let mut roles = Vec::new();
        let mut seen = Vec::new();
        for role in self.inputs.iter().map(|input| input.label.role) {
            if !roles.contains(&role) {
                roles.push(role);
            }
        }
        for (manifest, fits) in in_place.map(|manifest| (manifest, true)).chain(found) {
            if seen.contains(&(manifest, fits)) {
                continue;
            }
            seen.push((manifest, fits));
            for &role in &roles {
                let goal = Goal { manifest: manifest.clone(), role };
                let is_served = self.inputs.iter().any(|input| input.may_serve(&goal));
                // A file length that does not fit its own input needs other inputs that are long enough.
                if is_served && (fits || self.covers(&goal)) && !goals.contains(&goal) {
                    goals.push(goal);
                }
            }
        }
        if goals.is_empty() {
            let bad = self.bad(&|_| Some(Fault::Damaged));
            return Err(bad.first().map_or(Error::Empty, |first| Error::Unusable(first.fault)));
        }
        if let Some(digest) = pinned {
            goals.retain(|goal| goal.manifest.file_digest == digest.0);
            if goals.is_empty() {
                return Err(Error::NoSuchFile(digest));
            }
        }
        Ok(goals)
    }

    /// Whether every trailer that names the goal is in a cut, padded or shifted input.
    pub fn is_named_only_by_resized_inputs(&self, goal: &Goal) -> bool {
        let mut in_place = self.inputs.iter().flat_map(|input| &input.manifest);
        let mut found = self.inputs.iter().flat_map(|input| &input.displaced);
        found.any(|(manifest, _)| *manifest == goal.manifest)
            && !in_place.any(|manifest| *manifest == goal.manifest)
    }

    /// The inputs that may serve the goal, of those that `is_wanted` picks.
    pub fn members(&self, goal: &Goal, is_wanted: &dyn Fn(&Input) -> bool) -> Vec<usize> {
        let is_member = |input: &Input| input.may_serve(goal) && is_wanted(input);
        (0..self.inputs.len()).filter(|&input| is_member(&self.inputs[input])).collect()
    }

    /// How many different nodes the `members` belong to.
    pub fn count_nodes(&self, goal: &Goal, is_wanted: &dyn Fn(&Input) -> bool) -> usize {
        self.one_for_each_node(&self.members(goal, is_wanted)).len()
    }

    /// Whether enough nodes hold enough bytes for the goal. Jobs check this first, so that a forged
    /// file length cannot cause work or allocation.
    pub fn covers(&self, goal: &Goal) -> bool {
        let held = |input: usize| {
            let (held, _) = self.inputs[input].held_range(goal);
            u128::from(held.end - held.start)
        };
        let total: u128 = self.members(goal, &|_| true).into_iter().map(held).sum();
        self.count_nodes(goal, &|_| true) >= goal.needed()
            && total >= u128::from(goal.payload_len()) * goal.needed() as u128
    }

    /// Whether every read of the input has worked, and it is long enough to hold the goal's payload.
    pub fn is_whole(&self, input: &Input, goal: &Goal) -> bool {
        !self.port.has_failed(input.index) && input.payload_offset(goal).is_some()
    }

    /// Hashes the payload of each whole member that has not been hashed yet.
    pub async fn hash_payloads(&mut self, goal: &Goal) {
        let mut buffer = Buffer::default();
        for member in self.members(goal, &|input| input.hashed_for(goal).is_none()) {
            let input = &self.inputs[member];
            let Some(offset) = input.payload_offset(goal) else { continue };
            let (index, first_checkpoint) = (input.index, self.checkpoints.len());
            let keeps_checkpoints = self.has_room_for_checkpoints(goal.batches().count());
            let mut hasher = Hasher::new();
            for len in goal.batches().map(|stripes| stripes * goal.rows()) {
                if !self.port.read(index, offset + hasher.count(), &mut buffer, 0..len).await {
                    break;
                }
                hasher.update(buffer.sized(len));
                self.checkpoints.extend(keeps_checkpoints.then(|| checkpoint(&hasher)));
            }
            if hasher.count() == goal.payload_len() {
                let digest = hasher.finalize();
                let checkpoints = keeps_checkpoints.then_some(first_checkpoint);
                let hashed = Hashed { payload_len: hasher.count(), digest, checkpoints };
                self.inputs[member].hashed = Some(hashed);
            } else {
                self.checkpoints.truncate(first_checkpoint);
            }
        }
    }

    fn has_room_for_checkpoints(&mut self, count: usize) -> bool {
        let Stability::MayChange { max_checkpoints } = self.stability else { return false };
        // The table is reserved whole, so that memory does not depend on the file. Unused pages cost nothing.
        self.checkpoints.reserve_exact(max_checkpoints - self.checkpoints.len());
        count <= max_checkpoints - self.checkpoints.len()
    }

    /// The first of the given inputs for each node.
    pub fn one_for_each_node(&self, inputs: &[usize]) -> Vec<usize> {
        // One bit for each node, since n ≤ 64.
        let mut seen = 0u64;
        let is_first = |&input: &usize| {
            let bit = 1 << self.inputs[input].label.node;
            let before = seen;
            seen |= bit;
            seen != before
        };
        inputs.iter().copied().filter(is_first).collect()
    }

    /// The inputs that were unreadable, rejected or wrong, or in which `fault` finds a fault, in order.
    pub fn bad(&self, fault: &dyn Fn(&Input) -> Option<Fault>) -> Vec<BadInput> {
        let opened = self.inputs.iter().map(|input| {
            let caught = input.gave_wrong_bytes.then_some(Fault::Damaged);
            (input.index, input.label_fault.or(fault(input)).or(caught))
        });
        let all = opened.chain(self.rejected.iter().map(|bad| (bad.index, Some(bad.fault))));
        let named = all.filter_map(|(index, fault)| {
            let failure = self.port.has_failed(index).then_some(Fault::Unreadable);
            Some(BadInput { index, fault: failure.or(fault)? })
        });
        let mut bad: Vec<BadInput> = named.collect();
        bad.sort_unstable_by_key(|bad| bad.index);
        bad
    }
}
