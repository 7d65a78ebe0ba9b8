//! Generalised Reed–Solomon codes { vⱼ·f(xⱼ) : deg f < dimension } and their decoder.
//!
//! Every generator of the codec spans such a code, at any length, so one decoder serves them all.

mod decoder;
mod punctured;
#[cfg(test)]
mod tests;

pub(crate) use decoder::{Corrector, remove_erasure};
pub(crate) use punctured::{Punctured, Syndromes};

use super::field::Field;
use super::matrix::Matrix;
use super::{Symbol, polynomial};

#[derive(Clone)]
pub(crate) struct ReedSolomon {
    /// The point xⱼ at which position j evaluates the polynomial f.
    pub points: Vec<Symbol>,
    /// The factor vⱼ by which position j scales that value.
    pub multipliers: Vec<Symbol>,
    pub dimension: usize,
}

impl ReedSolomon {
    /// The polynomials of degree below `dimension`, evaluated at a⁰, a¹, ….
    pub fn evaluations(field: &Field, length: usize, dimension: usize) -> ReedSolomon {
        let points = (0..length).map(|j| field.exp(j)).collect();
        ReedSolomon { points, multipliers: vec![1; length], dimension }
    }

    /// The multiples of `generator_polynomial`, with position j the coefficient of x^j. The roots are
    /// consecutive powers of the primitive element a, from the exponent `first_root`.
    pub fn with_roots(
        field: &Field,
        length: usize,
        dimension: usize,
        first_root: usize,
    ) -> ReedSolomon {
        let mut code = ReedSolomon::evaluations(field, length, dimension);
        for (j, multiplier) in code.multipliers.iter_mut().enumerate() {
            let spread = distance_product(field, code.points[j], &code.points);
            *multiplier = field.inv(field.mul(field.exp(j * first_root), spread));
        }
        code
    }

    /// The code of the matrix whose column at a point z is the unit vector z if z < `dimension`,
    /// and otherwise has 1 / (r ⊕ z) in row r.
    pub fn cauchy(field: &Field, points: Vec<Symbol>, dimension: usize) -> ReedSolomon {
        let rows: Vec<Symbol> = (0..dimension as Symbol).collect();
        let multipliers =
            points.iter().map(|&z| field.inv(distance_product(field, z, &rows))).collect();
        ReedSolomon { points, multipliers, dimension }
    }
}

/// ∏ (x − other) over the others that differ from x.
fn distance_product(field: &Field, x: Symbol, others: &[Symbol]) -> Symbol {
    field.product(others.iter().filter(|&&other| other != x).map(|&other| x ^ other))
}

/// The polynomial whose roots are `degree` consecutive powers of a, from the exponent `first_root`.
pub(crate) fn generator_polynomial(field: &Field, degree: usize, first_root: usize) -> Vec<Symbol> {
    polynomial::from_roots(field, (first_root..first_root + degree).map(|i| field.exp(i)))
}

/// The generator matrix whose rows are the coefficients of g(x), x·g(x), ….
pub(crate) fn shifted_rows(g: &[Symbol], height: usize, length: usize) -> Matrix {
    let mut rows = Matrix::zero(height, length);
    for row in 0..height {
        rows.row_mut(row)[row..][..g.len()].copy_from_slice(g);
    }
    rows
}

/// The generator [B | I] of the multiples of g: row i of B is x^(deg g + i) mod g.
pub(crate) fn systematic_rows(field: &Field, g: &[Symbol], length: usize) -> Matrix {
    let degree = g.len() - 1;
    let mut rows = Matrix::zero(length - degree, length);
    let mut remainder = g[..degree].to_vec();
    for row in 0..rows.height() {
        rows.row_mut(row)[..degree].copy_from_slice(&remainder);
        *rows.at_mut(row, degree + row) = 1;
        remainder.rotate_right(1);
        let overflow = std::mem::take(&mut remainder[0]);
        field.add_scaled(&mut remainder, g, overflow);
    }
    rows
}
