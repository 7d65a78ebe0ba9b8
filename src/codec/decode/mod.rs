//! Rebuilding the message from nodes that may be down or lying.
//!
//! The decoder is given a way to ask a node and an integrity check, and nothing else.
//!
//! `collector.rs` asks the nodes in rounds. Each round is solved by `msr.rs` or `mbr.rs`, or by `earlier.rs`,
//! the older decoder that the paper improves on. `joint` searches further when a round fails. U is the matrix
//! that the message fills.

mod collector;
mod earlier;
mod joint;
mod mbr;
mod msr;
mod options;
pub(super) mod rows;
pub mod trace;

pub(crate) use collector::Collector;
pub use options::{DecodeOptions, Decoder, Schedule};

use super::code::Code;
use super::error::{Error, Parameter, Result};
use super::parameters::Kind;
use crate::algebra::Symbol;
use crate::algebra::matrix::Matrix;

/// What a decode found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The message that the check accepted, or `None` if it accepted none.
    pub message: Option<Vec<Symbol>>,
    /// The nodes that answered, in order.
    pub read: Vec<usize>,
    /// The nodes that were asked and did not answer, in order.
    pub down: Vec<usize>,
    /// Those of `read` whose column is not the message's, ascending. Empty on failure.
    pub located: Vec<usize>,
    /// How many different messages were put to the check. Each false one passes a check of
    /// b bits with a chance of about 2^−b.
    pub candidates: usize,
    /// Every round, if [`DecodeOptions::trace`] was set.
    pub rounds: Vec<trace::Round>,
}

impl Code {
    /// Decodes from n columns, with `None` for a node that is down.
    ///
    /// Any pattern with 2·liars + down ≤ n − k is recovered from at most k + 2·liars nodes.
    pub fn decode(
        &self,
        nodes: &[Option<Vec<Symbol>>],
        options: &DecodeOptions,
    ) -> Result<Decoded> {
        self.check_node_count(Parameter::Nodes, nodes.len())?;
        for (node, column) in nodes.iter().enumerate() {
            if let Some(column) = column {
                self.check_column(Parameter::Nodes, &format_args!("node {node}'s column"), column)?;
            }
        }
        self.decode_with(|node| nodes[node].clone(), options)
    }

    /// Like [`Code::decode`], but fetches a node's column only when it is needed, and only once.
    ///
    /// A column of the wrong length, or with a symbol outside the field, is an error. To treat
    /// such a node as down, return `None` for it.
    pub fn decode_with(
        &self,
        mut ask: impl FnMut(usize) -> Option<Vec<Symbol>>,
        options: &DecodeOptions,
    ) -> Result<Decoded> {
        let mut collector = Collector::new(self, options)?;
        while collector.next_round(self, &mut ask)? {}
        Ok(collector.finish(self))
    }

    /// One round of the paper's algorithm with no check: the symbols to place in U.
    pub(crate) fn solve_once(&self, received: &Received) -> Option<Vec<Symbol>> {
        let attempt = match self.kind() {
            Kind::Msr => {
                msr::MsrSolver::new(self, received.nodes.len()).solve(self, received, false)
            }
            Kind::Mbr => mbr::MbrSolver::new(true).solve(self, received, false),
        };
        attempt.symbols
    }

    pub(crate) fn check_node_count(&self, parameter: Parameter, count: usize) -> Result<()> {
        if count == self.n() {
            return Ok(());
        }
        let rule = format!(
            "{parameter} has length {count}, but needs an entry for each of n = {} nodes",
            self.n()
        );
        Err(Error::new(parameter, rule))
    }
}

/// The answers so far, in the order they came.
pub(crate) struct Received {
    pub nodes: Vec<usize>,
    /// Row j is the column that `nodes[j]` sent.
    pub columns: Matrix,
}

impl Received {
    /// The answers at these positions, which index `nodes` and are not node numbers.
    fn select(&self, positions: &[usize]) -> Received {
        let mut columns = Matrix::with_capacity(positions.len(), self.columns.width());
        positions.iter().for_each(|&position| columns.push_row(self.columns.row(position)));
        Received {
            nodes: positions.iter().map(|&position| self.nodes[position]).collect(),
            columns,
        }
    }

    /// The nodes that did not send what `message` puts on them, ascending.
    fn contradicting(&self, code: &Code, message: &[Symbol]) -> Vec<usize> {
        let g = code.g_at(0..code.g().height(), &self.nodes);
        let stored = code.arrange(message).times(&code.field, &g).transposed();
        let differing = (0..self.nodes.len()).filter(|&j| stored.row(j) != self.columns.row(j));
        let mut wrong: Vec<usize> = differing.map(|j| self.nodes[j]).collect();
        wrong.sort();
        wrong
    }
}

/// What one round made of the answers.
struct Attempt {
    /// The symbols read from the decoded U, for `Code::message_from`. `None` if the round failed.
    symbols: Option<Vec<Symbol>>,
    /// The nodes that the round took for liars, ascending.
    located: Vec<usize>,
    /// The intermediate results, if a trace was asked for.
    work: Option<trace::Work>,
}
