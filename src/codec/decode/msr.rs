//! Algorithm 1: one round of decoding an MSR code.
//!
//! Dropped nodes come first here, so that a new node only ever adds a last row and column.

use super::rows::RowDecoder;
use super::trace::{MsrWork, RowDecoding, Work};
use super::{Attempt, Received};
use crate::algebra::Symbol;
use crate::algebra::matrix::Matrix;
use crate::algebra::reed_solomon::remove_erasure;
use crate::codec::code::Code;

pub(super) struct MsrSolver {
    pub rows: RowDecoder,
    /// Entry (a, b) is g_bᵀ·y_a = P_ab + λ_a·Q_ab: the transpose of ḠᵀY.
    projections: Matrix,
    p_tilde: Matrix,
    p_hat: Matrix,
}

impl MsrSolver {
    /// With room for `capacity` nodes that are not dropped.
    pub fn new(code: &Code, capacity: usize) -> MsrSolver {
        let size = capacity + code.shape.dropped();
        let square = || Matrix::zero(size, size);
        let rows = RowDecoder::default();
        MsrSolver { rows, projections: square(), p_tilde: square(), p_hat: square() }
    }

    pub fn solve(&mut self, code: &Code, received: &Received, trace: bool) -> Attempt {
        self.absorb(code, received);
        let (size, alpha) = (self.rows.nodes.len(), code.alpha());
        let v = (received.nodes.len() - code.k()) / 2;

        let mut record = trace.then(Vec::new);
        let mut counts = vec![0; size];
        let mut decoded = Vec::with_capacity(size);
        for row in 0..size {
            // Z₁ needs α decoded rows. Once those cannot be had, only a trace has use for the rest.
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

        let located = self.rows.nodes_reaching(&counts, v + 2);
        // ℓe ≤ v and ℓe + ℓc = j: no count falls between the two thresholds.
        let separated = located.len() <= v && !counts.contains(&(v + 1));
        decoded.retain(|&row| counts[row] <= v);
        let chosen = decoded.get(..alpha).filter(|_| separated);
        let z = chosen.map(|chosen| self.recover(code, chosen));
        let symbols = z.as_ref().map(|[z1, z2]| {
            code.layout.read(|r, c| if c < alpha { z1.at(r, c) } else { z2.at(r, c - alpha) })
        });
        let work = record.map(|rows| self.work(code, rows, counts, chosen.unwrap_or(&[]), z));
        Attempt { symbols, located, work }
    }

    /// Adds the new nodes' rows and columns to ḠᵀY and P̃.
    fn absorb(&mut self, code: &Code, received: &Received) {
        let (field, dropped, known) = (&code.field, code.shape.dropped(), self.rows.nodes.len());
        let nodes: Vec<usize> = code.shape.dropped_nodes().chain(received.nodes.clone()).collect();
        self.rows.grow(field, &code.upper, &nodes);
        for a in dropped..nodes.len() {
            let (column, projections) =
                (received.columns.row(a - dropped), self.projections.row_mut(a));
            for b in (if a < known { known } else { 0 })..nodes.len() {
                projections[b] = field.dot(code.node_vector(nodes[b]), column);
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

    /// By symmetry, entries (a, b) and (b, a) of ḠᵀY differ by (λ_a + λ_b)·Q_ab.
    #[inline]
    fn q_tilde(&self, code: &Code, a: usize, b: usize) -> Symbol {
        let gap = code.delta()[self.rows.nodes[a]] ^ code.delta()[self.rows.nodes[b]];
        code.field.div(self.projections.at(a, b) ^ self.projections.at(b, a), gap)
    }

    /// Z = (Ḡ_αᵀ)⁻¹·P̂_α·Ḡ_α⁻¹, and likewise from Q̂.
    ///
    /// Row a of P̃ plus λ_a times row a of Q̃ is the codeword Ḡᵀ·y_a even if node a lies. So
    /// decoding Q̃ would find P̃'s errors over λ_a, and Q̂ follows from P̂ without it.
    fn recover(&self, code: &Code, chosen: &[usize]) -> [Matrix; 2] {
        let (field, size) = (&code.field, chosen.len());
        let nodes: Vec<usize> = chosen.iter().map(|&row| self.rows.nodes[row]).collect();
        let right = code.inverse_at(&nodes);
        let left = right.transposed();
        let p = Matrix::from_fn(size, size, |r, c| self.p_hat.at(chosen[r], chosen[c]));
        let q = Matrix::from_fn(size, size, |r, c| {
            field
                .div(self.projections.at(chosen[r], chosen[c]) ^ p.at(r, c), code.delta()[nodes[r]])
        });
        [p, q].map(|block| left.times(field, &block).times(field, &right))
    }

    /// The syndromes of each row of P̃ without its diagonal entry.
    pub fn row_syndromes(&mut self, code: &Code) -> Vec<Vec<Symbol>> {
        (0..self.rows.nodes.len())
            .map(|row| {
                let mut syndromes =
                    self.rows.syndromes(&code.field, row, self.p_tilde.row(row)).to_vec();
                remove_erasure(&code.field, &mut syndromes, self.rows.code.points()[row]);
                syndromes
            })
            .collect()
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
