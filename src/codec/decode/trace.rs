//! The record of a traced decode: what each round read, computed and concluded.
//!
//! The message fills a matrix U, and node j stores column j of U·G, which has α symbols. Y is the columns
//! that the nodes sent, side by side. A tilde marks an estimate from Y, which lies may have spoiled.
//! `docs/mathematics.md` derives the steps.
//!
//! For MSR, U is two symmetric blocks Z₁ and Z₂, and Ḡ is the upper half of G. The decoder works on
//! P = ḠᵀZ₁Ḡ and Q = ḠᵀZ₂Ḡ. For MBR, U is `[A₁ A₂ᵀ; A₂ 0]`, and S is G's last d − k rows.
//!
//! An MSR code with d > 2k − 2 is cut from a longer code. Its dropped nodes are that code's extra nodes,
//! which store only zeros.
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
    /// The message that this round decoded (the paper's m̃), if it got that far.
    pub candidate: Option<Vec<Symbol>>,
    /// Whether the check accepted `candidate`.
    pub accepted: bool,
    /// The search that `Decoder::Joint` made after this round gave no accepted message.
    pub search: Option<Search>,
}

/// The intermediate results of a round.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Work {
    /// A round on an MSR code, by the paper's Algorithm 1.
    Msr(MsrWork),
    /// A round on an MBR code, by the paper's Algorithm 2 or by `Decoder::Earlier`.
    Mbr(MbrWork),
    /// A round of `Decoder::Earlier` on an MSR code, once more than d nodes have answered.
    Rows(RowsWork),
}

/// The intermediate results of an MSR round (the paper's Algorithm 1).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MsrWork {
    /// ḠᵀY: entry (i, j) is the dot product of the i-th node's column of Ḡ with what the j-th node sent.
    pub product: Matrix,
    /// P̃, the estimate of P that is solved from `product`. A liar spoils its own row and column. The
    /// diagonal is unknown, and given as 0.
    pub p_tilde: Matrix,
    /// Q̃, the same estimate of Q. Its diagonal is unknown, and given as 0.
    pub q_tilde: Matrix,
    /// The decoding of each row of P̃. The codewords are the rows of the corrected matrix, P̂.
    pub rows: Vec<RowDecoding>,
    /// For each column of P̃, how many rows were corrected there. A high count marks a liar. The paper
    /// calls the matrix of corrections E_P.
    pub column_counts: Vec<usize>,
    /// The α nodes, taken to be honest, whose corrected rows and columns gave Z₁ and Z₂. Empty if none did.
    pub chosen: Vec<usize>,
    /// The decoded blocks of U, Z₁ and Z₂, if the round got that far.
    pub z: Option<[Matrix; 2]>,
}

/// The intermediate results of an MBR round (the paper's Algorithm 2).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MbrWork {
    /// The decoding of each of Y's last d − k rows.
    pub lower_rows: Vec<RowDecoding>,
    /// Ã₂, the lower block of U as `lower_rows` give it. `None` if one of those rows did not decode.
    pub a2: Option<Matrix>,
    /// Y′: Y's first k rows less Ã₂ᵀ·S, which leaves only A₁'s share. Its erased columns are still in
    /// place. `None` if there is no Ã₂.
    pub y_prime: Option<Matrix>,
    /// The nodes whose columns of Y′ were treated as unknown, because `lower_rows` showed them lying.
    pub erased: Vec<usize>,
    /// The decoding of each row of Y′.
    pub upper_rows: Vec<RowDecoding>,
    /// Ã₁, the upper left block of U as `upper_rows` give it, if the round got that far.
    pub a1: Option<Matrix>,
}

/// The intermediate results of `Decoder::Earlier` on an MSR code. It corrects the rows of Y directly.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowsWork {
    /// The decoding of each row of Y in the [n, d] code.
    pub rows: Vec<RowDecoding>,
    /// Ũ, the matrix U as the corrected rows give it. `None` if a row did not decode.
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
    /// The polynomial whose roots are the points of the wrong nodes, lowest degree first. On failure, the
    /// polynomial that was found.
    pub locator: Vec<Symbol>,
    /// Each error's node, and what was added to its symbol.
    pub corrections: Vec<(usize, Symbol)>,
    /// The decoded word, or `None` if no codeword is within reach.
    pub codeword: Option<Vec<Symbol>>,
}

/// One round's search by `Decoder::Joint`, which looks for honest nodes and decodes from those alone.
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
    /// Whether the check accepted `candidate`.
    pub accepted: bool,
}

/// What led the joint decoder to a set of nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// MBR: entry (i, j) is 1 where the i-th and j-th nodes read agree, and 0 where not. They agree if
    /// gᵢᵀyⱼ = gⱼᵀyᵢ, where g is a node's column of G and y its column of Y.
    Agreement(Matrix),
    /// MSR: a polynomial whose roots are the suspected liars, and which fits every other node's row of P̃.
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
