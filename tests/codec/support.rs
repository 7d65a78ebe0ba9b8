//! Random codes and faults, shared with the benchmarks.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use regenlab::{Code, DecodeOptions, Decoded, Decoder, Digest, Generator, Kind};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lie {
    WholeColumn,
    OneSymbol,
    /// The liars all store one other random message.
    Colluding,
    /// The liars all store the message with one symbol changed.
    ColludingNearby,
}
pub const LIES: [Lie; 4] = [Lie::WholeColumn, Lie::OneSymbol, Lie::Colluding, Lie::ColludingNearby];

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn symbols(&mut self, code: &Code, count: usize) -> Vec<u16> {
        (0..count).map(|_| self.below(1 << code.m()) as u16).collect()
    }

    pub fn non_zero(&mut self, code: &Code) -> u16 {
        1 + self.below((1 << code.m()) - 1) as u16
    }

    pub fn permutation(&mut self, length: usize) -> Vec<usize> {
        let mut items: Vec<usize> = (0..length).collect();
        (1..length).for_each(|last| items.swap(last, self.below(last + 1)));
        items
    }

    /// Any kind, shape, generator, field and γ, with up to 16 nodes.
    pub fn code(&mut self) -> Code {
        loop {
            let (kind, n) = (self.pick(Kind::ALL), 2 + self.below(15));
            let k = 1 + self.below(n - 1);
            let tight = kind == Kind::Msr && self.below(2) == 0;
            let d = if tight { 2 * k - 2 } else { k + self.below(n - k) };
            let mut builder = Code::builder(kind, n, k, d).generator(self.pick(Generator::ALL));
            if self.below(2) == 0 {
                builder = builder.m(2 + self.below(15) as u32);
            }
            if kind == Kind::Msr {
                builder = builder.gamma(1 + self.below(3) as u16);
            }
            if let Ok(code) = builder.build() {
                return code;
            }
        }
    }

    pub fn case(&mut self, code: &Code, liars: usize, lie: Lie, down: usize) -> Case {
        let message = self.symbols(code, code.message_length());
        let stored = code.encode(&message).unwrap().c.to_columns();
        let mut other = message.clone();
        other[self.below(message.len())] ^= self.non_zero(code);
        if lie == Lie::Colluding {
            other = self.symbols(code, message.len());
        }
        let forged = code.encode(&other).unwrap().c.to_columns();

        let mut nodes: Vec<_> = stored.iter().cloned().map(Some).collect();
        let victims = self.permutation(code.n());
        for &node in &victims[..liars] {
            let mut column = stored[node].clone();
            match lie {
                Lie::Colluding | Lie::ColludingNearby => column = forged[node].clone(),
                Lie::OneSymbol => column[self.below(code.alpha())] ^= self.non_zero(code),
                Lie::WholeColumn => {
                    while column == stored[node] {
                        column = self.symbols(code, code.alpha());
                    }
                }
            }
            nodes[node] = Some(column);
        }
        victims[liars..][..down].iter().for_each(|&node| nodes[node] = None);
        Case { message, stored, nodes, order: self.permutation(code.n()) }
    }
}

pub struct Case {
    pub message: Vec<u16>,
    pub stored: Vec<Vec<u16>>,
    pub nodes: Vec<Option<Vec<u16>>>,
    pub order: Vec<usize>,
}

impl Case {
    pub fn options(&self) -> DecodeOptions {
        DecodeOptions::with_digest(Digest::of(&self.message)).order(self.order.clone())
    }

    pub fn decode(&self, code: &Code, decoder: Decoder) -> Decoded {
        code.decode(&self.nodes, &self.options().decoder(decoder)).unwrap()
    }

    pub fn liars_among(&self, read: &[usize]) -> Vec<usize> {
        let lies = |&node: &usize| self.nodes[node].as_ref() != Some(&self.stored[node]);
        (0..self.nodes.len()).filter(|node| read.contains(node)).filter(lies).collect()
    }
}
