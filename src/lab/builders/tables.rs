//! The arithmetic of a small field, as tables.
//!
//! In the captions, `a` is the field's primitive element: every symbol but 0 is a power of it.

use std::sync::Arc;

use crate::algebra::field::Field;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::Table;
use crate::lab::text::markup;
use crate::lab::text::notation::{Format, Notation, superscript};
use crate::{Matrix, Symbol};

/// The most symbols that a field may have for its tables to be shown.
const LARGEST_FIELD: usize = 16;

/// The table of sums, products or powers. `None` for any other `id`, or if the field is too large.
pub fn matrix(field: &Arc<Field>, id: Id) -> Option<MatrixFigure> {
    let (field, size, bits) = (field.clone(), field.size(), field.bits() as usize);
    let notation = Notation { format: Format::Integer, field: field.clone() };
    let square = |entry: &dyn Fn(Symbol, Symbol) -> Symbol| {
        let matrix = Matrix::from_fn(size, size, |a, b| entry(a as Symbol, b as Symbol));
        Table::new(id, &notation, &matrix).caption(markup!("in GF({size})", size))
    };
    match id {
        _ if size > LARGEST_FIELD => None,
        Id::Sums => Some(square(&|a, b| a ^ b).derived(move |a, b| {
            let working = format!("{a:0bits$b} + {b:0bits$b} = {:0bits$b} = {}", a ^ b, a ^ b);
            Derivation::stated("XOR of the bits", []).working(working)
        })),
        Id::Products => {
            Some(square(&|a, b| field.mul(a, b)).derived(move |a, b| product(&field, a, b)))
        }
        Id::Powers => {
            let powers = Matrix::from_fn(1, size, |_, exponent| field.exp(exponent));
            let table = Table::new(id, &notation, &powers).caption("a to the power above");
            Some(
                table.derived(|_, exponent| {
                    Derivation::stated(markup!("a^{exponent}", exponent), [])
                }),
            )
        }
        _ => None,
    }
}

fn product(field: &Field, a: usize, b: usize) -> Derivation {
    let a = a as Symbol;
    let b = b as Symbol;
    let order = field.size() - 1;
    if a == 0 || b == 0 {
        return Derivation::stated("0 times anything", []).working("0".into());
    }
    let i = field.log(a);
    let j = field.log(b);
    let [left, right, product] = [i, j, (i + j) % order].map(superscript);
    Derivation::stated(markup!("add the exponents, modulo {order}", order), [])
        .working(format!("{a}·{b} = a{left}·a{right} = a{product} = {}", field.mul(a, b)))
}
