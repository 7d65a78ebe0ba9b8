//! Joint decoding: a search for honest nodes, which the integrity check then confirms.
//!
//! `docs/joint-decoding.md` derives both methods and states the budgets.

mod clique;
mod locator;

use super::Received;
use super::msr::MsrSolver;
use super::trace::{Evidence, Search};
use crate::codec::code::Code;
use crate::codec::integrity::Judge;

/// The most node sets that one round decodes.
const MAX_DECODES: usize = 128;

/// The state that a round's search shares between its methods.
pub(super) struct Quest<'a> {
    code: &'a Code,
    received: &'a Received,
    judge: &'a mut Judge,
    decodes: usize,
    search: Search,
}

impl<'a> Quest<'a> {
    pub fn new(code: &'a Code, received: &'a Received, judge: &'a mut Judge) -> Quest<'a> {
        let (trusted, candidate) = Default::default();
        let search =
            Search { evidence: Evidence::None, guesses: 0, trusted, candidate, accepted: false };
        Quest { code, received, judge, decodes: 0, search }
    }

    fn is_over(&self) -> bool {
        self.search.accepted || self.decodes >= MAX_DECODES
    }

    /// Decodes from these answers alone, and checks the result. Returns whether there was one.
    fn trust(&mut self, positions: &[usize]) -> bool {
        self.decodes += 1;
        let chosen = self.received.select(positions);
        let Some(symbols) = self.code.solve_once(&chosen) else { return false };
        let candidate = self.code.message_from(symbols);
        self.search.accepted = self.judge.accepts(&candidate);
        self.search.candidate = Some(candidate);
        self.search.trusted = chosen.nodes;
        true
    }

    /// Tries sets of k of `positions`, those of its earliest entries first, until the budget ends.
    fn trust_subsets(&mut self, positions: &[usize]) {
        let k = self.code.k();
        let mut picks: Vec<usize> = (0..k).collect();
        while !self.is_over() {
            self.search.guesses += 1;
            self.trust(&picks.iter().map(|&pick| positions[pick]).collect::<Vec<_>>());
            let limit = |i: usize| picks.get(i + 1).copied().unwrap_or(positions.len());
            let Some(moved) = (0..k).find(|&i| picks[i] + 1 < limit(i)) else { return };
            picks[moved] += 1;
            (0..moved).for_each(|i| picks[i] = i);
        }
    }
}

pub(super) fn search_mbr(mut quest: Quest) -> Search {
    clique::search(&mut quest);
    quest.search
}

pub(super) fn search_msr(mut quest: Quest, solver: &mut MsrSolver, seed: u64) -> Search {
    locator::search(&mut quest, solver, seed);
    // With only k honest nodes no row has a syndrome to spare, and only the check can find them.
    let read = quest.received.nodes.len();
    if !quest.is_over() && has_few_subsets(read, quest.code.k()) {
        quest.search.evidence = Evidence::None;
        quest.trust_subsets(&(0..read).collect::<Vec<_>>());
    }
    quest.search
}

/// Whether a set has at most 40 subsets of the given size.
fn has_few_subsets(set: usize, size: usize) -> bool {
    let grow =
        |count: usize, i: usize| Some(count * (set - i) / (i + 1)).filter(|&count| count <= 40);
    (0..size.min(set - size)).try_fold(1, grow).is_some()
}
