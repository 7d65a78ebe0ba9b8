//! Errors-and-erasures decoding from syndromes: Berlekamp–Massey, a root search, then Forney.
//!
//! Locators are ∏ (x − xⱼ), not the textbook's ∏ (1 − xⱼ·x), so that 0 can be a point.
//!
//! An error is a wrong symbol at an unknown position, and an erasure is an unknown symbol at a known one.
//! Errata are both together. Position j has the point xⱼ and the weight wⱼ, which `Punctured` gives.

use super::Punctured;
use crate::algebra::field::{Field, LONG_ROW};
use crate::algebra::{Symbol, polynomial};

/// Decodes one word after another, reusing its buffers.
#[derive(Default)]
pub(crate) struct Corrector {
    /// The syndromes with the erasures' share taken out.
    reduced: Vec<Symbol>,
    /// The polynomial whose roots are the points of the errors.
    locator: Vec<Symbol>,
    /// What to add to the word, by position: its errors, then its erasures.
    errata: Vec<(usize, Symbol)>,
    scratch: [Vec<Symbol>; 2],
}

impl Corrector {
    /// Finds a word's errata from its syndromes, for `apply` to mend. `erasures` are positions.
    ///
    /// Returns whether a codeword lies within 2·errors + erasures ≤ the number of syndromes.
    pub fn decode(
        &mut self,
        field: &Field,
        code: &Punctured,
        syndromes: &[Symbol],
        erasures: &[usize],
    ) -> bool {
        self.errata.clear();
        self.locator.clear();
        if erasures.len() > syndromes.len() {
            return false;
        }
        // Most rows of most rounds are codewords already.
        if erasures.is_empty() && syndromes.iter().all(|&syndrome| syndrome == 0) {
            self.locator.push(1);
            return true;
        }
        self.reduced.clear();
        self.reduced.extend_from_slice(syndromes);
        for &position in erasures {
            remove_erasure(field, &mut self.reduced, code.points()[position]);
        }
        self.find_locator(field);
        let errors = self.locator.len() - 1;
        if 2 * errors > self.reduced.len() || !self.find_roots(field, code, erasures) {
            self.errata.clear();
            return false;
        }
        self.find_values(field, code, syndromes, erasures);
        true
    }

    /// The last word's error locator, lowest degree first.
    pub fn locator(&self) -> &[Symbol] {
        &self.locator
    }

    /// The last word's errors: each one's position, and what to add there.
    pub fn errors(&self) -> &[(usize, Symbol)] {
        &self.errata[..self.locator.len().saturating_sub(1).min(self.errata.len())]
    }

    /// Corrects the word that was last decoded. After a failed `decode` it changes nothing.
    pub fn apply(&self, word: &mut [Symbol]) {
        self.errata.iter().for_each(|&(position, error)| word[position] ^= error);
    }

    /// Sets `locator` to the shortest recurrence that the reduced syndromes obey, by Berlekamp–Massey.
    fn find_locator(&mut self, field: &Field) {
        let [previous, spare] = &mut self.scratch;
        let current = &mut self.locator;
        current.push(1);
        previous.clear();
        previous.push(1);
        let (mut previous_miss, mut previous_start) = (1, -1isize);
        for step in 0..self.reduced.len() {
            let start = step + 1 - current.len();
            let miss = field.dot(current, &self.reduced[start..]);
            if miss == 0 {
                continue;
            }
            // The old recurrence is shifted so that both end on the syndrome that they mispredicted.
            let factor = field.div(miss, previous_miss);
            let shift = start as isize - previous_start;
            if shift <= 0 {
                field.add_scaled(&mut current[shift.unsigned_abs()..], previous, factor);
            } else {
                spare.clear();
                spare.resize(shift as usize, 0);
                spare.extend_from_slice(current);
                field.add_scaled(spare, previous, factor);
                std::mem::swap(previous, current);
                std::mem::swap(current, spare);
                (previous_miss, previous_start) = (miss, start as isize);
            }
        }
    }

    /// Whether the locator has all its roots at positions that are not erased. If so, those positions go
    /// into `errata`.
    fn find_roots(&mut self, field: &Field, code: &Punctured, erasures: &[usize]) -> bool {
        if self.locator.len() == 1 {
            return true;
        }
        // Each value is multiplied by a non-zero weight, which does not change the roots.
        let values = &mut self.scratch[0];
        code.evaluate(field, self.locator.iter().copied().enumerate(), values);
        erasures.iter().for_each(|&position| values[position] = 1);
        if values.iter().filter(|&&value| value == 0).count() != self.locator.len() - 1 {
            return false;
        }
        self.errata.extend((0..values.len()).filter(|&j| values[j] == 0).map(|j| (j, 0)));
        true
    }

    /// Finds the value eⱼ to add at each error and erasure, by Forney's formula.
    ///
    /// S_l is syndrome l, Ψ is the locator of all the errata, and Ω is the numerator in Σ S_l / x^(l+1) = Σ
    /// eⱼ·wⱼ / (x − xⱼ) = Ω(x) / Ψ(x). So eⱼ·wⱼ = Ω(xⱼ) / Ψ′(xⱼ).
    fn find_values(
        &mut self,
        field: &Field,
        code: &Punctured,
        syndromes: &[Symbol],
        erasures: &[usize],
    ) {
        let [psi, omega] = &mut self.scratch;
        psi.clone_from(&self.locator);
        for &position in erasures {
            polynomial::add_root(field, psi, code.points()[position]);
            self.errata.push((position, 0));
        }
        omega.clear();
        if self.errata.len() < LONG_ROW {
            omega.extend((1..psi.len()).map(|i| field.dot(&psi[i..], syndromes)));
            for (position, error) in &mut self.errata {
                let x = code.points()[*position];
                let slope = polynomial::derivative_at(field, psi, x);
                let scale = field.mul(slope, code.weights()[*position]);
                *error = field.div(polynomial::evaluate(field, omega, x), scale);
            }
            return;
        }
        // The same for many errata, at all points at once. The weights in the quotient cancel.
        omega.resize(psi.len() - 1, 0);
        for l in 0..omega.len() {
            field.add_scaled(omega, &psi[l + 1..], syndromes[l]);
        }
        let (mut heights, mut slopes) = (Vec::new(), Vec::new());
        code.evaluate(field, omega.iter().copied().enumerate(), &mut heights);
        code.evaluate(field, psi[1..].iter().copied().enumerate().step_by(2), &mut slopes);
        for &mut (j, ref mut error) in &mut self.errata {
            *error = field.div(heights[j], field.mul(slopes[j], code.weights()[j]));
        }
    }
}

/// Turns a word's syndromes into those of the word without the position at `point`: one fewer.
pub(crate) fn remove_erasure(field: &Field, syndromes: &mut Vec<Symbol>, point: Symbol) {
    for l in 1..syndromes.len() {
        syndromes[l - 1] = syndromes[l] ^ field.mul(point, syndromes[l - 1]);
    }
    syndromes.pop();
}
