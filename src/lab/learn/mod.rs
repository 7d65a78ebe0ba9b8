//! Lessons and exercises.

mod course;
pub mod exercises;
pub mod lessons;

use super::notation::Notation;
use super::sheet::{Derivation, Sheet, Table};
use crate::{Matrix, Symbol};

/// The addition and multiplication tables of a field with at most 16 elements.
pub fn field_tables(notation: &Notation) -> Vec<Sheet> {
    let size = notation.field.size();
    if size > 16 {
        return Vec::new();
    }
    let table = |id, name, caption: &str, entry: &dyn Fn(Symbol, Symbol) -> Symbol| {
        Table::new(
            id,
            name,
            notation,
            &Matrix::from_fn(size, size, |a, b| entry(a as Symbol, b as Symbol)),
        )
        .caption(format!("{caption} in GF({size})"))
    };
    let (field, bits) = (notation.field.clone(), notation.field.bits() as usize);
    let sums = table("sums", "+", "sums", &|a, b| a ^ b).derived(move |a, b| {
        Derivation::stated("XOR of the bits", []).working(format!(
            "{a:0bits$b} + {b:0bits$b} = {:0bits$b} = {}",
            a ^ b,
            a ^ b
        ))
    });
    let products =
        table("products", "×", "products", &|a, b| field.mul(a, b)).derived(move |a, b| {
            let [a, b] = [a as Symbol, b as Symbol];
            if a == 0 || b == 0 {
                return Derivation::stated("0 times anything", []).working("0".into());
            }
            let (i, j) = (field.log(a), field.log(b));
            Derivation::stated(format!("add the exponents, modulo {}", size - 1), []).working(
                format!("{a}·{b} = a^{i}·a^{j} = a^{} = {}", (i + j) % (size - 1), field.mul(a, b)),
            )
        });
    vec![sums, products]
}
