//! Joint decoding: a search for honest nodes, which the integrity check then confirms.
//!
//! `docs/joint-decoding.md` derives both methods and states the budgets.
//!
//! It runs when the paper's decoder has failed a round. For MBR, `clique.rs` looks for nodes that all agree
//! in pairs. For MSR, `locator.rs` looks for a *locator*: a polynomial whose roots mark the liars. A position
//! is an index into the answers, in the order they came. A *guess* is one locator or set of nodes examined,
//! whether or not it is then decoded.

mod clique;
mod locator;

use super::Received;
use super::msr::MsrSolver;
use super::trace::{Evidence, Search};
use crate::codec::code::Code;
use crate::codec::integrity::Verifier;

/// The most node sets that one round decodes.
const MAX_DECODES: usize = 128;
/// Every set of k nodes is tried only if there are at most this many.
const MAX_SUBSETS_TO_TRY: usize = 40;

/// The state that a round's search shares between its methods.
pub(super) struct Searcher<'a> {
    code: &'a Code,
    received: &'a Received,
    verifier: &'a mut Verifier,
    /// For an MSR code, the round's solver. It holds most of the work of decoding any k of the nodes.
    msr_solver: Option<&'a MsrSolver>,
    /// The node sets decoded so far, which count against `MAX_DECODES`.
    decodes: usize,
    /// The record of the search, which is also its result.
    search: Search,
}

impl<'a> Searcher<'a> {
    pub fn new(code: &'a Code, received: &'a Received, verifier: &'a mut Verifier) -> Searcher<'a> {
        let search = Search {
            evidence: Evidence::None,
            guesses: 0,
            trusted: Vec::new(),
            candidate: None,
            accepted: false,
        };
        Searcher { code, received, verifier, msr_solver: None, decodes: 0, search }
    }

    fn is_over(&self) -> bool {
        self.search.accepted || self.decodes >= MAX_DECODES
    }

    /// Decodes from the answers at these positions alone, and puts the message to the check. Returns
    /// whether they gave a message, accepted or not.
    fn try_decode_from(&mut self, positions: &[usize]) -> bool {
        self.decodes += 1;
        let symbols = match self.msr_solver {
            Some(solver) => Some(solver.solve_from_k(self.code, positions)),
            None => self.code.solve_once(&self.received.select(positions)),
        };
        let Some(symbols) = symbols else { return false };
        let candidate = self.code.message_from(symbols);
        self.search.accepted = self.verifier.accepts(&candidate);
        self.search.candidate = Some(candidate);
        self.search.trusted =
            positions.iter().map(|&position| self.received.nodes[position]).collect();
        true
    }

    /// Tries sets of k of `positions` until the budget ends. Every set among the first m entries is tried
    /// before entry m + 1 is used.
    fn try_subsets(&mut self, positions: &[usize]) {
        let k = self.code.k();
        let mut picks: Vec<usize> = (0..k).collect();
        while !self.is_over() {
            self.search.guesses += 1;
            self.try_decode_from(&picks.iter().map(|&pick| positions[pick]).collect::<Vec<_>>());
            let limit = |i: usize| picks.get(i + 1).copied().unwrap_or(positions.len());
            let Some(moved) = (0..k).find(|&i| picks[i] + 1 < limit(i)) else { return };
            picks[moved] += 1;
            (0..moved).for_each(|i| picks[i] = i);
        }
    }
}

pub(super) fn search_mbr(mut searcher: Searcher) -> Search {
    clique::search(&mut searcher);
    searcher.search
}

/// Searches for a locator of the liars. If that fails and the sets of k nodes are few, it tries each set.
/// `seed` fixes which nodes the search guesses to be honest.
pub(super) fn search_msr<'a>(
    mut searcher: Searcher<'a>,
    solver: &'a mut MsrSolver,
    seed: u64,
) -> Search {
    let syndromes = solver.row_syndromes(searcher.code);
    searcher.msr_solver = Some(solver);
    locator::search(&mut searcher, solver, syndromes, seed);
    // With only k honest nodes the answers have too little redundancy for a locator. Only the check can tell.
    let read = searcher.received.nodes.len();
    if !searcher.is_over() && has_few_subsets(read, searcher.code.k()) {
        searcher.search.evidence = Evidence::None;
        searcher.try_subsets(&(0..read).collect::<Vec<_>>());
    }
    searcher.search
}

fn has_few_subsets(items: usize, size: usize) -> bool {
    // The binomial coefficient is built factor by factor, and given up before it can overflow.
    let grow = |count: usize, i: usize| {
        Some(count * (items - i) / (i + 1)).filter(|&count| count <= MAX_SUBSETS_TO_TRY)
    };
    (0..size.min(items - size)).try_fold(1, grow).is_some()
}
