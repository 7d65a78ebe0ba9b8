//! One round of decoding an MSR code: the paper's Algorithm 1.
//!
//! The message fills two symmetric α × α matrices, Z₁ and Z₂. Node a has a vector g_a and a factor λ_a. Ḡ
//! is the vectors side by side, and Y is the columns that the nodes sent. A tilde marks what the answers
//! give, and a hat what error correction makes of that. Dropped nodes are extra nodes that would store only
//! zeros (see `Shape::dropped`).
//!
//! An honest node a stores y_a = (Z₁ + λ_a·Z₂)·g_a. Multiplying by another node's vector gives
//!
//! ```text
//! g_bᵀ·y_a = P_ab + λ_a·Q_ab,   where P_ab = g_aᵀ·Z₁·g_b and Q_ab = g_aᵀ·Z₂·g_b.
//! ```
//!
//! Z₁ and Z₂ are symmetric, so P and Q are, and g_aᵀ·y_b is a second equation for the same two
//! unknowns. Solving every pair gives P̃ and Q̃, all but their diagonals. Row a of P is (g_aᵀZ₁)·Ḡ,
//! a word of the [n, α] Reed–Solomon code, and a liar spoils only its own row and its own column.
//! So the rows of P̃ are decoded, the columns that they correct show who lies, and α honest rows
//! and columns give Z₁ and Z₂.
//!
//! Dropped nodes count as read, with zeros for their columns. They come first here, so that a new
//! node only ever adds a last row and column.

use super::rows::RowDecoder;
use super::trace::{MsrWork, RowDecoding, Work};
use super::{Attempt, Received};
use crate::algebra::Symbol;
use crate::algebra::field::LONG_ROW;
use crate::algebra::matrix::Matrix;
use crate::algebra::reed_solomon::{Punctured, remove_erasure};
use crate::codec::code::Code;

pub(super) struct MsrSolver {
    /// Decodes the rows of P̃, and knows the node of each row.
    pub rows: RowDecoder,
    /// Entry (a, b) is g_bᵀ·y_a = P_ab + λ_a·Q_ab: the transpose of ḠᵀY.
    projections: Matrix,
    /// P as the answers give it. Its diagonal is unknown, and left 0.
    p_tilde: Matrix,
    /// The rows of P̃ after this round's decoding.
    p_hat: Matrix,
}

impl MsrSolver {
    /// A solver with room for `capacity` nodes that are not dropped.
    pub fn new(code: &Code, capacity: usize) -> MsrSolver {
        let size = capacity + code.shape.dropped();
        let square = || Matrix::zero(size, size);
        let rows = RowDecoder::default();
        MsrSolver { rows, projections: square(), p_tilde: square(), p_hat: square() }
    }

    /// Runs a round on all the answers so far. With `trace` the work is recorded.
    ///
    /// v is the most liars that this many answers can correct.
    pub fn solve(&mut self, code: &Code, received: &Received, trace: bool) -> Attempt {
        self.absorb(code, received);
        let (size, alpha) = (self.rows.nodes.len(), code.alpha());
        // A row has j − k + 1 checks with j nodes read. Its diagonal takes one, and an error two.
        let v = (received.nodes.len() - code.k()) / 2;

        let mut record = trace.then(Vec::new);
        // For each column, how many rows corrected it. The paper calls the matrix of corrections E_P.
        let mut counts = vec![0; size];
        let mut decoded = Vec::with_capacity(size);
        for row in 0..size {
            // Z₁ needs α decoded rows. Once too many have failed, the rest are decoded only for a trace.
            if !trace && decoded.len() + size - row < alpha {
                break;
            }
            let word = &mut self.p_hat.row_mut(row)[..size];
            word.copy_from_slice(&self.p_tilde.row(row)[..size]);
            if self.rows.decode(&code.field, row, word, &[row], record.as_mut()) {
                self.rows.count_errors(&mut counts);
                decoded.push(row);
            }
        }

        // Suppose at most v nodes lie. Then every honest row decodes rightly, so only the liars'
        // rows can blame an honest column, v times at most. A lie e shows in the row of each honest
        // node b with g_bᵀ·e ≠ 0. Any α vectors are independent, so it hides from at most α − 1
        // of the α + 1 + v or more honest rows, and is blamed at least v + 2 times.
        let located = self.rows.nodes_reaching(&counts, v + 2);
        // More than v suspects, or a count between the two bounds, disproves the supposition.
        let separated = located.len() <= v && !counts.contains(&(v + 1));
        decoded.retain(|&row| counts[row] <= v);
        let chosen = decoded.get(..alpha).filter(|_| separated);
        let z = chosen.map(|chosen| {
            let p_hat = Matrix::from_fn(alpha, alpha, |r, c| self.p_hat.at(chosen[r], chosen[c]));
            self.recover(code, chosen, p_hat)
        });
        let symbols = z.as_ref().map(|z| symbols_in(code, z));
        let work = record.map(|rows| self.work(code, rows, counts, chosen.unwrap_or(&[]), z));
        Attempt { symbols, located, work }
    }

