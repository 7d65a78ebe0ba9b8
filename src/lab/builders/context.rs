//! The scenario and the display options, which every figure's builder needs.
//!
//! *Dropped* nodes are the imaginary, all-zero nodes of an MSR code with d > 2k − 2.

use std::rc::Rc;

use crate::lab::case::display::DisplayOptions;
use crate::lab::case::scenario::Scenario;
use crate::lab::case::stored::Case;
use crate::lab::figure::id::Id;
use crate::lab::figure::table::Table;
use crate::lab::text::notation::Notation;
use crate::{Code, Digest, Matrix, Symbol};

#[derive(Clone)]
pub struct Context {
    pub scenario: Rc<Scenario>,
    pub case: Rc<Case>,
    pub code: Rc<Code>,
    pub notation: Notation,
    /// Whether the figures flag the cells that a lie has made wrong, which the receiver cannot know.
    pub shows_truth: bool,
}

impl Context {
    pub fn new(scenario: &Rc<Scenario>, display: DisplayOptions) -> Context {
        let case = scenario.case.clone();
        let code = scenario.case.code.clone();
        let notation = Notation { format: display.format, field: code.field.clone() };
        Context { scenario: scenario.clone(), case, code, notation, shows_truth: display.truth }
    }

    pub fn table(&self, id: Id, matrix: &Matrix) -> Table {
        Table::new(id, &self.notation, matrix)
    }

    /// Computes the truth to compare a matrix with, if the reader has asked to see it.
    pub fn truth(&self, compute: &dyn Fn() -> Matrix) -> Option<Matrix> {
        self.shows_truth.then(compute)
    }

    /// What these nodes really store: their columns of C. A dropped node stores zeros.
    pub fn true_columns(&self, nodes: &[usize]) -> Matrix {
        let c = &self.case.encoded.c;
        Matrix::from_fn(c.height(), nodes.len(), |row, j| c.get(row, nodes[j]).unwrap_or(0))
    }

    /// `nodes`, followed by the code's dropped nodes.
    pub fn with_dropped(&self, nodes: &[usize]) -> Vec<usize> {
        nodes.iter().copied().chain(self.code.shape.dropped_nodes()).collect()
    }

    /// How many symbols of a message go in a row, so that it reads as a block.
    pub fn message_width(&self) -> usize {
        let code = &self.code;
        let length = self.case.message.len();
        let divides = |width: &usize| length.is_multiple_of(*width);
        // A short message stays on one line. A longer one gets full rows that are no wider than U.
        if length <= 14 {
            length
        } else {
            (1..=code.d().max(code.alpha())).rev().find(divides).unwrap_or(1)
        }
    }
}

pub fn short_digest(symbols: &[Symbol]) -> String {
    format!("{:.8}…", Digest::of(symbols))
}
