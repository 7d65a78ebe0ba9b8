//! The record of a traced decode.
//!
//! Columns of every matrix here follow the order in which nodes were read. An MSR code with
//! d > 2k − 2 adds its dropped nodes, numbered from n, after them.

use crate::algebra::Symbol;
use crate::algebra::matrix::Matrix;

/// One round of decoding.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Round {
    /// Every node that has answered so far.
    pub nodes: Vec<usize>,
    /// The nodes that were found to be down in this round.
    pub down: Vec<usize>,
    /// What `nodes` sent, a column each.
    pub y: Matrix,
    /// The algorithm's intermediate results.
    pub work: Work,
    /// The nodes that this round took for liars, ascending.
    pub located: Vec<usize>,
    /// m̃, if the round got that far.
    pub candidate: Option<Vec<Symbol>>,
    /// Whether the check accepted `candidate`.
    pub accepted: bool,
    /// What the joint decoder tried next.
    pub search: Option<Search>,
}

/// The intermediate results of a round.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Work {
    /// Algorithm 1.
    Msr(MsrWork),
    /// Algorithm 2, or the earlier MBR decoder.
    Mbr(MbrWork),
    /// The earlier MSR decoder, from d + 2 nodes on.
    Rows(RowsWork),
}

/// The intermediate results of Algorithm 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MsrWork {
    /// ḠᵀY.
    pub product: Matrix,
    /// P̃. Its diagonal is unknown, and given as 0.
    pub p_tilde: Matrix,
    /// Q̃. Its diagonal is unknown, and given as 0.
    pub q_tilde: Matrix,
    /// The decoding of each row of P̃. The codewords are the rows of P̂.
    pub rows: Vec<RowDecoding>,
    /// The number of non-zero entries in each column of E_P.
    pub column_counts: Vec<usize>,
    /// The α nodes whose rows and columns of P̂ and Q̂ gave Z₁ and Z₂. Empty if none did.
    pub chosen: Vec<usize>,
    /// Z₁ and Z₂.
    pub z: Option<[Matrix; 2]>,
}

/// The intermediate results of Algorithm 2.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MbrWork {
    /// The decoding of each of Y's last d − k rows.
    pub lower_rows: Vec<RowDecoding>,
    /// Ã₂.
    pub a2: Option<Matrix>,
    /// Y′, with its erased columns still in place.
    pub y_prime: Option<Matrix>,
    /// The nodes whose columns of Y′ were erased.
    pub erased: Vec<usize>,
    /// The decoding of each row of Y′.
    pub upper_rows: Vec<RowDecoding>,
    /// Ã₁.
    pub a1: Option<Matrix>,
}

/// The intermediate results of the earlier MSR decoder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowsWork {
    /// The decoding of each row of Y in the [n, d] code.
    pub rows: Vec<RowDecoding>,
    /// Ũ.
    pub u: Option<Matrix>,
}

/// The Reed–Solomon decoding of one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowDecoding {
    /// The nodes whose symbols were treated as unknown.
    pub erasures: Vec<usize>,
    /// The word's parity checks. All are 0 for a codeword.
    pub syndromes: Vec<Symbol>,
    /// ∏ (x − xⱼ) over the errors, lowest degree first. On failure, the polynomial that was found.
    pub locator: Vec<Symbol>,
    /// Each error's node, and what was added to its symbol.
    pub corrections: Vec<(usize, Symbol)>,
    /// The decoded word, or `None` if no codeword is within reach.
    pub codeword: Option<Vec<Symbol>>,
}

/// One round's search by the joint decoder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Search {
    /// What pointed to `trusted`.
    pub evidence: Evidence,
    /// The number of locators and node sets examined.
    pub guesses: usize,
    /// The nodes that `candidate` was decoded from.
    pub trusted: Vec<usize>,
    /// The last message put to the check.
    pub candidate: Option<Vec<Symbol>>,
    /// Whether the check accepted it.
    pub accepted: bool,
}

/// What led the joint decoder to a set of nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// MBR: entry (i, j) is 1 where gᵢᵀyⱼ = gⱼᵀyᵢ, and 0 where not.
    Agreement(Matrix),
    /// MSR: a locator that all the other rows of P̃ obey.
    Locator(SharedLocator),
    /// MSR: no locator was found. Few enough sets of k nodes are tried one by one.
    None,
}

/// A locator polynomial solved from several rows of P̃ at once.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SharedLocator {
    /// The nodes guessed to be honest. Each gives equally many equations, from its syndromes.
    pub picked: Vec<usize>,
    /// The nodes guessed to be lying. Each gives one equation: its point is a root.
    pub accused: Vec<usize>,
    /// The equations of `picked`, then of `accused`. Each row times `locator` is 0.
    pub equations: Matrix,
    /// The solution, lowest degree first.
    pub locator: Vec<Symbol>,
    /// The nodes whose points are its roots, ascending.
    pub roots: Vec<usize>,
}
