//! Pictures that the reader of a lesson can change. Each holds its own state, which is not in the link.

pub mod asymmetry;
pub mod curves;
pub mod field_line;
pub mod plot;
pub mod schemes;
pub mod staircase;
pub mod votes;

use crate::Symbol;

#[derive(Clone, Debug, PartialEq)]
pub enum Picture {
    /// Points that stay on one line.
    Line(curves::Line),
    /// Points that can be moved off their curve.
    Points(curves::Points),
    /// The nodes whose entries of a row of P̃ the reader has picked.
    FieldLine(Vec<usize>),
    /// What the reader has put below the diagonal of Z₁.
    Asymmetry(Symbol),
    Schemes(schemes::Size),
    /// α, the ceiling over the staircase.
    Staircase(usize),
    Votes(votes::VoteCount),
}
