//! The damage that a user can do to a shard.
//!
//! A damaged shard is joined from slices of the old one, so even a large shard needs no worker.

use std::ops::Range;

use super::data::FileData;
use super::shards::{Shard, ShardHealth};
use crate::codec::random::{Purpose, Random};

const SCRATCH_BYTES: u64 = 8;
/// Noise that is longer than this repeats itself.
const NOISE_BYTES: u64 = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Damage {
    /// Puts noise over a few bytes at a random place.
    Scratch,
    /// Puts noise over the whole shard.
    Overwrite,
    /// Keeps only the first half.
    Cut,
    Delete,
}

impl Damage {
    pub const ALL: [Damage; 4] = [Damage::Scratch, Damage::Overwrite, Damage::Cut, Damage::Delete];

    pub fn label(self) -> &'static str {
        match self {
            Damage::Scratch => "Scratch 8 bytes",
            Damage::Overwrite => "Overwrite it all",
            Damage::Cut => "Cut it in half",
            Damage::Delete => "Delete",
        }
    }

    /// Returns what is left of the shard, or `None` if it is deleted. `seed` picks the place of a scratch,
    /// and the noise. If the browser has no room for the damaged copy, the shard stays as it was.
    pub fn apply_to<D: FileData>(self, mut shard: Shard<D>, seed: usize) -> Option<Shard<D>> {
        let mut random = Random::new(0, Purpose::Lie, seed);
        let size = shard.size();
        let scratch = random_scratch(size, &mut random);
        let overwritten = match self {
            Damage::Delete => return None,
            Damage::Cut => None,
            Damage::Scratch => Some(scratch),
            Damage::Overwrite => Some(0..size),
        };
        let damaged = match &overwritten {
            Some(range) => with_noise(&shard.file.data, range, &mut random),
            None => shard.file.data.slice(0..size / 2),
        };
        if let Some(damaged) = damaged {
            shard.file.data = damaged;
            shard.health = ShardHealth::Damaged;
            shard.overwritten.extend(overwritten);
        }
        Some(shard)
    }
}

fn random_scratch(size: u64, random: &mut Random) -> Range<u64> {
    // The start is drawn as a fraction of the shard, since a shard's size may not fit a `usize`.
    const PLACES: u64 = 1 << 16;
    let start = size.saturating_sub(SCRATCH_BYTES) * random.below(PLACES as usize) as u64 / PLACES;
    start..size.min(start + SCRATCH_BYTES)
}

/// A copy of `data` that has random bytes in `range`.
fn with_noise<D: FileData>(data: &D, range: &Range<u64>, random: &mut Random) -> Option<D> {
    let len = range.end - range.start;
    let block: Vec<u8> = (0..len.min(NOISE_BYTES)).map(|_| random.below(256) as u8).collect();
    let noise = D::concat(&vec![D::from_bytes(&block)?; (len / NOISE_BYTES) as usize + 1])?;
    let before = data.slice(0..range.start)?;
    let after = data.slice(range.end..data.size())?;
    D::concat(&[before, noise.slice(0..len)?, after])
}
