//! The joint decoder's search for honest nodes in an MBR code.
//!
//! Node i has the column gᵢ of the generator matrix, and sent yᵢ. An honest yᵢ is U·gᵢ, and the message
//! matrix U is symmetric. So any two honest nodes agree: gᵢᵀyⱼ = gⱼᵀyᵢ. The honest nodes thus form a clique
//! in the graph of agreement. Nodes are named here by their position among the answers.

use std::cmp::Reverse;

use super::Searcher;
use crate::algebra::Symbol;
use crate::algebra::matrix::Matrix;
use crate::codec::decode::trace::Evidence;

/// The most branches that one round's clique search follows.
const MAX_BRANCHES: usize = 20_000;
/// The most cliques that one round collects.
const MAX_CLIQUES: usize = 64;

/// Decodes from each maximal clique of k nodes or more, largest first. Cliques that do not fit one message
/// are then tried k nodes at a time.
pub(super) fn search(searcher: &mut Searcher) {
    let (code, received) = (searcher.code, searcher.received);
    let read = received.nodes.len();
    let projections = received.columns.times(&code.field, &code.g_at(0..code.d(), &received.nodes));
    let agree = |i: usize, j: usize| projections.at(i, j) == projections.at(j, i);
    searcher.search.evidence =
        Evidence::Agreement(Matrix::from_fn(read, read, |i, j| Symbol::from(agree(i, j))));

    let neighbours: Vec<NodeSet> =
        (0..read).map(|i| NodeSet::of((0..read).filter(|&j| j != i && agree(i, j)))).collect();
    let mut finder = Finder { neighbours, size: code.k(), branches: 0, cliques: Vec::new() };
    finder.extend(&mut Vec::new(), NodeSet::of(0..read), NodeSet::default());
    let Finder { neighbours, mut cliques, .. } = finder;
    cliques.sort_by_key(|clique| Reverse(clique.len()));

    // A lie in a sparse row can agree with a whole clique, so the paper's round goes over each.
    let mut mixed = Vec::new();
    for mut clique in cliques {
        if searcher.is_over() {
            return;
        }
        clique.sort_by_key(|&i| (Reverse(neighbours[i].len()), i));
        searcher.search.guesses += 1;
        let unanimous = searcher.try_decode_from(&clique)
            && searcher.search.candidate.as_ref().is_some_and(|candidate| {
                received.select(&clique).contradicting(code, candidate).is_empty()
            });
        if !unanimous {
            mixed.push(clique);
        }
    }
    mixed.iter().for_each(|clique| searcher.try_subsets(clique));
}

/// Bron–Kerbosch with pivots, for the maximal cliques of at least `size` nodes.
struct Finder {
    /// For each node, the others that agree with it.
    neighbours: Vec<NodeSet>,
    size: usize,
    /// The calls of `extend` so far, which count against `MAX_BRANCHES`.
    branches: usize,
    cliques: Vec<Vec<usize>>,
}

impl Finder {
    /// Finds the maximal cliques that contain `clique`. `open` and `closed` hold the nodes that agree with
    /// all of it: those still to be tried, and those already tried.
    fn extend(&mut self, clique: &mut Vec<usize>, mut open: NodeSet, mut closed: NodeSet) {
        self.branches += 1;
        let spent = self.branches > MAX_BRANCHES || self.cliques.len() >= MAX_CLIQUES;
        if spent || clique.len() + open.len() < self.size {
            return;
        }
        let reach = |&node: &usize| open.and(self.neighbours[node]).len();
        let Some(pivot) = open.iter().chain(closed.iter()).max_by_key(reach) else {
            return self.cliques.push(clique.clone());
        };
        let mut branches: Vec<usize> =
            open.iter().filter(|&i| !self.neighbours[pivot].has(i)).collect();
        branches.sort_by_key(|node| Reverse(reach(node)));
        for node in branches {
            let neighbours = self.neighbours[node];
            clique.push(node);
            self.extend(clique, open.and(neighbours), closed.and(neighbours));
            clique.pop();
            open.toggle(node);
            closed.toggle(node);
        }
    }
}

/// A set of positions, one bit each. Its 256 bits are enough for `MAX_NODES`.
#[derive(Clone, Copy, Default)]
struct NodeSet([u64; 4]);

impl NodeSet {
    fn of(members: impl Iterator<Item = usize>) -> NodeSet {
        let mut set = NodeSet::default();
        members.for_each(|member| set.toggle(member));
        set
    }

    fn toggle(&mut self, member: usize) {
        self.0[member / 64] ^= 1 << (member % 64);
    }

    fn has(self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    fn and(self, other: NodeSet) -> NodeSet {
        NodeSet(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let word = self.0.iter().position(|&word| word != 0)?;
            let member = 64 * word + self.0[word].trailing_zeros() as usize;
            self.toggle(member);
            Some(member)
        })
    }
}
