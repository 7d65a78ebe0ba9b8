//! A Reed–Solomon code cut down to the positions read so far, and syndromes that grow with it.
//!
//! Positions are numbered in the order they were added. Position j has the point xⱼ and the multiplier vⱼ
//! of the full code. A syndrome is a word's dot product with one parity check, so a codeword's are all 0.

use std::cell::OnceCell;

use super::ReedSolomon;
use crate::algebra::field::{Field, LONG_ROW};
use crate::algebra::matrix::Matrix;
use crate::algebra::{Symbol, polynomial};

#[derive(Default)]
pub(crate) struct Punctured {
    points: Vec<Symbol>,
    /// The dual code's multipliers, wⱼ = 1 / (vⱼ·∏ (xⱼ − xᵢ)).
    weights: Vec<Symbol>,
    /// The parity checks: row l holds wⱼ·xⱼ^l.
    checks: Matrix,
    /// Their transpose, made when a word first needs many syndromes at once.
    checks_by_position: OnceCell<Matrix>,
    /// The length before the last `extend`, and `growth_since` that length. All words share this result.
    last_growth: (usize, Vec<Symbol>),
}

impl Punctured {
    /// Adds the given positions of `code`, none of which is here yet.
    pub fn extend(&mut self, field: &Field, code: &ReedSolomon, positions: &[usize]) {
        if positions.is_empty() {
            return;
        }
        let before = self.len();
        self.points.reserve(code.points.len() - before);
        self.weights.reserve(code.points.len() - before);
        for &position in positions {
            let point = code.points[position];
            let mut inverse_weight = code.multipliers[position];
            for (weight, &other) in self.weights.iter_mut().zip(&self.points) {
                *weight = field.div(*weight, point ^ other);
                inverse_weight = field.mul(inverse_weight, point ^ other);
            }
            self.points.push(point);
            self.weights.push(field.inv(inverse_weight));
        }
        let check_count = self.len().saturating_sub(code.dimension);
        self.checks = Matrix::powers(field, &self.weights, &self.points, check_count);
        self.checks_by_position.take();
        // No word has syndromes from before the first positions.
        if before > 0 {
            self.last_growth = (before, self.growth_since(field, before));
        }
    }

    /// The polynomial whose roots are the points that were added after the first `length`.
    fn growth_since(&self, field: &Field, length: usize) -> Vec<Symbol> {
        polynomial::from_roots(field, self.points[length..].iter().copied())
    }

    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn points(&self) -> &[Symbol] {
        &self.points
    }

    pub fn weights(&self) -> &[Symbol] {
        &self.weights
    }

    /// Sets `values` to wⱼ times a polynomial at each point xⱼ. The terms are its degrees and
    /// coefficients, and no degree reaches the number of checks.
    pub(super) fn evaluate(
        &self,
        field: &Field,
        terms: impl Iterator<Item = (usize, Symbol)>,
        values: &mut Vec<Symbol>,
    ) {
        values.clear();
        values.resize(self.len(), 0);
        for (degree, coefficient) in terms {
            field.add_scaled(values, self.checks.row(degree), coefficient);
        }
    }
}

/// The syndromes of one word, kept from round to round.
#[derive(Clone, Default)]
pub(crate) struct Syndromes {
    values: Vec<Symbol>,
    /// The code's length at the last `update`.
    word_length: usize,
}

impl Syndromes {
    /// Updates the syndromes for `word`, which begins with the word of the last call. Symbols past the
    /// code's length are ignored.
    ///
    /// With ∏ (x − z) = Σ cᵢ·x^i over the new points, each old syndrome S_l equals Σ cᵢ·S′_(l+i).
    /// So only as many syndromes as there are new points are summed from the word.
    pub fn update(&mut self, field: &Field, code: &Punctured, word: &[Symbol]) {
        let (old, count) = (self.values.len(), code.checks.height());
        let fresh = count - old;
        self.values.resize(count, 0);
        self.values.copy_within(..old, fresh);
        let sums = &mut self.values[..fresh];
        if fresh < LONG_ROW {
            for (l, sum) in sums.iter_mut().enumerate() {
                *sum = field.dot(code.checks.row(l), word);
            }
        } else {
            let checks = code.checks_by_position.get_or_init(|| code.checks.transposed());
            sums.fill(0);
            for (of_position, &symbol) in checks.rows().zip(word) {
                field.add_scaled(sums, of_position, symbol);
            }
        }
        if old > 0 && fresh > 0 {
            let longer_growth;
            let growth = if self.word_length == code.last_growth.0 {
                &code.last_growth.1
            } else {
                longer_growth = code.growth_since(field, self.word_length);
                &longer_growth
            };
            for l in 0..old {
                self.values[l + fresh] ^= field.dot(&growth[..fresh], &self.values[l..]);
            }
        }
        self.word_length = code.len();
    }

    pub fn values(&self) -> &[Symbol] {
        &self.values
    }
}
