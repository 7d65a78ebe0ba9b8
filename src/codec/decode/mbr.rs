//! Algorithm 2: one round of decoding an MBR code.

use super::rows::RowDecoder;
use super::trace::{MbrWork, RowDecoding, Work};
use super::{Attempt, Received};
use crate::algebra::Symbol;
use crate::algebra::matrix::Matrix;
use crate::codec::code::Code;

pub(super) struct MbrSolver {
    /// Whether liars found in the lower rows are erased from Y′. The earlier decoder does not do so.
    erases_located: bool,
    /// Y's lower rows are its rows 0…d − k, and Y′ follows.
    rows: RowDecoder,
    /// The inverse of G_k at the first k nodes read, which no later round changes.
    inverse: Option<Matrix>,
    /// The last round's Ã₂. If it changes, the syndromes that are kept for Y′ are out of date.
    last_a2: Matrix,
}

impl MbrSolver {
    pub fn new(erases_located: bool) -> MbrSolver {
        MbrSolver {
            erases_located,
            rows: RowDecoder::default(),
            inverse: None,
            last_a2: Matrix::default(),
        }
    }

    pub fn solve(&mut self, code: &Code, received: &Received, trace: bool) -> Attempt {
        self.rows.grow(&code.field, &code.upper, &received.nodes);
        let mut work = MbrWork::default();
        let mut counts = vec![0; received.nodes.len()];
        let symbols = self.decode_blocks(code, received, &mut counts, &mut work, trace);
        let located = self.rows.nodes_reaching(&counts, 1);
        Attempt { symbols, located, work: trace.then_some(Work::Mbr(work)) }
    }

    /// Fills in `work` as far as the round gets. `counts` gains the errors of the lower rows.
    fn decode_blocks(
        &mut self,
        code: &Code,
        received: &Received,
        counts: &mut [usize],
        work: &mut MbrWork,
        trace: bool,
    ) -> Option<Vec<Symbol>> {
        let (field, k, d, read) = (&code.field, code.k(), code.d(), received.nodes.len());
        let lower = Matrix::from_fn(d - k, read, |row, j| received.columns.at(j, k + row));
        let record = trace.then_some(&mut work.lower_rows);
        let a2 = work.a2.insert(self.decode_block(code, lower, 0, &[], counts, record)?);
        if *a2 != self.last_a2 {
            self.rows.forget_from(d - k);
            self.last_a2.clone_from(a2);
        }

        // Y′ = Y_k − Ã₂ᵀ·S
        let mut y_prime = Matrix::from_fn(k, read, |row, j| received.columns.at(j, row));
        y_prime.add_product(field, &a2.transposed(), &code.g_at(k..d, &received.nodes));
        let erased: Vec<usize> =
            (0..read).filter(|&j| self.erases_located && counts[j] > 0).collect();
        if trace {
            work.y_prime = Some(y_prime.clone());
            work.erased = erased.iter().map(|&j| received.nodes[j]).collect();
        }
        if read - erased.len() < k {
            return None;
        }
        let record = trace.then_some(&mut work.upper_rows);
        let a1 = self.decode_block(code, y_prime, d - k, &erased, &mut vec![0; read], record)?;
        let a1 = work.a1.insert(a1);
        Some(code.layout.read(|r, c| if r < k { a1.at(r, c) } else { a2.at(r - k, c) }))
    }

    /// Decodes every row in the [n, k] code, and undoes G_k.
    fn decode_block(
        &mut self,
        code: &Code,
        mut words: Matrix,
        first_row: usize,
        erased: &[usize],
        counts: &mut [usize],
        record: Option<&mut Vec<RowDecoding>>,
    ) -> Option<Matrix> {
        self.rows.decode_all(&code.field, &mut words, first_row, erased, counts, record).then(
            || {
                let inverse = self
                    .inverse
                    .get_or_insert_with(|| code.inverse_at(&self.rows.nodes[..code.k()]));
                words.block(0..words.height(), 0..code.k()).times(&code.field, inverse)
            },
        )
    }
}
