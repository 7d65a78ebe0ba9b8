//! The Δ of every MSR file code. It is part of the shard format, and can never change.
//!
//! Δ is the diagonal matrix that gives each node j its own non-zero factor λⱼ. α is the number of symbols
//! that a node stores for each message, and a is the field's primitive element.

use crate::algebra::field::Field;
use crate::algebra::{Symbol, polynomial};

/// Where x^α takes fewer than 64 non-zero values in GF(256), the terms c₀ + c₁·x + c₂·x² that make
/// it distinct and non-zero at a⁰ … a⁶³. No file code has α above 31.
fn lower_terms(alpha: usize) -> [Symbol; 3] {
    match alpha {
        5 => [0, 220, 2],
        10 => [0, 160, 21],
        15 => [0, 120, 15],
        17 => [1, 153, 9],
        20 => [0, 142, 239],
        25 => [0, 180, 59],
        30 => [0, 96, 57],
        _ => [0; 3],
    }
}

/// The factors of the first `length` nodes: λⱼ is x^α plus `lower_terms`, at x = a^j.
pub(super) fn delta(alpha: usize, length: usize) -> Vec<Symbol> {
    let field = Field::standard(8);
    let lower = lower_terms(alpha);
    let lambda = |j| field.exp(j * alpha) ^ polynomial::evaluate(&field, &lower, field.exp(j));
    (0..length).map(lambda).collect()
}
