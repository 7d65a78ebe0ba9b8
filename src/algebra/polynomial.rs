//! Polynomials as slices of coefficients, lowest degree first.

use super::Symbol;
use super::field::Field;

/// ∏ (x − root).
pub(crate) fn from_roots(field: &Field, roots: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
    let mut product = vec![1];
    for root in roots {
        add_root(field, &mut product, root);
    }
    product
}

/// Multiplies by (x − root).
pub(crate) fn add_root(field: &Field, polynomial: &mut Vec<Symbol>, root: Symbol) {
    let mut lower = 0;
    for coefficient in polynomial.iter_mut() {
        lower = std::mem::replace(coefficient, field.mul(root, *coefficient) ^ lower);
    }
    polynomial.push(lower);
}

#[inline]
pub(crate) fn evaluate(field: &Field, polynomial: &[Symbol], x: Symbol) -> Symbol {
    polynomial.iter().rev().fold(0, |value, &coefficient| field.mul(x, value) ^ coefficient)
}

/// The formal derivative at x. Even powers vanish in characteristic 2.
#[inline]
pub(crate) fn derivative_at(field: &Field, polynomial: &[Symbol], x: Symbol) -> Symbol {
    let square = field.mul(x, x);
    (0..polynomial.len() / 2).rev().fold(0, |sum, i| field.mul(square, sum) ^ polynomial[2 * i + 1])
}

/// The degree of the lowest polynomial through the values, by Newton's divided differences.
pub(crate) fn interpolated_degree(field: &Field, points: &[Symbol], values: &[Symbol]) -> usize {
    let mut differences = values.to_vec();
    for order in 1..values.len() {
        for i in (order..values.len()).rev() {
            let rise = differences[i] ^ differences[i - 1];
            differences[i] = field.div(rise, points[i] ^ points[i - order]);
        }
    }
    differences.iter().rposition(|&difference| difference != 0).unwrap_or(0)
}
