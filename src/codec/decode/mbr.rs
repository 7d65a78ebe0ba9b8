//! One round of decoding an MBR code: the paper's Algorithm 2.
//!
//! The message matrix is `[A₁ A₂ᵀ; A₂ 0]`, and the generator is k rows G_k above the rows S. Y is the
//! nodes' columns side by side. A tilde marks a decoded estimate.
//!
//! Without lies, Y's last d − k rows are A₂·G_k. Decoding them gives Ã₂, and shows some liars. Y′ is Y's
//! first k rows less Ã₂ᵀ·S, so without lies it is A₁·G_k. Decoding it with those liars erased gives Ã₁.

use super::rows::RowDecoder;
use super::trace::{MbrWork, RowDecoding, Work};
use super::{Attempt, Received};
use crate::algebra::Symbol;
use crate::algebra::matrix::Matrix;
use crate::codec::code::Code;

pub(super) struct MbrSolver {
    /// Whether liars found in the lower rows are erased from Y′. `Decoder::Earlier` does not erase them.
    erases_located: bool,
    /// Decodes both blocks. It numbers Y's d − k lower rows first, and then the rows of Y′.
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

    /// Runs a round on all the answers so far. With `trace` the work is recorded.
    pub fn solve(&mut self, code: &Code, received: &Received, trace: bool) -> Attempt {
        self.rows.grow(&code.field, &code.upper, &received.nodes);
        let mut work = MbrWork::default();
        let mut counts = vec![0; received.nodes.len()];
        let symbols = self.decode_blocks(code, received, &mut counts, &mut work, trace);
        let located = self.rows.nodes_reaching(&counts, 1);
        Attempt { symbols, located, work: trace.then_some(Work::Mbr(work)) }
    }

    /// Decodes Ã₂ and then Ã₁, and returns the symbols that they hold. It fills in `work` as far as the
    /// round gets. `counts` gains each column's errors in the lower rows.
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

    /// Decodes every row in the [n, k] code, and undoes G_k. `first_row` is the number that `self.rows` has
    /// for the first row of `words`.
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
