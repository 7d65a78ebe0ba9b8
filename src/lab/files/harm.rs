//! What a user can do to a shard. It is made of slices, so it takes no time however large that is.

use super::content::Content;
use super::shards::{Condition, Shard};
use crate::codec::random::{Purpose, Random};

const SCRATCH_BYTES: u64 = 8;
const NOISE_BYTES: u64 = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Harm {
    Scratch,
    Overwrite,
    Cut,
    Delete,
}

impl Harm {
    pub const LABELLED: [(&str, Harm); 4] = [
        ("Scratch 8 bytes", Harm::Scratch),
        ("Overwrite it all", Harm::Overwrite),
        ("Cut it in half", Harm::Cut),
        ("Delete", Harm::Delete),
    ];

    /// `seed` picks the place and the noise. If the browser has no room, the shard stays as it was.
    pub fn befall<C: Content>(self, lay_out_nodes: &mut Option<Shard<C>>, seed: usize) {
        let Some(shard) = lay_out_nodes else { return };
        let (content, mut random) = (&shard.file.content, Random::new(0, Purpose::Lie, seed));
        let size = content.size();
        let place = (size.saturating_sub(SCRATCH_BYTES) * random.below(1 << 16) as u64) >> 16;
        let scar = match self {
            Harm::Delete => return *lay_out_nodes = None,
            Harm::Cut => None,
            Harm::Scratch => Some([place, size.min(place + SCRATCH_BYTES)]),
            Harm::Overwrite => Some([0, size]),
        };
        let harmed = match scar {
            Some([start, end]) => overwritten(content, start, end, &mut random),
            None => content.part(0, size / 2),
        };
        if let Some(harmed) = harmed {
            (shard.file.content, shard.condition) = (harmed, Condition::Damaged);
            shard.scars.extend(scar);
        }
    }
}

fn overwritten<C: Content>(content: &C, start: u64, end: u64, random: &mut Random) -> Option<C> {
    let len = end - start;
    let bytes: Vec<u8> = (0..len.min(NOISE_BYTES)).map(|_| random.below(256) as u8).collect();
    let noise = C::joined(&vec![C::of(&bytes)?; (len / NOISE_BYTES) as usize + 1])?;
    C::joined(&[content.part(0, start)?, noise.part(0, len)?, content.part(end, content.size())?])
}
