//! How a row is corrected, the slow way: each choice of entries proposes a row, and the entries vote.

use crate::Symbol;
use crate::lab::text::notation::Notation;
use crate::lab::text::phrases::joined;

#[derive(Clone, PartialEq)]
pub struct Proposals {
    pub notation: Notation,
    /// The node of each column.
    pub nodes: Vec<usize>,
    /// The row as it came. An erased entry is `None`.
    pub received: Vec<Option<Symbol>>,
    /// How many entries fix a row.
    pub dimension: usize,
    /// How many entries must agree with a proposal for it to win.
    pub needed: usize,
    /// Whether `rows` has every choice. Where there are too many, it has only the winner.
    pub is_complete: bool,
    pub rows: Vec<Proposal>,
}

#[derive(Clone, PartialEq)]
pub struct Proposal {
    /// Each set of nodes whose entries lead to this row.
    pub choices: Vec<Vec<usize>>,
    pub codeword: Vec<Symbol>,
    /// Whether the decoder corrected the row to this one.
    pub is_winner: bool,
}

impl Proposals {
    /// How many entries are not erased.
    pub fn known(&self) -> usize {
        self.received.iter().flatten().count()
    }

    /// How many of the received entries a proposal agrees with.
    pub fn support(&self, proposal: &Proposal) -> usize {
        self.received
            .iter()
            .zip(&proposal.codeword)
            .filter(|&(&received, &proposed)| received == Some(proposed))
            .count()
    }
}

impl Proposal {
    /// Names the choices that lead to this row, such as "2,3 or 2,4 or 3,4".
    pub fn label(&self) -> String {
        const MAX_LISTED: usize = 3;
        let listed = |choice: &Vec<usize>| joined(choice, ",");
        match &self.choices[..] {
            [] => "Winner".into(),
            choices if choices.len() <= MAX_LISTED => joined(choices.iter().map(listed), " or "),
            [first, others @ ..] => format!("{} or {} more", listed(first), others.len()),
        }
    }
}
