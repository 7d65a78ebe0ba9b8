//! Pictures that the reader of a lesson can change. Each holds its own state, which is not in the link.
//!
//! `curves` and `field_line` both draw on a `plot`.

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
    /// A line in the finite field. Holds the nodes whose entries of a received row the reader has picked.
    FieldLine(Vec<usize>),
    /// A repair without symmetry. Holds the symbol that the reader has put in `asymmetry::CELL` of U.
    Asymmetry(Symbol),
    /// The costs of copies, Reed–Solomon, MSR and MBR at this n, k and d.
    Schemes(schemes::Size),
    /// The bound on a message's length. Holds α, the number of symbols that a node stores.
    Staircase(usize),
    /// What the entries of one row of P̃ are needed for.
    RowOfP(votes::VoteCount),
    /// The fewest corrections that a liar's column can get, and the most that an honest node's can.
    Votes(votes::VoteCount),
}
