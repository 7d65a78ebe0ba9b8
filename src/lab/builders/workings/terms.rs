//! The pieces that several workings build their equations from.

use crate::Symbol;
use crate::lab::figure::id::Cell;
use crate::lab::figure::table::Hue;
use crate::lab::figure::working::{Equation, Factor};
use crate::lab::text::{Markup, markup};

/// A sum with more terms than this is too long for a line.
pub const MAX_TERMS: usize = 6;

/// A title and its equations.
pub type Titled = (Markup, Vec<Equation>);

/// A factor for each of `values`. `cell` says where the value at an index stands.
pub fn factors<C: Into<Option<Cell>>>(
    hue: Hue,
    values: &[Symbol],
    cell: impl Fn(usize) -> C,
) -> Vec<Factor> {
    let mut factors = Vec::new();
    for (index, &value) in values.iter().enumerate() {
        factors.push(Factor::number(hue, value, cell(index)));
    }
    factors
}

/// The same factors, written as the unknowns u₀, u₁, ….
pub fn as_unknowns(factors: &[Factor]) -> Vec<Factor> {
    let name = |index: usize| markup!("u_{index}", index);
    factors.iter().enumerate().map(|(index, factor)| factor.named(name(index))).collect()
}

/// The line that gives the values of u₀, u₁, ….
pub fn solution(solved: Vec<Factor>) -> Equation {
    let row = Factor {
        name: None,
        width: solved.len(),
        numbers: solved.into_iter().flat_map(|factor| factor.numbers).collect(),
    };
    Equation::new("Solved", [row.named("u").into(), row.into()])
}
