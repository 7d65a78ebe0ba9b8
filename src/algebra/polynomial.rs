//! Polynomials as slices of coefficients, lowest degree first.

use super::Symbol;
use super::field::Field;

/// The monic polynomial with these roots: ∏ (x − root).
pub(crate) fn from_roots(field: &Field, roots: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
    let roots = roots.into_iter();
    let mut product = Vec::with_capacity(roots.size_hint().0 + 1);
    product.push(1);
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

/// The value at x of the monic polynomial with these roots. Logarithms are added, so that no look-up waits
/// for the one before.
pub(crate) fn evaluate_from_roots(field: &Field, roots: &[Symbol], x: Symbol) -> Symbol {
    let mut exponent = 0;
    for &root in roots {
        if root == x {
            return 0;
        }
        exponent += field.log(x ^ root);
    }
    field.exp(exponent)
}

/// The first `terms` coefficients of the power series `above` / `below`, where below(0) ≠ 0.
pub(crate) fn series(
    field: &Field,
    above: &[Symbol],
    below: &[Symbol],
    terms: usize,
) -> Vec<Symbol> {
    let mut series = above.to_vec();
    series.resize(terms, 0);
    for degree in 0..terms {
        let coefficient = field.div(series[degree], below[0]);
        field.add_scaled(&mut series[degree..], below, coefficient);
        series[degree] = coefficient;
    }
    series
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