    /// What `solve` would give for exactly k of the answers, which are at these positions.
    ///
    /// Their block of P̃ is known already. Each of its rows has one check, which gives the diagonal.
    pub fn solve_from_k(&self, code: &Code, positions: &[usize]) -> Vec<Symbol> {
        let (field, alpha, dropped) = (&code.field, code.alpha(), code.shape.dropped());
        let rows: Vec<usize> =
            (0..dropped).chain(positions.iter().map(|at| dropped + at)).collect();
        let nodes: Vec<usize> = rows.iter().map(|&row| self.rows.nodes[row]).collect();
        let mut punctured = Punctured::default();
        punctured.extend(field, &code.upper, &nodes);
        let check = punctured.weights();
        let mut p_hat = Matrix::from_fn(alpha, alpha, |r, c| self.p_tilde.at(rows[r], rows[c]));
        for r in 0..alpha {
            let last_term = field.mul(check[alpha], self.p_tilde.at(rows[r], rows[alpha]));
            *p_hat.at_mut(r, r) = field.div(field.dot(check, p_hat.row(r)) ^ last_term, check[r]);
        }
        symbols_in(code, &self.recover(code, &rows[..alpha], p_hat))
    }

    /// Adds the new nodes' rows and columns to ḠᵀY and P̃.
    fn absorb(&mut self, code: &Code, received: &Received) {
        let (field, dropped, known) = (&code.field, code.shape.dropped(), self.rows.nodes.len());
        let nodes: Vec<usize> = code.shape.dropped_nodes().chain(received.nodes.clone()).collect();
        self.rows.grow(field, &code.upper, &nodes);
        // One product is the quicker way to many new rows, and dot products to a few.
        if known == 0 || nodes.len() - known >= LONG_ROW {
            let all = received.columns.times(field, &code.g_at(0..code.alpha(), &nodes));
            for (j, row) in all.rows().enumerate() {
                self.projections.row_mut(dropped + j)[..row.len()].copy_from_slice(row);
            }
        } else {
            for a in dropped..nodes.len() {
                let column = received.columns.row(a - dropped);
                let projections = self.projections.row_mut(a);
                for b in (if a < known { known } else { 0 })..nodes.len() {
                    projections[b] = field.dot(code.node_vector(nodes[b]), column);
                }
            }
        }
        for (a, &node) in nodes.iter().enumerate().skip(known) {
            let lambda = code.delta()[node];
            for b in 0..a {
                let p = self.projections.at(a, b) ^ field.mul(lambda, self.q_tilde(code, a, b));
                *self.p_tilde.at_mut(a, b) = p;
                *self.p_tilde.at_mut(b, a) = p;
            }
        }
    }

