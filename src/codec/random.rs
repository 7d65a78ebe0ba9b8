//! Seeded draws. Links depend on them, so a seed must give the same values in every release.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng as _, SeedableRng};

use crate::algebra::Symbol;

/// What a stream of draws is for. Each purpose is independent of the others.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    /// One run of a simulation.
    Trial = 0,
    /// The joint decoder's guesses.
    Search = 1,
    /// The page's random message.
    Message = 2,
    /// What a lying node sends, or the damage that the page does to a shard.
    Lie = 3,
    /// The page's other draws, such as an exercise's numbers.
    Choice = 4,
}

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    /// The stream for a seed and a purpose. `index` tells streams of one purpose apart, such as runs or
    /// nodes.
    pub fn new(seed: u64, purpose: Purpose, index: usize) -> Random {
        let mut key = [0; 32];
        for (bytes, word) in key.chunks_mut(8).zip([seed, purpose as u64, index as u64]) {
            bytes.copy_from_slice(&word.to_le_bytes());
        }
        Random(ChaCha8Rng::from_seed(key))
    }

    /// A number below `bound`, which is positive and at most 2^16. The bias is below 2^−16.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    pub fn happens(&mut self, probability: f64) -> bool {
        f64::from(self.0.next_u32()) < probability * 2f64.powi(32)
    }

    pub fn symbols(&mut self, field_size: usize, count: usize) -> Vec<Symbol> {
        (0..count).map(|_| self.below(field_size) as Symbol).collect()
    }

    /// A uniform draw from all lists as long as `symbols`, but for that list itself.
    pub fn other_than(&mut self, field_size: usize, symbols: &[Symbol]) -> Vec<Symbol> {
        loop {
            let drawn = self.symbols(field_size, symbols.len());
            if drawn != symbols {
                return drawn;
            }
        }
    }

    pub fn shuffle(&mut self, items: &mut [usize]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    pub fn permutation(&mut self, length: usize) -> Vec<usize> {
        let mut items: Vec<usize> = (0..length).collect();
        self.shuffle(&mut items);
        items
    }
}