    /// Entry (a, b) of Q̃, for a ≠ b. Entries (a, b) and (b, a) of ḠᵀY share P_ab, so they differ by (λ_a +
    /// λ_b)·Q_ab.
    #[inline(always)]
    fn q_tilde(&self, code: &Code, a: usize, b: usize) -> Symbol {
        let gap = code.delta()[self.rows.nodes[a]] ^ code.delta()[self.rows.nodes[b]];
        code.field.div(self.projections.at(a, b) ^ self.projections.at(b, a), gap)
    }

    /// Z₁ and Z₂ from α honest rows. At those nodes P̂ = Ḡ_αᵀ·Z₁·Ḡ_α with Ḡ_α square and
    /// invertible, so Z₁ = (Ḡ_αᵀ)⁻¹·P̂·Ḡ_α⁻¹. Q̂ gives Z₂ in the same way.
    ///
    /// Row a of P̃ plus λ_a times row a of Q̃ is the codeword Ḡᵀ·y_a even if node a lies. So
    /// decoding Q̃ would find P̃'s errors over λ_a, and Q̂ follows from P̂ without it:
    /// Q̂_ab = (g_bᵀ·y_a + P̂_ab) / λ_a. That is why no λ may be zero.
    fn recover(&self, code: &Code, chosen: &[usize], p: Matrix) -> [Matrix; 2] {
        let (field, size) = (&code.field, chosen.len());
        let nodes: Vec<usize> = chosen.iter().map(|&row| self.rows.nodes[row]).collect();
        let right = code.inverse_at(&nodes);
        let left = right.transposed();
        let q = Matrix::from_fn(size, size, |r, c| {
            field
                .div(self.projections.at(chosen[r], chosen[c]) ^ p.at(r, c), code.delta()[nodes[r]])
        });
        [p, q].map(|block| left.times(field, &block).times(field, &right))
    }

    /// The syndromes of each row of P̃ without its diagonal entry.
    pub fn row_syndromes(&mut self, code: &Code) -> Matrix {
        let size = self.rows.nodes.len();
        let mut all = Matrix::with_capacity(size, size - code.alpha() - 1);
        let mut syndromes = Vec::new();
        for row in 0..size {
            syndromes.clear();
            syndromes.extend_from_slice(self.rows.syndromes(
                &code.field,
                row,
                self.p_tilde.row(row),
            ));
            remove_erasure(&code.field, &mut syndromes, self.rows.code.points()[row]);
            all.push_row(&syndromes);
        }
        all
    }

    /// The record of a round, with the dropped nodes moved to the end.
    fn work(
        &self,
        code: &Code,
        mut rows: Vec<RowDecoding>,
        mut column_counts: Vec<usize>,
        chosen: &[usize],
        z: Option<[Matrix; 2]>,
    ) -> Work {
        let (size, dropped) = (rows.len(), code.shape.dropped());
        let reordered = |entry: &dyn Fn(usize, usize) -> Symbol| {
            Matrix::from_fn(size, size, |r, c| entry((r + dropped) % size, (c + dropped) % size))
        };
        rows.rotate_left(dropped);
        rows.iter_mut()
            .flat_map(|row| &mut row.codeword)
            .for_each(|word| word.rotate_left(dropped));
        column_counts.rotate_left(dropped);
        Work::Msr(MsrWork {
            product: reordered(&|r, c| self.projections.at(c, r)),
            p_tilde: reordered(&|r, c| self.p_tilde.at(r, c)),
            q_tilde: reordered(&|r, c| if r == c { 0 } else { self.q_tilde(code, r, c) }),
            chosen: chosen.iter().map(|&row| self.rows.nodes[row]).collect(),
            rows,
            column_counts,
            z,
        })
    }
}

/// The symbols that Z₁ and Z₂ hold.
fn symbols_in(code: &Code, [z1, z2]: &[Matrix; 2]) -> Vec<Symbol> {
    let alpha = code.alpha();
    code.layout.read(|r, c| if c < alpha { z1.at(r, c) } else { z2.at(r, c - alpha) })
}
